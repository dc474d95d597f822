// The thread of demangler.ts. It starts each tool once, with no shell, and asks it one name at a time.
import { execFileSync, spawn } from 'node:child_process';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { workerData } from 'node:worker_threads';
import type { Channel, DemanglerRequest } from './demangler.js';

const PATIENCE_MS = 2000;
/** llvm-undname prints nothing for a bad name, so this one follows each, to show where the answer ends. */
const [LAST_NAME, LAST_ANSWER] = ['?end_@@3HA', 'int end_'];

type Asker = (name: string) => Promise<string>;

function start(program: string): Asker {
  const tool = basename(program, '.exe');
  // Microsoft's own takes names only as arguments.
  if (tool === 'undname') {
    const settings = { encoding: 'latin1', timeout: PATIENCE_MS, killSignal: 'SIGKILL', stdio: 'pipe' } as const;
    return (name) => Promise.resolve(/is :- "(.*)"/.exec(execFileSync(program, [name], settings))?.[1] ?? name);
  }
  const isMicrosoft = tool === 'llvm-undname';
  // `-t` takes the names of types too, and `-n` leaves the first underscore alone on any system.
  const child = spawn(program, isMicrosoft ? [] : ['-t', '-n'], { stdio: ['pipe', 'pipe', 'ignore'] });
  const reader = createInterface({ input: child.stdout.setEncoding('latin1') });
  const lines = reader[Symbol.asyncIterator]();
  const stop = (): void => {
    child.kill('SIGKILL');
    reader.close();
  };
  child.on('error', stop).stdin.on('error', stop);
  const nextLine = async (): Promise<string> => {
    const line = await lines.next();
    if (line.done) throw new Error('the tool has ended');
    return line.value;
  };
  return async (name) => {
    const timer = setTimeout(stop, PATIENCE_MS);
    try {
      child.stdin.write(isMicrosoft ? `${name}\n${LAST_NAME}\n` : `${name}\n`);
      if (!isMicrosoft) return await nextLine();
      let answer = name;
      for (let line; (line = await nextLine()) !== LAST_ANSWER;) if (/^[^?]/.test(line)) answer = line;
      return answer;
    } finally {
      clearTimeout(timer);
    }
  };
}

const { port, flag } = workerData as Channel;
const askers = new Map<string, Asker>();

async function answerTo({ program, name }: DemanglerRequest): Promise<string> {
  const ask = askers.get(program) ?? start(program);
  askers.set(program, ask);
  return ask(name);
}

port.on('message', (question: DemanglerRequest) => {
  void answerTo(question)
    .catch(() => null)
    .then((answer) => {
      port.postMessage(answer);
      Atomics.store(flag, 0, 1);
      Atomics.notify(flag, 0);
    });
});
