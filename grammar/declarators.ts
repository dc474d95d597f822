import { Declarator, isLoneName, makeOldStyle, resolve, type Placement } from '../src/build/declarator.js';
import { itemsOf, link, required, type Declaration, type Expression, type Type } from '../src/ast/node.js';
import type { DeclarationSpecifiers } from '../src/build/specifiers.js';
import { quote, fail } from '../src/diagnostics/diagnostic.js';
import { FEATURES } from '../src/language/features.js';
import { KEYWORDS } from '../src/language/keywords.js';
import { withSpecifier, type Specifier } from '../src/language/specifier.js';
import { S } from '../src/language/specifiers.js';
import { after } from './tokens/brackets.js';
import type { Rule } from './rules.js';
import { afterScopedName, opensPointer, startsAttribute, startsPrefix, startsSuffix } from './shapes.js';
import { TagRules } from './tags.js';
import { at, is, isAny, T, type Token } from './tokens/tokens.js';

const IN_PARAMETER = { ARGS: ['parameter'] as [Placement] };

function nothing(): void {}

/** Declarators: the `(*a[3])(void)` of `int (*a[3])(void)`. */
export abstract class DeclaratorRules extends TagRules {
  /** The declarator that is being read. */
  protected declaring!: Declarator;

  // declarator = prefix* ("(" declarator ")" | name)? suffix*
  //
  // A suffix binds tighter than a prefix, and parentheses tighter than both. So, from the name outward, the steps
  // are: those in the parentheses, the suffixes from left to right, then the prefixes from right to left.
  // The name is optional because no fixed lookahead tells a declarator with one from a declarator without.
  protected readonly declarator: Rule<[], void> = this.RULE('declarator', () => {
    const outerPrefixes = this.RECORDING_PHASE ? 0 : this.declaring.prefixes.length;
    this.manyWhile(this.seesPrefix, this.prefix);
    this.either(this.seesNestedDeclarator(), this.nestedDeclarator, this.optionalName);
    this.manyWhile(this.seesSuffix, this.suffix);
    if (!this.RECORDING_PHASE) this.declaring.takePrefixes(outerPrefixes);
  });

  private readonly nestedDeclarator = (): void => {
    this.take(T.LParen);
    this.SUBRULE(this.declarator);
    this.take(T.RParen);
  };

  private readonly optionalName = (): void => this.either(this.seesName(), this.givenName, nothing);

  private readonly givenName = (): void => this.declaratorName();

  // prefix = calling-convention | attribute | pointer
  private readonly prefix = (): void =>
    this.either(this.sees(T.Convention) || startsAttribute(this.peek()), this.wordPrefix, this.pointerPrefix);

  private readonly wordPrefix = (): void =>
    this.OR([{ ALT: () => this.addPrefix(this.take(T.Convention)) }, { ALT: () => this.declaratorAttribute() }]);

  private readonly pointerPrefix = (): void => this.addPrefix(this.pointer());

  // suffix = attribute | array | function
  private readonly suffix = (): void =>
    this.either(startsAttribute(this.peek()), this.attributeSuffix, this.stepSuffix);

  private readonly attributeSuffix = (): void => this.declaratorAttribute(1);

  private readonly stepSuffix = (): void =>
    this.addSuffix(this.either(this.sees(T.LBracket), this.array, this.parameterList));

  private readonly parameterList = (): Type => this.SUBRULE(this.function);

  // pointer = ("*" | "^") pointer-qualifiers
  protected pointer(): Type {
    const pointer = this.pointerOperator();
    if (this.mayHave(this.sees(T.Qualifier) || startsAttribute(this.peek())))
      this.SUBRULE(this.pointerQualifiers, { ARGS: [pointer] });
    return pointer;
  }

  // pointer-qualifiers = (qualifier | attribute)*
  private readonly pointerQualifiers: Rule<[Type], void> = this.RULE('pointerQualifiers', (pointer: Type) => {
    this.MANY(() => {
      this.OR([
        { ALT: () => this.qualify(pointer, this.take(T.Qualifier)) },
        { ALT: () => this.declaratorAttribute() },
      ]);
    });
  });

  protected pointerOperator(): Type {
    const token = this.take(T.PointerSign);
    return this.step(token.tokenType === T.Star ? 'pointer' : 'block', token);
  }

  protected declaratorName(): void {
    const name = this.take(T.Identifier);
    if (this.RECORDING_PHASE) return;
    const { declaration } = this.declaring;
    declaration.name = name.image;
    declaration.first = declaration.last = name;
  }

