// The English for a function's parameters.
import { Entry } from '../../src/sema/scope.js';
import { finishParameters } from '../actions/english.js';
import type { ParameterList } from '../actions/parameters.js';
import type { Placement } from '../actions/settings.js';
import { parseParameter } from '../parsers.js';
import { is, T, type Token } from '../tokens/tokens.js';
import type { DimensionsToken } from './dimensions.js';
import { EnglishTypeRules } from './types.js';
import { type CodeToken, E } from './vocabulary.js';

export abstract class EnglishParameterRules extends EnglishTypeRules {
  // item = (identifier "as")? description
  protected readonly item = this.RULE('item', (placement: Placement) => {
    const name = this.OPTION({
      GATE: () => this.sees(E.As, 2),
      DEF: () => [this.CONSUME(T.Identifier), this.CONSUME(E.As)][0],
    });
    const item = this.SUBRULE(this.description, { ARGS: [placement] });
    return this.ACTION(() => {
      if (name && item.type.kind === 'typeParameter')
        this.context.names.scope.add(new Entry(name.image, 'typeParameter', name, item));
      return name ? Object.assign(item, { name: name.image, first: name, last: name }) : item;
    });
  });

  // parameters = "(" (parameter (("," | "and") parameter)*)? ")"
  protected readonly parameters = this.RULE('parameters', (list: ParameterList) => {
    this.CONSUME(T.LParen);
    this.OPTION({ GATE: () => !this.sees(T.RParen), DEF: () => this.SUBRULE(this.parameterProse, { ARGS: [list] }) });
    this.CONSUME(T.RParen);
    this.ACTION(() => finishParameters(list));
  });

  // parameter-prose = parameter (("," | "and") parameter)*
  private readonly parameterProse = this.RULE('parameterProse', (list: ParameterList) => {
    this.SUBRULE(this.parameter, { ARGS: [list] });
    this.MANY(() => {
      this.OR([{ ALT: () => this.CONSUME(T.Comma) }, { ALT: () => this.CONSUME(E.And) }]);
      this.SUBRULE2(this.parameter, { ARGS: [list] });
    });
  });

  // parameter = "variadic" | a parameter in C | count? item
  private readonly parameter = this.RULE('parameter', (list: ParameterList) => {
    this.OR([
      {
        ALT: () => {
          const dots = this.CONSUME(T.Ellipsis);
          this.ACTION(() => list.addVariadic(dots));
        },
      },
      {
        ALT: () => {
          const code = this.CONSUME(E.CodeParameter) as CodeToken;
          this.ACTION(() => list.add(parseParameter(code.tokens, this.context)));
        },
      },
      {
        ALT: () => {
          const count = this.OPTION({
            GATE: () => isCount(this.LA(1), this.LA(2)),
            DEF: () => this.CONSUME(E.Dimensions) as DimensionsToken,
          });
          const parameter = this.SUBRULE(this.item, { ARGS: ['parameter'] });
          this.ACTION(() => list.addCopies(parameter, Number(count?.sizes[0]?.[0]?.image ?? 1)));
        },
      },
    ]);
  });

  // taken = (parameters | parameter-prose)?
  //
  // Nothing follows "without arguments".
  protected readonly taken = this.RULE('taken', (phrase: Token, list: ParameterList) => {
    this.ACTION(() => phrase.image.startsWith('without') && list.addVoid(phrase));
    this.OPTION({
      GATE: () => !phrase.image.startsWith('without'),
      DEF: () =>
        this.OR2([
          { ALT: () => this.nested(this.parameters, list), IGNORE_AMBIGUITIES: true },
          { ALT: () => this.deeper(() => this.SUBRULE2(this.parameterProse, { ARGS: [list] })) },
        ]),
    });
    this.ACTION(
      () =>
        list.fn.parameters.length > 0 ||
        list.fn.isVariadic ||
        is(this.LA(0), T.RParen) ||
        this.unexpected(this.LA(1), 'a type'),
    );
  });
}

/** The "two" of "two ints", as opposed to the size in "10-element array". */
function isCount(token: Token, next: Token): boolean {
  if (!is(token, E.Dimensions)) return false;
  const [size, second] = (token as DimensionsToken).sizes;
  return (
    !second &&
    /^\d{1,2}$/.test(size?.[0]?.image ?? '') &&
    !/element/.test(token.line.text.slice(token.startOffset, token.end)) &&
    !is(next, T.End)
  );
}
