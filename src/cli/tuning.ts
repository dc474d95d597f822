const BATCH_FLAGS = [
  // The young generation reaches its full size at once, and is collected without waking other threads.
  '--semi-space-growth-factor=16',
  '--no-parallel-scavenge',
  // Loops here are short, so the compiler's copy of their first turn costs more than it saves.
  '--no-turbo-loop-peeling',
];

// V8 complains of a flag that it does not know, so they are set only where they were measured.
let isPending = process.versions.node.startsWith('20.');

/** For a run that has turned out to have much input. A short one does not wait for the `v8` module to load. */
export async function tuneForBatch(): Promise<void> {
  if (!isPending) return;
  isPending = false;
  const { setFlagsFromString } = await import('node:v8');
  for (const flag of BATCH_FLAGS) setFlagsFromString(flag);
}
