// The one step that deals with unknown macros. It runs only on what does not parse as it stands, and goes by the
// shape and the place of a word, never by a list of names. The manual states its rules.
import { after, itemsIn, topLevel } from '../../grammar/tokens/brackets.js';
import { afterScopedName, afterScopes } from '../../grammar/shapes.js';
import { at, is, isAny, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { S } from '../language/specifiers.js';
import { LIKENESS, likenessOf } from './macro-shape.js';
import { DeclaratorGuesser, type Part } from './declarators.js';
import { holdsTypes, type Candidate } from './roles.js';
import type { Knowledge } from './words.js';

/** Walks the parts of a declaration: its template header, its body and members, and each declarator. */
class Guesser extends DeclaratorGuesser {
  /** A declaration with any number of declarators, from `from` up to `to`. */
  declaration(from: number, to: number, className?: string): void {
    const parts = topLevel(this.tokens, from, to);
    if (this.standsAlone(parts, className)) return;
    // No type comes before `typedef` or `extern` with a line to itself.
    const storage = parts.findIndex((token) => !is(token, T.Identifier, T.LParen));
    const isOwnLine =
      storage > 0 &&
      at(parts, storage).specifier?.role === 'storage' &&
      at(parts, storage).line !== at(parts, storage - 1).line;
    if (isOwnLine && this.skipAll(parts.slice(0, storage)))
      return this.declaration(at(parts, storage).index, to, className);
    const restart = parts.findIndex(
      (token) =>
        isAny(token, T.Template, T.Using, T.Namespace, T.StaticAssert, T.Access) &&
        !isAny(
          at(this.tokens, token.index - 1),
          T.Scope,
          T.Comma,
          T.Specifier,
          is(token, T.Access) ? T.Colon : T.Scope,
        ),
    );
    const keyword = parts[restart];
    if (keyword && this.skipAll(parts.slice(0, restart))) {
      const equals = parts.find((token) => is(token, T.Equals));
      if (is(at(this.tokens, keyword.index + 1), T.OpenAngle))
        this.templateParameters(at(this.tokens, keyword.index + 1));
      if (is(keyword, T.Template, T.Access)) this.declaration(after(this.tokens, keyword.index + 1), to, className);
      else if (is(keyword, T.Using) && equals) this.alias(keyword, equals, to);
      return;
    }
    for (let start = from, part: Part = 'declaration'; start < to; part = 'declarator') {
      start = this.declarator(start, to, part, className);
      while (start < to && !is(at(this.tokens, start), T.Comma))
        start = is(at(this.tokens, start), T.Colon) ? to : after(this.tokens, start);
      start++;
    }
  }

  /** `template <class T, ENABLE_IF(…)>`, and `template <class... Ts MORE>`. */
  private templateParameters(opener: Token): void {
    for (const item of itemsIn(this.tokens, opener).slice(1)) {
      const first = at(item, 0);
      const name = item.findIndex((token) => is(token, T.Identifier));
      if (is(first, T.Typename, T.Tag) && !item.some((token) => is(token, T.Equals, T.Scope)))
        this.skipAll(item.slice(name + 1));
      else if (item.length === 2 && is(at(item, 1), T.LParen) && this.skipAll(item))
        this.edits.dropSilently(at(this.tokens, first.index - 1));
    }
  }

  private alias(keyword: Token, equals: Token, to: number): void {
    this.skipAll(topLevel(this.tokens, keyword.index + 2, equals.index));
    this.declarator(equals.index + 1, to, 'parameter');
  }

  /** `BEGIN_DECLS` and `REGISTER(x)`: macros with a line each, and no declaration after them. */
  private standsAlone(parts: readonly Token[], className: string | undefined): boolean {
    const words = parts.filter((token) => !is(token, T.LParen, T.Body));
    const isCallOrAlone = (token: Token, index: number): boolean =>
      token.image !== className &&
      token.line !== at(words, index + 1).line &&
      !this.declaresByArguments(this.candidate(token), false) &&
      (likenessOf(token.image) > LIKENESS.none || (words.length === 1 && this.candidate(token).call !== undefined));
    const last = lastOf(parts);
    const call = is(last, T.Body) ? at(parts, parts.length - 2) : last;
    const isTypeAndName = words.length > 1 && is(call, T.LParen) && holdsTypes(this.tokens, call);
    if (
      words.length === 0 ||
      isTypeAndName ||
      !words.every((token, index) => is(token, T.Identifier) && isCallOrAlone(token, index))
    )
      return false;
    if (
      parts.some(
        (token, index) => is(token, T.LParen) && (is(at(parts, index - 1), T.LParen) || this.isNestedDeclarator(token)),
      )
    )
      return false;
    if (!this.skipAll(parts.filter((token) => !is(token, T.Body)))) return false;
    if (is(last, T.Body)) this.edits.dropSilently(last);
    return true;
  }

  /** `struct PACKED name {…}`. Returns the index after the tag and its body. */
  protected tag(keyword: Token, to: number): number {
    const { tokens } = this;
    const words: Candidate[] = [];
    let index = keyword.index + 1;
    for (
      let token = at(tokens, index);
      isAny(token, T.Identifier, T.Scope, T.Tag, T.VendorAttribute, T.Alignas, T.AttributeOpen, T.LParen);
      token = at(tokens, index)
    ) {
      if (is(token, T.Identifier, T.Scope) && (token.image !== 'final' || words.length === 0))
        words.push(this.candidate(token));
      index = is(token, T.Identifier, T.Scope) ? afterScopedName(tokens, index) : after(tokens, index);
    }
    const brace = topLevel(tokens, index, is(at(tokens, index), T.Colon) ? to : index + 1).find((token) =>
      is(token, T.LBrace),
    );
    const [first, second] = words;
    if (!brace) {
      const isForward = second && index === to && words.length === 2 && keyword.specifier === S.class;
      const isMacro =
        first &&
        second &&
        (first.call !== undefined ||
          (isForward ? first.likeness > LIKENESS.slight : first.likeness === LIKENESS.sure && words.length > 2));
      if (isMacro) this.edits.skip(first.word, first.call);
      const name = isMacro ? second : first;
      return name ? afterScopedName(tokens, name.word.index) : index;
    }
    const name = words
      .filter(({ call }) => !call)
      .reduce<Candidate | undefined>((best, one) => (best && best.likeness < one.likeness ? best : one), undefined);
    for (const one of words) if (one !== name && one.likeness > LIKENESS.none) this.edits.skip(one.word, one.call);
    if (keyword.specifier === S.enum)
      for (const item of itemsIn(tokens, brace))
        this.skipAll(item.slice(1, item.findIndex((token) => is(token, T.Equals)) >>> 0));
    else this.members(brace, name && at(tokens, afterScopes(tokens, name.word.index)).image);
    return brace.close + 1;
  }

  private members(brace: Token, className = ''): void {
    let start = brace.index + 1;
    for (const token of topLevel(this.tokens, start, brace.close + 1)) {
      const endsFunction = is(token, T.Body) && !is(at(this.tokens, token.index + 1), T.Comma, T.Body, T.Semicolon);
      if (!endsFunction && !is(token, T.Semicolon, T.RBrace)) continue;
      this.declaration(start, token.index + Number(endsFunction), className);
      start = token.index + 1;
    }
  }
}

/** The classified tokens without their macros, or undefined if none was found. */
export function withoutMacros(tokens: Token[], knowledge: Knowledge): Token[] | undefined {
  const pass = (given: Token[]): Token[] | undefined => {
    const guesser = new Guesser(given, knowledge);
    guesser.declaration(0, given.length - 1);
    return guesser.edits.apply();
  };
  // What a wrapper held may have macros of its own.
  const once = pass(tokens);
  return once && (pass(once) ?? once);
}
