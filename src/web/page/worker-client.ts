import type { Question, Reply } from '../messages.js';

/** The worker's bundle, which the build fills in. */
declare const WORKER_SOURCE: string;

/** If a new question has waited this long for a worker that is reading a long text, the worker is replaced. */
const RESTART_AFTER_MS = 300;
export const LONG_TEXT = 50_000;

/** Puts questions to the worker. A newer one supersedes any that has not been answered. */
export class WorkerClient {
  private readonly source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  private worker = this.start();
  private waiting: Question | undefined;
  private isBusy = false;
  private isSlow = false;
  private timer: number | undefined;

  /** A reply of undefined means that the worker failed. */
  constructor(private readonly receive: (reply: Reply | undefined) => void) {}

  ask(question: Question): void {
    this.waiting = question;
    if (!this.isBusy) this.send();
    else if (this.isSlow) this.timer ??= setTimeout(() => this.restart(), RESTART_AFTER_MS);
  }

  private start(): Worker {
    const worker = new Worker(this.source);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.finish(data);
    worker.onerror = () => this.finish(undefined);
    return worker;
  }

  private finish(reply: Reply | undefined): void {
    this.isBusy = false;
    if (this.waiting) this.send();
    else this.receive(reply);
  }

  private restart(): void {
    this.worker.terminate();
    this.worker = this.start();
    this.send();
  }

  private send(): void {
    clearTimeout(this.timer);
    this.worker.postMessage(this.waiting);
    this.isSlow = (this.waiting?.text.length ?? 0) > LONG_TEXT;
    this.timer = this.waiting = undefined;
    this.isBusy = true;
  }
}
