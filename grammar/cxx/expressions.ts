// What C++ adds to expressions.
import type { IOrAlt } from 'chevrotain';
import type { Expression } from '../../src/ast/expression.js';
import { mark, type Declaration, type Type } from '../../src/ast/node.js';
import type { Specifier } from '../../src/language/specifier.js';
import { addTemplateClause, expectConversion, lambdaOf, unusedDeclarator } from '../actions/cxx.js';
import { libraryCast, typedOperation } from '../actions/expressions.js';
import { ParameterList } from '../actions/parameters.js';
import { DeclarationSpecifiers } from '../actions/specifiers.js';
import type { Rule } from '../grammar.js';
import { startsSpecifiers } from '../scanner/tentative.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { libraryCastAt, startsConversionType } from './gates.js';
import { CxxTemplateRules } from './templates.js';

export abstract class CxxExpressionRules extends CxxTemplateRules {
  // binary-operator += ">" ">"
  //
  // `>>` arrives as two `>` tokens, since it may close two template argument lists.
  protected override readonly binaryOperator: Rule<[], string> = this.OVERRIDE_RULE('binaryOperator', () => {
    const operator = this.CONSUME(T.BinaryOperator);
    const second = this.OPTION({ GATE: () => is(operator, T.Greater), DEF: () => this.CONSUME(T.Greater) });
    return second ? '>>' : operator.image;
  });

  // id-expression = "template"? qualified-name
  protected override readonly idExpression: Rule = this.OVERRIDE_RULE('idExpression', () => {
    this.OPTION(() => this.CONSUME(T.Template));
    this.SUBRULE(this.qualifiedName, { ARGS: [this.ACTION(() => unusedDeclarator(this.context)), true] });
  });

  // postfix += "{" … "}"
  protected override postfixes(given: Expression[]): IOrAlt<unknown>[] {
    return [...super.postfixes(given), { ALT: () => this.SUBRULE(this.braces) }];
  }

  // other-primary += named-cast | lambda | allocation | functional-type | "this" | "..." | "throw" assignment?
  //                | ("noexcept" | "typeid" | "sizeof" "...") "(" … ")" | requires-expression
  //
  // A fold, such as `(Ts && ...)`, is read with "..." as an operand.
  protected override otherPrimaries(): IOrAlt<Expression | void>[] {
    const forms: IOrAlt<unknown>[] = [
      {
        GATE: () => is(this.LA(this.sees(T.Scope) ? 2 : 1), T.New, T.Delete),
        ALT: () => this.deeper(() => this.SUBRULE(this.allocation)),
      },
      {
        GATE: () => this.sees(T.Ellipsis, 2),
        ALT: () => [this.CONSUME(T.Sizeof), this.CONSUME(T.Ellipsis), this.SUBRULE(this.parentheses)],
      },
      { GATE: () => startsSpecifiers(this.LA(1)), ALT: () => this.SUBRULE(this.functionalType) },

      { ALT: () => this.SUBRULE(this.lambda) },
      { ALT: () => this.SUBRULE(this.requiresExpression) },
      { ALT: () => this.CONSUME(T.This) },
      { ALT: () => this.CONSUME2(T.Ellipsis) },
      { ALT: () => [this.CONSUME(T.Throw), this.OPTION(() => this.deeper(() => this.SUBRULE(this.assignment)))] },
      { ALT: () => [this.CONSUME(T.Noexcept), this.SUBRULE2(this.parentheses)] },
      { ALT: () => [this.CONSUME(T.Typeid), this.SUBRULE3(this.parentheses)] },
    ];
    return [
      ...forms.map((form) => ({ ...form, ALT: () => void form.ALT() })),
      { ALT: () => this.SUBRULE(this.namedCast) },
      {
        GATE: () => this.context.parsesArguments && this.startsLibraryCast(),
        ALT: () => this.SUBRULE(this.libraryCast),
        IGNORE_AMBIGUITIES: true,
      },
      ...super.otherPrimaries(),
    ];
  }

  // functional-type = "typename"? (specifier-keyword | type-builtin | typeof | scoped-name)
  //
  // The type of a functional cast such as `int(x)`. The parentheses are then parsed as a call.
  private readonly functionalType = this.RULE('functionalType', () => {
    this.OPTION(() => this.CONSUME(T.Typename));
    this.OR([
      { ALT: () => this.CONSUME(T.Specifier) },
      { ALT: () => this.CONSUME(T.TypeBuiltin) },
      {
        IGNORE_AMBIGUITIES: true,
        ALT: () =>
          this.SUBRULE(this.typeOf, { ARGS: [this.ACTION(() => new DeclarationSpecifiers(this.context, 'typeName'))] }),
      },
      { ALT: () => this.SUBRULE(this.scopedName) },
    ]);
    this.ACTION(() => expectConversion(this.context));
  });

