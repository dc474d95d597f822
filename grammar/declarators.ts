import { Declarator, isLoneName, makeOldStyle, resolve } from '../src/ast/declarator.js';
import { itemsOf, link, required, type Declaration, type Type } from '../src/ast/node.js';
import type { Specifiers } from '../src/ast/specifiers.js';
import { quote, refuse } from '../src/diagnostics/diagnostic.js';
import { FEATURES } from '../src/language/features.js';
import { KEYWORDS } from '../src/language/keywords.js';
import { withWord, type Word } from '../src/language/word.js';
import { W } from '../src/language/words.js';
import { after } from './brackets.js';
import type { Rule } from './rules.js';
import { afterScopedName, opensPointer } from './shapes.js';
import { TagRules } from './tags.js';
import { at, is, T, type Token } from './tokens.js';

/** Declarators: the `(*a[3])(void)` of `int (*a[3])(void)`. */
export abstract class DeclaratorRules extends TagRules {
  // declarator = pointer* ("(" declarator ")" | name)? (array | function)*
  //
  // A suffix binds tighter than a pointer, and parentheses tighter than both. So, from the name outward, the steps
  // are: those in the parentheses, the suffixes from left to right, then the pointers from right to left.
  // The name is optional because no fixed lookahead tells a declarator with one from a declarator without.
  protected readonly declarator: Rule<[Declarator], void> = this.RULE('declarator', (declarator: Declarator) => {
    const pointers: Type[] = [];
    let convention: Token | undefined;
    this.MANY({
      GATE: () => this.seesPrefix(),
      DEF: () => {
        this.OR([
          { ALT: () => pointers.push(this.SUBRULE(this.pointer, { ARGS: [declarator] })) },
          { ALT: () => (convention = this.take(T.Convention)) },
          { ALT: () => this.SUBRULE(this.attribute, { ARGS: [this.ACTION(() => declarator.declaration)] }) },
        ]);
      },
    });
    const nested = this.OPTION({
      GATE: () => this.seesNestedDeclarator(declarator),
      DEF: () => {
        this.take(T.LParen);
        this.SUBRULE(this.declarator, { ARGS: [declarator] });
        return this.take(T.RParen);
      },
    });
    this.OPTION2({
      GATE: () => !nested && this.seesName(declarator),
      DEF: () => this.SUBRULE(this.declaratorName, { ARGS: [declarator] }),
    });
    const firstSuffix = this.ACTION(() => declarator.steps.length);
    this.MANY2({
      GATE: () => this.seesSuffix(declarator),
      DEF: () => this.SUBRULE(this.suffix, { ARGS: [declarator] }),
    });
    this.ACTION(() => {
      for (let index = pointers.length - 1; index >= 0; index--) declarator.add(required(pointers[index]));
      if (!convention) return;
      // In `(__stdcall *f)(int)` the function is outside the pointer; in `*__stdcall f(int)` it is inside.
      const isBeforePointer = is(at(this.tokens, convention.index + 1), T.Star);
      declarator.addConvention(
        required(convention.word),
        convention,
        isBeforePointer ? declarator.steps.length : firstSuffix,
      );
    });
  });

  // pointer = ("*" | "^") (qualifier | attribute)*
  protected readonly pointer: Rule<[Declarator], Type> = this.RULE('pointer', (declarator: Declarator) => {
    const pointer = this.pointerOperator();
    this.MANY(() => {
      this.OR2([
        { ALT: () => this.qualify(pointer, this.take(T.Qualifier)) },
        { ALT: () => this.SUBRULE(this.attribute, { ARGS: [this.ACTION(() => declarator.declaration)] }) },
      ]);
    });
    return pointer;
  });

  protected pointerOperator(): Type {
    const token = this.take(T.PointerSign);
    return this.ACTION(() => this.nodes.derived(token.tokenType === T.Star ? 'pointer' : 'block', token));
  }

  protected readonly declaratorName: Rule<[Declarator], void> = this.RULE(
    'declaratorName',
    (declarator: Declarator) => {
      const name = this.take(T.Identifier);
      this.ACTION(() => {
        const { declaration } = declarator;
        declaration.name = name.image;
        declaration.first = declaration.last = name;
      });
    },
  );

