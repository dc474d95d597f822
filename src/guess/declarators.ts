import { after, itemsIn, topLevel } from '../../grammar/tokens/brackets.js';
import { afterScopedName, afterScopes, holdsArguments, startsMemberPointer } from '../../grammar/shapes.js';
import { at, is, isAny, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { LIKENESS } from './macro-shape.js';
import { chooseRoles, holdsTypes, type Candidate, type Frame } from './roles.js';
import { WordGuesser } from './words.js';

export type Part = 'declaration' | 'parameter' | 'declarator';

/** A word that a pair of parentheses follows holds an attribute, not parameters, if it looks like one of these. */
const ATTRIBUTE = /attr|^_*(?:unused|packed|aligned|weak|deprecated|noreturn|const|pure|used|section|visibility)_*$/i;

/** Finds the type, the name and the wrappers of one declarator, and skips the rest. */
export abstract class DeclaratorGuesser extends WordGuesser {
  /** Returns the index after a struct, union, enum or class, and after its body. */
  protected abstract tag(keyword: Token, to: number): number;

  /** The specifiers and one declarator. Returns the index at which it ends. */
  protected declarator(from: number, to: number, part: Part, className?: string): number {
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
    while (index < to && !isAny(at(tokens, index), T.Comma, T.Equals, T.Body, T.Colon, T.Requires, T.Arrow)) {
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
    const role = token.specifier?.role;
    if (role === 'type' || role === 'modifier' || is(token, T.Typeof, T.AtomicOf))
      [frame.hasType, frame.nameAfter] = [true, index];
    if (
      isAny(token, T.Typeof, T.AtomicOf, T.BitInt, T.VendorAttribute, T.Alignas, T.Asm, T.Noexcept, T.Throw) &&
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
    if ((isAny(token, T.Star, T.Ampersand, T.AndAnd, T.Caret) || startsMemberPointer(tokens, index)) && !isPastName) {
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

  private assign(candidates: readonly Candidate[], frame: Frame, isMember: boolean): void {
    const roles = chooseRoles(this.tokens, candidates, frame);
    if (!roles) return;
    for (const one of candidates) {
      if (one !== roles.name && one !== roles.type) this.decoration(one, roles.name);
      else if (one.call && one === roles.name) this.callAfterName(one, one.call, one === candidates.at(-1), isMember);
      else if (one.call) this.typeWrapper(one, one.call, roles.name);
    }
  }

  /** The parentheses after a name hold its parameters, unless the name is a macro around the real one. */
  private callAfterName({ word, likeness }: Candidate, call: Token, isLast: boolean, isMember: boolean): void {
    const inside: [number, number] = [call.index + 1, call.close - 1];
    // A C struct has no functions, so `int FIELD(x);` there declares x.
    const wrapsName = isMember && !this.knowledge.inCxx && likeness > LIKENESS.none && inside[0] === inside[1];
    if (isLast && likeness > LIKENESS.slight && this.holdsFunction(call))
      this.edits.unwrap(word, call, 'the declarator', inside);
    else if (wrapsName) this.edits.unwrap(word, call, 'the name', inside);
    else this.parameters(call);
  }

  /** A word that is neither the type nor the name. */
  private decoration({ word, call }: Candidate, name: Candidate | undefined): void {
    const { tokens, edits } = this;
    if (call && this.wrapsParameters(word, call, name))
      edits.unwrap(word, call, 'the parameters', [call.index + 1, call.close - 1]);
    else if (/(?:ENTRY|API|CALL)_?P$/.test(word.image) && is(at(tokens, word.index - 1), T.LParen))
      edits.readAsStar(word);
    else edits.skip(word, call);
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
  protected declaresByArguments({ call, likeness }: Candidate, hasType: boolean): [number, number][] | undefined {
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
      (!hasType && !isAny(at(items[name - 1] ?? [], 0), T.Identifier, T.Specifier, T.Qualifier, T.Tag))
    )
      return undefined;
    return items.slice(hasType ? name : name - 1, name + 2).map((item) => [at(item, 0).index, lastOf(item).close]);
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

  private parameters(opener: Token): void {
    for (const item of itemsIn(this.tokens, opener)) {
      const isAnnotated = is(at(item, 0), T.LBracket) && item.length > 1;
      if (isAnnotated) this.edits.skipAnnotation(at(item, 0));
      if (item.length > 1) this.declarator(at(item, Number(isAnnotated)).index, lastOf(item).close + 1, 'parameter');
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
}
