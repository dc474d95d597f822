// Scoped names, template arguments, and the names of operators.
import type { Declaration, NamedType, Type } from '../../src/ast/node.js';
import { addPack } from '../../src/ast/types.js';
import { enterScope, loneArgument, nameConversion, nameOperator, namePart, qualifyName } from '../actions/cxx.js';
import { Declarator } from '../actions/declarator.js';
import { DialectRules } from '../c/dialects.js';
import type { Rule } from '../grammar.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { isCallArgument, isLoneArgument, isTypeArgument, mayStartPointer, startsConversionType } from './gates.js';

export abstract class CxxNameRules extends DialectRules {
  // scopes = (decltype-name? "::")? (simple-name "::" "template"?)*
  protected readonly scopes = this.RULE('scopes', (inExpression: boolean) => {
    let depth = 0;
    let scope: NamedType | null = null;
    this.OPTION(() => {
      const first = this.LA(1);
      const name = this.OPTION3(() => this.SUBRULE(this.decltypeName));
      this.CONSUME(T.Scope);
      this.ACTION(() => (scope = this.context.nodes.named(name ?? '', first)));
    });
    this.MANY({
      GATE: () => this.sees(T.Identifier) && is(this.ahead.pastName(this.LA(1), inExpression), T.Scope),
      DEF: () => {
        const next = this.simpleName(scope);
        this.CONSUME2(T.Scope);
        this.OPTION2(() => this.CONSUME(T.Template));
        this.ACTION(() => (scope = enterScope(this.context, next, ++depth)));
      },
    });
    return scope as NamedType | null;
  });

  // decltype-name = "decltype" "(" … ")"
  //
  // The class that `decltype(x)` denotes is not worked out, so the text itself is used as the name of the scope.
  protected readonly decltypeName = this.RULE('decltypeName', () => {
    const keyword = this.CONSUME(T.Typeof);
    this.SUBRULE(this.parentheses);
    return this.ACTION(() => this.context.spell(keyword));
  });

  // scoped-name = scopes simple-name
  protected readonly scopedName: Rule<[], NamedType> = this.RULE('scopedName', () => {
    const first = this.LA(1);
    const name = this.simpleName(this.SUBRULE(this.scopes, { ARGS: [false] }));
    this.ACTION(() => (name.first = first));
    return name;
  });

  // simple-name = identifier template-arguments?
  protected simpleName(scope: NamedType | null): NamedType {
    const name = this.CONSUME(T.Identifier);
    const given = this.optionalArguments(false);
    return this.ACTION(() => namePart(this.context, name, given, scope));
  }

  protected optionalArguments(inExpression: boolean): readonly Type[] | undefined {
    return this.OPTION5({
      GATE: () => this.ahead.opensAngles(this.LA(1), inExpression),
      DEF: () => {
        const given: Type[] = [];
        this.nested(this.templateArguments, given);
        return given;
      },
    });
  }

  // template-arguments = "<" (template-argument ("," template-argument)*)? ">"
  private readonly templateArguments = this.RULE('templateArguments', (given: Type[]) => {
    this.angleList(given, this.templateArgument);
  });

