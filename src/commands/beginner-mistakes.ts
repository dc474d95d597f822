// Suggests the C for declarations that are written as in Java or C#, or in the shape of a cast.
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { asWritten } from '../../grammar/tokens/spell.js';
import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { fail } from '../diagnostics/diagnostic.js';
import { suggestion } from '../diagnostics/fix.js';
import { isComplete } from '../input/parse-result.js';
import { bestReading } from '../input/readings.js';
import type { Task } from '../session/task.js';
import { editsBetween } from './token-edits.js';

/** Each row rewrites the text of a declaration. The result is suggested only if it parses as C. */
const MISTAKES: readonly (readonly [
  pattern: RegExp,
  replacement: string | ((...found: string[]) => string),
  cause: string,
])[] = [
  [/\((\*+)\)( ?[([].*[)\]]) ?(\w+)(?=;?$)/, '($1$3)$2', "the name goes inside the parentheses, after the '*'"],
  [
    /\((\*+)\)((?: ?\[\w*\])+| ?\([^()]*\)) ?(\w+ ?\([^()]*\))(?= ?;?$)/,
    '($1$3)$2',
    "a function's name and parameters go inside the parentheses of its result, after the '*'",
  ],
  [
    /((?: ?\[[\w ,]*\])+) ?(\w+) ?= ?new \w+ ?((?:\[[\w ,]*\])+)/g,
    ' $2$3',
    "C has no 'new': an array's size goes after its name",
  ],
  [
    /((?: ?\[[\w ,]*\])+) ?((?:\w+, ?)+\w+)(?= ?(?:;|$))/g,
    (_all, sizes, names = '') => ` ${names.replace(/\w+/g, `$&${sizes?.trim()}`)}`,
    'in C, the brackets of an array go after its name',
  ],
  [
    /((?: ?\[[\w ,]*\])+) ?(\w+)/g,
    (_all, sizes, name) => ` ${name}${sizes?.trim()}`,
    'in C, the brackets of an array go after its name',
  ],
  [
    /\[[^\]()]*,[^\]()]*\]/g,
    (sizes) => sizes.replace(/ ?, ?/g, ']['),
    'in C, each size of an array has brackets of its own',
  ],
  [
    /^((?:typedef|static|extern) )?\(([\w *]+)\) ?(?=\(\*|\w+ ?\()/,
    '$1$2 ',
    'the type at the start of a declaration has no parentheses round it',
  ],
];

/** A beginner's declaration is short, and the patterns are slow on long text. */
const MOST_TOKENS = 100;

/** Fails with the C that was meant, if the tokens have one of these mistakes. */
export function failIfBeginnerMistake({ state, source }: Task, tokens: readonly Token[]): void {
  if (source.policy.expectsMacros || tokens.length > MOST_TOKENS) return;
  let text = asWritten(tokens);
  let cause: string | undefined;
  for (const [pattern, replacement, reason] of MISTAKES) {
    const corrected =
      typeof replacement === 'string' ? text.replace(pattern, replacement) : text.replace(pattern, replacement);
    if (corrected !== text) cause ??= reason;
    text = corrected;
  }
  if (!cause) return;
  const { outcome, error, edits } = bestReading({ state, source }, tokensOf(text));
  // `int[,] grid` needs sizes, which only the user knows.
  const isC = isComplete(outcome) && edits.length === 0 && (!error || text.includes('[][]'));
  if (!isC) return;
  const corrected = error ? text.replace(/(?<=\])\[\]/g, '[N]') : text;
  fail(
    { first: at(tokens, 0), last: lastOf(tokens) },
    cause,
    suggestion(`write: ${corrected}`, ...editsBetween(tokens, tokensOf(corrected))),
  );
}
