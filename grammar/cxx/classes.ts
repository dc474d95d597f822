import { has, required, type Declaration, type Type } from '../../src/ast/node.js';
import type { DeclarationSpecifiers } from '../../src/build/specifiers.js';
import { addPack } from '../../src/ast/types.js';
import { fail } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { mergeSpecifiers, withSpecifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { after } from '../tokens/brackets.js';
import type { Rule } from '../rules.js';
import { afterScopedName } from '../shapes.js';
import { spell } from '../tokens/spell.js';
import { at, is, isAny, T, type Token } from '../tokens/tokens.js';
import { CxxDeclaratorRules } from './declarators.js';

/** Classes: their bases, their access labels, and what may follow a member function. */
export abstract class CxxClassRules extends CxxDeclaratorRules {
  // tag += ("class" | "struct")? (attribute | alignas)* scoped-name? "final"?
  protected override tagName(tag: Type, specifiers: DeclarationSpecifiers): void {
    this.OPTION3({ GATE: () => has(tag, S.enum), DEF: () => this.qualify(tag, this.take(T.Tag, 1)) });
    this.MANY(() => {
      this.OR([
        { ALT: () => this.SUBRULE(this.attribute, { ARGS: [specifiers] }) },
        { ALT: () => this.SUBRULE(this.alignAs, { ARGS: [tag] }) },
      ]);
    });
    this.OPTION4(() => {
      const name = this.scopedName();
      this.ACTION(() => {
        this.nameAs(tag, name);
        if (is(this.peek(), T.LBrace, T.Colon, T.Semicolon) || this.peek().image === 'final')
          this.localTypes.add(tag.name);
      });
    });
    this.OPTION5({
      GATE: () => this.peek().image === 'final' && is(this.peek(2), T.LBrace, T.Colon),
      DEF: () => this.qualify(tag, this.take(T.Identifier, 1), S.final),
    });
  }

  // bases = ":" base ("," base)*
  protected override bases(): void {
    this.OPTION6(() => {
      this.take(T.Colon);
      this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => this.SUBRULE(this.base) });
    });
  }

  // base = ("virtual" | access)* typedef-name "..."?
  private readonly base: Rule<[], void> = this.RULE('base', () => {
    const words: string[] = [];
    this.MANY({
      GATE: () => this.sees(T.Access) || this.peek().specifier === S.virtual,
      DEF: () => words.push(this.OR([{ ALT: () => this.take(T.Access) }, { ALT: () => this.take(T.Specifier) }]).image),
    });
    const type = this.SUBRULE(this.typedefName);
    const dots = this.OPTION(() => this.take(T.Ellipsis));
    this.ACTION(() => {
      if (dots) addPack(type);
      const base: Declaration = this.nodes.make('base', type.first, words.join(' '));
      base.inner = type;
      this.output.push(base);
    });
  });

  // label = ("public" | "protected" | "private") ":"
  protected readonly label: Rule<[], void> = this.RULE('label', () => {
    const access = this.take(T.Access);
    const colon = this.take(T.Colon);
    this.ACTION(() => {
      const label: Declaration = this.nodes.make('label', access, access.image);
      label.last = colon;
      this.output.push(label);
    });
  });

  // definition = ("override" | "final")* requires-clause? ("=" initializer | "(" … ")" | (":" …)? body)?
  protected override readonly definition: Rule<[Declaration], void> = this.OVERRIDE_RULE(
    'definition',
    (declaration: Declaration) => {
      this.MANY({
        GATE: () => /^(?:override|final)$/.test(this.peek().image),
        DEF: () => {
          const word = this.take(T.Identifier);
          this.ACTION(
            () =>
              (declaration.specifiers = withSpecifier(
                declaration.specifiers,
                word.image === 'final' ? S.final : S.override,
              )),
          );
        },
      });
      this.MANY2(() => this.SUBRULE(this.attribute, { ARGS: [declaration] }));
      this.OPTION(() => {
        const constraint = this.SUBRULE(this.requiresClause);
        this.ACTION(() => (declaration.template = constraint));
      });
      this.OPTION3({ GATE: () => this.peek().image === 'try', DEF: () => this.take(T.Reserved) });
      this.OPTION2(() => {
        const first = this.OR(
          [T.Equals, T.LParen, T.Colon, T.Body].map((type) => ({ ALT: (): Token => this.take(type) })),
        );
        this.ACTION(() => {
          if (is(first, T.Equals)) return this.initializer(declaration, first);
          if (is(first, T.Colon) && declaration.kind !== 'constructor')
            fail(first, "only a constructor can have initializers after ':'");
          this.passOverUpTo(is(first, T.Colon) ? this.afterMemberInitializers() : first.close + 1);
          declaration.specifiers = withSpecifier(declaration.specifiers, S.defined);
        });
      });
    },
  );

  // requires-clause = "requires" primary (("&&" | "||") primary)*
  protected readonly requiresClause: Rule<[], Declaration> = this.RULE('requiresClause', () => {
    const keyword = this.take(T.Requires);
    return this.ACTION(() => {
      const { tokens } = this;
      let index = keyword.index;
      do {
        index++;
        if (is(at(tokens, index), T.Bang)) index++;
        const first = at(tokens, index);
        if (is(first, T.Requires))
          index = after(tokens, is(at(tokens, index + 1), T.LParen) ? after(tokens, index + 1) : index + 1);
        else if (is(first, T.LParen)) index = after(tokens, index);
        else
          index = is(first, T.Identifier, T.Scope)
            ? afterScopedName(tokens, index)
            : this.unexpected(first, 'a constraint');
      } while (/^(?:&&|\|\|)$/.test(at(tokens, index).image));
      const isOneGroup = is(this.peek(), T.LParen) && this.peek().close === index - 1;
      const text = spell(tokens, keyword.index + 1 + Number(isOneGroup), index - 1 - Number(isOneGroup));
      this.passOverUpTo(index);
      const constraint: Declaration = this.nodes.make('constraint', keyword, text);
      constraint.last = this.peek(0);
      return constraint;
    });
  });

  /** Each member is an answer of its own: one that fails is reported, and the next is looked for. */
  protected override member(tag: Type): void {
    if (this.RECORDING_PHASE) return super.member(tag);
    const { output, className, current, declaring } = this;
    const start = this.peek().index;
    const count = output.length;
    this.className = tag.name;
    try {
      super.member(tag);
    } catch (error) {
      this.reading.report.recover(error);
      Object.assign(this, { output, current, declaring });
      output.length = count;
      this.passOverUpTo(this.afterMember(start));
    }
    this.className = className;
  }

  protected override initializer(declaration: Declaration, equals: Token): void {
    if (
      declaration.inner?.kind !== 'function' &&
      !(declaration.inner?.kind === 'named' && has(declaration, S.virtual))
    ) {
      declaration.specifiers = withSpecifier(declaration.specifiers, S.defined);
      return this.passOverValue();
    }
    const value = this.peek();
    const word = new Map([
      ['0', S.pure],
      ['default', S.default],
      ['delete', S.delete],
    ]).get(value.image);
    if (!word)
      fail(is(value, T.End) ? equals : value, "after a function, '=' must be followed by '0', 'default' or 'delete'");
    declaration.specifiers = mergeSpecifiers(declaration.specifiers, word.alone);
    this.passOverUpTo(value.index + 1);
    if (word !== S.delete || !this.sees(T.LParen)) return;
    this.require(FEATURES.deleteReason, this.peek());
    this.passOverUpTo(this.peek().close + 1);
  }

  protected override seesDefinition(): boolean {
    return true;
  }

  protected override seesBody(tag: Type): boolean {
    if (!this.sees(T.Colon) || has(tag, S.enum)) return this.sees(T.LBrace);
    let index = this.peek().index;
    while (!isAny(at(this.tokens, index), T.LBrace, T.Semicolon, T.End, T.RParen, T.RBrace))
      index = after(this.tokens, index);
    return is(at(this.tokens, index), T.LBrace);
  }

  protected override emit(declaration: Declaration): void {
    if (has(declaration, S.typedef)) this.localTypes.add(declaration.name);
    if (declaration.kind === 'conversion') this.output.push(declaration);
    else super.emit(declaration);
  }

  /** In `: a{1}, b(2) {…}`, the body is the brace that follows no name. */
  private afterMemberInitializers(): number {
    let index = this.peek().index;
    while (!is(at(this.tokens, index), T.End, T.Semicolon, T.RBrace)) {
      const isBody = is(at(this.tokens, index), T.Body) && !is(at(this.tokens, index - 1), T.Identifier, T.CloseAngle);
      index = after(this.tokens, index);
      if (isBody) break;
    }
    return index;
  }

  private afterMember(start: number): number {
    for (let index = start; ; index = after(this.tokens, index)) {
      const [token, next] = [required(this.tokens[index]), at(this.tokens, index + 1)];
      if (is(token, T.RBrace) || (index > start && is(token, T.Access) && is(next, T.Colon))) return index;
      const endsFunction = is(token, T.Body) && !is(next, T.Comma, T.Body, T.Semicolon);
      if (index + 1 >= this.peek().index && (is(token, T.Semicolon) || endsFunction)) return index + 1;
    }
  }
}
