// Whole declarations and casts in ISO C, and where a statement ends.
import type { IOrAlt } from 'chevrotain';
import type { Expression } from '../../src/ast/expression.js';
import type { Declaration, Member } from '../../src/ast/node.js';
import { emitCastUses } from '../actions/cast-uses.js';
import type { ParseContext } from '../actions/context.js';
import {
  castInto,
  emit,
  emitAskedExpression,
  emitAssertion,
  emitCast,
  finishBody,
  initialize,
  setWidth,
} from '../actions/declarations.js';
import { keepInitializer } from '../actions/initializer.js';
import { declareListedNames, declareOldStyleParameter } from '../actions/parameters.js';
import type { Placement } from '../actions/settings.js';
import type { DeclarationSpecifiers } from '../actions/specifiers.js';
import {
  assertsNumbers,
  continuesTrailers,
  startsCastStatement,
  startsDefinition,
  startsForHead,
  startsRangeDeclaration,
} from '../gates.js';
import type { Rule } from '../grammar.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { ParameterRules } from './parameters.js';

/** One statement from the start of some tokens. No placeholder is left in its nodes. */
export interface ParsedStatement {
  readonly declarations: Member[];
  /** The statement's last token, not counting a `;` or the contents of a function body or a braced initializer. */
  readonly last: Token;
  /** The first token after the statement. */
  readonly next: Token;
  /** Whether the statement ends with a `;` or a body, as opposed to a line break. */
  readonly isTerminated: boolean;
}

/** What a syntax error in each rule says was expected. The default is "a type". */
const EXPECTED_IN = {
  primary: 'a number or a name',
  otherPrimary: 'a number or a name',
  idExpression: 'a name',
  unqualifiedName: 'a name',
  operatorName: 'an operator that can be overloaded',
  pureOrDeleted: "'0', 'default' or 'delete' after a function's '='",
  constraintOperand: 'a constraint',
  using: 'a name',
  endOfMember: "';'",
};

export abstract class DeclarationRules extends ParameterRules {
  private statementAlternatives: IOrAlt<unknown>[] | undefined = undefined;

  constructor(validate: boolean) {
    super([], EXPECTED_IN, validate);
  }

  parse(context: ParseContext): ParsedStatement {
    return this.run(context, () => this.statement());
  }

  /** Parses a run of member declarations, without the struct or class around them. */
  parseMembers(context: ParseContext): ParsedStatement {
    return this.run(context, () => this.someMembers());
  }

  /** Parses an expression statement, in order to explain its casts. */
  parseCastUse(context: ParseContext): ParsedStatement {
    context.parsesArguments = true;
    return this.run(context, () => this.castUse());
  }

  /** Parses an expression whose type is asked for. It comes out as a declaration of `typeof(expression)`. */
  parseAskedExpression(context: ParseContext): ParsedStatement {
    context.parsesArguments = true;
    return this.run(context, () => this.askedExpression());
  }

  /** Parses the condition of an `#if`, or a size in English. */
  parseExpression(context: ParseContext): Expression {
    return this.run(context, () => this.wholeExpression());
  }

  /** Parses one parameter, for the grammar of English. */
  parseParameter(context: ParseContext): Declaration {
    return this.run(context, () => this.wholeParameter());
  }

  // statement = (cast | for-head | declaration) ";"?
  //
  // In pasted text, as in JavaScript, the ";" may be left out at a line break if the grammar cannot go on there.
  private readonly statement = this.RULE('statement', (): ParsedStatement => {
    this.OR((this.statementAlternatives ??= this.statementForms()));
    const last = this.LA(0);
    const semicolon = this.OPTION2(() => this.CONSUME(T.Semicolon));
    return this.ACTION(() => this.parsed(last, semicolon !== undefined));
  });

  protected statementForms(): IOrAlt<unknown>[] {
    return [
      { GATE: () => startsCastStatement(this.ahead, this.LA(1)), ALT: () => this.SUBRULE(this.cast) },
      { GATE: () => startsForHead(this.context, this.LA(1)), ALT: () => this.SUBRULE(this.forHead) },
      { ALT: () => this.SUBRULE(this.declaration, { ARGS: ['file'] }) },
    ];
  }

