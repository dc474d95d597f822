import type { IOrAlt } from 'chevrotain';
import type { Placement } from '../src/build/declarator.js';
import { itemsOf, link, required, type Type } from '../src/ast/node.js';
import { DeclarationSpecifiers } from '../src/build/specifiers.js';
import { qualifiersOf, unqualified } from '../src/ast/types.js';
import { fail } from '../src/diagnostics/diagnostic.js';
import { UNIFIED_PARALLEL_C } from '../src/language/dialects.js';
import { FEATURES } from '../src/language/features.js';
import { withSpecifier } from '../src/language/specifier.js';
import { S } from '../src/language/specifiers.js';
import { AttributeRules } from './attributes.js';
import { after } from './tokens/brackets.js';
import type { Rule } from './rules.js';
import { opensPointer, startsSpecifiers } from './shapes.js';
import { spell } from './tokens/spell.js';
import { at, is, T, type Token } from './tokens/tokens.js';

/** The words before the declarators: `static const unsigned long`. */
export abstract class SpecifierRules extends AttributeRules {
  protected abstract readonly typeName: Rule<[], Type>;
  protected abstract readonly tag: Rule<[DeclarationSpecifiers], Type>;

  /** The specifiers that are being read. */
  protected current!: DeclarationSpecifiers;
  private alternatives: IOrAlt<void>[] | undefined;

  // specifiers = specifier*
  //
  // Where there are none, the declarator tells whether that is an error, a constructor or an implicit `int`.
  protected readonly specifiers: Rule<[Placement], DeclarationSpecifiers> = this.RULE(
    'specifiers',
    (place: Placement) => {
      const outer = this.current;
      const specifiers = (this.current = new DeclarationSpecifiers(place));
      this.manyWhile(this.seesMore, this.specifier);
      this.current = outer;
      return specifiers;
    },
  );

  private readonly seesMore = (): boolean => this.seesSpecifier(this.current);

  // specifier = keyword | other-specifier
  private readonly specifier = (): void => this.either(this.seesLoneKeyword(), this.keyword, this.otherSpecifier);

  private readonly keyword = (): void => this.addWord(this.take(T.SpecifierWord));

  private readonly otherSpecifier = (): void => this.OR((this.alternatives ??= this.otherSpecifiers()));

  // other-specifier = typedef-name | tag | typeof | atomic-type | bit-int | alignas | attribute | "__extension__"
  protected otherSpecifiers(): IOrAlt<void>[] {
    return [
      { ALT: () => this.addType(this.current, this.SUBRULE(this.typedefName)) },
      { ALT: () => this.addType(this.current, this.SUBRULE(this.tag, { ARGS: [this.current] })) },
      { ALT: () => this.addType(this.current, this.SUBRULE(this.typeOf)) },
      { ALT: () => this.addType(this.current, this.SUBRULE(this.atomicType)) },
      { ALT: () => this.addType(this.current, this.SUBRULE(this.bitInt)) },
      { ALT: () => this.SUBRULE(this.alignAs, { ARGS: [this.current] }) },
      { ALT: () => this.SUBRULE(this.attribute, { ARGS: [this.current] }) },
      { ALT: () => this.take(T.Extension) },
    ];
  }

  // typedef-name = identifier
  protected readonly typedefName: Rule<[], Type> = this.RULE('typedefName', () => {
    const name = this.take(T.Identifier);
    return this.ACTION(() => {
      const type: Type = this.nodes.make('named', name, name.image);
      this.reading.typeNames.push(type);
      return type;
    });
  });

  // typeof = ("typeof" | "typeof_unqual" | "decltype") "(" (type-name | expression) ")"
  //
  // The type of an expression can't be known here, so that is kept as it is written.
  protected readonly typeOf: Rule<[], Type> = this.RULE('typeOf', () => {
    const keyword = this.take(T.Typeof);
    return this.OR([
      {
        GATE: () => keyword.image.includes('typeof') && this.startsType(this.peek(2)),
        ALT: () => {
          const type = this.SUBRULE(this.parenthesizedType);
          return this.ACTION(() => (keyword.image.includes('unqual') ? unqualified(this.nodes, type) : type));
        },
      },
      {
        ALT: () => {
          this.group(T.LParen);
          return this.ACTION(() => this.computedType(keyword));
        },
      },
    ]);
  });

  // atomic-type = "_Atomic" "(" type-name ")"
  private readonly atomicType: Rule<[], Type> = this.RULE('atomicType', () => {
    this.take(T.AtomicOf);
    const type = this.SUBRULE(this.parenthesizedType);
    return this.ACTION(() => {
      if (type.kind === 'array' || type.kind === 'function') fail(type, 'an array or a function cannot be atomic');
      if (qualifiersOf(type).length > 0)
        fail(type, "the type in '_Atomic( )' cannot have a qualifier", "write the qualifier before '_Atomic'");
      type.specifiers = withSpecifier(type.specifiers, S.atomic);
      return type;
    });
  });

