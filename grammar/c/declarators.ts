// The declarators of ISO C: the `(*a[3])(void)` of `int (*a[3])(void)`.
import type { IOrAlt } from 'chevrotain';
import type { ArrayType, Declaration, DerivedType, FunctionType, Type } from '../../src/ast/node.js';
import { declarationOf, onlyType } from '../actions/declarations.js';
import { Declarator, qualify, qualifyArray } from '../actions/declarator.js';
import { ParameterList } from '../actions/parameters.js';
import type { Placement } from '../actions/settings.js';
import type { DeclarationSpecifiers } from '../actions/specifiers.js';
import { isArrayQualifier, startsDirectDeclarator } from '../gates.js';
import type { Rule } from '../grammar.js';
import { T } from '../tokens/tokens.js';
import { TagRules } from './tags.js';

export abstract class DeclaratorRules extends TagRules {
  protected abstract readonly parameterList: Rule<[ParameterList]>;

  /** Reads what a dialect or C++ allows after a function's parameters. ISO C allows nothing there. */
  protected abstract afterParameters(into: Declarator, fn: FunctionType): void;

  // declarator = pointer-operator* direct-declarator? suffix*
  //
  // A suffix binds tighter than a pointer, and parentheses tighter than both. So, from the name outward, the order is:
  // what is in the parentheses, the suffixes from left to right, then the pointers from right to left.
  protected readonly declarator: Rule<[Declarator]> = this.RULE('declarator', (into: Declarator) => {
    this.ACTION(() => into.open());
    this.MANY(() => this.SUBRULE(this.pointerOperator, { ARGS: [into] }));
    this.OPTION({ GATE: () => startsDirectDeclarator(into, this.LA(1)), DEF: () => this.directDeclarator(into) });
    this.MANY2(() => this.SUBRULE(this.suffix, { ARGS: [into] }));
    this.ACTION(() => into.close());
  });

  // direct-declarator = name | "(" declarator ")"
  protected directDeclarator(into: Declarator): void {
    this.OR([
      { ALT: () => this.SUBRULE(this.name, { ARGS: [into] }) },
      {
        ALT: () => {
          this.CONSUME(T.LParen);
          this.SUBRULE(this.declarator, { ARGS: [into] });
          this.CONSUME(T.RParen);
        },
      },
    ]);
  }

  // name = identifier
  protected readonly name: Rule<[Declarator]> = this.RULE('name', (into: Declarator) => {
    const name = this.CONSUME(T.Identifier);
    this.ACTION(() => into.setName(name));
  });

  // pointer-operator = pointer | attribute
  protected readonly pointerOperator = this.RULE('pointerOperator', (into: Declarator) => {
    this.OR(this.pointerOperators(into));
  });

  /** The dialects and C++ add to this list. */
  protected pointerOperators(into: Declarator): IOrAlt<unknown>[] {
    return [
      { ALT: () => this.SUBRULE(this.pointer, { ARGS: [into] }) },
      { ALT: () => this.SUBRULE(this.attribute, { ARGS: [into] }) },
    ];
  }

  // pointer = "*" pointer-qualifier*
  private readonly pointer = this.RULE('pointer', (into: Declarator) => {
    const star = this.CONSUME(T.Star);
    const pointer = this.ACTION(() => into.prefix('pointer', star));
    this.MANY(() => this.SUBRULE(this.pointerQualifier, { ARGS: [into, pointer] }));
  });

  // pointer-qualifier = qualifier | attribute
  protected readonly pointerQualifier = this.RULE('pointerQualifier', (into: Declarator, pointer: DerivedType) => {
    this.OR([
      { ALT: () => this.SUBRULE(this.qualifier, { ARGS: [pointer] }) },
      { ALT: () => this.SUBRULE(this.attribute, { ARGS: [into] }) },
    ]);
  });

  // qualifier = "const" | "volatile" | "restrict" | "_Atomic"
  protected readonly qualifier = this.RULE('qualifier', (derivation: DerivedType) => {
    const keyword = this.CONSUME(T.Qualifier);
    this.ACTION(() => qualify(derivation, keyword));
  });

  // suffix = array | function | attribute
  protected readonly suffix = this.RULE('suffix', (into: Declarator) => {
    this.OR([
      { ALT: () => this.SUBRULE(this.array, { ARGS: [into] }) },
      { ALT: () => this.SUBRULE(this.function, { ARGS: [into] }) },
      { ALT: () => this.SUBRULE(this.attribute, { ARGS: [into] }) },
    ]);
  });

  // array = "[" array-qualifier* assignment? "]"
  private readonly array = this.RULE('array', (into: Declarator) => {
    const opener = this.CONSUME(T.LBracket);
    const array = this.ACTION(() => into.suffix('array', opener));
    this.MANY({
      GATE: () => isArrayQualifier(this.ahead, this.LA(1)),
      DEF: () => this.SUBRULE(this.arrayQualifier, { ARGS: [array] }),
    });
    const size = this.OPTION(() => this.SUBRULE(this.assignment));
    this.CONSUME(T.RBracket);
    this.ACTION(() => (array.size = size ?? null));
  });

  // array-qualifier = qualifier | "static" | "*"
  private readonly arrayQualifier = this.RULE('arrayQualifier', (array: ArrayType) => {
    const token = this.OR([
      { ALT: () => this.CONSUME(T.Qualifier) },
      { ALT: () => this.CONSUME(T.Specifier) },
      { ALT: () => this.CONSUME(T.Star) },
    ]);
    this.ACTION(() => qualifyArray(array, token));
  });

  // function = parameter-list
  private readonly function = this.RULE('function', (into: Declarator) => {
    const fn = this.ACTION(() => into.suffix('function', this.LA(1)));
    const parameters = this.ACTION(() => new ParameterList(this.context, fn));
    this.nested(this.parameterList, parameters);
    this.afterParameters(into, fn);
  });

  // type-name = specifiers declarator
  protected readonly typeName: Rule<[], Type> = this.RULE('typeName', () => {
    const declaration = this.specifiersAndDeclarator('typeName');
    return this.ACTION(() => onlyType(declaration));
  });

  /** Reads one declarator, and fills in its placeholders once it is complete. */
  protected declared(specifiers: DeclarationSpecifiers): Declaration {
    const into = this.ACTION(() => new Declarator(specifiers));
    this.SUBRULE(this.declarator, { ARGS: [into] });
    return this.ACTION(() => declarationOf(into));
  }

  protected specifiersAndDeclarator(placement: Placement): Declaration {
    return this.declared(this.newSpecifiers(placement));
  }
}
