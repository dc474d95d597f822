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

  /** Takes one step, and tells whether there is more to do. */
  advance(): boolean {
    if (this.outcome) return false;
    const step = this.work.next();
    if (step.done) this.outcome = { value: step.value };
    return !step.done;
  }

  *finish(): Work<Result> {
    while (!this.outcome) if (this.advance()) yield;
    return this.outcome.value;
  }
}

/** Lets only a few pieces of work be under way at once. Those with the same key count as one. */
export class WorkQueue {
  private readonly works = new Map<string, SharedWork<unknown>>();

  constructor(private readonly mostAtOnce: number) {}

  /** While it waits for its turn, a request does the oldest work, so that no slice is spent idle. */
  *finish<Result>(key: string, work: SharedWork<Result>): Work<Result> {
    if (!this.works.has(key)) this.works.set(key, work);
    try {
      while ([...this.works.keys()].indexOf(key) >= this.mostAtOnce) {
        this.advanceOldest();
        yield;
      }
      return yield* work.finish();
    } finally {
      if (this.works.get(key) === work) this.works.delete(key);
    }
  }

  private advanceOldest(): void {
    const [oldest] = this.works;
    if (oldest && !oldest[1].advance()) this.works.delete(oldest[0]);
  }
}
