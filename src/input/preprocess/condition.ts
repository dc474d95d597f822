import type { ParseSettings } from '../../../grammar/actions/settings.js';
import { parseExpression } from '../../../grammar/parsers.js';
import { closerOfGroup, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { respelledForCxx } from '../../../grammar/tokens/classify.js';
import { at, endAfter, is, isWord, lastOf, makeToken, T, type Token, tokenAt } from '../../../grammar/tokens/tokens.js';
import { fail } from '../../diagnostics/diagnostic.js';
import type { Report } from '../../diagnostics/report.js';
import { DEFAULT_TARGET } from '../../language/targets.js';
import { C23 } from '../../language/versions.js';
import { valueOf } from '../../sema/value-of.js';
import { Expander } from './expander.js';
import type { MacroTable, MacroMeaning } from './macros.js';

/** True or false if it can be decided, and undefined if it depends on a macro that we know nothing of. */
export type Verdict = boolean | undefined;

export function isDefined(meaning: MacroMeaning): Verdict {
  return typeof meaning === 'object' ? true : meaning === 'undefined' ? false : undefined;
}

function isDefault(meaning: MacroMeaning): boolean {
  return typeof meaning === 'object' && meaning.isDefault === true && !meaning.parameters;
}

/** The name that stands for an undecided part of a condition. No macro can have it. */
const UNDECIDED = '(unknown)';

function verdictToken(place: Token, verdict: Verdict): Token {
  return verdict === undefined
    ? tokenAt(place, T.Identifier, UNDECIDED)
    : tokenAt(place, T.Number, verdict ? '1' : '0');
}

function replaceDefined(tokens: readonly Token[], meaningOf: (name: string) => MacroMeaning): Token[] {
  const result = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = at(tokens, index);
    if (token.image !== 'defined') {
      result.push(token);
      continue;
    }
    const hasParentheses = is(at(tokens, index + 1), T.LParen);
    const name = at(tokens, index + 1 + Number(hasParentheses));
    index += hasParentheses ? 3 : 1;
    if (!isWord(name) || (hasParentheses && !is(at(tokens, index), T.RParen)))
      fail(token, "'defined' needs the name of a macro");
    result.push(verdictToken(token, isDefined(meaningOf(name.image))));
  }
  return result;
}

/** A name that is known to be no macro is 0. Any other stays unknown, with its arguments: `__has_include(<x.h>)`. */
function replaceNames(tokens: readonly Token[], meaningOf: (name: string) => MacroMeaning): Token[] {
  const result = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = at(tokens, index);
    if (!isWord(token))
      result.push(makeToken(token.tokenType, token.image, token.line, token.startOffset, token.end, token.spaced));
    else if (token.image === 'true' || token.image === 'false')
      result.push(verdictToken(token, token.image === 'true'));
    else result.push(verdictToken(token, isDefined(meaningOf(token.image)) === undefined ? undefined : false));
    if (isWord(token) && is(at(tokens, index + 1), T.LParen))
      index = Math.max(index, closerOfGroup(tokens, index + 1, PARENTHESES));
  }
  return result;
}

/** Evaluates the condition of an `#if` or an `#elif`. */
export function judge(
  tokens: readonly Token[],
  directive: Token,
  macros: MacroTable,
  settings: ParseSettings,
  report: Report,
): Verdict {
  if (tokens.length === 0) fail(endAfter(directive), `'#${directive.image}' needs a condition`);
  const meaningOf = (name: string): MacroMeaning =>
    name === UNDECIDED ? undefined : macros.testedMeaningOf(name, settings.version);
  const expanded = new Expander(macros, settings).expand(
    replaceDefined(tokens, meaningOf).map((token) =>
      isDefault(meaningOf(token.image)) ? verdictToken(token, undefined) : token,
    ),
  );
  const plain = replaceNames(
    replaceDefined(expanded, meaningOf).flatMap((token) => (isWord(token) && respelledForCxx(token)) || token),
    meaningOf,
  );
  if (plain.length === 0) fail(endAfter(lastOf(tokens)), 'this condition expands to nothing');
  const result = valueOf(parseExpression(plain, { ...settings, version: C23 }, report), {
    preprocessing: true,
    target: DEFAULT_TARGET,
  });
  return result && result.value !== 0n;
}
