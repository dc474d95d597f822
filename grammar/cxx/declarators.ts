import { Declarator, isLoneName, resolve } from '../../src/build/declarator.js';
import { has, itemsOf, required, type Declaration, type Type } from '../../src/ast/node.js';
import type { DeclarationSpecifiers } from '../../src/build/specifiers.js';
import { addPack, isDeduced } from '../../src/ast/types.js';
import { quote, fail } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { withSpecifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { after } from '../tokens/brackets.js';
import type { Rule } from '../rules.js';
import { holdsArguments, startsMemberPointer, startsPrefix, startsSpecifiers, startsSuffix } from '../shapes.js';
import { spell } from '../tokens/spell.js';
import { at, is, isAny, T, type Token } from '../tokens/tokens.js';
import { CxxNameRules } from './names.js';

/** What C++ adds to a declarator: references, pointers to members, special names, and the words after parameters. */
export abstract class CxxDeclaratorRules extends CxxNameRules {
  // pointer-operator += cxx-pointer-operator
  protected override pointerOperator(): Type {
    return this.either(
      is(this.peek(), T.Star, T.Caret),
      () => super.pointerOperator(),
      () => this.SUBRULE(this.cxxPointerOperator),
    );
  }

  // cxx-pointer-operator = "&" | "&&" | scopes "*"
  private readonly cxxPointerOperator: Rule<[], Type> = this.RULE('cxxPointerOperator', () =>
    this.OR([
      { ALT: () => this.step('reference', this.take(T.Ampersand)) },
      { ALT: () => this.step('rvalueReference', this.take(T.AndAnd)) },
      {
        ALT: () => {
          const first = this.ACTION(() => this.peek());
          const owner = this.SUBRULE(this.scopes);
          const star = this.take(T.Star);
          return this.ACTION(() => {
            const pointer = this.nodes.derived('memberPointer', first);
            [pointer.scope, pointer.last] = [owner, star];
            return pointer;
          });
        },
      },
    ]),
  );

  // declarator-name = "..." identifier? | scopes (identifier | "~" identifier | operator-name) template-arguments?
  private readonly scopedDeclaratorName: Rule<[], void> = this.RULE('scopedDeclaratorName', () => {
    const declarator = this.declaring;
    const first = this.ACTION(() => this.peek());
    const dots = this.OPTION(() => this.take(T.Ellipsis));
    this.ACTION(() => {
      if (dots) addPack((declarator.base = this.nodes.clone(declarator.base ?? this.unexpected(dots, 'a type'))));
    });
    this.OPTION2({
      GATE: () => !dots || (this.sees(T.Identifier) && declarator.place !== 'typeName'),
      DEF: () => {
        const scope = this.SUBRULE(this.scopes);
        this.OR([
          { ALT: () => this.name(declarator, this.take(T.Identifier), 'declaration') },
          {
            ALT: () => {
              this.take(T.Tilde);
              this.name(declarator, this.take(T.Identifier, 1), 'destructor');
            },
          },
          { ALT: () => this.SUBRULE(this.operatorName, { ARGS: [declarator] }) },
        ]);
        const given = this.OPTION3(() => this.SUBRULE(this.templateArguments));
        this.ACTION(() => {
          const { declaration } = declarator;
          [declaration.scope, declaration.arguments] = [scope, given ?? null];
          [declaration.first, declaration.last] = [first, this.peek(0)];
        });
      },
    });
  });

  protected override declaratorName(): void {
    this.SUBRULE(this.scopedDeclaratorName);
  }

  // operator-name = "operator" (string identifier | specifiers pointer* | operator)
  private readonly operatorName: Rule<[Declarator], void> = this.RULE('operatorName', (declarator: Declarator) => {
    const keyword = this.take(T.Operator);
    this.OR([
      {
        ALT: () => {
          const quotes = this.take(T.String);
          this.ACTION(() => quotes.image === '""' || this.unexpected(quotes, '"" and a suffix'));
          this.name(declarator, this.take(T.Identifier), 'userLiteral');
        },
      },
      {
        GATE: () =>
          is(this.peek(), T.Identifier, T.Scope) || (startsSpecifiers(this.peek()) && !this.sees(T.AttributeOpen)),
        ALT: () => {
          const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['typeName'] });
          const pointers: Type[] = [];
          this.MANY({
            GATE: this.seesPrefix,
            DEF: () => pointers.unshift(this.pointer()),
          });
          this.ACTION(() => {
            if (declarator.base)
              fail(declarator.base, "a conversion operator has its type after 'operator', and none before");
            const target = new Declarator(
              declarator.declaration,
              'typeName',
              specifiers.base(this.nodes) ?? this.unexpected(this.peek(), 'a type'),
            );
            pointers.forEach((pointer) => target.add(pointer));
            declarator.base = resolve(target);
            declarator.declaration.kind = 'conversion';
          });
        },
      },
      { ALT: () => this.ACTION(() => this.overloadedOperator(declarator.declaration, keyword)) },
    ]);
  });

  // function += (qualifier | "&" | "&&")* exception-specification? attribute* ("->" type-name)?
  protected override functionTail(fn: Type): void {
    this.MANY2(() => {
      this.OR([
        { ALT: () => this.qualify(fn, this.take(T.Qualifier)) },
        { ALT: () => this.qualify(fn, this.take(T.Ampersand), S.lvalueOnly) },
        { ALT: () => this.qualify(fn, this.take(T.AndAnd), S.rvalueOnly) },
      ]);
    });
    this.OPTION2(() => this.SUBRULE(this.exceptions, { ARGS: [fn] }));
    this.MANY3(() => this.declaratorAttribute());
    this.OPTION3(() => this.SUBRULE(this.trailingReturn, { ARGS: [fn] }));
  }

  // exception-specification = "noexcept" ("(" … ")")? | "throw" "(" … ")"
  protected readonly exceptions: Rule<[Type], void> = this.RULE('exceptions', (fn: Type) => {
    const keyword = this.OR([{ ALT: () => this.take(T.Noexcept) }, { ALT: () => this.take(T.Throw) }]);
    const opener = this.OPTION(() => this.group(T.LParen));
    this.ACTION(() => {
      const text = opener && spell(this.tokens, opener.index + 1, opener.close - 1);
      const isThrow = is(keyword, T.Throw);
      if (isThrow ? text === undefined : text === '')
        this.unexpected(isThrow ? this.peek() : this.peek(0), isThrow ? "'('" : 'a condition');
      if (text === 'false') return;
      this.qualify(fn, this.peek(0), isThrow ? S.throw : S.noexcept);
      if (text && text !== 'true') fn.expression = this.nodes.make('opaque', keyword, text);
    });
  });

  protected readonly trailingReturn: Rule<[Type], void> = this.RULE('trailingReturn', (fn: Type) => {
    const arrow = this.take(T.Arrow);
    const result = this.deeper(() => this.SUBRULE(this.typeName));
    this.ACTION(() => {
      this.require(FEATURES.trailingReturn, arrow);
      [fn.inner, fn.specifiers] = [result, withSpecifier(fn.specifiers, S.trailing)];
    });
  });

  /** The comma before a last `...` may be left out. */
  protected override parameterSeparator(parameters: Declaration[]): boolean {
    return this.sees(T.Ellipsis) || super.parameterSeparator(parameters);
  }

  protected override defaultArgument(): void {
    this.OPTION(() => {
      this.take(T.Equals);
      this.ACTION(() => this.passOverValue());
    });
  }

  /** What has no type is a constructor, a destructor or a deduction guide. C++ has no implicit `int`. */
  protected override supplyMissingType(declarator: Declarator, specifiers: DeclarationSpecifiers): void {
    const { declaration, steps, place, base } = declarator;
    const { kind, name, scope } = declaration;
    const [fn] = steps;
    if (specifiers.typeWords.length > 0 || (name === '' && kind !== 'conversion'))
      this.unexpected((fn?.first as Token | undefined) ?? this.peek(), 'a type');
    this.expectTypeWhereNested(declarator);
    if (kind === 'destructor' && (fn?.kind !== 'function' || steps.length > 1))
      fail(declaration, "a destructor needs '()' after its name");
    if (base || kind === 'destructor') return;
    const isGuide = fn && has(fn, S.trailing) && !scope;
    const isOwnName = scope
      ? scope.name === name
      : place === 'member'
        ? name === this.className
        : this.mayNameClass(name, fn);
    if (kind !== 'declaration' || fn?.kind !== 'function' || steps.length > 1 || !(isOwnName || isGuide))
      fail(declaration, `${quote(name)} has no type`);
    declaration.kind = isGuide ? 'guide' : 'constructor';
    this.localTypes.add(name);
  }

  /** Alone, `REGISTER_ALL(x)` is more likely a macro than a constructor, and `free(p)` a statement. */
  private mayNameClass(name: string, fn: Type | undefined): boolean {
    const isCall =
      /^[a-z]/.test(name) &&
      fn?.list &&
      itemsOf(fn.list).every((one) => isLoneName(one) && /^[a-z\d]+$/.test(required(one.inner).name));
    return this.isType(name) || !(isCall || /^[A-Z\d]*_[A-Z\d_]*$/.test(name));
  }

  protected override readonly seesPrefix = (): boolean => {
    const token = this.peek();
    return startsPrefix(token) || is(token, T.Ampersand, T.AndAnd) || startsMemberPointer(this.tokens, token.index);
  };

  /** `T...` is a pack where `T` could be one; `int...` is an `int` and a variadic tail. */
  protected override seesName(): boolean {
    if (!this.sees(T.Ellipsis))
      return isAny(this.peek(), T.Identifier, T.Scope, T.Tilde, T.Operator) && this.declaring.place !== 'typeName';
    const { base, place } = this.declaring;
    const mayBePack =
      base &&
      (isDeduced(base) || base.kind === 'computed' || (base.kind === 'named' && !this.reading.isType(base.name)));
    return Boolean(mayBePack) || place !== 'parameter' || this.sees(T.Identifier, 2);
  }

  /** In `std::string s("x")` the parenthesis begins an initializer. */
  protected override readonly seesSuffix = (): boolean => {
    if (!startsSuffix(this.peek())) return false;
    const { declaration, place, base, steps } = this.declaring;
    const mayBeObject =
      place === 'file' && base !== null && declaration.kind === 'declaration' && declaration.name !== '';
    return !(
      mayBeObject &&
      this.sees(T.LParen) &&
      steps[0]?.kind !== 'function' &&
      holdsArguments(this.tokens, this.peek())
    );
  };

  private name(declarator: Declarator, name: Token, kind: Declaration['kind']): void {
    this.ACTION(() => ([declarator.declaration.name, declarator.declaration.kind] = [name.image, kind]));
  }

  private overloadedOperator(declaration: Declaration, keyword: Token): void {
    const first = this.peek();
    let end = after(this.tokens, first.index);
    if (is(first, T.Reserved) && is(at(this.tokens, end), T.LBracket)) end = after(this.tokens, end);
    if (isAny(first, T.End, T.RBrace, T.RParen, T.RBracket, T.Semicolon) || first.close > first.index + 1)
      this.unexpected(first, `an operator after '${keyword.image}'`);
    declaration.kind = 'operator';
    declaration.name = this.tokens
      .slice(first.index, end)
      .map((token) => required(token).image)
      .join('');
    this.passOverUpTo(end);
  }
}
