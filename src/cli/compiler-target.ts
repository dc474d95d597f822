// The machine and the language version of `--cc`, as the compiler itself reports them.
import { runText } from '../commands/run-input.js';
import { Source } from '../input/source.js';
import type { Target } from '../language/targets.js';
import { C23, CXX26, type Version } from '../language/versions.js';
import type { Result } from '../print/result.js';
import { SILENT_HOST } from '../session/host.js';
import { State } from '../session/state.js';
import {
  answersIn,
  candidateTargets,
  hidesFromProbe,
  macrosIn,
  measuresOf,
  PROBE_TEXT,
  type ProbeAnswers,
  rowOfCompiler,
  SAMPLE_TEXT,
  versionOf,
} from '../toolchain/probe.js';
import { type CompilerRequest, runWords } from './compiler.js';

export interface CompilerFacts {
  /** Undefined if the compiler's layouts follow no rules that are known. */
  readonly target: Target | undefined;
  /** The row for its machine, if there is one. */
  readonly row?: Target | undefined;
  readonly version?: Version | undefined;
}

/** The probe's errors take about 50 kB, and a compiler's macros less. */
const OUTPUT_SIZE = 2 ** 24;

/** Whether cdecl, given this target, lays out the samples as the compiler did. */
function fits(target: Target, answers: ProbeAnswers, inCxx: boolean): boolean {
  const results: Result[] = [];
  const state = new State({ ...SILENT_HOST, result: (result) => results.push(result) });
  Object.assign(state.options, { target, layout: true, json: true, language: inCxx ? CXX26 : C23 });
  runText(state, new Source('<probe>', 'code'), SAMPLE_TEXT);
  return results.slice(1).every((result) => {
    if (!result.ok || !result.layout || 'unknown' in result.layout) return false;
    const { size, alignment, members } = result.layout;
    const ours = [size, alignment, Number(members?.at(-1)?.bitOffset) / 8];
    return measuresOf(result.name ?? '', answers).every((theirs, index) => theirs === ours[index]);
  });
}

export async function askCompiler(request: Omit<CompilerRequest, 'name' | 'flags'>): Promise<CompilerFacts> {
  const { spawnSync } = await import('node:child_process');
  const [program, ...given] = runWords(request);
  const run = (flags: string[], input: string): { status: number | null; stdout: string; stderr: string } =>
    spawnSync(program, [...given, ...flags, '-x', request.inCxx ? 'c++' : 'c', '-'], {
      input,
      encoding: 'utf8',
      maxBuffer: OUTPUT_SIZE,
    });
  const listing = run(['-dM', '-E'], '');
  const macros = macrosIn(listing.status === 0 ? listing.stdout : '');
  const isClang = macros.has('__clang__');
  if (!isClang && !macros.has('__GNUC__')) return { target: undefined };

  const everyError = [isClang ? '-ferror-limit=0' : '-fmax-errors=0', '-Wno-fatal-errors'];
  const answers = answersIn(run(['-fsyntax-only', '-w', ...everyError], PROBE_TEXT).stderr ?? '');
  const name = `the machine of '${request.command || program}'`;
  const candidates = answers && !given.some(hidesFromProbe) ? candidateTargets(name, macros, answers) : [];
  const target = answers && candidates.find((one) => fits(one, answers, request.inCxx));
  return { target, row: rowOfCompiler(macros), version: versionOf(macros) };
}