  // array = "[" bracket-words expression? "]"
  private readonly array = (): Type => {
    const array = this.step('array', this.take(T.LBracket));
    if (this.mayHave(!this.sees(T.Number))) this.SUBRULE(this.bracketWords, { ARGS: [array] });
    const size = this.OPTION2(this.size);
    const closer = this.take(T.RBracket);
    if (this.RECORDING_PHASE) return array;
    array.expression = size ?? null;
    array.last = closer;
    return array;
  };

  private readonly size = (): Expression => this.SUBRULE(this.expression);

  // bracket-words = (qualifier | "static")* "*"?
  private readonly bracketWords: Rule<[Type], void> = this.RULE('bracketWords', (array: Type) => {
    this.MANY({
      GATE: () => this.sees(T.Qualifier) || this.peek().specifier === S.static,
      DEF: () => {
        this.OR([
          { ALT: () => this.qualify(array, this.take(T.Qualifier)) },
          { ALT: () => this.qualify(array, this.take(T.Specifier), S.nonEmpty) },
        ]);
      },
    });
    this.OPTION({
      GATE: () => this.sees(T.RBracket, 2),
      DEF: () => this.qualify(array, this.take(T.Star), S.variableLength),
    });
  });

  // function = "(" (parameter (("," | ";") parameter)*)? ")"
  //
  // What comes before a ";" only announces a parameter, for a size to use: `read(size_t n; char buf[n], size_t n)`.
  protected readonly function: Rule<[], Type> = this.RULE('function', () => {
    const fn = this.step('function', this.take(T.LParen));
    const parameters: Declaration[] = [];
    if (this.mayHave(!this.sees(T.RParen))) {
      do parameters.push(this.parameter());
      while (this.mayHave(!this.sees(T.RParen)) && this.parameterSeparator(parameters));
    }
    const closer = this.take(T.RParen);
    if (!this.RECORDING_PHASE) {
      fn.list = link(parameters);
      fn.last = closer;
      if (this.supports(FEATURES.oldStyleParameters) && this.listsOnlyNames(fn)) makeOldStyle(fn);
    }
    this.functionTail(fn);
    return fn;
  });

  /** Tells whether another parameter follows. */
  protected parameterSeparator(parameters: Declaration[]): boolean {
    const separator = this.take(T.Separator);
    if (this.RECORDING_PHASE) return false;
    if (separator.tokenType === T.Semicolon) this.dropAnnounced(parameters, separator);
    return true;
  }

  private dropAnnounced(parameters: Declaration[], semicolon: Token): void {
    this.reading.report.extension(semicolon, "standard C separates parameters with ',' only");
    if (!parameters.every(({ name }) => this.namesAhead(name)))
      fail(semicolon, "parameters are separated by ',', not by ';'");
    parameters.length = 0;
  }

  // parameter = "..." | specifiers declarator
  private readonly parameter = (): Declaration => this.either(this.sees(T.Ellipsis), this.dots, this.typedParameter);

  private readonly dots = (): Declaration => {
    const dots = this.take(T.Ellipsis);
    return this.ACTION(() => this.nodes.make('variadic', dots));
  };

  private readonly typedParameter = (): Declaration => {
    const parameter = this.declaredAlone(this.SUBRULE(this.specifiers, IN_PARAMETER));
    this.defaultArgument();
    return parameter;
  };

