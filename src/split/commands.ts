import { at, is, isAny, isWord, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';

export const COMMAND_NAMES = [
  'cast',
  'compare',
  'declare',
  'define',
  'exit',
  'expand',
  'explain',
  'help',
  'include',
  'quit',
  'set',
  'show',
  'untangle',
] as const;

export type CommandName = (typeof COMMAND_NAMES)[number];

export interface Command {
  readonly name: CommandName;
  /** Its words: one, or two for `static cast`. */
  readonly words: readonly Token[];
}

const BY_SPELLING = new Map<string, CommandName>([
  ...COMMAND_NAMES.flatMap((name) =>
    [name, name.toUpperCase(), name.charAt(0).toUpperCase() + name.slice(1)].map((text) => [text, name] as const),
  ),
  ['?', 'help'],
  ['q', 'quit'],
]);

export const CAST_KINDS = ['const', 'constant', 'dynamic', 'reinterpret', 'static'];

/** The commands whose text is C, and so has macros and bodies in it. */
export function takesC(name: CommandName | undefined): boolean {
  return name === undefined || name === 'explain' || name === 'untangle';
}

/** The commands that can run over lines while a bracket is open. */
export function takesType(name: CommandName): boolean {
  return takesC(name) || name === 'declare' || name === 'define' || name === 'cast';
}

/**
 * The words of cdecl are ordinary names in C, so a line starts a command only if the rest of it can go on as one:
 * `set<int> s`, `exit(1)` and `help = 3` are C. Inside an open declaration, more is asked than between two.
 */
function goesOnAsCommand(name: CommandName, tokens: readonly Token[], index: number, isInside: boolean): boolean {
  const [word, next] = [at(tokens, index), at(tokens, index + 1)];
  const isAlone = is(next, T.End, T.Semicolon);
  const isLowerCase = word.image === name || word.image.length === 1;
  if (name === 'quit' || name === 'exit') return isAlone && !(isInside && (word.startOffset > 0 || word.image === 'q'));
  if (name === 'compare') {
    const hasTwoSides = tokens.some((token, place) => place > index + 1 && token.image === 'with');
    return hasTwoSides || (isLowerCase && !isInside && (is(next, T.End) || next.keyword?.specifier?.role === 'type'));
  }
  if (isAlone) return !isInside && (isLowerCase || name === 'help' || name === 'show' || name === 'set');
  if (name === 'declare' || name === 'define' || name === 'cast') {
    const isEnglish = tokens.some(
      (token, place) => place > index && /^(?:as|to|into|lambda|conversion)$/i.test(token.image),
    );
    return isEnglish || (isLowerCase && !isInside && isWord(next));
  }
  if (name === 'explain' || name === 'untangle') {
    if (isWord(next)) return true;
    return (
      (isLowerCase || next.spaced) &&
      !isAny(next, T.Equals, T.Comma, T.RParen, T.RBrace, T.Colon, T.Dot, T.Arrow) &&
      (next.spaced || !isInside)
    );
  }
  if (name === 'include')
    return is(next, T.String) || (!isInside && isLowerCase && next.spaced && !is(next, T.Star, T.Equals));
  // `set s;` and `set s,` are a member and a parameter.
  if (
    isInside &&
    (word.startOffset > 0 ||
      word.image === '?' ||
      (is(lastOf(tokens), T.Semicolon, T.Comma, T.RParen) && name !== 'expand'))
  )
    return false;
  if (!isLowerCase && is(lastOf(tokens), T.Semicolon)) return false;
  if (name === 'set') return next.spaced && (isWord(next) || is(next, T.Sign));
  return next.spaced && !is(next, T.Equals, T.Comma, T.LParen);
}

/** `x as int` needs no `declare`. */
function isEnglish(tokens: readonly Token[], start: number): boolean {
  let index = start + 1;
  while (is(at(tokens, index), T.Comma)) index += 2;
  const name = at(tokens, index - 1);
  return (
    at(tokens, index).image === 'as' &&
    is(at(tokens, index + 1), T.Identifier) &&
    is(name, T.Identifier) &&
    !name.keyword
  );
}

export function commandAt(tokens: readonly Token[], index: number, isInside: boolean): Command | undefined {
  const first = at(tokens, index);
  const name = BY_SPELLING.get(first.image);
  if (name) return goesOnAsCommand(name, tokens, index, isInside) ? { name, words: [first] } : undefined;
  if (!isInside && isEnglish(tokens, index)) return { name: 'declare', words: [] };
  const second = at(tokens, index + 1);
  const isNamedCast = BY_SPELLING.get(second.image) === 'cast' && CAST_KINDS.includes(first.image.toLowerCase());
  return isNamedCast && goesOnAsCommand('cast', tokens, index + 1, true)
    ? { name: 'cast', words: [first, second] }
    : undefined;
}

/** Whether a line is a command even in the middle of a comment, which must then have lost its end. */
export function isSurelyCommand(line: string): boolean {
  return /^(?:(?:explain|untangle) |(?:declare|define) \S+ as |cast \S+ into )/.test(line) && !line.includes('*/');
}
