// `struct`, `union` and `enum` in ISO C, with their bodies.
import { EMPTY_ALT, type IOrAlt } from 'chevrotain';
import { type BaseClass, has, type TagType } from '../../src/ast/node.js';
import { S } from '../../src/language/specifiers.js';
import type { Placement } from '../actions/settings.js';
import type { DeclarationSpecifiers } from '../actions/specifiers.js';
import { BodyBuilder, endMember, finishTag, nameTag, setUnderlyingType, tagOf } from '../actions/tags.js';
import { startsUnderlyingType } from '../gates.js';
import type { Rule } from '../grammar.js';
import { pastFailedMember } from '../scanner/clauses.js';
import { is, T } from '../tokens/tokens.js';
import { SpecifierRules } from './specifiers.js';

export abstract class TagRules extends SpecifierRules {
  protected abstract readonly declaration: Rule<[Placement]>;
  private memberAlternatives: IOrAlt<void>[] | undefined = undefined;

  // tag = ("struct" | "union" | "enum") attribute* identifier? underlying-type? body?
  protected readonly tag: Rule<[DeclarationSpecifiers]> = this.RULE('tag', (into: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.Tag);
    const tag = this.ACTION(() => tagOf(this.context, keyword));
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [into] }));
    this.OPTION(() => {
      const name = this.CONSUME(T.Identifier);
      this.ACTION(() => nameTag(this.context, tag, { name: name.image, scope: null, arguments: null }));
    });
    this.OPTION2({
      GATE: () => startsUnderlyingType(into, tag, this.LA(1)),
      DEF: () => this.SUBRULE(this.underlyingType, { ARGS: [tag] }),
    });
    this.OPTION3(() => this.body(into, tag));
    this.ACTION(() => finishTag(into, tag));
  });

  // underlying-type = ":" specifiers
  protected readonly underlyingType = this.RULE('underlyingType', (tag: TagType) => {
    this.CONSUME(T.Colon);
    const specifiers = this.deeper(() => this.newSpecifiers('typeName'));
    this.ACTION(() => setUnderlyingType(tag, specifiers));
  });

  // body = enumerators | members
  protected body(specifiers: DeclarationSpecifiers, tag: TagType, bases?: readonly BaseClass[]): void {
    const body = this.ACTION(() => new BodyBuilder(specifiers, tag, bases));
    this.OR4([
      { GATE: () => has(tag, S.enum), ALT: () => this.SUBRULE(this.enumerators, { ARGS: [body] }) },
      { ALT: () => this.nested(this.members, body) },
    ]);
  }

  // enumerators = "{" (enumerator ("," enumerator)* ","?)? "}"
  private readonly enumerators = this.RULE('enumerators', (body: BodyBuilder) => {
    this.CONSUME(T.LBrace);
    this.OPTION(() => {
      this.SUBRULE(this.enumerator, { ARGS: [body] });
      this.MANY({
        GATE: () => !this.sees(T.RBrace, 2),
        DEF: () => [this.CONSUME(T.Comma), this.SUBRULE2(this.enumerator, { ARGS: [body] })],
      });
      this.OPTION2(() => this.CONSUME2(T.Comma));
    });
    this.CONSUME(T.RBrace);
  });

  // enumerator = identifier attribute* ("=" conditional)?
  private readonly enumerator = this.RULE('enumerator', (body: BodyBuilder) => {
    const name = this.CONSUME(T.Identifier);
    const enumerator = this.ACTION(() => body.addEnumerator(name));
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [enumerator] }));
    this.OPTION(() => {
      this.CONSUME(T.Equals);
      const value = this.SUBRULE(this.conditional);
      this.ACTION(() => (enumerator.expression = value));
    });
  });

  // members = "{" member* "}"
  //
  // Error recovery: a member with an error is reported, and parsing resumes at the next member.
  private readonly members = this.RULE('members', (body: BodyBuilder) => {
    this.CONSUME(T.LBrace);
    this.ACTION(() => body.open());
    do this.MANY(() => this.recovering(body, () => this.SUBRULE(this.member)));
    while (this.ACTION(() => this.skipsStrayToken(body)));
    this.CONSUME(T.RBrace);
    this.ACTION(() => body.close());
  });

  private recovering(body: BodyBuilder, member: () => void): void {
    const first = this.LA(1);
    try {
      member();
    } catch (error) {
      body.recover(error, first);
      this.skipTo(pastFailedMember(this.ahead, first, this.LA(1)));
    }
    this.ACTION(() => body.endMember(first));
  }

  /** Reports and skips a token that cannot begin a member, so that the rest of the body is still parsed. */
  private skipsStrayToken(body: BodyBuilder): boolean {
    if (is(this.LA(1), T.RBrace, T.End)) return false;
    this.recovering(body, () => this.unexpected(this.LA(1), 'a member'));
    return true;
  }

  // member = ";" | declaration end-of-member
  protected readonly member: Rule = this.RULE('member', () =>
    this.OR((this.memberAlternatives ??= this.memberForms())),
  );

  protected memberForms(): IOrAlt<void>[] {
    return [
      { ALT: () => void this.CONSUME(T.Semicolon), IGNORE_AMBIGUITIES: true },
      {
        ALT: () => void [this.SUBRULE(this.declaration, { ARGS: ['member'] }), this.SUBRULE(this.endOfMember)],
        IGNORE_AMBIGUITIES: true,
      },
    ];
  }

  // end-of-member = ";"?
  //
  // No ";" is needed after a function body. Compilers also accept a last member without one.
  private readonly endOfMember = this.RULE('endOfMember', () => {
    this.OR([
      { ALT: () => this.CONSUME(T.Semicolon) },
      { GATE: () => this.LA(0) === this.context.selfTerminated || this.sees(T.RBrace), ALT: EMPTY_ALT() },
    ]);
    this.ACTION(() => endMember(this.context));
  });
}
