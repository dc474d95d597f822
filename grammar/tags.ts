import type { Placement } from '../src/build/declarator.js';
import { has, link, required, type Declaration, type Type } from '../src/ast/node.js';
import type { DeclarationSpecifiers } from '../src/build/specifiers.js';
import { withSpecifier } from '../src/language/specifier.js';
import { S } from '../src/language/specifiers.js';
import type { Rule } from './rules.js';
import { startsAttribute, startsSpecifiers } from './shapes.js';
import { SpecifierRules } from './specifiers.js';
import { is, T } from './tokens/tokens.js';

/** `struct`, `union` and `enum`, with their bodies. */
export abstract class TagRules extends SpecifierRules {
  protected abstract readonly declaration: Rule<[Placement], void>;

  /** The declarations of the command, or the members of the body that is being read. */
  protected output: Declaration[] = [];

  // tag = ("struct" | "union" | "enum") attribute* name? (":" specifiers)? body?
  //
  // A body is a declaration of its own. It goes to the output first, and the tag then only refers to it.
  protected readonly tag: Rule<[DeclarationSpecifiers], Type> = this.RULE(
    'tag',
    (specifiers: DeclarationSpecifiers) => {
      const keyword = this.take(T.Tag);
      const tag = this.ACTION(() => this.nodes.tag(required(keyword.specifier), keyword));
      this.tagName(tag, specifiers);
      if (this.mayHave(this.seesFixedType(tag, specifiers))) this.SUBRULE(this.fixedType, { ARGS: [tag] });
      if (this.RECORDING_PHASE || this.seesBody(tag)) this.body(tag);
      else if (tag.name === '') this.unexpected(this.peek(), `a name or '{' after '${keyword.image}'`);
      return tag;
    },
  );

  protected tagName(tag: Type, specifiers: DeclarationSpecifiers): void {
    this.manyWhile(
      () => startsAttribute(this.peek()),
      () => this.SUBRULE(this.attribute, { ARGS: [specifiers] }),
    );
    if (this.mayHave(this.sees(T.Identifier))) {
      const name = this.take(T.Identifier);
      this.ACTION(() => ([tag.name, tag.last] = [name.image, name]));
    }
  }

  private readonly fixedType: Rule<[Type], void> = this.RULE('fixedType', (tag: Type) => {
    this.take(T.Colon);
    const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['typeName'] });
    this.ACTION(() => (tag.inner = specifiers.base(this.nodes) ?? this.unexpected(this.peek(), 'a type')));
  });

  // body = "{" (enumerator ("," enumerator)* ","? | member*) "}"
  private body(tag: Type): void {
    const outer = this.output;
    const members: Declaration[] = (this.output = []);
    this.bases();
    this.take(T.LBrace);
    const isEnum = this.ACTION(() => has(tag, S.enum));
    if (this.mayHave(isEnum)) this.MANY2(() => this.SUBRULE(this.enumerator));
    if (this.mayHave(!isEnum && !this.sees(T.RBrace))) {
      do this.member(tag);
      while (!this.RECORDING_PHASE && !this.sees(T.RBrace));
    }
    this.take(T.RBrace);
    this.output = outer;
    this.ACTION(() => {
      tag.specifiers = withSpecifier(tag.specifiers, S.defined);
      const body: Declaration = this.nodes.make('body', tag.first, tag.name);
      [body.inner, body.list, body.last] = [this.nodes.clone(tag), link(members), tag.last];
      outer.push(body);
    });
  }

  // enumerator = name attribute* ("=" expression)?
  private readonly enumerator: Rule<[], void> = this.RULE('enumerator', () => {
    const name = this.take(T.Identifier);
    const enumerator: Declaration = this.ACTION(() => this.nodes.make('enumerator', name, name.image));
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [enumerator] }));
    const value = this.OPTION(() => {
      this.take(T.Equals);
      return this.SUBRULE(this.expression);
    });
    this.OPTION2(() => this.take(T.Comma));
    this.ACTION(() => {
      if (!this.sees(T.Comma, 0) && !this.sees(T.RBrace)) this.unexpected(this.peek(), "',' or '}'");
      enumerator.expression = value ?? null;
      this.output.push(enumerator);
    });
  });

  // member = declaration? ";"
  protected member(_tag: Type): void {
    if (this.mayHave(!this.sees(T.Semicolon))) this.SUBRULE(this.declaration, { ARGS: ['member'] });
    this.OPTION2(() => this.take(T.Semicolon));
    this.ACTION(() => this.checkEndOfMember());
  }

  /** A function's body and an access label need no `;` after them. */
  private checkEndOfMember(): void {
    const last = this.peek(0);
    if (is(last, T.Semicolon, T.Body) || (is(last, T.Colon) && this.output.at(-1)?.last === last)) return;
    if (!this.sees(T.RBrace)) this.unexpected(this.peek(), "';'");
    this.reading.report.pedantic(last, "the last member has no ';' after it");
  }

  /** Where C++ adds its rules. */
  protected bases(): void {}

  protected seesBody(_tag: Type): boolean {
    return this.sees(T.LBrace);
  }

  /** Among members, `enum E : N` may also be a bit-field with no name. */
  private seesFixedType(tag: Type, specifiers: DeclarationSpecifiers): boolean {
    if (!this.sees(T.Colon) || !has(tag, S.enum)) return false;
    const next = this.peek(2);
    if (!is(next, T.Identifier, T.Scope)) return startsSpecifiers(next);
    return specifiers.place !== 'member' || !this.sees(T.Semicolon, 3) || this.isType(next.image);
  }
}
