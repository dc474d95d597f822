import { at, is, isAny, isWord, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { looksLikeMacro } from '../guess/macro-shape.js';
import { isDecoration, isName, isTagKeyword, isTypeKeyword, outline, withoutAngles } from './outline.js';

/** How far a declaration has come. */
export type Progress =
  | 'open' // it can't end here: `int a,`
  | 'macros' // `BEGIN_DECLS`, `EXPORT(int)`
  | 'prefix' // it has no type yet: `static`
  | 'type' // it has no name yet: `const char *`
  | 'named' // `foo_t x`
  | 'complete'; // `int f(void)`

const MAY_BE_LAST = [
  T.LParen,
  T.RParen,
  T.LBracket,
  T.RBracket,
  T.LBrace,
  T.Body,
  T.Star,
  T.Ampersand,
  T.AndAnd,
  T.Ellipsis,
  T.Number,
  T.String,
  T.Character,
  T.Stray,
  T.Fault,
];

/** A `<` that touches a name, or follows `template`, and has no `>` yet. */
function hasOpenAngle(parts: readonly Token[]): boolean {
  let depth = 0;
  for (const [index, { image, spaced }] of parts.entries()) {
    const previous = at(parts, index - 1);
    if (image === '<' && (previous.image === 'template' || (!spaced && isName(previous)))) depth++;
    else if (/^>+$/.test(image)) depth = Math.max(0, depth - image.length);
  }
  return depth > 0;
}

function cannotEnd(whole: readonly Token[], parts: readonly Token[]): boolean {
  const last = lastOf(parts);
  if (hasOpenAngle(whole)) return true;
  if (last.image === '<') return lastOf(whole) === last || at(parts, parts.length - 2).image === 'template';
  if (!isWord(last))
    return !MAY_BE_LAST.includes(last.tokenType) || (is(last, T.AndAnd) && parts.some((token) => is(token, T.Equals)));
  // In C, `class` and `using` may be the name that is being declared.
  const mayBeName =
    parts.length > 1 && !is(at(parts, parts.length - 2), T.Equals, T.Scope) && at(parts, 0).image !== 'template';
  return (
    /^(?:struct|union|enum)$/.test(last.image) ||
    (/^(?:class|requires|typename|operator|namespace|using)$/.test(last.image) && !mayBeName)
  );
}

/** A `requires` clause before a declaration says nothing of how far that has come. */
function withoutLeadingConstraint(parts: Token[]): Token[] {
  let index = parts.findIndex(({ image }, place) => image === 'requires' && at(parts, place - 1).image === '<');
  if (index < 0) return parts;
  do index += 2;
  while (/^(?:<|::|&&|\|\|)$/.test(at(parts, at(parts, index).image === '<' ? ++index : index).image));
  return [at(parts, 0), ...parts.slice(index)];
}

export function progressOf(tokens: readonly Token[], start: number): Progress {
  const whole = outline(tokens, start);
  const parts = withoutAngles(whole);
  if (cannotEnd(whole, parts)) return 'open';

  let progress = 'macros' as Progress;
  const counted = withoutLeadingConstraint(parts);
  for (const [index, token] of counted.entries()) {
    const previous = at(counted, index - 1);
    const hasType = progress === 'type' || progress === 'named';
    if (is(token, T.Equals, T.Body) || (is(token, T.Colon) && progress === 'named')) return 'complete';
    if (is(token, T.LParen)) {
      if (!isDecoration(previous) && previous.keyword?.syntax !== 'Typeof') return 'complete';
      if (looksLikeMacro(previous) && hasType) progress = 'named';
    } else if (is(token, T.LBracket)) {
      if (hasType || looksLikeMacro(previous)) return 'complete';
      progress = 'prefix';
    } else if (
      isTypeKeyword(token) ||
      isAny(token, T.Star, T.Ampersand, T.AndAnd, T.LBrace) ||
      isTagKeyword(previous)
    ) {
      progress = 'type';
    } else if (isName(token) && !looksLikeMacro(token)) {
      if (!is(previous, T.Scope)) progress = hasType ? 'named' : 'type';
    } else if (progress === 'macros' && !looksLikeMacro(token)) {
      progress = 'prefix';
    }
  }
  return progress;
}
