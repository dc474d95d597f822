import { asWritten } from '../../grammar/tokens/spell.js';
import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { fail, limitMessage, quote } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { Expander } from '../preprocess/expander.js';
import { UnreadableFile, type FoundFile } from './host.js';
import { isCodeFile, Source } from './source.js';
import type { State } from './state.js';

/** Reads a whole file as a source of its own. */
export type FileReader = (file: FoundFile, source: Source) => void;

function readWithin(state: State, file: FoundFile, source: Source, read: FileReader): void {
  state.openFiles.push(file.identity);
  try {
    read(file, source);
  } finally {
    state.openFiles.pop();
  }
}

/** `include "FILE"`, which runs a file. */
export function includeCommand(
  state: State,
  source: Source,
  word: Token,
  tokens: readonly Token[],
  read: FileReader,
): void {
  const place = { first: tokens[0] ?? word, last: tokens.at(-1) ?? word };
  const name = asWritten(tokens).replace(/^"(.*)"$|^<(.*)>$/, '$1$2');
  let file: FoundFile | undefined;
  state.perform(source, word, place.last, () => {
    if (name === '') fail(place, "'include' needs the name of a file", 'for example: include "types.h"');
    const found = state.host.findFile?.(name, source.name) ?? state.host.findFile?.(name, '.');
    if (!found)
      fail(place, state.host.findFile ? `there is no regular file ${quote(name)}` : 'files cannot be included here');
    if (state.openFiles.includes(found.identity))
      fail(place, `${quote(name)} is being read already, so this would never end`);
    if (state.openFiles.length >= LIMITS.includeDepth)
      fail(place, limitMessage(LIMITS.includeDepth, 'files included in each other'));
    file = found;
  });
  try {
    if (file) readWithin(state, file, new Source(file.path, 'script', undefined, isCodeFile(file.path)), read);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    state.perform(source, word, place.last, () => fail(place, error.message));
  }
}

/** `#include`, which reads a header once, in silence, for its macros and types. One that is not found is no error. */
export function includeDirective(state: State, source: Source, line: readonly Token[], read: FileReader): void {
  let file: FoundFile | undefined;
  state.perform(source, at(line, 0), lastOf(line), () => {
    const written = line.slice(2);
    const dialect = { version: state.versionIn(source), strict: state.options.strict };
    const text = asWritten(
      /^["<]/.test(at(written, 0).image) ? written : new Expander(state.macros, dialect).expand(written),
    );
    const [, quoted, angled] = /^"([^"]+)"|^<([^>]+)>/.exec(text) ?? [];
    if (written.length === 0) fail(at(line, 1), "'#include' needs the name of a file");
    const name = quoted ?? angled;
    file = name === undefined ? undefined : state.host.findFile?.(name, quoted && source.name);
  });
  if (!file || state.includedFiles.has(file.identity) || state.openFiles.includes(file.identity)) return;
  if (state.openFiles.length >= LIMITS.includeDepth) {
    // This is told even from inside a header, since all that follows may depend on the file.
    const aloud = new Source(source.name, 'code');
    state.perform(aloud, at(line, 0), at(line, 1), () =>
      fail(at(line, 1), limitMessage(LIMITS.includeDepth, 'files included in each other')),
    );
    return;
  }
  state.includedFiles.add(file.identity);
  const header = new Source(file.path, 'header');
  header.language = source.language;
  try {
    readWithin(state, file, header, read);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
  }
}
