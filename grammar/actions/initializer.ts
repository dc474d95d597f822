// Counts the items of an initializer as its tokens go by.
import type { Expression } from '../../src/ast/expression.js';
import type { Initializer, ItemRun } from '../../src/ast/initializer.js';
import { joined, stringLength } from '../../src/ast/literals.js';
import type { Declaration } from '../../src/ast/node.js';
import { baseOf, isConstant, isDeduced, isDerived, unaliased } from '../../src/ast/types.js';
import { unlessFailing } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { closerOf, isCloser } from '../tokens/brackets.js';
import { asWritten } from '../tokens/spell.js';
import { type CountedItems, is, isWord, T, type Token } from '../tokens/tokens.js';
import { capturesIn } from './captures.js';
import type { ParseContext } from './context.js';

/** More tokens than the index of any designator has. */
const LONGEST_INDEX = 32;

/** Takes the tokens between the braces. */
export class ItemCounter {
  private run: ItemRun = { reach: 0 };
  private readonly found: Initializer = {
    runs: [this.run],
    kinds: new Set(),
    hasDesignators: false,
    string: undefined,
    doubt: undefined,
  };
  /** Where the next item goes, counted from the index of its run. */
  private next = 0;
  private depth = 0;
  private stage: 'start' | 'index' | 'designator' | 'value' | 'item' = 'start';
  private index: Token[] = [];
  private readonly indexes: Token[][] = [];
  /** The designator goes on into an element, as in `[2].x`. */
  private isPart = false;
  private previous: Token | undefined = undefined;
  private isInCall = false;
  private followsCall = false;
  /** A `<` has been seen, and then a comma. They may be those of a template's arguments. */
  private angle: 'none' | 'open' | 'cut' = 'none';

  constructor(private readonly opener: Token) {}

  add(token: Token): void {
    if (token.line.inForce !== this.opener.line.inForce) this.found.doubt ??= 'a directive';
    if (isCloser(token.tokenType)) this.depth--;
    if (this.stage === 'index') this.addToIndex(token);
    else if (this.depth === 0) this.addOutermost(token);
    if (closerOf(token.tokenType)) this.depth++;
    this.previous = token;
  }

  finish(): CountedItems {
    if (this.stage !== 'start' && this.stage !== 'item') this.found.doubt ??= 'a designator with no value';
    return { initializer: this.found, indexes: this.indexes };
  }

  private addOutermost(token: Token): void {
    if (is(token, T.Comma)) {
      this.stage = 'start';
      if (this.angle === 'open') this.angle = 'cut';
    } else if (this.stage === 'start' && is(token, T.LBracket)) {
      this.stage = 'index';
      this.index = [];
    } else if (this.stage === 'designator') {
      this.isPart ||= is(token, T.Dot, T.LBracket);
      if (is(token, T.Equals)) this.stage = 'value';
    } else if (this.stage === 'item') {
      this.continueItem(token);
    } else {
      this.startItem(token);
    }
  }

  private addToIndex(token: Token): void {
    // Of GNU's `[1 ... 5]`, only the end matters.
    if (is(token, T.Ellipsis)) this.index = [];
    else if (this.depth === 0) this.startRun();
    else if (this.index.length < LONGEST_INDEX) this.index.push(token);
    else this.found.doubt ??= 'a designator that is too long';
  }

  /**
   * A numeric designator extends the first run. Only a designator that needs evaluating, such as `[LAST]`, adds a run.
   */
  private startRun(): void {
    const index = asWritten(this.index);
    const { runs } = this.found;
    const isNumber = /^(?:0|[1-9]\d{0,14}|0x[\da-f]{1,12})$/i.test(index);
    this.stage = 'designator';
    this.isPart = false;
    this.found.hasDesignators = true;
    this.next = isNumber ? Number(index) : 0;
    if (isNumber) {
      this.run = runs[0] as ItemRun;
    } else if (runs.length < LIMITS.chain) {
      runs.push((this.run = { reach: 0 }));
      this.indexes.push(this.index);
    } else {
      this.found.doubt ??= `more than ${LIMITS.chain} designators that are not numbers`;
    }
  }

  private startItem(token: Token): void {
    const { found, run } = this;
    const isFirst = found.kinds.size === 0;
    const isNamed = (isWord(token) && !token.keyword) || is(token, T.LParen, T.Star);
    const kind = is(token, T.LBrace) ? 'braces' : is(token, T.String) ? 'string' : isNamed ? 'name' : 'scalar';
    if (this.stage === 'start' && (this.isPart || is(token, T.Dot))) found.doubt ??= 'a designator of a member';
    found.kinds.add(this.isPart ? 'part' : kind);
    found.string = isFirst && kind === 'string' ? stringLength(token.image) : undefined;
    run.reach = Math.max(run.reach, ++this.next);
    this.stage = 'item';
    this.isInCall = this.followsCall = false;
  }

  private continueItem(token: Token): void {
    const { found, previous = token } = this;
    found.string &&= is(token, T.String) ? joined(found.string, stringLength(token.image)) : undefined;
    if (token.image === '<' && this.angle === 'none') this.angle = 'open';
    if (token.image.startsWith('>') && this.angle === 'cut') found.doubt ??= "a comma between '<' and '>'";
    // Two values with no comma between them: one is a macro that holds the comma.
    const isValue = (one: Token): boolean => is(one, T.Identifier, T.Number) && !one.keyword;
    if (isValue(token) && (isValue(previous) || is(previous, T.RBrace) || this.followsCall))
      found.doubt ??= 'a macro that is not defined';
    if (is(token, T.LParen)) this.isInCall = isValue(previous);
    this.followsCall = is(token, T.RParen) && this.isInCall;
  }
}

/** Counts the items of an initializer. A long one has been counted already, and is one token with the result in it. */
export function initializerIn(opener: Token, items: readonly Token[]): CountedItems {
  const [only] = items;
  if (items.length === 1 && only?.payload) return only.payload;
  const counter = new ItemCounter(opener);
  for (const token of items) counter.add(token);
  return counter.finish();
}

export function itemsOfList({ ahead }: ParseContext, opener: Token): CountedItems {
  return initializerIn(opener, ahead.tokens.slice(opener.index + 1, opener.close));
}

/** A constant's value is kept only up to this many tokens. */
const LONGEST_VALUE = 100;

/**
 * Keeps the parts of an initializer that a size or a type may depend on. It runs from `first` to the token just taken.
 */
export function keepInitializer(
  context: ParseContext,
  declaration: Declaration,
  first: Token,
  value?: Expression,
): void {
  const last = context.peek(0);
  const isList = is(first, T.LBrace) && first.close === last.index;
  const lambda = context.latestLambda;
  if (lambda?.first === first && value?.kind === 'opaque' && context.settings.acceptsFragments) {
    lambda.captures = unlessFailing(() => capturesIn(context.nodes, context.ahead.tokens, first)) ?? [];
    declaration.lambda = lambda;
  } else if (unaliased(declaration.type).kind === 'array' && (isList || is(first, T.String))) {
    const { initializer, indexes } = isList
      ? itemsOfList(context, first)
      : initializerIn(first, context.ahead.tokens.slice(first.index, last.index + 1));
    declaration.initializer = initializer;
    if (indexes.length > 0) context.unparsedDesignators.push({ declaration, indexes });
  } else if (value && last.index - first.index < LONGEST_VALUE) {
    const { type } = declaration;
    if (isDeduced(baseOf(type)) || (isConstant(declaration) && !isDerived(type))) declaration.expression = value;
  }
}
