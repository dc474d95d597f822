// What the words after the flags are: a command, a declaration, or files.
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { COMMAND_NAMES, type CommandName } from '../input/split/command.js';
import { namedCommandAt, takesType } from '../input/split/commands.js';
import { KEYWORDS, reservedIn } from '../language/keywords.js';
import { statOf } from './files.js';

export interface Operands {
  /** The command for each line that has none. */
  readonly command: CommandName | undefined;
  readonly files: readonly string[];
  readonly text: string | undefined;
}

function isCommandName(word: string | undefined): word is CommandName {
  return COMMAND_NAMES.some((name) => name === word);
}

function looksLikePath(argument: string): boolean {
  return (
    /[./]/.test(argument) &&
    /^[\p{L}\p{N}_.~+@/\\:-]+$/u.test(argument) &&
    !argument.includes('::') &&
    /[^.]\.[A-Za-z][\w+]*$|\/[^/]|[^/]\/$/.test(argument)
  );
}

function isFile(argument: string): boolean {
  if (isCommandName(argument) || reservedIn(KEYWORDS.get(argument)) !== 0) return false;
  return argument === '-' || looksLikePath(argument) || statOf(argument) !== undefined;
}

/** Words are parts of one command. Quoted phrases are a line each: `cdecl 'int a' 'char *b'`. */
function joined(words: readonly string[]): string {
  const isPhrase = (word: string): boolean => /\S\s+\S/.test(word);
  const startsLine = (word: string): boolean =>
    isPhrase(word) &&
    (words.every(isPhrase) || word.startsWith('#') || namedCommandAt(tokensOf(word), 0, true) !== undefined);
  return words.map((word, index) => (index === 0 ? '' : startsLine(word) ? '\n' : ' ') + word).join('');
}

export function readOperands(operands: readonly string[], areAllFiles: boolean): Operands {
  const [first, ...others] = operands;
  const name = first?.toLowerCase();
  const command = isCommandName(name) && takesType(name) ? name : undefined;
  const words = command ? others : operands;
  // In `cdecl explain size_t n`, a file that happens to be called `size_t` is not meant.
  const [head] = words;
  const areFiles =
    head !== undefined && isFile(head) && (words.every(isFile) || words.some(looksLikePath)) && !words.includes('as');
  if (areFiles || areAllFiles) return { command, files: words, text: undefined };
  return { command, files: [], text: words.length > 0 ? joined(words) : undefined };
}
