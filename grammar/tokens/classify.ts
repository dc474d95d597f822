import { meaningIn } from '../../src/language/keywords.js';
import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx } from '../../src/language/versions.js';
import { IS_KEYWORD_HERE, type KeywordSettings } from './soft-keywords.js';
import {
  at,
  copyOf,
  is,
  isAny,
  PUNCTUATORS,
  setType,
  T,
  tokenAt,
  UNPLACED,
  type DraftToken,
  type Token,
} from './tokens.js';

/** The index of the `*` that only qualifiers part from a token, or -1. */
function starBefore(tokens: readonly Token[], index: number): number {
  let before = index - 1;
  while (is(at(tokens, before), T.Qualifier)) before--;
  return is(at(tokens, before), T.Star) ? before : -1;
}

function followsPointerType(tokens: readonly Token[], index: number): boolean {
  return isAny(at(tokens, starBefore(tokens, index) - 1), T.Identifier, T.Greater, T.Qualifier, T.Specifier);
}

function classifyWord(tokens: readonly DraftToken[], index: number, dialect: KeywordSettings): void {
  const token = tokens[index] as DraftToken;
  let meaning = meaningIn(token.keyword, dialect.version, dialect.strict);
  while (meaning?.soft && !IS_KEYWORD_HERE[meaning.soft]({ tokens, index, meaning, dialect }))
    meaning = meaningIn(meaning.otherwise, dialect.version, dialect.strict);
  // [over.literal]: the suffix of `operator""if` is a name, whatever it is spelled like.
  if (at(tokens, index - 1).image === '""' && is(at(tokens, index - 2), T.Operator)) meaning = undefined;
  const next = at(tokens, index + 1);
  // Debuggers and decompilers show the object as a parameter: `Gate *this`.
  if (meaning?.syntax === 'This' && !dialect.strict && is(next, T.Comma, T.RParen) && followsPointerType(tokens, index))
    meaning = undefined;
  token.specifier = meaning?.specifier;
  // C23 6.7.3.5: `_Atomic (` is the specifier. Compilers still take it as the qualifier where only that can stand.
  if (token.specifier === S.atomic && is(next, T.LParen) && starBefore(tokens, index) < 0) setType(token, T.AtomicOf);
  else if (token.specifier === S.explicit && is(next, T.LParen)) setType(token, T.ExplicitIf);
  else if (token.specifier === S.extern && is(next, T.String) && isCxx(dialect.version)) setType(token, T.Linkage);
  else setType(token, meaning ? T[meaning.syntax] : T.Identifier);
}

/** In C++ `bitand` is `&` wherever it stands, and `>>` may close two lists of template arguments. */
export function respelledForCxx(token: Token): DraftToken[] | undefined {
  const operator = is(token, T.Identifier) && ALTERNATIVE_TOKENS.get(token.image);
  if (operator) return [tokenAt(token, PUNCTUATORS.get(operator) ?? T.Stray, operator)];
  if (!is(token, T.OtherBinary) || token.image !== '>>') return undefined;
  const second = tokenAt(token, T.Greater, '>', false);
  second.startsLine = false;
  return [tokenAt(token, T.Greater, '>'), second];
}

function copiesOf(given: readonly Token[], inCxx: boolean): DraftToken[] {
  const tokens: DraftToken[] = [];
  for (let position = 0; position < given.length; position++) {
    const copy = copyOf(given[position] as Token);
    if (copy.position === UNPLACED) copy.position = position;
    const others = inCxx && respelledForCxx(copy);
    if (others) tokens.push(...others);
    else tokens.push(copy);
  }
  return tokens;
}

/** Copies the tokens for one parse, each with the type that it has in this version of the language, and in its place. */
export function classify(given: readonly Token[], dialect: KeywordSettings): Token[] {
  const tokens = copiesOf(given, isCxx(dialect.version));
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as DraftToken;
    const type = token.tokenType;
    if (token.keyword) classifyWord(tokens, index, dialect);
    else if (type === T.LBracket && is(at(tokens, index + 1), T.LBracket)) setType(token, T.AttributeOpen);
    else if (type === T.CloseAngle) setType(token, T.Greater);
    else if (type === T.OpenAngle || (type === T.OtherBinary && token.image === '<')) setType(token, T.Less);
  }
  return tokens;
}
