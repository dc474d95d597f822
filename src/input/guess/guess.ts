// The one step that deals with unknown macros. It runs only on what does not parse as it stands, and goes by the
// shape and the place of a word, never by a list of names. The manual states its rules.
import { after, itemsIn, topLevel } from '../../../grammar/brackets.js';
import {
  afterScopedName,
  afterScopes,
  holdsArguments,
  opensPointer,
  startsMemberPointer,
} from '../../../grammar/shapes.js';
import { at, is, T, type Token } from '../../../grammar/tokens.js';
import type { Report } from '../../diagnostics/report.js';
import { reservedIn } from '../../language/keywords.js';
import { W } from '../../language/words.js';
import { LIKENESS, likenessOf } from '../macro-shape.js';
import { Edits } from './edits.js';
import { chooseRoles, holdsTypes, type Candidate, type Frame } from './roles.js';

export interface Knowledge {
  readonly report: Report;
  readonly inCxx: boolean;
  /** The text is a `.h` or `.c` file, so what is no declaration there is a macro. */
  readonly isSource: boolean;
  isType(name: string): boolean;
  /** Whether the name is defined in some branch of an `#if`, so that only its meaning is unknown. */
  isMacro(name: string): boolean;
}

type Part = 'declaration' | 'parameter' | 'declarator';

/** A word that a pair of parentheses follows holds an attribute, not parameters, if it looks like one of these. */
const ATTRIBUTE = /attr|^_*(?:unused|packed|aligned|weak|deprecated|noreturn|const|pure|used|section|visibility)_*$/i;

