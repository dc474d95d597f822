// The rules that only everyday English needs.
import type { FunctionType, Type } from '../../src/ast/node.js';
import { fail } from '../../src/diagnostics/diagnostic.js';
import type { Description } from '../actions/description.js';
import { ParameterList } from '../actions/parameters.js';
import { parseExpression } from '../parsers.js';
import { T } from '../tokens/tokens.js';
import type { DimensionsToken } from './dimensions.js';
import { EnglishParameterRules } from './parameters.js';
import { argumentsOf, E } from './vocabulary.js';

export abstract class EverydayRules extends EnglishParameterRules {
  // everyday = filler | "pointer" | "reference" | noun | container | dimensions "of"? | naming "of"? | "and taking" taken
  protected readonly everyday = this.RULE('everyday', (into: Description) => {
    this.OR([
      { ALT: () => [this.CONSUME(E.Filler), this.ACTION(() => (into.hasArticle = true))] },
      {
        ALT: () => {
          const noun = this.CONSUME(E.PointerNoun);
          this.ACTION(() => into.derivePointers(noun));
        },
      },
      {
        ALT: () => {
          const noun = this.CONSUME(E.Noun);
          this.ACTION(() => into.setNoun(noun));
        },
      },
      { ALT: () => this.SUBRULE(this.container, { ARGS: [into] }) },
      {
        ALT: () => {
          const token = this.CONSUME(E.Dimensions) as DimensionsToken;
          this.OPTION(() => this.CONSUME(E.Of));
          this.ACTION(() => {
            const { settings, report } = this.context;
            const sizes = token.sizes.map((size) => size && parseExpression(size, settings, report));
            into.addSizes(token, sizes, token.isEarly);
          });
        },
      },
      { ALT: () => [this.SUBRULE(this.naming, { ARGS: [into] }), this.OPTION2(() => this.CONSUME2(E.Of))] },
      {
        ALT: () => {
          const phrase = this.CONSUME(E.AndTaking);
          const list = this.ACTION(() => new ParameterList(this.context, into.bareFunction() as FunctionType));
          this.SUBRULE(this.taken, { ARGS: [phrase, list] });
        },
      },
    ]);
  });

  // container = ("list of" | "shared pointer to" | "map from" | …) dimensions? argument (("to" | "and" | ",") argument)*
  private readonly container = this.RULE('container', (into: Description) => {
    const phrase = this.CONSUME(E.Container);
    const given: Type[] = [];
    const { fewest, most, link } = argumentsOf(phrase.image);
    const length = this.OPTION({
      GATE: () => phrase.image === 'array',
      DEF: () => this.CONSUME(E.Dimensions) as DimensionsToken,
    });
    this.pushed(given, this.SUBRULE(this.typeDescription));
    this.MANY({
      GATE: () => given.length < most,
      DEF: () => {
        this.OR([
          { ALT: () => this.CONSUME(E.Returning) },
          { ALT: () => this.CONSUME(E.And) },
          { ALT: () => this.CONSUME(T.Comma) },
        ]);
        this.pushed(given, this.SUBRULE2(this.typeDescription));
      },
    });
    this.ACTION(() => {
      const { nodes, settings, report } = this.context;
      const [size, second] = length?.sizes ?? [];
      if (given.length < fewest) this.unexpected(this.LA(1), `'${link}' and a second type`);
      if (phrase.image === 'array' && (!size || second))
        fail(phrase, "a 'std::array' needs one size, as in 'std::array of 3 ints'");
      into.setLibraryType(phrase, size ? [...given, nodes.valueOf(parseExpression(size, settings, report))] : given);
    });
  });

  // naming = "named" identifier
  protected readonly naming = this.RULE('naming', (into: Description) => {
    this.CONSUME(E.Named);
    this.name(into);
  });

  protected name(into: Description): void {
    const name = this.CONSUME(T.Identifier);
    this.ACTION(() => into.setName(name));
  }
}
