// The thread of demangler.ts. It starts each tool once, with no shell, and asks it one name at a time.

import { execFileSync, spawn } from 'node:child_process';
import { basename } from 'node:path';
import { workerData } from 'node:worker_threads';
import { LIMITS } from '../language/limits.js';
import type { Channel, DemanglerRequest } from './demangler.js';

const PATIENCE_MS = 2000;

/** A tool may print no line for a name, or several. So this name follows each, and its answer shows where they end. */
const END_MARKS = {
  itanium: { name: '_Z9cdecl_endv', answer: /cdecl_end.*\r?\n/ },
  microsoft: { name: '?cdecl_end@@3HA', answer: /(?:^|\n)int cdecl_end\r?\n/ },
};

interface Tool {
  /** Rejects if the tool has ended, hangs or says too much. It is then of no more use. */
  ask(name: string): Promise<string>;
}

/** Among a tool's lines, the answer has a word of the name in it. A banner, a warning or an echo is passed over. */
function answerAmong(lines: readonly string[], name: string): string {
  const others = lines.filter((line) => line !== '' && line !== name && !line.includes('cdecl_end'));
  const sharesWord = (line: string): boolean =>
    line.match(/[A-Za-z_]\w*/g)?.some((word) => name.includes(name.startsWith('_Z') ? word.length + word : word)) ??
    false;
  if (lines.includes(name) && name.startsWith('_Z')) return name;
  return others.find(sharesWord) ?? others.at(-1) ?? name;
}

/** Microsoft's own tool takes names only as arguments. */
function startUndname(program: string): Tool {
  const settings = { encoding: 'latin1', timeout: PATIENCE_MS, killSignal: 'SIGKILL', stdio: 'pipe' } as const;
  return { ask: (name) => Promise.resolve(/is :- "(.*)"/.exec(execFileSync(program, [name], settings))?.[1] ?? name) };
}

/** `-t` takes the names of types too, and `-n` leaves the first underscore alone on any system. */
const CXXFILT_FLAGS = ['-t', '-n'];
/** GNU's tool leaves a longer name alone unless it is given `-r`. LLVM's has neither that limit nor that flag. */
const LONGEST_BY_DEFAULT = 1024;

function startFilter(program: string, flags: readonly string[], isMicrosoft: boolean): Tool {
  const end = END_MARKS[isMicrosoft ? 'microsoft' : 'itanium'];
  const child = spawn(program, flags, { stdio: ['pipe', 'pipe', 'ignore'] });
  let received = '';
  let hasEnded = false;
  let wake = (): void => undefined;
  const stop = (): void => {
    child.kill('SIGKILL');
    child.stdout.destroy();
    hasEnded = true;
    wake();
  };
  child.on('error', stop).on('close', stop).stdin.on('error', stop);
  child.stdout.setEncoding('latin1').on('data', (text: string) => {
    received += text;
    wake();
  });

  const ask = async (name: string): Promise<string> => {
    const timer = setTimeout(stop, PATIENCE_MS);
    received = '';
    child.stdin.write(`${name}\n${end.name}\n`);
    while (!end.answer.test(received) && !hasEnded) {
      await new Promise<void>((resolve) => (wake = resolve));
      if (received.length > LIMITS.demangledName + 2 * name.length) stop();
    }
    clearTimeout(timer);
    if (hasEnded) throw new Error('the tool has failed');
    return answerAmong(received.split(/\r?\n/), name);
  };
  return { ask };
}

const { port, flag } = workerData as Channel;
const tools = new Map<string, Tool>();

/** Null if the tool has failed. It is started again for the next name. */
async function askTool(program: string, flags: readonly string[], name: string): Promise<string | null> {
  const key = [program, ...flags].join(' ');
  try {
    const kind = basename(program, '.exe');
    const tool =
      tools.get(key) ??
      (kind === 'undname' ? startUndname(program) : startFilter(program, flags, kind === 'llvm-undname'));
    tools.set(key, tool);
    return await tool.ask(name);
  } catch {
    tools.delete(key);
    return null;
  }
}

async function answerTo({ program, name }: DemanglerRequest): Promise<string | null> {
  if (basename(program).includes('undname')) return askTool(program, [], name);
  const answer = await askTool(program, CXXFILT_FLAGS, name);
  const mayBeTooLong = answer === name && name.length > LONGEST_BY_DEFAULT;
  return (mayBeTooLong && (await askTool(program, [...CXXFILT_FLAGS, '-r'], name))) || answer;
}

port.on('message', (question: DemanglerRequest) => {
  void answerTo(question).then((answer) => {
    port.postMessage(answer);
    Atomics.store(flag, 0, 1);
    Atomics.notify(flag, 0);
  });
});