  // bit-int = "_BitInt" "(" expression ")"
  private readonly bitInt: Rule<[], Type> = this.RULE('bitInt', () => {
    const keyword = this.take(T.BitInt);
    this.take(T.LParen);
    const width = this.SUBRULE(this.expression);
    this.take(T.RParen);
    return this.ACTION(() => {
      const type = this.nodes.basic(S.bitInt.alone, keyword);
      type.expression = width;
      return type;
    });
  });

  // alignas = "alignas" "(" (type-name | expression) ")"
  protected readonly alignAs: Rule<[{ alignment: Type | null }], void> = this.RULE(
    'alignAs',
    (owner: { alignment: Type | null }) => {
      this.take(T.Alignas);
      const alignment = this.OR([
        { GATE: () => this.startsType(this.peek(2)), ALT: () => this.SUBRULE(this.parenthesizedType) },
        {
          ALT: () => {
            this.take(T.LParen);
            const bytes = this.SUBRULE(this.expression);
            this.take(T.RParen);
            return this.ACTION(() => this.nodes.valueOf(bytes));
          },
        },
      ]);
      this.ACTION(() => {
        const earlier = itemsOf(owner.alignment).map((one) => this.nodes.clone(one));
        owner.alignment = link([...earlier, alignment]);
      });
    },
  );

  private readonly parenthesizedType: Rule<[], Type> = this.RULE('parenthesizedType', () => {
    this.take(T.LParen);
    const type = this.SUBRULE(this.typeName);
    this.take(T.RParen);
    return type;
  });

  protected addWord(token: Token): void {
    if (this.RECORDING_PHASE) return;
    this.current.add(required(token.specifier), token);
    if (token.specifier === UNIFIED_PARALLEL_C.shared && this.sees(T.LBracket)) {
      this.reading.report.note(this.peek(), "the layout after 'shared' is left out");
      this.passOverUpTo(this.peek().close + 1);
    }
  }

  protected addType(specifiers: DeclarationSpecifiers, type: Type): void {
    if (this.RECORDING_PHASE) return;
    specifiers.setType(type);
    specifiers.cover(null, this.peek(0));
  }

  private computedType(keyword: Token): Type {
    if (is(at(this.tokens, keyword.index + 2), T.RParen)) this.unexpected(this.peek(0), 'a type or an expression');
    while (this.sees(T.Scope) && this.sees(T.Identifier, 2)) this.passOverUpTo(this.peek(2).index + 1);
    const name = keyword.image.replace(/^__(typeof(?:_unqual)?|decltype)(?:__)?$/, this.reading.strict ? '$&' : '$1');
    return this.nodes.make('computed', keyword, name + spell(this.tokens, keyword.index + 1, this.peek(0).index));
  }

  /** Whether a type begins at a token, where an expression could too. */
  protected startsType(token: Token): boolean {
    if (!is(token, T.Identifier)) return startsSpecifiers(token);
    const [next, second] = [at(this.tokens, token.index + 1), at(this.tokens, token.index + 2)];
    return (
      this.isType(token.image) ||
      is(next, T.Qualifier) ||
      (is(next, T.Star) && is(second, T.RParen, T.Star, T.Qualifier))
    );
  }

  protected seesLoneKeyword(): boolean {
    return is(this.peek(), T.Specifier, T.Qualifier, T.Convention);
  }

  /** A name is a specifier only until there is a type: in `T x`, the `x` belongs to the declarator. */
  protected seesSpecifier(specifiers: DeclarationSpecifiers): boolean {
    const token = this.peek();
    if (!is(token, T.Identifier))
      return startsSpecifiers(token) || is(token, T.Convention, T.VendorAttribute, T.Extension);
    if (specifiers.hasType) return false;
    if (specifiers.typeWords.includes(S.deduced)) return this.sees(T.Identifier, 2) && specifiers.place !== 'typeName';
    return this.seesTypedefName(specifiers);
  }

  /** C looks a name up to learn whether it is a type. We rarely have the headers, so its place must tell. */
  protected seesTypedefName({ place, specifiers }: DeclarationSpecifiers): boolean {
    const [name, next] = [this.peek(), this.peek(2)];
    if (is(next, T.Identifier, T.Star) || place === 'typeName' || this.isType(name.image)) return true;
    // Without a type, the name is the thing declared, and an `int`: `static x`, `f(register i)`.
    const hasStorage = specifiers.some((word) => word.role === 'storage');
    if (place === 'parameter') return !(hasStorage && this.supports(FEATURES.implicitInt));
    if (is(next, T.LParen)) return this.opensDeclaratorAfterType(next);
    if (is(next, T.End, T.LBracket)) return !hasStorage && !this.supports(FEATURES.implicitInt);
    return !is(next, T.Equals, T.Comma);
  }

  /** `T (*p)` and `T (f)(int)` have a type and a declarator; `f(x)` has a name and its parameters. */
  protected opensDeclaratorAfterType(opener: Token): boolean {
    return (
      opensPointer(this.tokens, opener.index) ||
      is(at(this.tokens, after(this.tokens, opener.index)), T.LParen, T.LBracket)
    );
  }
}
