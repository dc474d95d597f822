// Errors for text that is not a declaration at all, where the parser's own syntax error would not help.
import { isProse } from '../../grammar/english/recognize.js';
import { type Brackets, closerOfGroup } from '../../grammar/tokens/brackets.js';
import { classify } from '../../grammar/tokens/classify.js';
import { at, is, isWord, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { CompileError, fail, LimitPassed, quote, type SourceRange } from '../diagnostics/diagnostic.js';
import { insertBefore, suggestion } from '../diagnostics/fix.js';
import { didYouMean, nearestWord } from '../diagnostics/suggest.js';
import { isLoneWord } from '../input/guess/doubts.js';
import { looksLikeMacro } from '../input/guess/macro-shape.js';
import type { Parse } from '../input/parse-result.js';
import { parseSettings } from '../input/parse.js';
import { isObjectiveC } from '../input/signs.js';
import { COMMAND_NAMES } from '../input/split/command.js';
import { reservedIn } from '../language/keywords.js';
import { C23 } from '../language/versions.js';
import { SETTINGS } from '../session/settings.js';
import type { Task } from '../session/task.js';
import { accept } from './accept.js';
import { failIfBeginnerMistake } from './beginner-mistakes.js';
import { likelyCallee } from './other-readings.js';

export function notACommand(word: Token, what = 'a command'): CompileError {
  const isSwitch = SETTINGS.some(({ name, takes }) => name === word.image && takes.includes('on'));
  const hint = isSwitch
    ? suggestion(`did you mean 'set ${word.image}'?`, insertBefore(word, 'set '))
    : (didYouMean(word, word.image.toLowerCase(), COMMAND_NAMES) ?? "'help' lists the commands");
  return new CompileError(word, `${quote(word.image)} is not ${what}`, hint);
}

export function unanswerable(first: SourceRange, last: SourceRange): CompileError {
  return new CompileError(
    { first, last },
    'cdecl cannot answer this question',
    "it explains, declares, measures and compares types; 'help' shows how to ask",
  );
}

/** Accepts a parse of text that was meant as C. If it failed, the error says what else the text appears to be. */
export function acceptC(task: Task, reading: Parse, written: readonly Token[]): void {
  if (reading.error && !(reading.error instanceof LimitPassed)) {
    const tokens = classify(written, parseSettings(task, C23));
    const first = at(tokens, 0);
    const mayBeCommand =
      task.isBare &&
      task.source.policy.expectsCommands &&
      is(first, T.Identifier) &&
      isWord(at(tokens, 1)) &&
      !(isProse(tokens) && tokens.length > 3);
    if (mayBeCommand && nearestWord(first.image.toLowerCase(), COMMAND_NAMES)) throw notACommand(first);
    if (isObjectiveC(tokens)) fail(first, `this is Objective-C, and cdecl reads only C and C++`);
    failIfBeginnerMistake(task, written);
    if (task.isBare && task.source.policy.expectsCommands && isProse(tokens))
      fail(
        { first, last: lastOf(tokens) },
        'this is neither C nor the English for a type',
        "try 'int *p[3]', 'declare p as pointer to int', or 'help'",
      );
    if (isStatement(tokens)) fail({ first, last: lastOf(tokens) }, 'this is a statement, not a declaration');
  }
  const mayBeCall = !reading.error && task.source.policy.acceptsFragments && !task.state.options.strict;
  const callee = mayBeCall ? likelyCallee(reading) : undefined;
  if (callee)
    fail(
      { first: at(written, 0), last: lastOf(written) },
      'this is a call, not a declaration',
      `if ${quote(callee.name)} is a type, declare it first`,
    );
  accept(task, reading);
  if (task.isBare && isLoneWord(reading)) throw notACommand(at(written, 0), 'a command or a declaration');
}

/** Whether tokens that failed to parse as a declaration look like a statement: a call, an assignment, `return`… */
function isStatement(tokens: readonly Token[]): boolean {
  const first = at(tokens, 0);
  if (first.keyword?.syntax === 'Statement' || /^(?:\+\+|--|delete|throw)$/.test(first.image)) return true;
  const name = tokens.findIndex((token) => !is(token, T.Star));
  if (at(tokens, name).image !== 'this' && (!isWord(at(tokens, name)) || reservedIn(at(tokens, name).keyword) !== 0))
    return false;
  let next = name + 1;
  while (is(at(tokens, next), T.Scope) && isWord(at(tokens, next + 1))) next += 2;
  if (is(at(tokens, next), T.LParen)) return isArgumentList(tokens.slice(next)) && !looksLikeMacro(at(tokens, name));
  while (is(at(tokens, next), T.LBracket) && next >= 0) next = closerOfGroup(tokens, next, SUBSCRIPTS) + 1 || -1;
  return AFTER_OPERAND.test(at(tokens, next).image);
}

const SUBSCRIPTS: Brackets = (token) => Number(is(token, T.LBracket)) - Number(is(token, T.RBracket));

/** Matches the start of an operator that can follow the name in an expression, but not in a declaration. */
const AFTER_OPERAND = /^(?:[*%^&|]?=|[-+./]|<<|>>)/;

/** Whether parentheses hold the arguments of a call, and neither a declarator nor parameters. */
function isArgumentList(tokens: readonly Token[]): boolean {
  const endsParameter = (token: Token, index: number): boolean => {
    if (!is(token, T.Comma, T.RParen) || !isWord(at(tokens, index - 1))) return false;
    let type = index - 2;
    while (is(at(tokens, type), T.Star, T.Ampersand, T.AndAnd)) type--;
    return isWord(at(tokens, type));
  };
  const hasDeclaration = is(at(tokens, 1), T.Star) || tokens.some(endsParameter);
  return is(lastOf(tokens), T.RParen) && !hasDeclaration && !tokens.some(({ specifier }) => specifier);
}
