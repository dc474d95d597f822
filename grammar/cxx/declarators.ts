// What C++ adds to specifiers and declarators: references, pointers to members, and what follows the parameters.
import type { IOrAlt } from 'chevrotain';
import type { FunctionType } from '../../src/ast/node.js';
import { FEATURES } from '../../src/language/features.js';
import { S } from '../../src/language/specifiers.js';
import { addCxxSpecifier, makePack, setExceptions } from '../actions/cxx.js';
import { qualify, type Declarator } from '../actions/declarator.js';
import type { ParameterList } from '../actions/parameters.js';
import type { DeclarationSpecifiers } from '../actions/specifiers.js';
import { typeofType } from '../actions/types.js';
import { startsDirectDeclarator } from '../gates.js';
import type { Rule } from '../grammar.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { opensDirectInitializer, startsDecltypeAuto } from './gates.js';
import { CxxNameRules } from './names.js';

export abstract class CxxDeclaratorRules extends CxxNameRules {
  // typedef-name = scoped-name ("auto" | "decltype" "(" "auto" ")")?
  //
  // A name before `auto` is a type constraint: `std::integral auto n`.
  protected override readonly typedefName: Rule<[DeclarationSpecifiers]> = this.OVERRIDE_RULE(
    'typedefName',
    (into: DeclarationSpecifiers) => {
      const name = this.SUBRULE(this.scopedName);
      const auto = this.OPTION({
        GATE: () => this.LA(1).specifier === S.deduced,
        DEF: () => this.CONSUME(T.Specifier),
      });
      this.OPTION2({
        GATE: () => startsDecltypeAuto(this.ahead, this.LA(1)),
        DEF: () => [this.CONSUME(T.Typeof), this.SUBRULE(this.parentheses)],
      });
      this.ACTION(() =>
        auto || is(this.LA(0), T.RParen)
          ? into.setType(this.context.names.bindConcept(name))
          : into.setTypedefName(name),
      );
    },
  );

  // typeof = ("decltype" | "typeof") ("(" "auto" ")" | type-or-value) ("::" "template"? simple-name)*
  protected override readonly typeOf: Rule<[DeclarationSpecifiers]> = this.OVERRIDE_RULE(
    'typeOf',
    (into: DeclarationSpecifiers) => {
      const keyword = this.CONSUME(T.Typeof);
      const operand = this.OR([
        { GATE: () => startsDecltypeAuto(this.ahead, keyword), ALT: () => void this.SUBRULE(this.parentheses) },
        { ALT: () => this.typeOrValue() },
      ]);
      this.MANY({
        GATE: () => is(this.LA(2), T.Identifier, T.Template),
        DEF: () => [this.CONSUME(T.Scope), this.OPTION(() => this.CONSUME(T.Template)), this.simpleName(null)],
      });
      this.ACTION(() => into.setType(typeofType(this.context, keyword, operand), keyword));
    },
  );

  // other-specifier += "typename" | "extern" string | "explicit" "(" … ")" | "this"
  protected override otherSpecifiers(into: DeclarationSpecifiers): IOrAlt<unknown>[] {
    return [...super.otherSpecifiers(into), { ALT: () => this.SUBRULE(this.cxxSpecifier, { ARGS: [into] }) }];
  }

  private readonly cxxSpecifier = this.RULE('cxxSpecifier', (into: DeclarationSpecifiers) => {
    const keyword = this.LA(1);
    const argument = this.OR<Token>([
      { ALT: () => this.CONSUME(T.Typename) },
      { ALT: () => this.CONSUME(T.This) },
      { ALT: () => (this.CONSUME(T.Linkage), this.CONSUME(T.String)) },
      { ALT: () => (this.CONSUME(T.ExplicitIf), this.SUBRULE(this.parentheses)) },
    ]);
    this.ACTION(() => addCxxSpecifier(into, keyword, argument));
  });

  // declarator = pointer-operator* direct-declarator? suffix*
  //
  // As in C, but with more lookahead: a name may begin `C::*`, and a parenthesis may open an initializer.
  protected override readonly declarator: Rule<[Declarator]> = this.OVERRIDE_RULE('declarator', (into: Declarator) => {
    this.ACTION(() => into.open());
    this.pointers(into);
    this.OPTION({ GATE: () => startsDirectDeclarator(into, this.LA(1)), DEF: () => this.directDeclarator(into) });
    this.MANY2({
      GATE: () => !opensDirectInitializer(into, this.LA(1)),
      DEF: () => this.SUBRULE(this.suffix, { ARGS: [into] }),
    });
    this.ACTION(() => into.close());
  });

  // pointer-operator += reference | member-pointer
  protected override pointerOperators(into: Declarator): IOrAlt<unknown>[] {
    return [
      ...super.pointerOperators(into),
      { ALT: () => this.SUBRULE(this.reference, { ARGS: [into] }) },
      { ALT: () => this.SUBRULE(this.memberPointer, { ARGS: [into] }), IGNORE_AMBIGUITIES: true },
    ];
  }

