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

/** A word that is spelled like a command's name, with what follows it. */
interface Candidate {
  readonly name: CommandName;
  readonly line: readonly Token[];
  readonly index: number;
  readonly word: Token;
  readonly next: Token;
  readonly isLowerCase: boolean;
  /** An unfinished declaration precedes the word, so a command needs stronger evidence. */
  readonly isInside: boolean;
}

function startsComparison({ line, index, next, isLowerCase, isInside }: Candidate): boolean {
  const rest = restOfStatement(line, index + 1);
  if (rest.some(({ image }, place) => place > 0 && image === 'with') || isEnglishType(rest)) return true;
  return isLowerCase && !isInside && (is(next, T.End) || next.keyword?.specifier?.role === 'type');
}

/** For `declare`, `define` and `cast`. */
function startsEnglish({ line, index, next, isLowerCase, isInside }: Candidate): boolean {
  const isFormalWord = ({ image }: Token): boolean => /^(?:as|to|into|lambda|conversion)$/i.test(image);
  if (restOfStatement(line, index + 1).some(isFormalWord)) return true;
  return !isInside && isWord(next) && (isLowerCase || isSentence(line, index + 1));
}

/** For `explain` and `untangle`. */
function startsC({ next, isLowerCase, isInside }: Candidate): boolean {
  if (isWord(next)) return true;
  if (isAny(next, T.Equals, T.Comma, T.RParen, T.RBrace, T.Colon, T.Dot, T.Arrow)) return false;
  return next.spaced || (isLowerCase && !isInside);
}

/** For `set`, `show`, `help` and `expand`. */
function startsArguments({ name, line, word, next, isLowerCase, isInside }: Candidate): boolean {
  // `set s;` and `set s,` are a member and a parameter.
  const endsAsCode = is(lastOf(line), T.Semicolon, T.Comma, T.RParen) && name !== 'expand';
  if (isInside && (word.startOffset > 0 || word.image === '?' || endsAsCode)) return false;
  if (!next.spaced || (!isLowerCase && is(lastOf(line), T.Semicolon))) return false;
  return name === 'set' ? isWord(next) || is(next, T.Sign) : !is(next, T.Equals, T.Comma, T.LParen);
}

/**
 * The names of commands are ordinary identifiers in C, so a word starts a command only if the rest of the statement
 * suits that command: `set<int> s`, `exit(1)` and `help = 3` are C.
 */
function continuesAsCommand(name: CommandName, line: readonly Token[], index: number, isInside: boolean): boolean {
  const [word, next] = [at(line, index), at(line, index + 1)];
  const isAlone = is(next, T.End, T.Semicolon);
  const isLowerCase = word.image === name || word.image.length === 1;
  const candidate = { name, line, index, word, next, isLowerCase, isInside };
  if (name === 'quit' || name === 'exit') return isAlone && !(isInside && (word.startOffset > 0 || word.image === 'q'));
  if (name === 'compare') return startsComparison(candidate);
  if (isAlone) return !isInside && (isLowerCase || name === 'help' || name === 'show' || name === 'set');
  if (takesC(name)) return startsC(candidate);
  if (takesType(name)) return startsEnglish(candidate);
  if (name === 'include')
    return is(next, T.String) || (!isInside && isLowerCase && next.spaced && !is(next, T.Star, T.Equals));
  return startsArguments(candidate);
}

/** The command whose name is at `index`. `isInside` is set if an unfinished declaration precedes it. */
export function namedCommandAt(tokens: readonly Token[], index: number, isInside: boolean): Command | undefined {
  const first = at(tokens, index);
  const name = BY_SPELLING.get(first.image);
  if (name && continuesAsCommand(name, tokens, index, isInside)) return { name, words: [first] };
  const second = at(tokens, index + 1);
  const isNamedCast = BY_SPELLING.get(second.image) === 'cast' && CAST_KINDS.includes(first.image.toLowerCase());
  if (!isNamedCast || !continuesAsCommand('cast', tokens, index + 1, true)) return undefined;
  return { name: 'cast', words: [first, second] };
}

/** The command at `index`, when no declaration is open. It may also be a question, or English with no `declare`. */
export function commandAt(tokens: readonly Token[], index: number): Command | undefined {
  const named = requestAt(tokens, index) ?? namedCommandAt(tokens, index, false);
  if (named && (named.name !== 'explain' || named.words.length === 1)) return named;
  const words = named?.words ?? [];
  if (versusIn(tokens, index + words.length) >= 0) return { ...named, name: 'compare', words };
  return named ?? (isSentence(tokens, index) ? { name: 'declare', words } : undefined);
}

/** Whether a line is so clearly a command that a comment which is still open must have lost its terminator. */
export function isSurelyCommand(line: string): boolean {
  return /^(?:(?:explain|untangle) |(?:declare|define) \S+ as |cast \S+ into )/.test(line) && !line.includes('*/');
}

/** Whether a sentence that ends in this token continues on the next line, provided that line is indented. */
export function expectsContinuation({ image }: Token): boolean {
  return /^(?:as|to|of|into|returning|[,<])$/.test(image);
}
