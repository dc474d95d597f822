// Long work, such as reading headers, is a generator. It yields wherever other requests may be let through.

export type Work<Result> = Generator<void, Result>;

/** How long one piece of work keeps the server from all others. */
const SLICE_MS = 10;

/** Work in the background gives `mustWait`, and takes no slice while that holds. */
export async function inSlices<Result>(work: Work<Result>, mustWait = (): boolean => false): Promise<Result> {
  for (let deadline = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await new Promise((resolve) => setImmediate(resolve));
    while (mustWait()) await new Promise((resolve) => setTimeout(resolve, SLICE_MS));
    deadline = performance.now() + SLICE_MS;
  }
}

/** Work that several requests may need. Whichever of them has its turn takes it a step further. */
export class SharedWork<Result> {
  private outcome: { readonly value: Result } | undefined = undefined;

  constructor(private readonly work: Work<Result>) {}

  get result(): Result | undefined {
    return this.outcome?.value;
  }

  *finish(): Work<Result> {
    while (!this.outcome) {
      const step = this.work.next();
      if (step.done) this.outcome = { value: step.value };
      else yield;
    }
    return this.outcome.value;
  }
}
