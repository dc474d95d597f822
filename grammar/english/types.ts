import { EMPTY_ALT, type TokenType } from 'chevrotain';
import type { Placement } from '../../src/build/declarator.js';
import { Description } from '../../src/build/description.js';
import { link, required, type Declaration, type Node, type Type } from '../../src/ast/node.js';
import { addPack, scopesOf } from '../../src/ast/types.js';
import { LimitPassed, fail } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { mergeSpecifiers } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { ExpressionRules } from '../expressions.js';
import type { Rule } from '../rules.js';
import { afterScopedName } from '../shapes.js';
import { spell } from '../tokens/spell.js';
import { at, is, isAny, T, type Token } from '../tokens/tokens.js';
import { E } from './vocabulary.js';

/** The English for names and for base types. */
export abstract class EnglishTypeRules extends ExpressionRules {
  protected abstract readonly description: Rule<[Placement], Declaration>;

  // name = scoped-name scope*
  protected readonly englishName: Rule<[], Type> = this.RULE('englishName', () => {
    const name = this.scopedName();
    this.SUBRULE(this.scopes, { ARGS: [name] });
    return name;
  });

  // scoped-name = "::"? identifier angles? ("::" identifier angles?)*
  private scopedName(): Type {
    const global = this.OPTION5(() => this.take(T.Scope));
    let name: Type | null = this.ACTION(() => (global ? this.nodes.make('named', global) : null));
    for (let count = 1; ; count++) {
      const word = this.take(T.Identifier);
      const given = this.mayHave(this.sees(T.OpenAngle)) ? this.SUBRULE(this.angles, { ARGS: ['typeName'] }) : null;
      const scope: Type | null = name;
      name = this.ACTION((): Type =>
        Object.assign(this.nodes.make('named', word, word.image), { scope, arguments: given }),
      );
      if (count > LIMITS.chain) throw new LimitPassed(word, LIMITS.chain, 'scopes in one name');
      if (!this.OPTION6(() => this.take(T.Scope, 1)) || this.RECORDING_PHASE) return name;
    }
  }

  // scope = "of" ("scope" | "namespace" | "class" | "struct" | "union") name
  protected readonly scopes: Rule<[Node], void> = this.RULE('scopes', (named: Node) => {
    let outermost = this.ACTION(() => scopesOf(named)[0] ?? named);
    this.MANY(() => {
      const phrase = this.take(E.OfScope);
      const given = this.OPTION({
        GATE: () => !phrase.image.includes('unnamed'),
        DEF: () => this.scopedName(),
      });
      this.ACTION(() => {
        if (!given && !phrase.image.includes('unnamed')) this.unexpected(this.peek(), 'a name');
        const scope = given ?? this.nodes.make('named', phrase);
        if (phrase.specifier)
          scope.specifiers = phrase.image.includes('inline') ? [S.inline, phrase.specifier] : phrase.specifier.alone;
        outermost.scope = scope;
        outermost = scopesOf(scope)[0] ?? scope;
      });
    });
    this.ACTION(() => named.scope && this.reading.scopes.push(named.scope));
  });

  // angles = "<" (item ("," item)*)? ">"
  protected readonly angles: Rule<[Placement], Declaration> = this.RULE('angles', (place: Placement) => {
    const opener = this.take(T.OpenAngle);
    const items = this.items(place, T.CloseAngle);
    this.take(T.CloseAngle);
    return this.ACTION(() => {
      const angles: Declaration = this.nodes.make('angles', opener);
      angles.list = link(items);
      return angles;
    });
  });

  // items = (item ("," item)*)?
  // item = "variadic" | value | (identifier "as")? description
  protected items(place: Placement, closer: TokenType): Declaration[] {
    const items: Declaration[] = [];
    if (!this.mayHave(!this.sees(closer))) return items;
    do {
      const other = this.OR9<Declaration | undefined>([
        { ALT: () => this.variadic(this.take(T.Ellipsis)) },
        { GATE: () => place === 'typeName' && this.seesValue(), ALT: () => this.ACTION(() => this.valueArgument()) },
        { ALT: EMPTY_ALT() },
      ]);
      const name = this.OPTION8({
        GATE: () => this.sees(E.As, 2),
        DEF: () => [this.take(T.Identifier), this.take(E.As)][0],
      });
      const item = this.mayHave(!other) ? this.SUBRULE(this.description, { ARGS: [place] }) : required(other);
      this.ACTION(() => items.push(name ? Object.assign(item, { name: name.image, first: name, last: name }) : item));
    } while (this.eatsComma());
    return items;
  }

  private variadic(word: Token): Declaration {
    return this.ACTION(() => this.nodes.make('variadic', word));
  }

