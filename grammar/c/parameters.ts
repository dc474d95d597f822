import type { ParameterList } from '../actions/parameters.js';
import { opensIdentifierList } from '../gates.js';
import type { Rule } from '../grammar.js';
import { T } from '../tokens/tokens.js';
import { DeclaratorRules } from './declarators.js';

export abstract class ParameterRules extends DeclaratorRules {
  // parameter-list = "(" (")" | identifier-list | parameter next-parameter* ")")
  protected readonly parameterList = this.RULE('parameterList', (list: ParameterList) => {
    const opener = this.CONSUME(T.LParen);
    this.ACTION(() => list.open());
    this.OR([
      { ALT: () => this.CONSUME(T.RParen), IGNORE_AMBIGUITIES: true },
      {
        GATE: () => opensIdentifierList(this.context, opener),
        ALT: () => this.SUBRULE(this.identifierList, { ARGS: [list] }),
      },
      {
        ALT: () => {
          this.SUBRULE(this.parameter, { ARGS: [list] });
          this.MANY(() => this.SUBRULE(this.nextParameter, { ARGS: [list] }));
          this.CONSUME2(T.RParen);
        },
      },
    ]);
    this.ACTION(() => list.close());
  });

  // identifier-list = identifier ("," identifier)* ")"
  private readonly identifierList = this.RULE('identifierList', (list: ParameterList) => {
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => {
        const name = this.CONSUME(T.Identifier);
        this.ACTION(() => list.addName(name.image, name));
      },
    });
    this.CONSUME(T.RParen);
  });

  // next-parameter = "," parameter
  protected readonly nextParameter: Rule<[ParameterList]> = this.RULE('nextParameter', (list: ParameterList) => {
    this.parameterSeparator(list);
    this.SUBRULE(this.parameter, { ARGS: [list] });
  });

  /** Reads a ",", or what a dialect allows in its place. */
  protected abstract parameterSeparator(list: ParameterList): void;

  // parameter = "..." | specifiers declarator
  protected readonly parameter: Rule<[ParameterList]> = this.RULE('parameter', (list: ParameterList) => {
    this.OR([{ ALT: () => this.variadic(list) }, { ALT: () => this.typedParameter(list) }]);
  });

  protected variadic(list: ParameterList): void {
    const dots = this.CONSUME(T.Ellipsis);
    this.ACTION(() => list.addVariadic(dots));
  }

  protected typedParameter(list: ParameterList): void {
    const parameter = this.specifiersAndDeclarator('parameter');
    this.ACTION(() => list.add(parameter));
  }
}
