// `include` and `#include` only find their file. It is read after the command, since its own statements need the arena.
import { asWritten } from '../../grammar/tokens/spell.js';
import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { fail, limitMessage, quote } from '../diagnostics/diagnostic.js';
import { MOST_READINGS } from '../input/preprocess/inclusions.js';
import { isCodeFile, Source } from '../input/source.js';
import { LIMITS } from '../language/limits.js';
import type { Task } from '../session/task.js';

/** The headers of the C and C++ standards. Their types are predefined, and they leave no `#pragma pack` in force. */
const STANDARD_HEADER =
  /^(?:\w+|(?:std\w+|assert|complex|ctype|errno|fenv|float|inttypes|iso646|limits|locale|math|setjmp|signal|string|tgmath|threads|time|uchar|wchar|wctype)\.h)$/;

const TOO_DEEP = limitMessage(LIMITS.includeDepth, 'files included in each other');

/** `include "FILE"`, which runs a file. */
export function includeCommand(task: Task, tokens: readonly Token[]): void {
  const { state, source } = task;
  const { host, openFiles } = state;
  const place = { first: tokens[0] ?? task.first, last: task.last };
  const name = asWritten(tokens).replace(/^"(.*)"$|^<(.*)>$/, '$1$2');
  if (name === '') fail(place, "'include' needs the name of a file", 'for example: include "types.h"');
  const file = host.findFile?.(name, source.name) ?? host.findFile?.(name, '.');
  if (!file) fail(place, host.findFile ? `there is no regular file ${quote(name)}` : 'files cannot be included here');
  if (openFiles.includes(file.identity)) fail(place, `${quote(name)} is being read already, so this would never end`);
  if (openFiles.length >= LIMITS.includeDepth) fail(place, TOO_DEEP);
  task.included = { file, source: new Source(file.path, isCodeFile(file.path) ? 'includedCode' : 'script') };
}

/** `#include`, which reads a header in silence, for its macros and types. One that is not found is no error. */
export function includeDirective(
  task: Task,
  directive: Token,
  written: readonly Token[],
  conditions: readonly string[],
): void {
  const { state, source } = task;
  if (written.length === 0) fail(directive, "'#include' needs the name of a file");
  const isLiteral = /^["<]/.test(at(written, 0).image);
  const text = asWritten(isLiteral ? written : state.expandIn(source, written));
  const [, quoted, angled] = /^"([^"]+)"|^<([^>]+)>/.exec(text) ?? [];
  const name = quoted ?? angled;
  // Windows's headers that only push or pop the packing are obeyed even where they cannot be found.
  if (name !== undefined && state.packing.obeyHeader(name, conditions)) return;
  const file = name === undefined ? undefined : state.host.findFile?.(name, quoted && source.name);
  if (!file && state.options.verify && !STANDARD_HEADER.test(angled ?? '')) {
    task.isSilent = false;
    fail(
      { first: at(written, 0), last: lastOf(written) },
      `the header ${quote(name ?? text)} is not found`,
      'name its folder with --include-dir, or use --cc',
    );
  }
  if (!file || state.openFiles.includes(file.identity)) return;
  const verdict = state.inclusions.admit(file.identity);
  if (verdict === 'guarded') return;
  if (verdict === 'too often' || state.openFiles.length >= LIMITS.includeDepth) {
    // This error is reported even from inside a header, since all that follows may depend on the file.
    task.isSilent = false;
    fail(directive, verdict === 'too often' ? limitMessage(MOST_READINGS, 'inclusions of one header') : TOO_DEEP);
  }
  if (directive.image === 'import') state.inclusions.readOnlyOnce(file.identity);
  const header = new Source(file.path, 'header');
  header.language = source.language;
  header.outerConditions = conditions;
  task.included = { file, source: header };
}