  // base = name | tag | bit-int | typeof | "concept" name | "structured binding"
  protected readonly baseType: Rule<[Description], Type | null> = this.RULE('baseType', (description: Description) =>
    this.OR<Type | null>([
      {
        ALT: () => {
          const type = this.scopedName();
          this.SUBRULE(this.scopes, { ARGS: [type] });
          this.ACTION(() => {
            if (description.declarator.place === 'templateParameter' && /^type(?:name)?$/.test(type.name))
              [type.kind, type.name] = ['typeParameter', ''];
            else this.reading.typeNames.push(type);
          });
          return type;
        },
      },
      { ALT: () => this.SUBRULE(this.tag) },
      { ALT: () => this.SUBRULE(this.bitInt) },
      {
        ALT: () => {
          const keyword = this.take(T.Typeof);
          this.group(T.LParen);
          return this.ACTION(() => {
            while (this.sees(T.Scope) && this.sees(T.Identifier, 2)) this.passOverUpTo(this.peek(2).index + 1);
            return this.nodes.make('computed', keyword, spell(this.tokens, keyword.index, this.peek(0).index));
          });
        },
      },
      {
        ALT: () => {
          this.take(T.Concept);
          const type = this.OPTION(() => this.SUBRULE2(this.englishName));
          return this.ACTION(() => {
            const { declaration, steps, place } = description.declarator;
            if (type) this.reading.typeNames.push(Object.assign(type, { kind: 'concept' }));
            else if (steps.length > 0 || place !== 'file') this.unexpected(this.peek(), "a concept's name");
            else [declaration.kind, description.isComplete] = ['conceptDefinition', true];
            return type ?? null;
          });
        },
      },
      {
        ALT: () => {
          const phrase = this.take(E.Binding);
          return this.ACTION(() => this.nodes.make('binding', phrase));
        },
      },
    ]),
  );

  // tag = "unnamed"? ("struct" | "union" | "class" | "enum" "class"?) name? ("of type" description)?
  private readonly tag: Rule<[], Type> = this.RULE('tag', () => {
    const unnamed = this.OPTION(() => this.take(E.Unnamed));
    const keywords: Token[] = [];
    this.AT_LEAST_ONE({
      GATE: () => keywords.length === 0 || (keywords.length === 1 && keywords[0]?.specifier === S.enum),
      DEF: () => keywords.push(this.take(T.Tag)),
    });
    const name = this.OPTION2(() => this.SUBRULE(this.englishName));
    const fixed = this.OPTION3(() => {
      this.OR([{ ALT: () => this.take(E.OfType) }, { ALT: () => this.take(E.Of) }]);
      return this.deeper(() => this.SUBRULE(this.description, { ARGS: ['typeName'] }));
    });
    return this.ACTION(() => {
      if (!name === !unnamed) this.unexpected(this.peek(name ? 0 : 1), name ? 'no name' : 'a name');
      const tag: Type = name ?? this.nodes.make('tag', at(keywords, 0));
      tag.kind = 'tag';
      tag.first = at(keywords, 0);
      tag.specifiers = keywords.reduce(
        (words, { specifier }) => mergeSpecifiers(words, required(specifier).alone),
        tag.specifiers,
      );
      tag.inner = fixed ? this.onlyType(fixed) : null;
      return tag;
    });
  });

  // bit-int = "_BitInt" "width"? expression "bits"?
  private readonly bitInt: Rule<[], Type> = this.RULE('bitInt', () => {
    const keyword = this.take(T.BitInt);
    this.OPTION(() => this.take(E.Width));
    const width = this.SUBRULE(this.expression);
    this.OPTION2(() => this.take(E.Bits));
    return this.ACTION(() => {
      const type = this.nodes.basic(S.bitInt.alone, keyword);
      type.expression = width.kind === 'parenthesized' ? width.expression : width;
      return type;
    });
  });

  /** "parameter pack" with no type before it is the pack of `auto...`. */
  protected makePack({ pending }: Description, phrase: Token): void {
    const type = pending.base(this.nodes) ?? this.nodes.basic([...pending.typeWords, S.deduced], phrase);
    addPack(type);
    [pending.type, pending.typeWords, pending.hasType] = [type, [], true];
  }

  protected onlyType(declaration: Declaration): Type {
    const [word] = declaration.specifiers;
    if (word) fail(declaration, `'${word.name}' belongs to a declaration, and cannot be part of a type`);
    return declaration.inner ?? fail(declaration, 'this is not a type');
  }

  protected describe(place: Placement): Description {
    return this.ACTION(() => new Description(this.nodes, place, this.peek()));
  }

  /** A template argument that is no type stays as it is written. */
  private seesValue(): boolean {
    const first = this.peek();
    if (!is(first, T.Identifier, T.Scope))
      return (
        isAny(first, T.Number, T.Character, T.Sign, T.Bang, T.Tilde, T.LParen, T.Ampersand, T.Star, T.String) ||
        /^(?:sizeof|alignof)$/.test(first.image) ||
        (first.specifier === S.noexcept && is(at(this.tokens, this.peek(2).close + 1), T.Comma, T.CloseAngle))
      );
    const next = at(this.tokens, afterScopedName(this.tokens, first.index));
    return isAny(
      next,
      T.LParen,
      T.Star,
      T.Ampersand,
      T.AndAnd,
      T.Sign,
      T.OtherBinary,
      T.Question,
      T.Dot,
      T.Arrow,
      T.Ellipsis,
      T.Caret,
    );
  }

  private valueArgument(): Declaration {
    const first = this.peek();
    while (!is(this.peek(), T.Comma, T.CloseAngle)) this.passOverUpTo(this.peek().close + 1);
    return this.nodes.declare('', this.nodes.valueOf(this.textFrom(first)), first);
  }
}
