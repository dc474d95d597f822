import { isEnglishType, isSentence } from '../../../grammar/english/recognize.js';
import { at, is, isAny, isWord, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import { type Command, COMMAND_NAMES, type CommandName } from './command.js';
import { endOfStatement, requestAt, versusIn } from './requests.js';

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

function restOfStatement(tokens: readonly Token[], from: number): readonly Token[] {
  return tokens.slice(from, endOfStatement(tokens, from));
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
    const rest = restOfStatement(tokens, index + 1);
    const hasTwoSides = rest.some(({ image }, place) => place > 0 && image === 'with') || isEnglishType(rest);
    return hasTwoSides || (isLowerCase && !isInside && (is(next, T.End) || next.keyword?.specifier?.role === 'type'));
  }
  if (isAlone) return !isInside && (isLowerCase || name === 'help' || name === 'show' || name === 'set');
  if (name === 'declare' || name === 'define' || name === 'cast') {
    const isEnglish = restOfStatement(tokens, index + 1).some(({ image }) =>
      /^(?:as|to|into|lambda|conversion)$/i.test(image),
    );
    return isEnglish || (!isInside && isWord(next) && (isLowerCase || isSentence(tokens, index + 1)));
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

/** A command that begins with its own name. `isInside` tells whether a declaration is open before it. */
export function namedCommandAt(tokens: readonly Token[], index: number, isInside: boolean): Command | undefined {
  const first = at(tokens, index);
  const name = BY_SPELLING.get(first.image);
  if (name && goesOnAsCommand(name, tokens, index, isInside)) return { name, words: [first] };
  const second = at(tokens, index + 1);
  const isNamedCast = BY_SPELLING.get(second.image) === 'cast' && CAST_KINDS.includes(first.image.toLowerCase());
  if (!isNamedCast || !goesOnAsCommand('cast', tokens, index + 1, true)) return undefined;
  return { name: 'cast', words: [first, second] };
}

/** A command between two declarations, where it may also be a question, or English with no `declare`. */
export function commandAt(tokens: readonly Token[], index: number): Command | undefined {
  const named = requestAt(tokens, index) ?? namedCommandAt(tokens, index, false);
  if (named && (named.name !== 'explain' || named.words.length === 1)) return named;
  const words = named?.words ?? [];
  if (versusIn(tokens, index + words.length) >= 0) return { ...named, name: 'compare', words };
  return named ?? (isSentence(tokens, index) ? { name: 'declare', words } : undefined);
}

/** Whether a line is a command even in the middle of a comment, which must then have lost its end. */
export function isSurelyCommand(line: string): boolean {
  return /^(?:(?:explain|untangle) |(?:declare|define) \S+ as |cast \S+ into )/.test(line) && !line.includes('*/');
}

/** English that ends in one of these goes on in the next line, if that is indented. */
export function asksForMore({ image }: Token): boolean {
  return /^(?:as|to|of|into|returning|[,<])$/.test(image);
}
