import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // By default one processor is left idle, which is half of a small machine.
    maxWorkers: '100%',
    // Test files share a process, so that the source is loaded and compiled once. No test may change a global.
    isolate: false,
    testTimeout: 60_000,
    chaiConfig: { truncateThreshold: 400 },
  },
});
