import { Depth, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { at, is, isWord, T, tokenAt, type Token } from '../../../grammar/tokens/tokens.js';
import { fail, LimitPassed, quote, type SourceRange } from '../../diagnostics/diagnostic.js';
import { FEATURES } from '../../language/features.js';
import { LIMITS } from '../../language/limits.js';
import { notIn, type Dialect } from '../../language/versions.js';
import type { Macro, MacroTable } from './macros.js';
import { substitute, type Call } from './substitute.js';

/** Is called at each step of an expansion, with the tokens before and after, and the reason if that is not obvious. */
export type Watcher = (depth: number, from: readonly Token[] | string, to: readonly Token[], remark?: string) => void;

/** Tokens that are waiting to be read: the input, or the replacement of a macro, which is disabled meanwhile. */
interface Replacement {
  readonly tokens: readonly Token[];
  index: number;
  readonly macro: string | undefined;
}

/** Expands the macros in some tokens, by the standard's rules. One is made for each line. */
export class Expander {
  private readonly disabled = new Set<string>();
  /** Names that were met inside their own macro. They are never expanded, wherever they go from there. */
  private readonly painted = new WeakSet<Token>();
  private work = 0;
  private nesting = 0;

  constructor(
    private readonly macros: MacroTable,
    private readonly dialect: Dialect,
    private readonly watch?: Watcher,
  ) {}

  expand(tokens: readonly Token[], depth = 0): Token[] {
    const pending: Replacement[] = [{ tokens, index: 0, macro: undefined }];
    const result: Token[] = [];
    /** The space before a macro's name, which passes to the first token of the expansion. */
    let isSpaced = false;
    for (let token; (token = this.next(pending));) {
      const macro =
        isWord(token) && !this.painted.has(token)
          ? this.macros.meaningOf(token.image, this.dialect.version, token)
          : undefined;
      if (typeof macro !== 'object' || (macro.parameters && !is(this.peek(pending), T.LParen))) {
        result.push(isSpaced && !token.spaced ? this.copy(token, true) : token);
        isSpaced = false;
        continue;
      }
      const replacement = this.replace(macro, token, pending, depth + pending.length - 1);
      if (replacement[0]) replacement[0] = this.copy(replacement[0], false);
      isSpaced ||= token.spaced;
      this.disabled.add(macro.name);
      pending.push({ tokens: replacement, index: 0, macro: macro.name });
    }
    return result;
  }

  /** The next token, without taking it. Leaving a replacement enables its macro again. */
  private peek(pending: Replacement[]): Token {
    for (let top; (top = pending.at(-1)); pending.pop()) {
      if (top.index < top.tokens.length) return at(top.tokens, top.index);
      if (top.macro !== undefined) this.disabled.delete(top.macro);
    }
    return at([], 0);
  }

  private next(pending: Replacement[]): Token | undefined {
    const token = this.peek(pending);
    const top = pending.at(-1);
    if (!top) return undefined;
    top.index++;
    if (this.disabled.has(token.image)) this.painted.add(token);
    return token;
  }

  private readonly copy = (token: Token, spaced: boolean): Token => {
    const twin = tokenAt(token, token.tokenType, token.image, spaced);
    if (this.painted.has(token)) this.painted.add(twin);
    this.spend(1, token);
    return twin;
  };

  private spend(tokens: number, where: SourceRange): void {
    this.work += tokens;
    if (this.work > LIMITS.expansionTokens)
      throw new LimitPassed(where, LIMITS.expansionTokens, 'tokens in one expansion');
  }

  private replace(macro: Macro, name: Token, pending: Replacement[], depth: number): Token[] {
    const called = [name];
    const use: SourceRange = {
      line: name.line,
      startOffset: name.startOffset,
      end: name.end,
      macro: { name: macro.name, definition: macro.definition },
    };
    const written = macro.parameters ? this.collectArguments(macro, use, pending, called) : [];
    this.spend(1 + macro.body.length + called.length, name);
    if (macro.parameters) this.watch?.(depth, called, macro.body);

    const expanded = new Map<number, readonly Token[]>();
    const call: Call = {
      macro,
      use,
      written,
      copy: this.copy,
      expanded: (parameter) => {
        const tokens =
          expanded.get(parameter) ??
          this.expandArgument(macro.parameters?.[parameter] ?? '', written[parameter] ?? [], use, depth);
        expanded.set(parameter, tokens);
        return tokens;
      },
      takenAsWritten: (parameter, operator) =>
        this.watch?.(
          depth + 1,
          macro.parameters?.[parameter] ?? '',
          written[parameter] ?? [],
          `not expanded, because of '${operator}'`,
        ),
    };
    const replacement = substitute(call, this.dialect);
    // Repeated stringizing can double the length of a single token, so long tokens count toward the limit too.
    this.spend(
      replacement.reduce((sum, { image }) => sum + (image.length >> 4), 0),
      name,
    );
    this.watch?.(depth, called, replacement);
    return replacement;
  }

  /** An argument is expanded by itself before it is put in. */
  private expandArgument(parameter: string, written: readonly Token[], use: SourceRange, depth: number): Token[] {
    if (++this.nesting > LIMITS.nesting) throw new LimitPassed(use, LIMITS.nesting, 'levels of nesting');
    this.watch?.(depth + 1, parameter, written);
    const tokens = this.expand(written, depth + 2);
    if (tokens.length !== written.length || tokens.some((token, index) => token !== written[index]))
      this.watch?.(depth + 1, parameter, tokens);
    this.nesting--;
    return tokens;
  }

  private collectArguments(macro: Macro, use: SourceRange, pending: Replacement[], called: Token[]): Token[][] {
    const { name, parameters = [], isVariadic } = macro;
    const { title, versions } = FEATURES.variadicMacros;
    if (isVariadic && this.dialect.strict && !(versions & this.dialect.version))
      fail(use, notIn(title, versions, this.dialect.version));
    const written: Token[][] = [];
    for (const depth = new Depth(PARENTHESES); ;) {
      const token = this.next(pending) ?? fail(use, `the arguments of ${quote(name)} are never closed`, "add a ')'");
      called.push(token);
      if (depth.add(token) === 0) break;
      const isLast = isVariadic && written.length === parameters.length;
      if (written.length === 0 || (is(token, T.Comma) && depth.level === 1 && !isLast)) written.push([]);
      else written.at(-1)?.push(token);
    }
    const count = parameters.length === 0 && written.length === 1 && written[0]?.length === 0 ? 0 : written.length;
    const fewest = parameters.length - Number(isVariadic);
    if (count < fewest || count > parameters.length) {
      fail(
        use,
        `${quote(name)} takes ${isVariadic ? 'at least ' : ''}${fewest} argument${fewest === 1 ? '' : 's'}, and is given ${count}`,
      );
    }
    return written;
  }
}
