import { at, is, isWord, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { InForce, SourceLine } from '../../diagnostics/diagnostic.js';
import { beginsPacking, endsPacking } from '../../language/packing-macros.js';
import { wellKnownMacros } from '../../language/well-known-macros.js';
import { type Conditionals, INCLUDES } from './conditionals.js';
import { type PackingStack, pragmaAt } from './packing.js';

/** Keeps the record that each line carries of the directives before it: open conditions, packing and inclusions. */
export class DirectivesInForce {
  private record: InForce;
  /** The last token of the line of code before this one. */
  private lastWord = '';

  constructor(
    private readonly conditionals: Conditionals,
    private readonly packing: PackingStack,
  ) {
    this.record = { conditions: conditionals.conditions, pragmas: packing.current, inclusions: 0 };
  }

  /** A header may be read after its `#include` has returned, and may leave a pragma in force. */
  get current(): InForce {
    if (this.record.pragmas !== this.packing.current) this.update('pragma');
    return this.record;
  }

  /** Makes a new record, after a directive has been obeyed. */
  update(directive: string): void {
    const includes = INCLUDES.includes(directive) || directive === 'embed';
    this.record = {
      conditions: this.conditionals.conditions,
      pragmas: this.packing.current,
      inclusions: this.record.inclusions + Number(includes),
    };
  }

  /**
   * `_Pragma("pack(1)")` takes effect in the middle of its line, so the tokens after it get a line of their own.
   * `mayHaveMacros` tells whether a word such as `PACK_BEGIN` may be a macro that stands for such a pragma.
   */
  obeyPragmas(tokens: readonly Token[], mayHaveMacros: boolean): readonly Token[] {
    const isInList = this.lastWord === ',' || this.lastWord === '(';
    this.lastWord = tokens.at(-1)?.image ?? this.lastWord;
    const mayBePragma = ({ image }: Token): boolean => image.endsWith('ragma') || image.includes('PACK');
    if (!tokens.some(mayBePragma)) return tokens;
    let newLines: Map<SourceLine, SourceLine> | undefined;
    return tokens.map((token, index) => {
      const { conditions } = this.conditionals;
      const pragma = pragmaAt(tokens, index);
      const isMacro = mayHaveMacros && !(isInList && index === 0) && isPackingMacroAt(tokens, index);
      if (isMacro) this.packing.obeyUnknownMacro(token.image, conditions);
      if (isMacro || (pragma && this.packing.obey(pragma, conditions))) {
        this.update('pragma');
        newLines = new Map();
      }
      if (!newLines) return token;
      const line = newLines.get(token.line) ?? { ...token.line, inForce: this.current };
      newLines.set(token.line, line);
      return { ...token, line };
    });
  }
}

/** `PRAGMA_PACK(1)` */
function setsPacking(tokens: readonly Token[], index: number): boolean {
  const hasAmount = is(at(tokens, index + 1), T.LParen) && /^(?:\d+|push)$/.test(at(tokens, index + 2).image);
  return hasAmount && /(?:^|_)PACK$/.test(at(tokens, index).image);
}

/**
 * Whether a word is a macro like `PACK_BEGIN` or `PACK_END`. The former counts only where a declaration could begin.
 */
function isPackingMacroAt(tokens: readonly Token[], index: number): boolean {
  const { image } = at(tokens, index);
  if (!image.includes('PACK') || wellKnownMacros().has(image)) return false;
  if (endsPacking(image)) return true;
  const [previous, next] = [at(tokens, index - 1), at(tokens, index + 1)];
  return (
    (beginsPacking(image) || setsPacking(tokens, index)) &&
    (is(previous, T.End, T.Semicolon) || previous.image === 'typedef') &&
    (is(next, T.End, T.Semicolon, T.LParen) || isWord(next))
  );
}