  private readonly suffix: Rule<[Declarator], void> = this.RULE('suffix', (declarator: Declarator) => {
    const step = this.OR<Type | void>([
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => this.SUBRULE(this.function, { ARGS: [declarator] }) },
      { ALT: () => this.SUBRULE(this.attribute, { ARGS: [this.ACTION(() => declarator.declaration)] }) },
    ]);
    this.ACTION(() => step !== undefined && declarator.add(step));
  });

  // array = "[" (qualifier | "static")* ("*" | expression)? "]"
  private readonly array: Rule<[], Type> = this.RULE('array', () => {
    const opener = this.take(T.LBracket);
    const array = this.ACTION(() => this.nodes.derived('array', opener));
    this.MANY({
      GATE: () => this.sees(T.Qualifier) || this.peek().word === W.static,
      DEF: () => {
        this.OR([
          { ALT: () => this.qualify(array, this.take(T.Qualifier)) },
          { ALT: () => this.qualify(array, this.take(T.Specifier), W.nonEmpty) },
        ]);
      },
    });
    this.OPTION({
      GATE: () => this.sees(T.RBracket, 2),
      DEF: () => this.qualify(array, this.take(T.Star), W.variableLength),
    });
    const size = this.OPTION2(() => this.SUBRULE(this.expression));
    const closer = this.take(T.RBracket);
    return this.ACTION(() => {
      array.expression = size ?? null;
      array.last = closer;
      return array;
    });
  });

  // function = "(" (parameter (("," | ";") parameter)*)? ")"
  //
  // What comes before a ";" only announces a parameter, for a size to use: `read(size_t n; char buf[n], size_t n)`.
  protected readonly function: Rule<[Declarator], Type> = this.RULE('function', (declarator: Declarator) => {
    const opener = this.take(T.LParen);
    const parameters: Declaration[] = [];
    this.OPTION(() => {
      parameters.push(this.SUBRULE(this.parameter));
      this.MANY({
        GATE: () => this.seesAnotherParameter(),
        DEF: () => {
          this.parameterSeparator(parameters);
          parameters.push(this.SUBRULE2(this.parameter));
        },
      });
    });
    const closer = this.ACTION(() =>
      this.sees(T.RParen)
        ? this.peek()
        : this.unexpected(this.peek(), parameters.length > 0 ? "',' or ')'" : "a parameter or ')'"),
    );
    this.take(T.RParen);
    const fn = this.ACTION(() => {
      const type = this.nodes.derived('function', opener);
      [type.list, type.last] = [link(parameters), closer];
      if (this.supports(FEATURES.oldStyleParameters) && this.listsOnlyNames(type)) makeOldStyle(type);
      return type;
    });
    this.functionTail(fn, declarator);
    return fn;
  });

  protected parameterSeparator(parameters: Declaration[]): void {
    const separator = this.take(T.Separator);
    if (this.RECORDING_PHASE || separator.tokenType === T.Comma) return;
    this.reading.report.extension(separator, "standard C separates parameters with ',' only");
    const isDeclaredAgain = ({ name }: Declaration): boolean => this.namesAhead(name);
    if (!parameters.every(isDeclaredAgain)) refuse(separator, "parameters are separated by ',', not by ';'");
    parameters.length = 0;
  }

  // parameter = specifiers declarator | "..."
  protected readonly parameter: Rule<[], Declaration> = this.RULE('parameter', () =>
    this.OR([
      {
        ALT: () => {
          const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['parameter'] });
          const parameter = this.declared(
            specifiers,
            this.ACTION(() => specifiers.base(this.nodes)),
          );
          this.defaultArgument();
          return parameter;
        },
      },
      {
        ALT: () => {
          const dots = this.take(T.Ellipsis);
          return this.ACTION((): Declaration => this.nodes.make('variadic', dots));
        },
      },
    ]),
  );

  // type-name = specifiers declarator, where the declarator has no name
  protected readonly typeName: Rule<[], Type> = this.RULE('typeName', () => {
    const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['typeName'] });
    const declaration = this.declared(
      specifiers,
      this.ACTION(() => specifiers.base(this.nodes)),
    );
    return this.ACTION(() => {
      const [word] = declaration.words;
      if (word) refuse(specifiers, `'${word.name}' belongs to a declaration, and cannot be part of a type`);
      return required(declaration.inner);
    });
  });

  /** Reads one declarator, and resolves it against the base type once it is complete. */
  protected declared(specifiers: Specifiers, base: Type | null): Declaration {
    const declarator = this.ACTION(
      () => new Declarator(specifiers.declaration(this.nodes, specifiers.first ?? this.peek()), specifiers.place, base),
    );
    this.SUBRULE(this.declarator, { ARGS: [declarator] });
    return this.ACTION(() => {
      const { declaration } = declarator;
      if (!base) this.supplyMissingType(declarator, specifiers);
      if (specifiers.convention) declarator.addConvention(specifiers.convention, declaration.first, 0);
      this.reading.trace?.(declarator);
      declaration.inner = resolve(declarator);
      return declaration;
    });
  }

  /** Old C means `int` where it names no type. Text that is more likely a statement or a macro is not read so. */
  protected supplyMissingType(declarator: Declarator, specifiers: Specifiers): void {
    const { declaration, steps, place } = declarator;
    const hasSpecifiers = specifiers.first !== null;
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
      refuse(declaration, `${quote(declaration.name)} has no type`);
    }
    declarator.base = specifiers.implicitInt(this.nodes, declaration.first);
  }

  protected qualify(type: Type, token: Token, word?: Word): void {
    if (this.RECORDING_PHASE) return;
    type.words = withWord(type.words, word ?? required(token.word));
    type.last = token;
  }

  /** Where C++ adds its rules. */
  protected functionTail(_fn: Type, _declarator: Declarator): void {}

  protected defaultArgument(): void {}

  protected seesAnotherParameter(): boolean {
    return true;
  }

  protected seesPrefix(): boolean {
    return true;
  }

  protected seesSuffix(_declarator: Declarator): boolean {
    return true;
  }

  protected seesName({ place }: Declarator): boolean {
    return place !== 'typeName';
  }

  /** Whether a `(` groups a declarator, as in `int (*p)`, or opens parameters, as in `int (char)`. */
  private seesNestedDeclarator({ place }: Declarator): boolean {
    const opener = this.peek();
    if (opener.tokenType !== T.LParen) return false;
    const inside = this.peek(2);
    if (opensPointer(this.tokens, opener.index) || is(inside, T.LParen, T.LBracket, T.Operator, T.Tilde)) return true;
    if (!is(inside, T.Identifier, T.Scope) || place === 'typeName') return false;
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
