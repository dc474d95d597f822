import { isLoneName, makeOldStyle, type Placement } from '../src/build/declarator.js';
import { has, itemsOf, required, type Declaration, type Expression, type Type } from '../src/ast/node.js';
import type { DeclarationSpecifiers } from '../src/build/specifiers.js';
import { moveSpecifiersToBase } from '../src/ast/types.js';
import { quote, fail } from '../src/diagnostics/diagnostic.js';
import { FEATURES } from '../src/language/features.js';
import { isQualifier, withSpecifier } from '../src/language/specifier.js';
import { S } from '../src/language/specifiers.js';
import { after, itemsIn, topLevel } from './tokens/brackets.js';
import { DeclaratorRules } from './declarators.js';
import type { ParseContext, Rule } from './rules.js';
import { opensPointer, startsSpecifiers } from './shapes.js';
import { spell } from './tokens/spell.js';
import { at, is, isAny, isWord, T, type Token } from './tokens/tokens.js';

const IN_FILE = { ARGS: ['file'] as [Placement] };

/** Whole declarations and casts: what a command hands to the parser. */
export abstract class DeclarationRules extends DeclaratorRules {
  /** Returns a node for each name that is declared, and for each body. No placeholder is left in them. */
  parse(tokens: Token[], reading: ParseContext): Declaration[] {
    this.begin(tokens, reading);
    const output = (this.output = []);
    this.command();
    return output;
  }

  // command = cast | declaration
  protected readonly command: Rule<[], void> = this.RULE('command', () => {
    this.either(this.seesWholeCast(), this.wholeCast, this.wholeDeclaration);
    this.take(T.End);
  });

  private readonly wholeCast = (): void => this.SUBRULE(this.cast);

  private readonly wholeDeclaration = (): void => this.SUBRULE(this.declaration, IN_FILE);

  // declaration = static-assertion | asm-name | simple-declaration
  protected readonly declaration: Rule<[Placement], void> = this.RULE('declaration', (place: Placement) => {
    const isDone = this.mayHave(is(this.peek(), T.StaticAssert, T.Asm)) && this.OPTION(this.declaresNothing);
    if (this.mayHave(!isDone)) this.simpleDeclaration(place);
  });

  private readonly declaresNothing = (): boolean => {
    this.OR([{ ALT: () => this.SUBRULE(this.staticAssertion) }, { ALT: () => this.SUBRULE(this.asmName) }]);
    return true;
  };

  // simple-declaration = specifiers init-declarator ("," init-declarator)*
  protected simpleDeclaration(place: Placement): void {
    const specifiers = this.SUBRULE(this.specifiers, { ARGS: [place] });
    this.initDeclarators(specifiers, this.baseOf(specifiers));
  }

  protected initDeclarators(specifiers: DeclarationSpecifiers, base: Type | null): void {
    const first = this.initDeclarator(specifiers, base);
    if (this.mayHave(this.sees(T.Comma) && (first.name !== '' || first.expression !== null)))
      this.SUBRULE(this.laterDeclarators, { ARGS: [specifiers, base] });
  }

  private readonly laterDeclarators: Rule<[DeclarationSpecifiers, Type | null], void> = this.RULE(
    'laterDeclarators',
    (specifiers: DeclarationSpecifiers, base: Type | null) => {
      this.MANY(() => {
        this.take(T.Comma);
        const next = this.initDeclarator(specifiers, base);
        this.ACTION(() => {
          if (next.name === '' && !next.expression) this.unexpected(this.peek(), 'a name');
          next.specifiers = withSpecifier(next.specifiers, S.continued);
        });
      });
    },
  );

  // init-declarator = declarator trailers
  private initDeclarator(specifiers: DeclarationSpecifiers, base: Type | null): Declaration {
    const declaration = this.declared(specifiers, base);
    if (this.mayHave(!this.sees(T.End))) this.SUBRULE(this.trailers, { ARGS: [declaration] });
    if (!this.RECORDING_PHASE) this.emit(declaration);
    return declaration;
  }