  // named-cast = cast-keyword "<" type-name ">" "(" expression ")"
  protected readonly namedCast: Rule<[], Expression> = this.RULE('namedCast', () => {
    const keyword = this.CONSUME(T.NamedCast);
    this.ACTION(() => this.ahead.opensAngles(this.LA(1), false));
    const { type, operand } = this.castTypeAndOperand();
    return this.ACTION(() => typedOperation(this.context, 'castExpression', keyword, type, operand));
  });

  // library-cast = (identifier | "::") … "<" type-name ">" "(" expression ")"
  protected readonly libraryCast: Rule<[], Expression> = this.RULE('libraryCast', () => {
    const first = this.LA(1);
    const angle = this.ACTION(() => libraryCastAt(this.context, first) as Token);
    this.OR([{ ALT: () => this.CONSUME(T.Identifier) }, { ALT: () => this.CONSUME(T.Scope) }]);
    this.ACTION(() => this.skipTo(angle));
    const { type, operand } = this.castTypeAndOperand();
    return this.ACTION(() => libraryCast(this.context, first, angle, type, operand));
  });

  /** `"<" type-name ">" "(" expression ")"` */
  private castTypeAndOperand(): { type: Type; operand: Expression } {
    this.CONSUME(T.OpenAngle);
    const type = this.SUBRULE(this.typeName);
    this.CONSUME(T.CloseAngle);
    this.CONSUME(T.LParen);
    const operand = this.deeper(() => this.SUBRULE(this.expression));
    this.CONSUME(T.RParen);
    return { type, operand };
  }

  protected startsLibraryCast(): boolean {
    return libraryCastAt(this.context, this.LA(1)) !== undefined;
  }

  // allocation = "::"? ("new" ("(" … ")")? conversion-type? | "delete" ("[" "]")? operand)
  private readonly allocation = this.RULE('allocation', () => {
    this.OPTION(() => this.CONSUME(T.Scope));
    this.OR([
      {
        ALT: () => {
          this.CONSUME(T.New);
          this.OPTION2(() => this.SUBRULE(this.parentheses));
          this.OPTION3({
            GATE: () => startsConversionType(this.LA(1)),
            DEF: () => this.SUBRULE(this.conversionType, { ARGS: [this.ACTION(() => unusedDeclarator(this.context))] }),
          });
        },
      },
      {
        ALT: () => [
          this.CONSUME(T.Delete),
          this.OPTION4(() => this.SUBRULE(this.brackets)),
          this.SUBRULE(this.operand),
        ],
      },
    ]);
  });

  // lambda = "[" … "]" (template-parameters requires-clause?)? attribute* parameter-list? specifier* exceptions?
  //          attribute* trailing-return? requires-clause? ("{" … "}")?
  protected readonly lambda: Rule<[], Declaration> = this.RULE('lambda', () => {
    const opener = this.SUBRULE(this.brackets);
    const into = this.ACTION(() => unusedDeclarator(this.context));
    const fn = this.ACTION(() => into.suffix('function', this.sees(T.LParen) ? this.LA(1) : opener));
    this.OPTION({
      GATE: () => this.ahead.opensAngles(this.LA(1), false),
      DEF: () => {
        const head = this.templateParametersAfter(opener);
        this.ACTION(() => addTemplateClause(into.shared, head));
        this.OPTION7(() => this.SUBRULE2(this.requiresClause, { ARGS: [this.ACTION(() => into.shared)] }));
      },
    });
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [into] }));
    this.OPTION2(() =>
      this.nested(
        this.parameterList,
        this.ACTION(() => new ParameterList(this.context, fn)),
      ),
    );
    this.MANY2(() => {
      const keyword = this.CONSUME(T.Specifier);
      this.ACTION(() => mark(into, keyword.specifier as Specifier));
    });
    this.functionTail(into, fn);
    this.OPTION5(() => this.SUBRULE(this.requiresClause, { ARGS: [this.ACTION(() => into.shared)] }));
    this.OPTION6(() => this.SUBRULE(this.braces));
    return this.ACTION(() => (this.context.latestLambda = lambdaOf(into, opener)));
  });
}