  // type-name = specifiers declarator, where the declarator has no name
  protected readonly typeName: Rule<[], Type> = this.RULE('typeName', () => {
    const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['typeName'] });
    const declaration = this.declaredAlone(specifiers);
    return this.ACTION(() => {
      const [specifier] = declaration.specifiers;
      if (specifier) fail(specifiers, `'${specifier.name}' belongs to a declaration, and cannot be part of a type`);
      return required(declaration.inner);
    });
  });

  /** Reads one declarator, and resolves it against the base type once it is complete. */
  protected declared(specifiers: DeclarationSpecifiers, base: Type | null): Declaration {
    if (this.RECORDING_PHASE) return this.SUBRULE(this.declarator) as never;
    const outer = this.declaring;
    const declaration = specifiers.declaration(this.nodes, specifiers.first ?? this.peek());
    const declarator = (this.declaring = new Declarator(declaration, specifiers.place, base));
    this.SUBRULE(this.declarator);
    this.declaring = outer;

    if (!base) this.supplyMissingType(declarator, specifiers);
    if (specifiers.convention) declarator.addConvention(specifiers.convention, declaration.first, 0);
    this.reading.trace?.(declarator);
    declaration.inner = resolve(declarator);
    return declaration;
  }

  /** The same, where the specifiers have only this one declarator. */
  protected declaredAlone(specifiers: DeclarationSpecifiers): Declaration {
    return this.declared(specifiers, this.baseOf(specifiers));
  }

  protected baseOf(specifiers: DeclarationSpecifiers): Type | null {
    return this.RECORDING_PHASE ? null : specifiers.base(this.nodes);
  }

  protected declaratorAttribute(place = 0): void {
    this.subrule(place, this.attribute, { ARGS: [this.declaring] });
  }

  private addPrefix(prefix: Type | Token): void {
    if (this.RECORDING_PHASE) return;
    this.declaring.prefixes.push('kind' in prefix ? prefix : { specifier: required(prefix.specifier), at: prefix });
  }

  private addSuffix(suffix: Type): void {
    if (!this.RECORDING_PHASE) this.declaring.add(suffix);
  }

  /** Old C means `int` where it names no type. Text that is more likely a statement or a macro is not read so. */
  protected supplyMissingType(declarator: Declarator, specifiers: DeclarationSpecifiers): void {
    const { declaration, steps, place } = declarator;
    const hasSpecifiers = specifiers.first !== null;
    if (!hasSpecifiers) this.expectTypeWhereNested(declarator);
    if (declaration.name === '' && !(hasSpecifiers && place === 'parameter' && this.supports(FEATURES.implicitInt))) {
      this.unexpected(steps[0] ? (steps[0].first as Token) : this.peek(), 'a type');
    }
    const fn = steps[0]?.kind === 'function' ? steps[0] : undefined;
    const isMacroOrConstructor = fn && /^_*[A-Z]/.test(declaration.name) && !this.reading.strict;
    const isDeclaration = fn && !(this.sees(T.End) && fn.list && itemsOf(fn.list).every(isLoneName));
    if (
      place === 'member' ||
      (!hasSpecifiers && (isMacroOrConstructor || !(isDeclaration || this.supports(FEATURES.implicitInt))))
    ) {
      fail(declaration, `${quote(declaration.name)} has no type`);
    }
    declarator.base = specifiers.implicitInt(this.nodes, declaration.first);
  }

  /** Only a whole declaration or a member can do without a type: a parameter or a type name never can. */
  protected expectTypeWhereNested({ declaration, steps, place }: Declarator): void {
    if (place !== 'file' && place !== 'member') this.unexpected((steps.at(-1) ?? declaration).first as Token, 'a type');
  }

  protected qualify(type: Type, token: Token, specifier?: Specifier): void {
    if (this.RECORDING_PHASE) return;
    type.specifiers = withSpecifier(type.specifiers, specifier ?? required(token.specifier));
    type.last = token;
  }

  /** Where C++ adds its rules. */
  protected functionTail(_fn: Type): void {}

  protected defaultArgument(): void {}

  protected readonly seesPrefix = (): boolean => startsPrefix(this.peek());

  protected readonly seesSuffix = (): boolean => startsSuffix(this.peek());

  protected seesName(): boolean {
    return this.sees(T.Identifier) && this.declaring.place !== 'typeName';
  }

  /** Whether a `(` groups a declarator, as in `int (*p)`, or opens parameters, as in `int (char)`. */
  private seesNestedDeclarator(): boolean {
    if (!this.sees(T.LParen)) return false;
    const { place } = this.declaring;
    const opener = this.peek();
    const inside = this.peek(2);
    if (is(inside, T.Star, T.Specifier)) return is(inside, T.Star);
    if (opensPointer(this.tokens, opener.index) || isAny(inside, T.LParen, T.LBracket, T.Operator, T.Tilde))
      return true;
    if (!is(inside, T.Identifier, T.Scope) || place === 'typeName') return false;
    if (place === 'parameter' && afterScopedName(this.tokens, inside.index) > inside.index + 1) return false;
    // C23 6.7.7.4: what can be taken as a typedef name or as a parameter's name is a typedef name.
    const next = at(this.tokens, afterScopedName(this.tokens, inside.index));
    if (is(next, T.RParen))
      return is(at(this.tokens, after(this.tokens, opener.index)), T.LParen, T.LBracket) || !this.isType(inside.image);
    return is(next, T.LParen, T.LBracket) && !this.isType(inside.image) && !opensPointer(this.tokens, next.index);
  }

  private listsOnlyNames(fn: Type): boolean {
    const isUnknown = (name: string): boolean => !this.isType(name) && !KEYWORDS.has(name) && !name.endsWith('_t');
    return (
      fn.list !== null &&
      itemsOf(fn.list).every((parameter) => isLoneName(parameter) && isUnknown(required(parameter.inner).name))
    );
  }

  private namesAhead(name: string): boolean {
    for (
      let index = this.peek().index;
      !is(at(this.tokens, index), T.RParen, T.End);
      index = after(this.tokens, index)
    ) {
      if (at(this.tokens, index).image === name) return true;
    }
    return false;
  }
}
