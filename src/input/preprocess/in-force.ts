import type { Token } from '../../../grammar/tokens/tokens.js';
import type { InForce, SourceLine } from '../../diagnostics/diagnostic.js';
import { type Conditionals, INCLUDES } from './conditionals.js';
import { type PackingStack, pragmaAt } from './packing.js';

/** Keeps the record that each line carries of the directives before it: open conditions, packing and inclusions. */
export class DirectivesInForce {
  current: InForce;

  constructor(
    private readonly conditionals: Conditionals,
    private readonly packing: PackingStack,
  ) {
    this.current = { conditions: conditionals.conditions, pragmas: packing.current, inclusions: 0 };
  }

  /** Makes a new record, after a directive has been obeyed. */
  update(directive: string): void {
    const includes = INCLUDES.includes(directive) || directive === 'embed';
    this.current = {
      conditions: this.conditionals.conditions,
      pragmas: this.packing.current,
      inclusions: this.current.inclusions + Number(includes),
    };
  }

  /** `_Pragma("pack(1)")` takes effect in the middle of its line, so the tokens after it get a line of their own. */
  obeyPragmas(tokens: readonly Token[]): readonly Token[] {
    if (!tokens.some(({ keyword }) => keyword?.syntax === 'VendorAttribute' && keyword.text.endsWith('ragma')))
      return tokens;
    let newLines: Map<SourceLine, SourceLine> | undefined;
    return tokens.map((token, index) => {
      const pragma = pragmaAt(tokens, index);
      if (pragma && this.packing.obey(pragma, this.conditionals.conditions)) {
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
