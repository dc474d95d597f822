import { tokenMatcher } from 'chevrotain';
import { LimitPassed } from '../../src/diagnostics/diagnostic.js';
import { isBuiltInFunction } from '../../src/language/keywords.js';
import { LIMITS } from '../../src/language/limits.js';
import { S } from '../../src/language/specifiers.js';
import type { NameKind } from '../../src/sema/scope.js';
import { isCloser, linkBrackets } from './brackets.js';
import { endsOperatorName } from './operator-names.js';
import { at, is, isAny, lastOf, setType, T, type DraftToken, type Token } from './tokens.js';

/** How often the pairing of one list of template arguments may decide that a `<` is a comparison, and start again. */
const MOST_RETRIES = 8;

/** The tokens of a statement as a gate sees them: it can step over a group or a name, and ask what a name is. */
export class Lookahead {
  /** The brackets that have no partner. */
  readonly unclosed: readonly Token[];
  /** Whether a gate has come to the end of the tokens, so that more of them might have changed its answer. */
  sawEnd = false;
  /** This is stored separately, since Chevrotain pads the list of tokens while it parses. */
  private readonly end: Token;

  /** The tokens must be classified, and finish with an `End`. */
  constructor(
    readonly tokens: readonly Token[],
    readonly inCxx: boolean,
    /** A path is a name with its scopes, and without their template arguments. */
    readonly kindOf: (path: string) => NameKind | undefined,
  ) {
    this.unclosed = linkBrackets(tokens);
    this.end = lastOf(tokens);
  }

  at(index: number): Token {
    if (index < this.end.index) return at(this.tokens, index);
    this.sawEnd = true;
    return this.end;
  }

  next(token: Token, distance = 1): Token {
    return this.at(token.index + distance);
  }

  previous(token: Token): Token {
    return this.at(token.index - 1);
  }

  /** The token after this one, and after all that it encloses. */
  past(token: Token): Token {
    return this.at(Math.max(token.index, token.close) + 1);
  }

  isType({ image }: Token): boolean {
    const kind = this.kindOf(image);
    return kind === 'type' || kind === 'typeParameter';
  }

  /** Whether the name that begins here, with its scopes, is known to be that of a value. */
  isValue(first: Token): boolean {
    if (this.callsBuiltIn(first)) return true;
    const kind = this.kindOfScopedName(first);
    return kind === 'object' || kind === 'function';
  }

  /** Whether the name that begins here, with its scopes, is known to be that of a type. `T::size` may be a value. */
  isScopedType(first: Token): boolean {
    const kind = this.kindOfScopedName(first);
    return kind === 'type' || kind === 'typeParameter';
  }

  private kindOfScopedName(first: Token): NameKind | undefined {
    let path = first.image;
    for (let token = first; ; path += token.image) {
      const next = is(this.next(token), T.OpenAngle) ? this.past(this.next(token)) : this.next(token);
      if (!is(token, T.Scope) && !is(next, T.Scope)) break;
      token = is(next, T.Template) ? this.next(next) : next;
    }
    return this.kindOf(path);
  }

  callsBuiltIn(name: Token): boolean {
    return isBuiltInFunction(name.image) && is(this.next(name), T.LParen) && !this.isType(name);
  }

  /** The token after `name` or `name<…>`. */
  pastName(name: Token, inExpression = false): Token {
    const next = this.next(name);
    return this.opensAngles(next, inExpression) ? this.past(next) : next;
  }

  /** Whether `decltype(…)::` begins here. */
  isDecltypeScope(first: Token): boolean {
    return this.inCxx && is(first, T.Typeof) && is(this.past(this.next(first)), T.Scope);
  }

  /** The token after the `A::B<int>::` that begins here, or the same token if none does. */
  pastScopes(first: Token, inExpression = false): Token {
    if (!this.inCxx) return first;
    let token = this.isDecltypeScope(first) ? this.past(this.next(first)) : first;
    if (is(token, T.Scope)) token = this.next(token);
    for (let colons; is(token, T.Identifier) && is((colons = this.pastName(token, inExpression)), T.Scope);) {
      token = this.next(colons);
      if (is(token, T.Template)) token = this.next(token);
    }
    return token;
  }

  pastScopedName(first: Token, inExpression = false): Token {
    return this.pastName(this.pastScopes(first, inExpression), inExpression);
  }

  /**
   * Whether a `<` opens template arguments. A compiler looks up the name before it, but we seldom have the headers. So
   * it opens them if the name may be a template's, and a `>` can be found to close them. The answer is kept in the
   * tokens, for this `<` and for each one inside it.
   */
  opensAngles(less: Token, inExpression: boolean): boolean {
    if (!is(less, T.Less) || !this.inCxx) return is(less, T.OpenAngle);
    const isOpen = (!inExpression || this.mayFollowTemplateName(less)) && this.pairAngles(less, inExpression);
    if (!isOpen && inExpression) setType(less, T.OtherBinary);
    return isOpen;
  }

