// Demangles names with the compiler's own tool. A session is synchronous, so a worker thread talks to the tool for it.
import { accessSync, constants } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import type * as Threads from 'node:worker_threads';
import { isMicrosoftName } from '../input/logs/mangled.js';
import { statOf } from './files.js';

export interface DemanglerRequest {
  readonly program: string;
  readonly name: string;
}

/** What the thread is started with. It sets the flag once it has sent an answer to the port. */
export interface Channel {
  readonly port: Threads.MessagePort;
  readonly flag: Int32Array;
}

/** The thread gives a tool less time than this, and so answers first unless it has failed itself. */
const PATIENCE_MS = 10_000;
/** A log names the same few symbols again and again. */
const MOST_KEPT = 4096;
const LONGEST_NAME = 65_536;
/** One name may make a tool hang, and the next get an answer. A tool that fails this often in a row is given up. */
const MOST_FAILURES = 3;
/** What follows the type in the answer for a raw name of `typeid`. */
const TYPE_DESCRIPTOR = / ?`RTTI Type Descriptor Name'$/;

/** An entry of PATH that is not absolute leads into the current folder, where anyone may have left a program. */
function findProgram(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const canRun = (path: string): boolean => {
    try {
      accessSync(path, constants.X_OK);
      return statOf(path)?.isFile() === true;
    } catch {
      return false;
    }
  };
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(canRun);
}

export class Demangler {
  private channel: Channel | undefined = undefined;
  private failuresInARow = 0;
  private readonly programs = new Map<boolean, string | undefined>();
  private readonly known = new Map<string, string | undefined>();

  /** `root` is the package's folder. */
  constructor(private readonly root: string) {}

  demangle(name: string): string | undefined {
    if (this.known.has(name) || name.length > LONGEST_NAME) return this.known.get(name);
    const isMicrosoft = isMicrosoftName(name);
    if (!this.programs.has(isMicrosoft))
      this.programs.set(
        isMicrosoft,
        findProgram(isMicrosoft ? ['llvm-undname', 'undname'] : ['c++filt', 'llvm-cxxfilt']),
      );
    const program = this.programs.get(isMicrosoft);
    const plain = name.replace(/^__Z/, '_Z').replace(/^__imp_/, '');
    if (program === undefined) return undefined;
    const answer = this.ask({ program, name: plain });
    this.failuresInARow = answer === null ? this.failuresInARow + 1 : 0;
    if (this.failuresInARow >= MOST_FAILURES) this.programs.set(isMicrosoft, undefined);
    if (this.known.size >= MOST_KEPT) this.known.clear();
    // A slice would keep alive all the text that it was cut from.
    this.known.set(
      Buffer.from(name).toString(),
      answer && answer !== plain ? answer.replace(TYPE_DESCRIPTOR, '') : undefined,
    );
    return this.known.get(name);
  }

  /** Null if the program has failed. */
  private ask(question: DemanglerRequest): string | null {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and `import` would have to wait
    const { MessageChannel, receiveMessageOnPort, Worker } = require('node:worker_threads') as typeof Threads;
    if (!this.channel) {
      const { port1, port2 } = new MessageChannel();
      this.channel = { port: port1, flag: new Int32Array(new SharedArrayBuffer(4)) };
      const workerData = { ...this.channel, port: port2 };
      new Worker(join(this.root, 'dist/demangler-thread.cjs'), { workerData, transferList: [port2] })
        .on('error', () => undefined)
        .unref();
    }
    const { port, flag } = this.channel;
    Atomics.store(flag, 0, 0);
    port.postMessage(question);
    Atomics.wait(flag, 0, 0, PATIENCE_MS);
    return (receiveMessageOnPort(port)?.message as string | null | undefined) ?? null;
  }
}