  // trailers = (asm-name | attribute | alignas | ":" expression)* definition?
  private readonly trailers: Rule<[Declaration], void> = this.RULE('trailers', (declaration: Declaration) => {
    this.MANY({
      GATE: () => !this.sees(T.Colon) || declaration.inner?.kind !== 'function',
      DEF: () => {
        this.OR([
          { ALT: () => this.SUBRULE(this.asmName) },
          { ALT: () => this.SUBRULE(this.attribute, { ARGS: [declaration] }) },
          { ALT: () => this.SUBRULE(this.alignAs, { ARGS: [declaration] }) },
          {
            ALT: () => {
              const colon = this.take(T.Colon);
              const width = this.SUBRULE(this.expression);
              this.ACTION(
                () => (declaration.expression = declaration.expression ? this.unexpected(colon, "';'") : width),
              );
            },
          },
        ]);
      },
    });
    this.OPTION({
      GATE: () => this.seesDefinition(declaration),
      DEF: () => this.SUBRULE(this.definition, { ARGS: [declaration] }),
    });
  });

  // definition = "=" initializer | parameter-declaration* body
  //
  // Neither is any part of the type, so both are passed over.
  protected readonly definition: Rule<[Declaration], void> = this.RULE('definition', (declaration: Declaration) => {
    this.OR([
      {
        ALT: () => {
          const equals = this.take(T.Equals);
          this.ACTION(() => this.initializer(declaration, equals));
        },
      },
      {
        ALT: () => {
          this.MANY({
            GATE: () => !this.sees(T.Body) && !this.sees(T.End),
            DEF: () => this.SUBRULE(this.oldStyleParameters, { ARGS: [declaration] }),
          });
          const body = this.take(T.Body);
          this.ACTION(
            () => declaration.inner?.kind !== 'function' && this.unexpected(body, "'=' before an initializer"),
          );
        },
      },
    ]);
    this.ACTION(() => (declaration.specifiers = withSpecifier(declaration.specifiers, S.defined)));
  });

