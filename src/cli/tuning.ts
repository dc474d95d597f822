/** Let the young generation reach its full size at once, and collect it without waking other threads. */
const BATCH_FLAGS = ['--semi-space-growth-factor=16', '--no-parallel-scavenge'];

// V8 complains of a flag that it does not know, so they are set only where they were measured.
let isPending = process.versions.node.startsWith('20.');

/** For a run that has turned out to have much input. A short one does not wait for the `v8` module to load. */
export async function tuneForBatch(): Promise<void> {
  if (!isPending) return;
  isPending = false;
  const { setFlagsFromString } = await import('node:v8');
  for (const flag of BATCH_FLAGS) setFlagsFromString(flag);
}