class Guesser {
  readonly edits: Edits;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly knowledge: Knowledge,
  ) {
    this.edits = new Edits(tokens, knowledge.report);
  }

  /** A declaration with any number of declarators, from `from` up to `to`. */
  declaration(from: number, to: number, className?: string): void {
    const parts = topLevel(this.tokens, from, to);
    if (this.standsAlone(parts, className)) return;
    // No type comes before `typedef` or `extern` with a line to itself.
    const storage = parts.findIndex((token) => !is(token, T.Identifier, T.LParen));
    const isOwnLine =
      storage > 0 &&
      at(parts, storage).word?.role === 'storage' &&
      at(parts, storage).line !== at(parts, storage - 1).line;
    if (isOwnLine && this.skipAll(parts.slice(0, storage)))
      return this.declaration(at(parts, storage).index, to, className);
    const restart = parts.findIndex(
      (token) =>
        is(token, T.Template, T.Using, T.Namespace, T.StaticAssert, T.Access) &&
        !is(at(this.tokens, token.index - 1), T.Scope, T.Colon, T.Comma, T.Specifier),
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

  private candidate(word: Token, mayCall = true): Candidate {
    const end = afterScopedName(this.tokens, word.index);
    const next = at(this.tokens, end);
    const isKnownType = end === word.index + 1 && this.knowledge.isType(word.image);
    const likeness =
      end > word.index + 1 || isKnownType || reservedIn(word.keyword) !== 0
        ? LIKENESS.none
        : likenessOf(word.image) || Number(this.knowledge.isMacro(word.image));
    return {
      word,
      call: mayCall && is(next, T.LParen) && !this.isNestedDeclarator(next) ? next : undefined,
      likeness,
      isKnownType,
    };
  }

  /** Skips a run of words and calls, if each of them can be a macro. */
  private skipAll(parts: readonly Token[]): boolean {
    const words = parts
      .filter((token) => !is(token, T.LParen))
      .map((token) => (is(token, T.Identifier) ? this.candidate(token) : undefined));
    if (
      !words.every(
        (one) =>
          one && (one.likeness > LIKENESS.none || (this.knowledge.isSource && !one.isKnownType && !one.word.keyword)),
      )
    )
      return false;
    for (const one of words) if (one) this.edits.skip(one.word, one.call);
    return true;
  }

  /** `BEGIN_DECLS` and `REGISTER(x)`: macros with a line each, and no declaration after them. */
  private standsAlone(parts: readonly Token[], className: string | undefined): boolean {
    const words = parts.filter((token) => !is(token, T.LParen, T.Body));
    const isCallOrAlone = (token: Token, index: number): boolean =>
      token.image !== className &&
      token.line !== at(words, index + 1).line &&
      !this.declaresByArguments(this.candidate(token), false) &&
      (likenessOf(token.image) > LIKENESS.none || (words.length === 1 && this.candidate(token).call !== undefined));
    const last = at(parts, parts.length - 1);
    const isTypeAndName = words.length > 1 && is(last, T.LParen) && holdsTypes(this.tokens, last);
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

  /** The specifiers and one declarator. Returns the index at which it ends. */
  private declarator(from: number, to: number, part: Part, className?: string): number {
    const { tokens } = this;
    const candidates: Candidate[] = [];
    const frame: Frame = {
      hasType: part === 'declarator',
      hasName: false,
      typeBefore: to,
      nameAfter: -1,
      nameBefore: to,
      mayBeNameless: part !== 'declaration',
      constructorCost: (word) => this.constructorCost(word, className),
    };
    let isNameless = false;
    let index = from;
    while (index < to && !is(at(tokens, index), T.Comma, T.Equals, T.Body, T.Colon, T.Requires, T.Arrow)) {
      const token = at(tokens, index);
      if (is(token, T.Tag)) {
        index = this.tag(token, to);
        [frame.hasType, frame.nameAfter, isNameless] = [true, index - 1, true];
      } else if (is(token, T.Identifier, T.Scope) && this.isPlainName(token)) {
        const found = this.candidate(token);
        if (!/^(?:override|final)$/.test(token.image) || index === from) candidates.push(found);
        index = found.call ? found.call.close + 1 : afterScopedName(tokens, index);
      } else {
        index = this.landmark(token, frame, candidates);
      }
    }
    const placed = candidates.map((one) =>
      one.likeness === LIKENESS.none && this.fitsNoPlace(one, candidates, frame)
        ? { ...one, likeness: LIKENESS.likely }
        : one,
    );
    const mayBeNameless = frame.mayBeNameless || isNameless || is(at(tokens, index), T.Colon);
    if (!this.unwrapDeclaration(placed, frame))
      this.assign(placed, { ...frame, mayBeNameless }, className !== undefined);
    return index;
  }

  private isPlainName(token: Token): boolean {
    return is(at(this.tokens, afterScopes(this.tokens, token.index)), T.Identifier);
  }

  /** Notes what a keyword or a punctuator settles, and returns the index after it. */
  private landmark(token: Token, frame: Frame, candidates: readonly Candidate[]): number {
    const { tokens } = this;
    const { index } = token;
    const isPastName = frame.hasName || candidates.some(({ call, likeness }) => call && likeness === LIKENESS.none);
    const role = token.word?.role;
    if (role === 'type' || role === 'modifier' || is(token, T.Typeof, T.AtomicOf))
      [frame.hasType, frame.nameAfter] = [true, index];
    if (
      is(token, T.Typeof, T.AtomicOf, T.BitInt, T.VendorAttribute, T.Alignas, T.Asm, T.Noexcept, T.Throw) &&
      is(at(tokens, index + 1), T.LParen)
    )
      return after(tokens, index + 1);

    const special = at(tokens, afterScopes(tokens, index));
    if (is(special, T.Operator, T.Tilde)) {
      let open = special.index + 2;
      while (!is(at(tokens, open), T.LParen, T.End)) open++;
      frame.hasType ||= is(special, T.Tilde) || !candidates.some(({ likeness }) => likeness < LIKENESS.sure);
      [frame.hasName, frame.typeBefore] = [true, Math.min(frame.typeBefore, index)];
      return open;
    }
    if ((is(token, T.Star, T.Ampersand, T.AndAnd, T.Caret) || startsMemberPointer(tokens, index)) && !isPastName) {
      [frame.typeBefore, frame.nameAfter] = [Math.min(frame.typeBefore, index), index];
    } else if (is(token, T.LBracket)) {
      frame.nameBefore = Math.min(frame.nameBefore, index);
    } else if (is(token, T.LParen)) {
      if (!frame.hasName && this.isNestedDeclarator(token)) this.declarator(index + 1, token.close, 'declarator');
      else this.parameters(token);
      [frame.hasName, frame.typeBefore] = [true, Math.min(frame.typeBefore, index)];
    }
    return Math.max(after(tokens, index), special.index + Number(special !== token));
  }

  /** `(CALL *f)(int)`, `(f)(int)`, and the `(f)` of `NAME(f)(int)`. */
  private isNestedDeclarator(opener: Token): boolean {
    const inside = topLevel(this.tokens, opener.index + 1, opener.close);
    if (opensPointer(this.tokens, opener.index)) return true;
    const [next, second] = [at(this.tokens, opener.close + 1), at(this.tokens, opener.close + 3)];
    const isPlain =
      inside.length > 0 &&
      inside.every((token) =>
        is(token, T.Identifier, T.Star, T.Qualifier, T.Convention, T.LBracket, T.Scope, T.LParen),
      ) &&
      !is(at(inside, 0), T.LParen);
    const isPointerAfterMacro = likenessOf(at(inside, 0).image) === LIKENESS.sure && is(at(inside, 1), T.Star);
    return (
      isPlain &&
      ((is(next, T.LParen, T.LBracket) && !opensPointer(this.tokens, next.index)) ||
        (isPointerAfterMacro && is(next, T.Identifier) && is(second, T.LParen)))
    );
  }

  private assign(candidates: readonly Candidate[], frame: Frame, isMember: boolean): void {
    const { tokens, edits } = this;
    const roles = chooseRoles(tokens, candidates, frame);
    if (!roles) return;
    const wrapper = candidates.at(-1);
    const wrapsDeclarator =
      wrapper &&
      wrapper === roles.name &&
      wrapper.likeness > LIKENESS.slight &&
      wrapper.call &&
      this.holdsFunction(wrapper.call);
    for (const one of candidates) {
      const { word, call } = one;
      if (one === roles.name && call && wrapsDeclarator)
        edits.unwrap(word, call, 'the declarator', [call.index + 1, call.close - 1]);
      else if (
        one === roles.name &&
        call &&
        isMember &&
        !this.knowledge.inCxx &&
        one.likeness > LIKENESS.none &&
        call.close === call.index + 2
      )
        edits.unwrap(word, call, 'the name', [call.index + 1, call.index + 1]);
      else if (one === roles.name && call) this.parameters(call);
      else if (one === roles.type && call) this.typeWrapper(one, call, roles.name);
      else if (one === roles.type || one === roles.name) continue;
      else if (call && this.wrapsParameters(word, call, roles.name))
        edits.unwrap(word, call, 'the parameters', [call.index + 1, call.close - 1]);
      else if (/(?:ENTRY|API|CALL)_?P$/.test(word.image) && is(at(tokens, word.index - 1), T.LParen))
        edits.readAsStar(word);
      else edits.skip(word, call);
    }
  }

  /** The `(f(int))` of `NOTHROW(f(int))`. */
  private holdsFunction(call: Token): boolean {
    const [name, parameters, more] = topLevel(this.tokens, call.index + 1, call.close);
    return Boolean(
      name &&
      parameters &&
      !more &&
      is(name, T.Identifier) &&
      is(parameters, T.LParen) &&
      !this.knowledge.isType(name.image),
    );
  }

  /** `EXPORT(char *) f(void)` wraps its type. `LIST_OF(item) *p` makes one. */
  private typeWrapper({ word, likeness }: Candidate, call: Token, name: Candidate | undefined): void {
    const isOneType = itemsIn(this.tokens, call).length === 1;
    const isFunctionResult =
      name?.call !== undefined &&
      at(this.tokens, call.close + 1) === name.word &&
      word.image === word.image.toUpperCase();
    const isContainer = /(?:^|_)(?:OF|LIST|VEC|VECTOR|ARRAY|PTR|QUEUE|STACK|MAP|SET|TYPE|HEAD|ENTRY)(?:_|$)/i.test(
      word.image,
    );
    const isWrapper =
      likeness === LIKENESS.sure
        ? !/_(?:OF|ENTRY)$/.test(word.image)
        : !isContainer && (holdsTypes(this.tokens, call) || isFunctionResult);
    if (isOneType && isWrapper) this.edits.unwrap(word, call, 'the type', [call.index + 1, call.close - 1]);
    else this.edits.keepAsType(word, call);
  }

  /** `f OF((int x))`, from the days when a header had to serve K&R compilers too. */
  private wrapsParameters(word: Token, call: Token, name: Candidate | undefined): boolean {
    const { tokens } = this;
    const inner = at(tokens, call.index + 1);
    const previous = at(tokens, word.index - 1);
    const followsName = name
      ? previous === name.word
      : is(previous, T.RParen) &&
        tokens.some((token) => token.close === previous.index && this.isNestedDeclarator(token));
    if (!followsName || !is(inner, T.LParen) || inner.close !== call.close - 1 || holdsArguments(tokens, inner))
      return false;
    const first = at(tokens, inner.index + 1);
    return (
      !ATTRIBUTE.test(word.image) &&
      !(ATTRIBUTE.test(first.image) && is(at(tokens, first.index + 1), T.RParen, T.LParen, T.Comma))
    );
  }

  /** Finds `type, name, (parameters)` among the arguments of a call. The type is left out if there is one already. */
  private declaresByArguments({ call, likeness }: Candidate, hasType: boolean): [number, number][] | undefined {
    if (!call || likeness === LIKENESS.none) return undefined;
    const items = itemsIn(this.tokens, call);
    const isOne = (index: number, type: Token['tokenType']): boolean =>
      items[index]?.length === 1 && is(at(items[index], 0), type);
    const name = items.findIndex(
      (_item, index) =>
        isOne(index, T.Identifier) &&
        isOne(index + 1, T.LParen) &&
        !holdsArguments(this.tokens, at(items[index + 1] ?? [], 0)),
    );
    if (
      name < Number(!hasType) ||
      (!hasType && !is(at(items[name - 1] ?? [], 0), T.Identifier, T.Specifier, T.Qualifier, T.Tag))
    )
      return undefined;
    return items
      .slice(hasType ? name : name - 1, name + 2)
      .map((item) => [at(item, 0).index, at(item, item.length - 1).close]);
  }

  private unwrapDeclaration(candidates: readonly Candidate[], frame: Frame): boolean {
    const type = frame.hasType
      ? undefined
      : candidates.find(({ likeness, call }) => !call && likeness < LIKENESS.likely);
    return candidates.some((one) => {
      const kept = this.declaresByArguments(
        one,
        frame.hasType || (type !== undefined && type.word.index < one.word.index),
      );
      if (!kept || !one.call) return false;
      this.edits.unwrap(one.word, one.call, 'the declaration', ...kept);
      for (const other of candidates)
        if (other !== one && other !== type && other.likeness > LIKENESS.none) this.edits.skip(other.word, other.call);
      return true;
    });
  }

  /** A word in small letters is a macro too, if it stands after the parameters, or before a type that is beyond doubt. */
  private fitsNoPlace({ word, isKnownType }: Candidate, candidates: readonly Candidate[], frame: Frame): boolean {
    const isSuspect =
      !isKnownType &&
      !word.keyword &&
      !word.image.endsWith('_t') &&
      (this.knowledge.isSource || word.image.includes('_'));
    if (!isSuspect || afterScopedName(this.tokens, word.index) > word.index + 1) return false;
    const next = at(this.tokens, word.index + 1);
    if (is(next, T.Specifier, T.Tag) && frame.hasType) return word.index < frame.nameAfter && next.line === word.line;
    const fn = candidates.find(({ call, likeness }) => call && likeness === LIKENESS.none);
    return fn?.call !== undefined && word.index > fn.call.close && word.image.includes('_');
  }

  private parameters(opener: Token): void {
    for (const item of itemsIn(this.tokens, opener)) {
      if (item.length > 1) this.declarator(at(item, 0).index, at(item, item.length - 1).close + 1, 'parameter');
    }
  }

  private constructorCost(word: Token, className: string | undefined): number {
    if (!this.knowledge.inCxx) return Infinity;
    const name = at(this.tokens, afterScopes(this.tokens, word.index));
    if (name !== word)
      return topLevel(this.tokens, word.index, name.index).some(({ image }) => image === name.image) ? -5 : Infinity;
    if (className !== undefined) return name.image === className ? -5 : Infinity;
    return LIKENESS.sure - 1;
  }

  /** `struct PACKED name {…}`. Returns the index after the tag and its body. */
  private tag(keyword: Token, to: number): number {
    const { tokens } = this;
    const words: Candidate[] = [];
    let index = keyword.index + 1;
    for (
      let token = at(tokens, index);
      is(token, T.Identifier, T.Scope, T.Tag, T.VendorAttribute, T.Alignas, T.AttributeOpen, T.LParen);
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
      const isForward = second && index === to && words.length === 2 && keyword.word === W.class;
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
    if (keyword.word === W.enum)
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