  // parameter-declaration = specifiers declarator ("," declarator)* ";"
  //
  // K&R gave the types after the list: `int f(a, b) char *a; { … }`.
  protected readonly oldStyleParameters: Rule<[Declaration], void> = this.RULE(
    'oldStyleParameters',
    (definition: Declaration) => {
      this.ACTION(() => makeOldStyle(required(definition.inner)));
      const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['parameter'] });
      const base = this.baseOf(specifiers);
      this.AT_LEAST_ONE_SEP({
        SEP: T.Comma,
        DEF: () => {
          const declared = this.declared(specifiers, base);
          this.ACTION(() => {
            const parameter = itemsOf(required(definition.inner).list).find(({ name }) => name === declared.name);
            if (!parameter)
              fail(declared, `${quote(declared.name)} is not in the list of parameters of ${quote(definition.name)}`);
            [parameter.inner, parameter.specifiers] = [declared.inner, declared.specifiers];
          });
        },
      });
      this.take(T.Semicolon);
    },
  );

  // asm-name = "asm" qualifier* "(" … ")"
  protected readonly asmName: Rule<[], void> = this.RULE('asmName', () => {
    this.take(T.Asm);
    this.MANY(() => this.take(T.Qualifier));
    this.group(T.LParen);
  });

  // static-assertion = "static_assert" "(" expression ("," string)? ")"
  //
  // Only a condition made of numbers can be worked out here, and no other is parsed.
  protected readonly staticAssertion: Rule<[], void> = this.RULE('staticAssertion', () => {
    const keyword = this.take(T.StaticAssert);
    const opener = this.take(T.LParen);
    const isOfNumbers = (): boolean => {
      const end = itemsIn(this.tokens, opener)[1]?.[0]?.index ?? opener.close;
      return !this.tokens.slice(opener.index, end).some((token) => token.keyword || is(token, T.Identifier, T.String));
    };
    const condition = this.OPTION({ GATE: isOfNumbers, DEF: (): Expression => this.SUBRULE(this.expression) });
    this.ACTION(() => {
      const assertion: Declaration = this.nodes.make('assertion', keyword);
      assertion.expression = condition ?? null;
      this.output.push(assertion);
      this.passOverUpTo(opener.close);
    });
    this.take(T.RParen);
  });

  // cast = "(" specifiers declarator ")" operand?
  private readonly cast: Rule<[], void> = this.RULE('cast', () => {
    this.take(T.LParen);
    const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['typeName'] });
    const cast = this.declaredAlone(specifiers);
    this.take(T.RParen);
    this.ACTION(() => {
      moveSpecifiersToBase(cast);
      this.castOperand(
        cast,
        this.tokens.findIndex((token) => is(token, T.End)),
      );
    });
  });

  /** Whatever is being cast stands as the name. */
  protected castOperand(cast: Declaration, end: number): void {
    const first = this.peek();
    cast.kind = 'cast';
    if (first.index < end && !is(first, T.Body)) {
      const parts = topLevel(this.tokens, first.index, end);
      const isMisplaced = (token: Token, index: number): boolean =>
        (isWord(token) && !is(token, T.Identifier, T.Sizeof, T.This)) ||
        (is(token, T.Identifier, T.Number) && is(at(parts, index - 1), T.Identifier, T.Number)) ||
        (is(at(parts, index - 1), T.Scope) && !isWord(token));
      const misplaced = parts.find(isMisplaced);
      if (misplaced) this.unexpected(misplaced, 'one value to cast');
      const scope = parts.find((token) => is(token, T.Scope));
      if (scope) this.require(FEATURES.scopedNames, scope);
      if (is(at(this.tokens, end - 1), T.Sizeof)) this.unexpected(at(this.tokens, end), 'a value or a type');
      this.checkEnds(first.index, end);
      [cast.name, cast.first, cast.last] = [spell(this.tokens, first.index, end - 1), first, at(this.tokens, end - 1)];
    }
    this.passOverUpTo(end);
    this.output.push(cast);
  }

  protected initializer(declaration: Declaration, equals: Token): void {
    if (declaration.inner?.kind === 'function') fail(equals, 'a function cannot have an initializer');
    this.passOverValue();
  }

  /** Passes over an expression, up to the `,` or the bracket that ends it. */
  protected passOverValue(): void {
    const start = this.peek().index;
    let index = start;
    for (
      ;
      !isAny(at(this.tokens, index), T.Comma, T.Semicolon, T.End, T.RParen, T.RBrace, T.CloseAngle);
      index = after(this.tokens, index)
    ) {
      // A type straight after a value begins the next declaration.
      const [previous, token] = [at(this.tokens, index - 1), at(this.tokens, index)];
      const endsValue =
        isAny(previous, T.Number, T.String, T.Character, T.Body) ||
        (is(previous, T.Identifier) && token.line !== previous.line);
      if (endsValue && is(token, T.Specifier, T.Tag)) this.unexpected(token, "';'");
    }
    this.checkEnds(start, index);
    this.passOverUpTo(index);
  }

  /** A value that is not parsed must still begin and end as one. */
  private checkEnds(start: number, end: number): void {
    const needsLeft = [T.Colon, T.Question, T.Equals, T.OtherBinary, T.Dot, T.Arrow, T.Comma];
    if (start === end || isAny(at(this.tokens, start), ...needsLeft))
      this.unexpected(at(this.tokens, start), 'a value');
    if (isAny(at(this.tokens, end - 1), ...needsLeft, T.Sign, T.Bang, T.Tilde, T.Caret, T.Scope))
      this.unexpected(at(this.tokens, end), 'a value');
  }

  protected seesDefinition(declaration: Declaration): boolean {
    return this.sees(T.Equals) || this.sees(T.Body) || this.seesOldStyleParameters(declaration);
  }

  protected seesOldStyleParameters({ inner: fn }: Declaration): boolean {
    if (fn?.kind !== 'function' || !fn.list || !(startsSpecifiers(this.peek()) || this.sees(T.Identifier)))
      return false;
    const endsWithBody = this.tokens.findLast((token) => is(token, T.Body, T.Semicolon))?.tokenType === T.Body;
    const hasDeclarations = endsWithBody && this.tokens.some((token) => is(token, T.Semicolon));
    return hasDeclarations && (has(fn, S.oldStyle) || itemsOf(fn.list).every(isLoneName));
  }

  /** `struct S` alone declares the tag, and after a body it adds nothing. */
  protected emit(declaration: Declaration): void {
    const { name, inner, expression } = declaration;
    if (name === '' && inner?.kind === 'tag' && !expression && !has(declaration, S.defined)) {
      if (has(inner, S.defined)) {
        const body = required(this.output.at(-1));
        if (has(declaration, S.typedef)) this.reading.report.pedantic(declaration, 'this typedef has no name');
        else body.specifiers = declaration.specifiers;
        return;
      }
      if (!inner.specifiers.some(isQualifier) && !declaration.specifiers.some((word) => word.role === 'storage')) {
        [declaration.kind, declaration.name, declaration.scope] = ['tagDeclaration', inner.name, inner.scope];
      }
    }
    this.output.push(declaration);
  }

  /** `(int *)p` is a cast; `(*p)` is a declarator whose `int` is implied. */
  private seesWholeCast(): boolean {
    return this.sees(T.LParen) && !opensPointer(this.tokens, 0) && !this.sees(T.LParen, 2);
  }
}
