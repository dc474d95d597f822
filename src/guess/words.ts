import { topLevel } from '../../grammar/tokens/brackets.js';
import { afterScopedName, opensPointer } from '../../grammar/shapes.js';
import { at, is, isAny, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Report } from '../diagnostics/report.js';
import { reservedIn } from '../language/keywords.js';
import { LIKENESS, likenessOf } from './macro-shape.js';
import { Edits } from './edits.js';
import type { Candidate, Frame } from './roles.js';

export interface Knowledge {
  readonly report: Report;
  readonly inCxx: boolean;
  /** The text is a `.h` or `.c` file, so what is no declaration there is a macro. */
  readonly isSource: boolean;
  isType(name: string): boolean;
  /** Whether the name is defined in some branch of an `#if`, so that only its meaning is unknown. */
  isMacro(name: string): boolean;
}

/** The first of the guesser's three layers: what can be said of one word. */
export abstract class WordGuesser {
  readonly edits: Edits;

  constructor(
    protected readonly tokens: readonly Token[],
    protected readonly knowledge: Knowledge,
  ) {
    this.edits = new Edits(tokens, knowledge.report);
  }

  protected candidate(word: Token, mayCall = true): Candidate {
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
  protected skipAll(parts: readonly Token[]): boolean {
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

  /** A word in small letters is a macro too, if it stands after the parameters, or before a type that is beyond doubt. */
  protected fitsNoPlace({ word, isKnownType }: Candidate, candidates: readonly Candidate[], frame: Frame): boolean {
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

  /** `(CALL *f)(int)`, `(f)(int)`, and the `(f)` of `NAME(f)(int)`. */
  protected isNestedDeclarator(opener: Token): boolean {
    const inside = topLevel(this.tokens, opener.index + 1, opener.close);
    if (opensPointer(this.tokens, opener.index)) return true;
    const [next, second] = [at(this.tokens, opener.close + 1), at(this.tokens, opener.close + 3)];
    const isPlain =
      inside.length > 0 &&
      inside.every((token) =>
        isAny(token, T.Identifier, T.Star, T.Qualifier, T.Convention, T.LBracket, T.Scope, T.LParen),
      ) &&
      !is(at(inside, 0), T.LParen);
    const isPointerAfterMacro = likenessOf(at(inside, 0).image) === LIKENESS.sure && is(at(inside, 1), T.Star);
    return (
      isPlain &&
      ((is(next, T.LParen, T.LBracket) && !opensPointer(this.tokens, next.index)) ||
        (isPointerAfterMacro && is(next, T.Identifier) && is(second, T.LParen)))
    );
  }
}
