// The code actions. Each is offered only where it would lose nothing of the text.
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import { untangled } from '../commands/explain.js';
import { runText } from '../commands/run-input.js';
import { Source } from '../input/source.js';
import { commandAt } from '../input/split/commands.js';
import { hasAttributeLines } from '../print/views/attributes.js';
import { canUntangle } from '../print/views/untangle.js';
import { SILENT_HOST } from '../session/host.js';
import { State } from '../session/state.js';
import type { Configuration } from './configuration.js';
import type { Reading } from './reading.js';
import { askAbout, type Context, type Position, type Spot, startOf } from './spot.js';

export interface TextEdit {
  readonly range: { readonly start: Position; readonly end: Position };
  readonly newText: string;
}

/** No sentence is longer, and a larger selection is not looked at. */
const LONGEST_SENTENCE = 2_000;

/** The token after the declarator: an initializer, a body or the `;` follows. */
function endOfDeclarator({ walk: { ahead }, clause }: Context): Token {
  let token = clause.first;
  while (token.index < clause.end.index && !is(token, T.Equals, T.LBrace, T.Semicolon)) token = ahead.past(token);
  return token;
}

function untangle(context: Context, lineAt: (line: number) => string): TextEdit | undefined {
  const { parse, clause, token, walk } = context;
  const [declaration, ...others] = parse?.declarations ?? [];
  const isPlain = parse?.edits.length === 0 && clause.role === 'statement';
  if (!isPlain || declaration?.kind !== 'declaration' || others.length > 0 || !canUntangle(declaration))
    return undefined;
  const after = endOfDeclarator(context);
  const last = walk.ahead.previous(after);
  const [start, end] = [
    startOf(clause.first),
    { ...startOf(last), character: startOf(last).character + last.image.length },
  ];
  const lines = Array.from({ length: end.line - start.line + 1 }, (_line, index) => lineAt(start.line + index));
  const written = lines.join('\n').slice(start.character, end.character - (lines.at(-1)?.length ?? 0) || undefined);
  // A macro, a comment, an attribute or a default argument would not come back.
  const read = walk.ahead.tokens.slice(clause.first.index, after.index);
  const isAsRead =
    written.replace(/\s/g, '') === read.map(({ image }) => image).join('') && !read.some((one) => is(one, T.Equals));
  if (!isAsRead || token.index > after.index || hasAttributeLines(declaration) || declaration.scope?.first)
    return undefined;
  declaration.scope = null;
  const result = untangled(context, parse, [declaration]).lines;
  const words = new Set(tokensOf(result.join(' ')).map(({ image }) => image));
  const keepsNames = read.every((one) => !is(one, T.Identifier) || words.has(one.image));
  if (result.length < 2 || !keepsNames) return undefined;
  const indent = /^\s*/.exec(lines[0] ?? '')?.[0] ?? '';
  return { range: { start, end }, newText: result.join(`\n${indent}`).replace(/;$/, '') };
}

export function untangling(reading: Reading, spot: Spot, lineAt: (line: number) => string): TextEdit | undefined {
  return askAbout(reading, spot, (context) => untangle(context, lineAt))[0];
}

/** The C for a sentence, which may stand in a comment. The document's own types are known to it. */
export function writtenInC(selected: string, { options }: Configuration, reading: Reading): string | undefined {
  if (selected.length > LONGEST_SENTENCE) return undefined;
  const [, before = '', text = '', after = ''] = /^(\s*)(?:\/\/+|\/\*+)?([^]*?)(?:\*\/)?(\s*)$/.exec(selected) ?? [];
  const sentence = text.replace(/\s*\n\s*(?:\/\/+|\*)?/g, ' ').trim();
  const named = /^\S+ as /.test(sentence) ? `declare ${sentence}` : sentence;
  if (!['declare', 'cast', 'define'].includes(commandAt(tokensOf(named), 0)?.name ?? '') || /;./.test(named))
    return undefined;
  let c = '';
  const state = new State({ ...SILENT_HOST, write: (lines) => (c += lines) }, undefined, reading.state.names);
  Object.assign(state.options, { language: options.language, target: options.target });
  runText(state, new Source('<selection>', 'argument'), named);
  return c === '' || state.counts.failed > 0 ? undefined : before + c.trimEnd() + after;
}
