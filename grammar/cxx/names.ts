import type { IOrAlt } from 'chevrotain';
import { link, required, type Declaration, type Node, type Type } from '../../src/ast/node.js';
import type { DeclarationSpecifiers } from '../../src/build/specifiers.js';
import { addPack, pathOf } from '../../src/ast/types.js';
import { LimitPassed, fail } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { S } from '../../src/language/specifiers.js';
import { topLevel } from '../tokens/brackets.js';
import { DeclarationRules } from '../declarations.js';
import type { ParseContext, Rule } from '../rules.js';
import {
  afterName,
  afterScopedName,
  afterScopes,
  holdsArguments,
  startsMemberPointer,
  startsSpecifiers,
  startsValue,
} from '../shapes.js';
import { at, is, isAny, T, type Token } from '../tokens/tokens.js';

/** Scoped names and template arguments, and the specifiers that C++ adds. */
export abstract class CxxNameRules extends DeclarationRules {
  /** The types that the declaration itself brings in: template parameters, classes, member typedefs. */
  protected localTypes = new Set<string>();
  /** The class whose members are being read. */
  protected className: string | undefined;

  protected override begin(tokens: Token[], reading: ParseContext): void {
    super.begin(tokens, reading);
    this.localTypes = new Set();
    this.className = undefined;
  }

  // scopes = "::"? (identifier template-arguments? "::" "template"?)*
  protected readonly scopes: Rule<[], Type | null> = this.RULE('scopes', () => {
    let scope: Type | null = null;
    let depth = 0;
    this.OPTION(() => {
      const global = this.take(T.Scope);
      scope = this.ACTION(() => this.nodes.make('named', global));
    });
    this.MANY({
      GATE: () => is(at(this.tokens, afterName(this.tokens, this.peek().index)), T.Scope),
      DEF: () => {
        const next = this.simpleName();
        this.take(T.Scope, 1);
        this.OPTION2(() => this.take(T.Template));
        this.ACTION(() => {
          if (++depth > LIMITS.chain) throw new LimitPassed(next, LIMITS.chain, 'scopes in one name');
          [next.scope, scope] = [scope, next];
        });
      },
    });
    this.ACTION(() => scope && this.reading.scopes.push(scope));
    return scope;
  });

  // simple-name = identifier template-arguments?
  private simpleName(): Type {
    const name = this.take(T.Identifier);
    const given = this.mayHave(this.sees(T.OpenAngle)) ? this.SUBRULE(this.templateArguments) : null;
    return this.ACTION(() =>
      Object.assign(this.nodes.make('named', name, name.image), { arguments: given, last: this.peek(0) }),
    );
  }

  // scoped-name = scopes simple-name
  protected scopedName(): Type {
    const first = this.peek();
    const scope = this.SUBRULE(this.scopes);
    const name = this.simpleName();
    return this.ACTION(() => Object.assign(name, { scope, first }));
  }

  // template-arguments = "<" (template-argument "..."? ("," template-argument "..."?)*)? ">"
  // template-argument = value | type-name
  protected readonly templateArguments: Rule<[], Declaration> = this.RULE('templateArguments', () => {
    const opener = this.take(T.OpenAngle);
    const given: Declaration[] = [];
    if (this.mayHave(!this.sees(T.CloseAngle))) {
      do {
        const value = this.OPTION({
          GATE: () => this.seesValueArgument(),
          DEF: () => this.SUBRULE(this.valueArgument),
        });
        const type = this.mayHave(!value) ? this.SUBRULE(this.typeName) : required(value);
        const dots = this.OPTION2(() => this.take(T.Ellipsis));
        this.ACTION(() => {
          if (dots) addPack(type);
          given.push(this.nodes.declare('', type, type.first));
        });
      } while (this.eatsComma());
    }
    this.take(T.CloseAngle);
    return this.ACTION(() => this.angles(opener, given));
  });

  private readonly valueArgument: Rule<[], Type> = this.RULE('valueArgument', () => {
    const value = this.SUBRULE(this.expression);
    return this.ACTION(() => this.nodes.valueOf(value));
  });

  // typedef-name = "typename"? scoped-name ("auto")?
  //
  // Before `auto`, the name is that of a concept.
  protected override readonly typedefName: Rule<[], Type> = this.OVERRIDE_RULE('typedefName', () => {
    this.OPTION(() => this.take(T.Typename));
    const computed = this.OPTION3(() => this.SUBRULE(this.typeOf));
    const type = this.mayHave(!computed) ? this.scopedName() : required(computed);
    this.OPTION2({
      GATE: () => this.peek().specifier === S.deduced,
      DEF: () => {
        this.take(T.Specifier);
        this.ACTION(() => (type.kind = 'concept'));
      },
    });
    this.ACTION(() => this.isLocal(type) || this.reading.typeNames.push(type));
    return type;
  });

