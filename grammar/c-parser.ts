import type { Expression } from '../src/ast/node.js';
import { DeclarationRules } from './declarations.js';
import type { ParseContext, Rule } from './rules.js';
import { T, type Token } from './tokens/tokens.js';

/** The end of the chain of rules for C. Chevrotain analyses a grammar once all of its rules exist. */
export class CParser extends DeclarationRules {
  constructor(validate = false) {
    super([], validate);
    this.analyse();
  }

  /** Parses the condition of an `#if`. */
  parseCondition(tokens: Token[], reading: ParseContext): Expression {
    this.begin(tokens, reading);
    return this.condition();
  }

  private readonly condition: Rule<[], Expression> = this.RULE('condition', () => {
    const expression = this.SUBRULE(this.expression);
    this.take(T.End);
    return expression;
  });
}

let parser: CParser | undefined;

export function cParser(): CParser {
  return (parser ??= new CParser());
}