  // reference = ("&" | "&&") pointer-qualifier*
  private readonly reference = this.RULE('reference', (into: Declarator) => {
    const sign = this.OR([{ ALT: () => this.CONSUME(T.Ampersand) }, { ALT: () => this.CONSUME(T.AndAnd) }]);
    const reference = this.ACTION(() => into.prefix(is(sign, T.Ampersand) ? 'reference' : 'rvalueReference', sign));
    this.MANY(() => this.SUBRULE(this.pointerQualifier, { ARGS: [into, reference] }));
  });

  // member-pointer = scopes "*" pointer-qualifier*
  private readonly memberPointer = this.RULE('memberPointer', (into: Declarator) => {
    const first = this.LA(1);
    const scope = this.SUBRULE(this.scopes, { ARGS: [false] });
    const star = this.CONSUME(T.Star);
    const pointer = this.ACTION(() => Object.assign(into.prefix('memberPointer', first), { scope, last: star }));
    this.MANY(() => this.SUBRULE(this.pointerQualifier, { ARGS: [into, pointer] }));
  });

  // name = "..." identifier? | qualified-name
  protected override readonly name: Rule<[Declarator]> = this.OVERRIDE_RULE('name', (into: Declarator) => {
    this.OR([
      {
        ALT: () => {
          const dots = this.CONSUME(T.Ellipsis);
          const name = this.OPTION(() => this.CONSUME(T.Identifier));
          this.ACTION(() => makePack(into, dots, name));
        },
      },
      { ALT: () => this.SUBRULE(this.qualifiedName, { ARGS: [into, false] }) },
    ]);
  });

  // after-parameters = function-qualifier* function-mode* exceptions? attribute* trailing-return?
  protected override afterParameters(into: Declarator, fn: FunctionType): void {
    this.MANY2(() => this.SUBRULE(this.functionQualifier, { ARGS: [fn] }));
    super.afterParameters(into, fn);
    this.functionTail(into, fn);
  }

  protected functionTail(into: Declarator, fn: FunctionType): void {
    this.OPTION3(() => this.SUBRULE(this.exceptions, { ARGS: [fn] }));
    this.MANY3(() => this.SUBRULE3(this.attribute, { ARGS: [into] }));
    this.OPTION4(() => this.SUBRULE(this.trailingReturn, { ARGS: [fn] }));
  }

  // function-qualifier = qualifier | "&" | "&&"
  private readonly functionQualifier = this.RULE('functionQualifier', (fn: FunctionType) => {
    const token = this.OR([T.Qualifier, T.Ampersand, T.AndAnd].map((type) => ({ ALT: () => this.CONSUME(type) })));
    this.ACTION(() => qualify(fn, token, token.specifier ?? (is(token, T.Ampersand) ? S.lvalueOnly : S.rvalueOnly)));
  });

  // exceptions = ("noexcept" | "throw") ("(" … ")")?
  private readonly exceptions = this.RULE('exceptions', (fn: FunctionType) => {
    const keyword = this.OR([{ ALT: () => this.CONSUME(T.Noexcept) }, { ALT: () => this.CONSUME(T.Throw) }]);
    const opener = this.OPTION(() => this.SUBRULE(this.parentheses));
    this.ACTION(() => setExceptions(this.context, fn, keyword, opener));
  });

  // trailing-return = "->" type-name
  private readonly trailingReturn = this.RULE('trailingReturn', (fn: FunctionType) => {
    const arrow = this.CONSUME(T.Arrow);
    this.ACTION(() => this.context.need(FEATURES.trailingReturn, arrow));
    const result = this.deeper(() => this.SUBRULE(this.typeName));
    this.ACTION(() => (fn.target = result));
  });

  // parameter = "..." | specifiers declarator ("=" assignment)?
  protected override readonly parameter: Rule<[ParameterList]> = this.OVERRIDE_RULE(
    'parameter',
    (list: ParameterList) => {
      this.OR([
        { ALT: () => this.variadic(list), IGNORE_AMBIGUITIES: true },
        {
          ALT: () => [
            this.typedParameter(list),
            this.OPTION(() => [
              this.CONSUME(T.Equals),
              this.SUBRULE(this.assignment),
              this.ACTION(() => list.addDefault()),
            ]),
          ],
        },
      ]);
    },
  );

  // next-parameter = ("," | ";") parameter | "..."
  protected override readonly nextParameter: Rule<[ParameterList]> = this.OVERRIDE_RULE(
    'nextParameter',
    (list: ParameterList) => {
      this.OR2([
        { ALT: () => [this.parameterSeparator(list), this.SUBRULE(this.parameter, { ARGS: [list] })] },
        { ALT: () => this.variadic(list) },
      ]);
    },
  );
}