  private mayFollowTemplateName(less: Token): boolean {
    const name = this.previous(less);
    const before = this.previous(name);
    if (is(name, T.RBracket)) return !takesSubscript(this.at(name.close - 1));
    if (!is(name, T.Identifier)) return is(name, T.Template, T.NamedCast) || endsOperatorName(this.tokens, name.index);
    // [temp.names]: a member of a template parameter is a template only if `template` says so.
    if (is(before, T.Scope)) return this.kindOf(this.previous(before).image) !== 'typeParameter';
    return is(before, T.Dot, T.Arrow, T.Template) || this.kindOf(name.image) !== 'object';
  }

  /**
   * Pairs each `>` with the innermost open `<`. In `Box<a < b> x`, that would leave `x` inside an argument, and `Box<`
   * unclosed. Either shows that the inner `<` was a comparison, and the pairing is tried again.
   */
  private pairAngles(outermost: Token, inExpression: boolean): boolean {
    // After `template`, or a lambda's captures, they are parameters.
    const hasDefaults = is(this.previous(outermost), T.Template, T.RBracket);
    const comparisons = new Set<Token>();
    for (let retries = 0; retries <= MOST_RETRIES; retries++) {
      const open = [outermost];
      const pairs: [less: Token, greater: Token][] = [];
      for (
        let token = this.next(outermost);
        open.length > 0 && !endsAngles(token, hasDefaults);
        token = this.past(token)
      ) {
        if (endsOperatorName(this.tokens, token.index)) continue;
        if (is(token, T.Less) && !comparisons.has(token) && this.mayFollowTemplateName(token)) {
          if (open.push(token) > LIMITS.nesting) throw new LimitPassed(token, LIMITS.nesting, 'levels of nesting');
        } else if (is(token, T.Greater)) {
          while (open.length > 1 && !this.isCertain(lastOf(open)) && !this.mayEndName(token, hasDefaults)) {
            comparisons.add(open.pop() as Token);
          }
          pairs.push([open.pop() as Token, token]);
        }
      }
      if (open.length === 0) {
        if (inExpression && !this.isCertain(outermost) && !this.mayEndName(pairs.at(-1)?.[1] as Token, false))
          return false;
        for (const less of comparisons) setType(less, T.OtherBinary);
        for (const [less, greater] of pairs) linkAngles(less, greater);
        return true;
      }
      const doubtful =
        open.slice(1).findLast((less) => !this.isCertain(less)) ??
        pairs.findLast(([less]) => !this.isCertain(less))?.[0];
      if (!doubtful || (inExpression && !this.isCertain(outermost))) return false;
      comparisons.add(doubtful);
    }
    return false;
  }

  private isCertain(less: Token): boolean {
    const name = this.previous(less);
    const before = this.previous(name);
    if (!is(name, T.Identifier) || is(before, T.Template, T.Requires)) return true;
    // A member has nothing to do with a type of the same name.
    return !is(before, T.Scope, T.Dot, T.Arrow) && this.kindOf(name.image) === 'type';
  }

  /** Whether a name could end at this `>`, which it cannot if the start of another operand comes next. */
  private mayEndName(greater: Token, mayDeclare: boolean): boolean {
    const next = this.next(greater);
    if (is(next, T.Identifier)) {
      const after = this.next(next);
      return (
        (mayDeclare && is(after, T.Comma, T.Equals, T.Greater)) || (is(after, T.Scope) && is(this.next(after), T.Star))
      );
    }
    if (is(next, T.Specifier)) return next.specifier === S.deduced;
    return (
      !tokenMatcher(next, T.Literal) && !isAny(next, T.Tilde, T.Bang, T.Sizeof, T.Tag, T.Template, T.Typename, T.Using)
    );
  }
}

/** After one of these a `[` opens a subscript. Anywhere else it belongs to a lambda or to `operator[]`. */
export function takesSubscript(token: Token): boolean {
  return isAny(token, T.Identifier, T.String, T.This, T.Greater) || isCloser(token.tokenType);
}

function endsAngles(token: Token, hasDefaults: boolean): boolean {
  return is(token, T.End, T.Semicolon) || isCloser(token.tokenType) || (is(token, T.Equals) && !hasDefaults);
}

function linkAngles(less: DraftToken, greater: DraftToken): void {
  setType(less, T.OpenAngle);
  setType(greater, T.CloseAngle);
  less.close = greater.index;
  greater.close = less.index;
}
