// Puts the arguments of a macro into its body, with `#`, `##` and `__VA_OPT__` (C23 6.10.5).
import { closerOfGroup, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { tokensOf } from '../../../grammar/tokens/lexer.js';
import { asWritten } from '../../../grammar/tokens/spell.js';
import { at, is, makeToken, T, type Token } from '../../../grammar/tokens/tokens.js';
import { fail, LimitPassed, quote, type SourceRange } from '../../diagnostics/diagnostic.js';
import { FEATURES } from '../../language/features.js';
import { LIMITS } from '../../language/limits.js';
import { C23, isCxx, type Dialect } from '../../language/versions.js';
import { hasOptionalArguments, VA_OPT } from './define.js';
import type { Macro } from './macros.js';

export interface Call {
  readonly macro: Macro;
  /** The macro's invocation. The tokens of the replacement list get this as their source range. */
  readonly use: SourceRange;
  /** The arguments as they were written. A variadic one that was left out is missing. */
  readonly written: readonly (readonly Token[])[];
  /** An argument with its own macros expanded. */
  expanded(parameter: number): readonly Token[];
  /** Called for an argument that `#` or `##` takes as it was written. */
  takenAsWritten(parameter: number, operator: string): void;
  /** Copies a token, with or without a space before it. */
  readonly copy: (token: Token, spaced: boolean) => Token;
}

/** Stands for an empty argument beside `##`, until the pasting is done. */
function isPlacemarker(token: Token): boolean {
  return token.image === '';
}

function lexesAsOne(text: string, { version }: Dialect): Token | undefined {
  const [token, second] = tokensOf(text);
  const isCxxOnly = ['->*', '.*', '<=>'].includes(text) || (text === '::' && version !== C23);
  const isWhole = token && !second && token.end === text.length && !is(token, T.Fault);
  return isWhole && (!isCxxOnly || isCxx(version)) ? token : undefined;
}

/** The text of tokens, with a space also where two would otherwise read as one. */
export function textOf(tokens: readonly Token[], dialect: Dialect): string {
  return tokens
    .map((token, index) => {
      const joined = at(tokens, index - 1).image + token.image;
      const wouldJoin = (): boolean =>
        !/^[()[\],;{}]|[()[\],;{}]$/.test(joined) &&
        (/^\/[/*]|^\.\.$/.test(joined) || lexesAsOne(joined, dialect) !== undefined || /^[-+<>&|=]{3}$/.test(joined));
      return (index > 0 && (token.spaced || wouldJoin()) ? ' ' : '') + token.image;
    })
    .join('');
}

class Substitution {
  private readonly body: readonly Token[];
  private readonly hasOperators: boolean;

  constructor(
    private readonly call: Call,
    private readonly dialect: Dialect,
  ) {
    this.body = call.macro.body;
    this.hasOperators = (FEATURES.macroOperators.versions & dialect.version) !== 0;
  }

  /** The body from `from` up to `to`, with placemarkers still in it. */
  stretch(from: number, to: number): Token[] {
    const result: Token[] = [];
    for (let index = from; index < to;) {
      const isPasted = this.isPaste(index) && index > from;
      while (isPasted && this.isPaste(index)) index++;
      const [piece, end] = this.operand(index, isPasted);
      const left = result.at(-1);
      if (isPasted && left && !this.isGnuComma(index))
        result[result.length - 1] = this.paste(left, at(piece.splice(0, 1), 0));
      else if (isPasted && this.omitsVariadic()) piece[0] = this.made(T.End, '', result.pop()?.spaced === true);
      for (const token of piece) result.push(token);
      index = end;
    }
    return result;
  }

  private isPaste(index: number): boolean {
    return this.hasOperators && at(this.body, index).image === '##';
  }

  private parameterAt(index: number): number {
    return this.call.macro.parameters?.indexOf(at(this.body, index).image) ?? -1;
  }

  private isVariadicAt(index: number): boolean {
    const { isVariadic, parameters = [] } = this.call.macro;
    return isVariadic && this.parameterAt(index) === parameters.length - 1;
  }

  /** In GNU's `, ## __VA_ARGS__` nothing is pasted: the comma goes if there are no such arguments. */
  private isGnuComma(index: number): boolean {
    return this.isVariadicAt(index) && is(at(this.body, index - 2), T.Comma) && !this.isPaste(index + 1);
  }

  private omitsVariadic(): boolean {
    const {
      written,
      macro: { parameters = [] },
    } = this.call;
    return written.length < parameters.length || (parameters.length === 1 && written[0]?.length === 0);
  }

  /** The tokens that replace one operand, or a placemarker if there are none, and the index after the operand. */
  private operand(index: number, isPasted: boolean): [Token[], number] {
    const { call, body } = this;
    const token = at(body, index);
    if (token.image === '#' && this.hasOperators && call.macro.parameters) {
      const [tokens, end] = this.isOptional(index + 1)
        ? this.optional(index + 1)
        : [this.asWritten(index + 1, '#'), index + 2];
      return [[this.made(T.String, stringified(tokens), token.spaced)], end];
    }
    const parameter = this.parameterAt(index);
    if (parameter < 0 && !this.isOptional(index))
      return [[this.made(token.tokenType, token.image, token.spaced, token)], index + 1];

    const [tokens, end] =
      parameter < 0
        ? this.optional(index)
        : [isPasted || this.isPaste(index + 1) ? this.asWritten(index, '##') : call.expanded(parameter), index + 1];
    const isSpaced = (one: Token, place: number): boolean =>
      place === 0 && !(isPasted && this.isGnuComma(index)) ? token.spaced : one.spaced;
    return [
      tokens.length > 0
        ? tokens.map((one, place) => call.copy(one, isSpaced(one, place)))
        : [this.made(T.End, '', token.spaced)],
      end,
    ];
  }

  private asWritten(index: number, operator: string): readonly Token[] {
    const parameter = this.parameterAt(index);
    this.call.takenAsWritten(parameter, operator);
    return this.call.written[parameter] ?? [];
  }

  private isOptional(index: number): boolean {
    return (
      at(this.body, index).image === VA_OPT &&
      this.call.macro.isVariadic &&
      hasOptionalArguments(this.dialect) &&
      is(at(this.body, index + 1), T.LParen)
    );
  }

  private optional(index: number): [readonly Token[], number] {
    const close = closerOfGroup(this.body, index + 1, PARENTHESES);
    if (close < 0) fail(this.call.use, `'${VA_OPT}' needs its tokens in parentheses`);
    const hasArguments = this.call.expanded((this.call.macro.parameters?.length ?? 0) - 1).length > 0;
    return [hasArguments ? this.stretch(index + 2, close) : [], close + 1];
  }

  private paste(left: Token, right: Token): Token {
    if (isPlacemarker(right)) return left;
    if (isPlacemarker(left)) return this.call.copy(right, left.spaced);
    const text = left.image + right.image;
    if (text.length > LIMITS.tokenLength)
      throw new LimitPassed(this.call.use, LIMITS.tokenLength, 'characters in one token');
    const token =
      lexesAsOne(text, this.dialect) ??
      fail(this.call.use, `pasting ${quote(left.image)} and ${quote(right.image)} does not make one token`);
    return this.made(token.tokenType, token.image, left.spaced, token);
  }

  private made(type: Token['tokenType'], image: string, spaced: boolean, model?: Token): Token {
    const { line, startOffset, end, macro } = this.call.use;
    if (image.length > LIMITS.linePiece)
      throw new LimitPassed(this.call.use, LIMITS.linePiece, 'characters in one string');
    return makeToken(type, image, line, startOffset, end, spaced, model?.keyword, macro);
  }
}

/** Drops the placemarkers. A space before one goes to the token after it. */
function withoutPlacemarkers(tokens: readonly Token[], copy: Call['copy']): Token[] {
  let isSpaced = false;
  return tokens.flatMap((token) => {
    const result = isPlacemarker(token) ? [] : isSpaced && !token.spaced ? copy(token, true) : token;
    isSpaced = isPlacemarker(token) && (isSpaced || token.spaced);
    return result;
  });
}

function stringified(tokens: readonly Token[]): string {
  const escaped = tokens
    .filter((token) => !isPlacemarker(token))
    .map((token) =>
      is(token, T.String, T.Character) ? { ...token, image: token.image.replace(/["\\]/g, '\\$&') } : token,
    );
  return `"${asWritten(escaped)}"`;
}

export function substitute(call: Call, dialect: Dialect): Token[] {
  return withoutPlacemarkers(new Substitution(call, dialect).stretch(0, call.macro.body.length), call.copy);
}