  /** `"<" (item ("," item)*)? ">"` */
  protected angleList<Item>(items: Item[], rule: Rule<[], Item>): void {
    const item = (): void => {
      const read = this.SUBRULE(rule);
      this.ACTION(() => items.push(read));
    };
    this.CONSUME(T.OpenAngle);
    this.OPTION({
      GATE: () => !this.sees(T.CloseAngle),
      DEF: () => this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: item }),
    });
    this.CONSUME(T.CloseAngle);
  }

  // template-argument = (identifier | conditional | type-name) "..."?
  protected readonly templateArgument = this.RULE('templateArgument', () => {
    const argument = this.OR([
      {
        GATE: () => isLoneArgument(this.ahead, this.LA(1)),
        ALT: () => {
          const name = this.CONSUME(T.Identifier);
          return this.ACTION(() => loneArgument(this.context, name));
        },
      },
      {
        GATE: () => !isTypeArgument(this.ahead, this.LA(1)) || isCallArgument(this.context, this.LA(1)),
        ALT: () => this.asType(this.SUBRULE(this.conditional)),
      },
      { ALT: () => this.SUBRULE(this.typeName) },
    ]);
    this.OPTION(() => {
      this.CONSUME(T.Ellipsis);
      this.ACTION(() => addPack(argument));
    });
    return argument;
  });

  // qualified-name = scopes unqualified-name template-arguments?
  protected readonly qualifiedName = this.RULE('qualifiedName', (into: Declarator, inExpression: boolean) => {
    const first = this.LA(1);
    const scope = this.SUBRULE(this.scopes, { ARGS: [inExpression] });
    this.SUBRULE(this.unqualifiedName, { ARGS: [into] });
    const given = this.optionalArguments(inExpression);
    this.ACTION(() => qualifyName(into, first, scope, given));
  });

  // unqualified-name = identifier | "~" (identifier | decltype-name) | "operator" operator-name
  private readonly unqualifiedName = this.RULE('unqualifiedName', (into: Declarator) => {
    this.OR([
      { ALT: () => this.named(into, this.CONSUME(T.Identifier), 'declaration') },
      {
        ALT: () => {
          this.CONSUME(T.Tilde);
          this.OR2([
            { ALT: () => this.named(into, this.CONSUME2(T.Identifier), 'destructor') },
            {
              GATE: () => is(this.ahead.previous(this.LA(0)), T.Dot, T.Arrow),
              ALT: () => this.SUBRULE(this.decltypeName),
            },
          ]);
        },
      },
      { ALT: () => [this.CONSUME(T.Operator), this.SUBRULE(this.operatorName, { ARGS: [into] })] },
    ]);
  });

  // operator-name = '""' identifier | conversion-type | overloaded-operator
  private readonly operatorName = this.RULE('operatorName', (into: Declarator) => {
    const first = this.LA(1);
    this.OR([
      {
        GATE: () => first.image === '""' && this.sees(T.Identifier, 2),
        ALT: () => {
          this.CONSUME(T.String);
          this.named(into, this.CONSUME(T.Identifier), 'userLiteral');
        },
      },
      { GATE: () => startsConversionType(first), ALT: () => this.SUBRULE(this.conversionType, { ARGS: [into] }) },
      {
        ALT: () => {
          this.SUBRULE(this.overloadedOperator);
          this.ACTION(() => nameOperator(into, first));
        },
      },
    ]);
  });

  // overloaded-operator = "(" ")" | "[" "]" | ("new" | "delete") ("[" "]")? | ">" ">"? | other-operator
  private readonly overloadedOperator = this.RULE('overloadedOperator', () => {
    const others = [T.BinaryOperator, T.UnaryOperator, T.Equals, T.CompoundAssignment, T.Comma, T.Arrow];
    this.OR({
      // The sets of binary and unary operators overlap.
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => [this.CONSUME(T.LParen), this.CONSUME(T.RParen)] },
        { ALT: () => [this.CONSUME(T.LBracket), this.CONSUME(T.RBracket)] },
        {
          ALT: () => {
            this.OR2([{ ALT: () => this.CONSUME(T.New) }, { ALT: () => this.CONSUME(T.Delete) }]);
            this.OPTION(() => [this.CONSUME2(T.LBracket), this.CONSUME2(T.RBracket)]);
          },
        },
        {
          ALT: () => {
            this.CONSUME(T.Greater);
            this.OPTION2({ GATE: () => !this.LA(1).spaced, DEF: () => this.CONSUME2(T.Greater) });
          },
        },
        ...others.map((type) => ({ ALT: () => this.CONSUME(type) })),
      ],
    });
  });

  // conversion-type = specifiers pointer*
  protected readonly conversionType = this.RULE('conversionType', (into: Declarator) => {
    const specifiers = this.newSpecifiers('typeName');
    const result = this.ACTION(() => new Declarator(specifiers));
    this.pointers(result);
    this.ACTION(() => nameConversion(into, result));
  });

  // pointers = pointer-operator*
  protected pointers(into: Declarator): void {
    this.MANY({
      GATE: () => mayStartPointer(this.ahead, this.LA(1)),
      DEF: () => this.SUBRULE(this.pointerOperator, { ARGS: [into] }),
    });
  }

  private named(into: Declarator, name: Token, kind: Declaration['kind']): void {
    this.ACTION(() => into.setName(name, kind));
  }
}