  // other-specifier += "extern" string | "explicit" "(" … ")" | "this"
  protected override otherSpecifiers(): IOrAlt<void>[] {
    return [
      {
        GATE: () => this.peek().specifier === S.extern,
        ALT: () => {
          this.take(T.Specifier);
          const language = this.take(T.String);
          this.ACTION(() => this.linkage(language));
        },
      },
      {
        ALT: () => {
          const keyword = this.take(T.Specifier, 1);
          const condition = this.group(T.LParen);
          this.ACTION(() => {
            const text = at(this.tokens, condition.index + 1).image;
            if (text !== 'false') this.current.add(S.explicit, keyword);
            if (text !== 'false' && text !== 'true')
              this.reading.report.note(condition, "it is 'explicit' only where this condition holds");
          });
        },
      },
      {
        ALT: () => {
          const keyword = this.take(T.This);
          this.ACTION(() => this.current.add(S.this, keyword));
        },
      },
      ...super.otherSpecifiers(),
    ];
  }

  protected angles(opener: Token, items: readonly Declaration[]): Declaration {
    const angles: Declaration = this.nodes.make('angles', opener);
    [angles.list, angles.last] = [link(items), this.peek(0)];
    return angles;
  }

  /** Gives a node the name that `scopedName` read. */
  protected nameAs(node: Node, name: Type): void {
    [node.name, node.scope, node.arguments, node.last] = [name.name, name.scope, name.arguments, name.last];
  }

  protected override isType(name: string): boolean {
    return this.localTypes.has(name) || super.isType(name);
  }

  protected override seesLoneKeyword(): boolean {
    if (this.peek().specifier === S.extern) return !this.sees(T.String, 2);
    return super.seesLoneKeyword() && !(this.peek().specifier === S.explicit && this.sees(T.LParen, 2));
  }

  protected override seesSpecifier(specifiers: DeclarationSpecifiers): boolean {
    return this.sees(T.Scope)
      ? !specifiers.hasType && this.seesTypedefName(specifiers)
      : this.sees(T.This) || super.seesSpecifier(specifiers);
  }

  /** A name at the start is a type, unless it is a constructor's, or leads to a destructor's or an operator's. */
  protected override seesTypedefName({ place, typeWords }: DeclarationSpecifiers): boolean {
    const { tokens } = this;
    const start = this.peek().index;
    const name = at(tokens, afterScopes(tokens, start));
    if (!is(name, T.Identifier)) return false;
    const next = at(tokens, afterName(tokens, name.index));
    if (!is(next, T.LParen) || (place !== 'file' && place !== 'member')) return true;
    // No constructor has a qualifier before it, so `const T (n)` declares `n`.
    const holdsName =
      afterScopedName(tokens, next.index + 1) === next.close && is(at(tokens, next.close - 1), T.Identifier);
    if (typeWords.length > 0 && holdsName && is(at(tokens, next.close + 1), T.End, T.Equals, T.Comma)) return true;
    if (name.index > start)
      return (
        !topLevel(tokens, start, name.index).some((token) => token.image === name.image) ||
        this.opensDeclaratorAfterType(next)
      );
    return this.opensDeclaratorAfterType(next) && !is(at(tokens, next.close + 1), T.Body);
  }

  private isLocal(type: Type): boolean {
    return type.kind === 'computed' || this.localTypes.has(required(pathOf(type).split('::')[0]));
  }

  private linkage(language: Token): void {
    if (language.image === '"C"') this.current.add(S.externC, language);
    else if (language.image === '"C++"') this.current.add(S.extern, language);
    else fail(language, `a linkage is "C" or "C++", not ${language.image}`);
  }

  private argumentAhead(): Token[] {
    const found = [];
    for (let token = this.peek(); !is(token, T.Comma, T.CloseAngle); token = at(this.tokens, token.close + 1))
      found.push(token);
    return found;
  }

  /** A name alone could be either, and reads the same as a type. `A && B` and `N * M` can only be values. */
  private seesValueArgument(): boolean {
    if (is(this.peek(), T.Comma, T.CloseAngle, T.Dot)) return false;
    if (startsSpecifiers(this.peek())) return startsValue(this.tokens, this.peek().index);
    const ahead = this.argumentAhead();
    const isOperator = (token: Token, index: number): boolean =>
      is(token, T.OtherBinary, T.Sign, T.Question) ||
      (is(token, T.Star, T.Ampersand, T.AndAnd) &&
        !startsMemberPointer(this.tokens, token.index + 1) &&
        isAny(at(ahead, index + 1), T.Identifier, T.Number, T.Bang, T.Sizeof, T.Noexcept));
    return startsValue(this.tokens, this.peek().index) || ahead.some(isOperator) || this.callsWithValues(ahead);
  }

  /** `f(a.b)`, as opposed to the function type `R(A)`. */
  private callsWithValues(ahead: readonly Token[]): boolean {
    return ahead.some(
      (token, index) =>
        is(token, T.LParen) &&
        is(at(ahead, index - 1), T.Identifier, T.CloseAngle) &&
        !this.opensDeclaratorAfterType(token) &&
        holdsArguments(this.tokens, token),
    );
  }
}