  // for-head = "for" "(" declaration (";" declaration)? … ")" ("{" … "}" | …)
  private readonly forHead = this.RULE('forHead', () => {
    const keyword = this.CONSUME(T.Statement);
    const opener = this.CONSUME(T.LParen);
    this.ACTION(() => (this.context.isInForHead = true));
    this.SUBRULE(this.declaration, { ARGS: ['file'] });
    this.OPTION2({
      GATE: () => startsRangeDeclaration(this.ahead, this.LA(1), opener),
      DEF: () => [this.CONSUME(T.Semicolon), this.SUBRULE2(this.declaration, { ARGS: ['file'] })],
    });
    this.ACTION(() => {
      if (!is(this.LA(1), T.Semicolon, T.Colon)) this.unexpected(this.LA(1), "';' or ':'");
      this.skipTo(this.ahead.at(opener.close));
    });
    this.CONSUME(T.RParen);
    const body = this.OPTION(() => this.SUBRULE(this.braces));
    this.ACTION(() => {
      if (body) this.context.selfTerminated = this.LA(0);
      // The statement that the loop repeats declares nothing.
      else if (!this.LA(1).startsLine || this.LA(1).startOffset > keyword.startOffset) this.skipUntil(T.Semicolon);
    });
  });

  // cast-use = expression ";"?
  private readonly castUse = this.RULE('castUse', (): ParsedStatement => {
    const expression = this.SUBRULE(this.expression);
    const last = this.LA(0);
    const semicolon = this.OPTION(() => this.CONSUME(T.Semicolon));
    return this.ACTION(() => {
      const parse = this.parsed(last, semicolon !== undefined);
      emitCastUses(this.context, expression);
      return parse;
    });
  });

  // asked-expression = expression end
  private readonly askedExpression = this.RULE('askedExpression', (): ParsedStatement => {
    const expression = this.SUBRULE(this.expression);
    return this.ACTION(() => {
      if (!this.sees(T.End)) this.unexpected(this.LA(1), 'an operator');
      emitAskedExpression(this.context, expression);
      return this.parsed(this.LA(0), true);
    });
  });

  // some-members = member*
  private readonly someMembers = this.RULE('someMembers', (): ParsedStatement => {
    this.MANY(() => this.SUBRULE(this.member));
    this.ACTION(() => this.sees(T.End) || this.unexpected(this.LA(1), 'a member'));
    return this.ACTION(() => this.parsed(this.LA(0), true));
  });

  // whole-parameter = specifiers declarator end
  private readonly wholeParameter = this.RULE('wholeParameter', () => {
    const parameter = this.specifiersAndDeclarator('parameter');
    this.CONSUME(T.End);
    return parameter;
  });

  // whole-expression = conditional end
  private readonly wholeExpression = this.RULE('wholeExpression', () => {
    const expression = this.SUBRULE(this.conditional);
    this.CONSUME(T.End);
    return expression;
  });

  // cast = "(" specifiers declarator ")" ("{" … "}" | operand)?
  //
  // What follows a compound literal applies to the whole of it, so it is left to the rule for the uses of a cast.
  private readonly cast = this.RULE('cast', () => {
    this.CONSUME(T.LParen);
    const declaration = this.specifiersAndDeclarator('typeName');
    this.CONSUME(T.RParen);
    const operand = this.OPTION(() =>
      this.OR([
        { ALT: () => void this.SUBRULE(this.braces), IGNORE_AMBIGUITIES: true },
        { ALT: () => this.SUBRULE(this.operand) },
      ]),
    );
    this.ACTION(() => emitCast(this.context, castInto(this.context.nodes, declaration), operand));
  });

  // declaration = specifiers (static-assertion | init-declarators)
  protected readonly declaration: Rule<[Placement]> = this.RULE('declaration', (placement: Placement) => {
    this.OR(this.declarationForms(this.newSpecifiers(placement)));
  });

  protected declarationForms(specifiers: DeclarationSpecifiers): IOrAlt<unknown>[] {
    return [
      { ALT: () => this.SUBRULE(this.staticAssertion, { ARGS: [specifiers] }) },
      { ALT: () => this.SUBRULE(this.initDeclarators, { ARGS: [specifiers] }) },
    ];
  }

  // init-declarators = init-declarator ("," init-declarator)*
  private readonly initDeclarators = this.RULE('initDeclarators', (specifiers: DeclarationSpecifiers) => {
    this.SUBRULE(this.initDeclarator, { ARGS: [specifiers, false] });
    this.MANY(() => {
      this.CONSUME(T.Comma);
      this.SUBRULE2(this.initDeclarator, { ARGS: [specifiers, true] });
    });
  });

