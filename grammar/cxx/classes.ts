// Classes: their bases, their access labels, and what may follow a member function.
import { EMPTY_ALT, type IOrAlt } from 'chevrotain';
import { has, mark, type BaseClass, type Declaration, type Specified } from '../../src/ast/node.js';
import { FEATURES } from '../../src/language/features.js';
import type { Specifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { emitLabel, expectConstructor, setPureOrDeleted } from '../actions/cxx.js';
import { finishBody } from '../actions/declarations.js';
import { keepInitializer } from '../actions/initializer.js';
import { DeclarationSpecifiers } from '../actions/specifiers.js';
import { baseClass, emitSynopsis, finishTag, nameTag, tagOf } from '../actions/tags.js';
import { isFinal, startsContract, startsUnderlyingType } from '../gates.js';
import type { Rule } from '../grammar.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { CxxExpressionRules } from './expressions.js';
import { initializesObject, startsClassBody } from './gates.js';

export abstract class CxxClassRules extends CxxExpressionRules {
  // tag = ("class" | "struct" | "union" | "enum" ("class" | "struct")?) (attribute | alignas)* scoped-name? "final"?
  //       underlying-type? bases? body?
  protected override readonly tag: Rule<[DeclarationSpecifiers]> = this.OVERRIDE_RULE(
    'tag',
    (into: DeclarationSpecifiers) => {
      const keyword = this.CONSUME(T.Tag);
      const tag = this.ACTION(() => tagOf(this.context, keyword));
      this.OPTION({ GATE: () => has(tag, S.enum), DEF: () => this.marked(tag, this.CONSUME2(T.Tag)) });
      this.MANY(() =>
        this.OR([
          { ALT: () => this.SUBRULE(this.attribute, { ARGS: [into] }) },
          { ALT: () => this.SUBRULE(this.alignAs, { ARGS: [tag] }) },
        ]),
      );
      this.OPTION2(() => {
        const name = this.SUBRULE(this.scopedName);
        this.ACTION(() => nameTag(this.context, tag, name));
      });
      this.OPTION3({
        GATE: () => isFinal(this.LA(1)) && is(this.LA(2), T.LBrace, T.Colon),
        DEF: () => this.marked(tag, this.CONSUME(T.Identifier), S.final),
      });
      this.OPTION4({
        GATE: () => startsUnderlyingType(into, tag, this.LA(1)),
        DEF: () => this.SUBRULE(this.underlyingType, { ARGS: [tag] }),
      });
      this.OPTION5({
        GATE: () => startsClassBody(this.ahead, tag, this.LA(1)),
        DEF: () => {
          const bases = this.OPTION6(() => this.SUBRULE(this.bases));
          // The body is optional even after bases, because reference pages show classes that way.
          this.OPTION7(() => this.body(into, tag, bases));
          this.ACTION(() => tag.hasBody || emitSynopsis(into, tag, bases));
        },
      });
      this.ACTION(() => finishTag(into, tag));
    },
  );

  // bases = ":" base ("," base)*
  private readonly bases = this.RULE('bases', () => {
    const bases: BaseClass[] = [];
    this.CONSUME(T.Colon);
    this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => bases.push(this.SUBRULE(this.base)) });
    return bases;
  });

  // base = attribute* ("virtual" | access)* (typeof | builtin-type | typedef-name) "..."?
  private readonly base = this.RULE('base', () => {
    const keywords: Token[] = [];
    const specifiers = this.ACTION(() => new DeclarationSpecifiers(this.context, 'typeName'));
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [specifiers] }));
    this.MANY2({
      GATE: () => this.sees(T.Access) || this.LA(1).specifier === S.virtual,
      DEF: () =>
        keywords.push(this.OR2([{ ALT: () => this.CONSUME(T.Access) }, { ALT: () => this.CONSUME(T.Specifier) }])),
    });
    this.OR([
      { ALT: () => this.SUBRULE(this.typeOf, { ARGS: [specifiers] }), IGNORE_AMBIGUITIES: true },
      { ALT: () => this.SUBRULE(this.builtinType, { ARGS: [specifiers] }) },
      { ALT: () => this.SUBRULE(this.typedefName, { ARGS: [specifiers] }) },
    ]);
    const dots = this.OPTION(() => this.CONSUME(T.Ellipsis));
    return this.ACTION(() => baseClass(specifiers, keywords, dots !== undefined));
  });

  // member += label
  protected override memberForms(): IOrAlt<void>[] {
    return [{ ALT: () => this.SUBRULE(this.label), IGNORE_AMBIGUITIES: true }, ...super.memberForms()];
  }

  // label = ("public" | "protected" | "private" | "signals") "slots"? ":"
  protected readonly label = this.RULE('label', () => {
    const access = this.CONSUME(T.Access);
    const slots = this.OPTION(() => this.CONSUME(T.Slots));
    this.CONSUME(T.Colon);
    this.ACTION(() => emitLabel(this.context, access, slots !== undefined));
  });

  // trailer += contract | "override" | "final" | requires-clause
  protected override trailers(declaration: Declaration): IOrAlt<unknown>[] {
    return [
      ...super.trailers(declaration),
      {
        GATE: () => startsContract(this.ahead, this.LA(1)),
        ALT: () => this.bareAttribute(declaration, this.LA(1).image, this.contract),
      },
      { ALT: () => this.marked(declaration, this.CONSUME(T.Identifier), isFinal(this.LA(0)) ? S.final : S.override) },
      { ALT: () => this.SUBRULE(this.requiresClause, { ARGS: [declaration] }) },
    ];
  }

  // contract = ("pre" | "post") "(" … ")"
  private readonly contract = this.RULE('contract', () => {
    const word = this.CONSUME(T.Identifier);
    this.ACTION(() => this.context.need(FEATURES.contracts, word));
    this.SUBRULE(this.parentheses);
  });

  // definition = "=" pure-or-deleted | object-initializer | function-body
  protected override readonly definition: Rule<[Declaration]> = this.OVERRIDE_RULE(
    'definition',
    (declaration: Declaration) => {
      this.OR([
        {
          GATE: () => declaration.type.kind === 'function' || has(declaration, S.virtual),
          ALT: () => [this.CONSUME(T.Equals), this.SUBRULE(this.pureOrDeleted, { ARGS: [declaration] })],
        },
        {
          GATE: () => initializesObject(this.ahead, declaration, this.LA(1)),
          ALT: () => this.SUBRULE(this.objectInitializer, { ARGS: [declaration] }),
        },
        { ALT: () => this.SUBRULE(this.functionBody, { ARGS: [declaration] }) },
      ]);
    },
  );

  // pure-or-deleted = "0" | "default" | "delete" ("(" … ")")?
  private readonly pureOrDeleted = this.RULE('pureOrDeleted', (declaration: Declaration) => {
    const value = this.LA(1);
    const reason = this.OR([
      { GATE: () => value.image === '0', ALT: () => void this.CONSUME(T.Number) },
      { GATE: () => value.image === 'default', ALT: () => void this.CONSUME(T.Statement) },
      { ALT: () => (this.CONSUME(T.Delete), this.OPTION(() => this.SUBRULE(this.parentheses))) },
    ]);
    this.ACTION(() => setPureOrDeleted(this.context, declaration, value, reason));
  });

  // object-initializer = initializer | "(" assignment "..."? ("," assignment "..."?)* ")" | "{" … "}"
  protected readonly objectInitializer = this.RULE('objectInitializer', (declaration: Declaration) => {
    this.OR([
      { ALT: () => this.SUBRULE(this.initializer, { ARGS: [declaration] }) },
      {
        ALT: () => {
          this.CONSUME(T.LParen);
          this.AT_LEAST_ONE_SEP({
            SEP: T.Comma,
            DEF: () => [this.SUBRULE(this.assignment), this.OPTION(() => this.CONSUME(T.Ellipsis))],
          });
          this.CONSUME(T.RParen);
        },
      },
      {
        ALT: () => {
          const opener = this.SUBRULE(this.braces);
          this.ACTION(() => keepInitializer(this.context, declaration, opener));
        },
      },
    ]);
    this.ACTION(() => (declaration.isDefined = true));
  });

  // function-body = "try"? (":" member-initializer ("," member-initializer)*)? "{" … "}" handler*
  private readonly functionBody = this.RULE('functionBody', (declaration: Declaration) => {
    const first = this.LA(1);
    this.OPTION(() => this.CONSUME(T.Try));
    this.OPTION2(() => {
      const colon = this.CONSUME(T.Colon);
      this.ACTION(() => expectConstructor(declaration, colon));
      this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => this.SUBRULE(this.memberInitializer) });
    });
    // The body is optional, because a constructor is often pasted with only its member initializers.
    this.OPTION3({
      GATE: () => !is(first, T.Colon) || !is(this.LA(1), T.End, T.Semicolon),
      DEF: () => this.SUBRULE(this.braces),
    });
    this.MANY(() => this.SUBRULE(this.handler));
    this.ACTION(() => finishBody(this.context, declaration, first));
  });

  // member-initializer = (decltype-name | scoped-name) ("(" … ")" | "{" … "}") "..."?
  private readonly memberInitializer = this.RULE('memberInitializer', () => {
    this.OR([
      { GATE: () => !this.ahead.isDecltypeScope(this.LA(1)), ALT: () => this.SUBRULE(this.decltypeName) },
      { ALT: () => this.SUBRULE(this.scopedName) },
    ]);
    this.OR2([
      { ALT: () => this.SUBRULE(this.parentheses) },
      { ALT: () => this.SUBRULE(this.braces) },
      // Pasted text may stop just before the function body.
      { GATE: () => this.sees(T.End), ALT: EMPTY_ALT() },
    ]);
    this.OPTION(() => this.CONSUME(T.Ellipsis));
  });

  // handler = "catch" "(" … ")" "{" … "}"
  protected readonly handler = this.RULE('handler', () => {
    this.CONSUME(T.Catch);
    this.SUBRULE(this.parentheses);
    this.SUBRULE(this.braces);
    this.ACTION(() => (this.context.selfTerminated = this.LA(0)));
  });

  private marked(node: Specified, keyword: Token, meaning?: Specifier): void {
    this.ACTION(() => mark(node, meaning ?? (keyword.specifier as Specifier)));
  }
}