  // init-declarator = declarator trailer* definition?
  private readonly initDeclarator = this.RULE(
    'initDeclarator',
    (specifiers: DeclarationSpecifiers, isContinued: boolean) => {
      const declaration = this.declared(specifiers);
      this.MANY({
        GATE: () =>
          continuesTrailers(this.ahead, declaration, this.LA(1)) && !(this.context.isInForHead && this.sees(T.Colon)),
        DEF: () => this.OR(this.trailers(declaration)),
      });
      this.OPTION({
        GATE: () => startsDefinition(this.context, declaration, this.LA(1)),
        DEF: () => this.SUBRULE(this.definition, { ARGS: [declaration] }),
      });
      this.ACTION(() => emit(this.context, declaration, isContinued));
    },
  );

  // trailer = bit-field-width | attribute
  protected trailers(declaration: Declaration): IOrAlt<unknown>[] {
    return [
      { ALT: () => this.SUBRULE(this.bitFieldWidth, { ARGS: [declaration] }) },
      { ALT: () => this.SUBRULE(this.attribute, { ARGS: [declaration] }) },
    ];
  }

  // bit-field-width = ":" conditional
  private readonly bitFieldWidth = this.RULE('bitFieldWidth', (declaration: Declaration) => {
    const colon = this.CONSUME(T.Colon);
    const width = this.SUBRULE(this.conditional);
    this.ACTION(() => setWidth(declaration, colon, width));
  });

  // definition = initializer | old-style-parameters* "{" … "}"
  protected readonly definition: Rule<[Declaration]> = this.RULE('definition', (declaration: Declaration) => {
    this.OR([
      { ALT: () => this.SUBRULE(this.initializer, { ARGS: [declaration] }) },
      {
        ALT: () => {
          this.MANY({
            GATE: () => !this.sees(T.LBrace),
            DEF: () => this.SUBRULE(this.oldStyleParameters, { ARGS: [declaration] }),
          });
          const opener = this.SUBRULE(this.braces);
          this.ACTION(() => finishBody(this.context, declaration, opener));
        },
      },
    ]);
  });

  // initializer = "=" assignment
  protected readonly initializer = this.RULE('initializer', (declaration: Declaration) => {
    const equals = this.CONSUME(T.Equals);
    this.ACTION(() => initialize(declaration, equals));
    const value = this.SUBRULE(this.assignment);
    this.ACTION(() => keepInitializer(this.context, declaration, this.ahead.next(equals), value));
  });

  // old-style-parameters = specifiers declarator ("," declarator)* ";"
  //
  // K&R gave the types after the list: `int f(a, b) char *a; { … }`.
  private readonly oldStyleParameters = this.RULE('oldStyleParameters', (definition: Declaration) => {
    this.ACTION(() => declareListedNames(this.context, definition));
    const specifiers = this.newSpecifiers('parameter');
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => {
        const parameter = this.declared(specifiers);
        this.ACTION(() => declareOldStyleParameter(definition, parameter));
      },
    });
    this.CONSUME(T.Semicolon);
  });

  // static-assertion = "static_assert" "(" conditional? … ")"
  private readonly staticAssertion = this.RULE('staticAssertion', (specifiers: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.StaticAssert);
    this.ACTION(() => specifiers.expectNoType(keyword));
    const opener = this.CONSUME(T.LParen);
    const condition = this.OPTION({
      GATE: () => assertsNumbers(this.ahead, this.LA(1)),
      DEF: () => this.SUBRULE(this.conditional),
    });
    this.ACTION(() => this.skipTo(this.ahead.at(opener.close)));
    this.CONSUME(T.RParen);
    this.ACTION(() => emitAssertion(this.context, keyword, condition));
  });

  private parsed(last: Token, hasSemicolon: boolean): ParsedStatement {
    const { output, skipped, selfTerminated } = this.context;
    const next = this.LA(1);
    const isTerminated = hasSemicolon || last === selfTerminated;
    const mayEnd = is(next, T.End) || (next.startsLine && this.context.settings.lineBreakEnds);
    if (!isTerminated && !mayEnd) this.unexpected(next, "';'");
    return {
      declarations: output,
      last: is(last, T.RBrace) && skipped?.close === last.index ? skipped : last,
      next,
      isTerminated,
    };
  }
}
