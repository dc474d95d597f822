// The English for names and for base types.
import type { TokenType } from 'chevrotain';
import type { Expression } from '../../src/ast/expression.js';
import type { Declaration, Name, NamedType, Type } from '../../src/ast/node.js';
import { scopesOf } from '../../src/ast/types.js';
import { S } from '../../src/language/specifiers.js';
import { enterScope, namePart } from '../actions/cxx.js';
import { onlyType } from '../actions/declarations.js';
import type { Description } from '../actions/description.js';
import { addOuterScope, describedTag } from '../actions/english.js';
import { primary } from '../actions/expressions.js';
import type { Placement } from '../actions/settings.js';
import { bitIntType, vectorOf } from '../actions/types.js';
import { Grammar, type Rule } from '../grammar.js';
import { parseExpression } from '../parsers.js';
import { is, T } from '../tokens/tokens.js';
import { startsValue } from './gates.js';
import { type CodeToken, E } from './tokens.js';

export abstract class EnglishTypeRules extends Grammar {
  protected abstract readonly description: Rule<[Placement], Declaration>;

  // name = scoped-name scope*
  protected readonly englishName: Rule<[], NamedType> = this.RULE('englishName', () => {
    const name = this.SUBRULE(this.scopedName);
    this.SUBRULE(this.scopes, { ARGS: [name] });
    return name;
  });

  // scoped-name = "::"? identifier template-arguments? ("::" identifier template-arguments?)*
  private readonly scopedName: Rule<[], NamedType> = this.RULE('scopedName', () => {
    const global = this.OPTION(() => this.CONSUME(T.Scope));
    let name = this.ACTION(() => (global ? this.context.nodes.named('', global) : null));
    let depth = 0;
    this.AT_LEAST_ONE_SEP({
      SEP: T.Scope,
      DEF: () => {
        const word = this.CONSUME(T.Identifier);
        const given = this.OPTION2(() => this.list(this.templateArguments));
        this.ACTION(
          () => (name = namePart(this.context, word, given, name && enterScope(this.context, name, ++depth))),
        );
      },
    });
    return name as NamedType;
  });

  // scopes = ("of unnamed namespace" | "of" ("scope" | "namespace" | "class" | "struct" | "union") scoped-name)*
  protected readonly scopes = this.RULE('scopes', (named: Pick<Name, 'scope'>) => {
    this.MANY(() => {
      const phrase = this.CONSUME(E.OfScope);
      const given = this.OPTION({
        GATE: () => !phrase.image.includes('unnamed'),
        DEF: () => this.SUBRULE(this.scopedName),
      });
      this.ACTION(() => {
        if (!given && !phrase.image.includes('unnamed')) this.unexpected(this.LA(1), 'a name');
        addOuterScope(this.context, named, phrase, given);
      });
    });
    this.ACTION(() => scopesOf(named).forEach((scope) => this.context.names.bindScope(scope)));
  });

  // template-arguments = "<" ((description | value) ("," (description | value))*)? ">"
  private readonly templateArguments = this.RULE('templateArguments', (given: Type[]) => {
    this.CONSUME(T.OpenAngle);
    this.commaList(T.CloseAngle, () => {
      const isValue = this.ACTION(() => startsValue(this.ahead, this.LA(1)));
      this.OR([
        { GATE: () => !isValue, ALT: () => this.pushed(given, this.SUBRULE(this.typeDescription)) },
        { GATE: () => isValue, ALT: () => this.pushed(given, this.SUBRULE(this.value)) },
      ]);
    });
  });

  // value = …
  //
  // A non-type template argument is kept as it is written.
  private readonly value = this.RULE('value', () => {
    const first = this.LA(1);
    this.ACTION(() => this.skipUntil(T.Comma, T.CloseAngle));
    return this.ACTION(() => this.context.nodes.valueOf(primary(this.context, 'opaque', first)));
  });

  // type-description = description
  protected readonly typeDescription: Rule<[], Type> = this.RULE('typeDescription', () => {
    const described = this.deeper(() => this.SUBRULE(this.description, { ARGS: ['typeName'] }));
    return this.ACTION(() => onlyType(described));
  });

  // base = name | tag | vector | bit-int | typeof | "concept" name? | opaque-type
  protected readonly base = this.RULE('base', (into: Description) => {
    this.OR([
      {
        ALT: () => {
          const name = this.SUBRULE(this.englishName);
          this.ACTION(() => into.setTypeName(name));
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Concept);
          const name = this.OPTION(() => this.SUBRULE2(this.englishName));
          this.ACTION(() => into.setConcept(name));
        },
      },
      {
        ALT: () => {
          const type = this.OR2<Type>(
            [this.tag, this.vector, this.bitInt, this.typeOf, this.opaqueType].map((rule) => ({
              ALT: () => this.SUBRULE(rule),
            })),
          );
          this.ACTION(() => into.pending.setType(type));
        },
      },
    ]);
  });

  // tag = "unnamed"? ("struct" | "union" | "class" | "enum" "class"?) name? ("of" "type"? type-description)?
  private readonly tag: Rule<[], Type> = this.RULE('tag', () => {
    const unnamed = this.OPTION(() => this.CONSUME(E.Unnamed));
    const keywords = [this.CONSUME(T.Tag)];
    this.OPTION2({ GATE: () => this.LA(0).specifier === S.enum, DEF: () => keywords.push(this.CONSUME2(T.Tag)) });
    const name = this.OPTION3({ GATE: () => !unnamed, DEF: () => this.SUBRULE(this.englishName) });
    this.ACTION(() => name ?? unnamed ?? this.unexpected(this.LA(1), 'a name'));
    const underlying = this.OPTION4(() => {
      this.OR([{ ALT: () => this.CONSUME(E.OfType) }, { ALT: () => this.CONSUME(E.Of) }]);
      return this.SUBRULE(this.typeDescription);
    });
    return this.ACTION(() => describedTag(this.context, keywords, name, underlying));
  });

  // vector = "SIMD vector of" amount "bytes" "of" type-description
  private readonly vector: Rule<[], Type> = this.RULE('vector', () => {
    this.CONSUME(E.Vector);
    const size = this.SUBRULE(this.amount);
    this.CONSUME(E.Bytes);
    this.CONSUME(E.Of);
    const element = this.SUBRULE(this.typeDescription);
    return this.ACTION(() => vectorOf(this.context.nodes, element, size));
  });

  // bit-int = "_BitInt" "width"? amount "bits"?
  private readonly bitInt: Rule<[], Type> = this.RULE('bitInt', () => {
    const keyword = this.CONSUME(T.BitInt);
    this.OPTION(() => this.CONSUME(E.Width));
    const width = this.SUBRULE(this.amount);
    this.OPTION2(() => this.CONSUME(E.Bits));
    return this.ACTION(() =>
      bitIntType(this.context, keyword, width.kind === 'parenthesized' ? width.operands[0] : width),
    );
  });

  // typeof = name "(" … ")" ("::" identifier)*
  private readonly typeOf: Rule<[], Type> = this.RULE('typeOf', () => {
    const keyword = this.CONSUME(T.Typeof);
    this.skipGroup(T.LParen, T.RParen);
    this.MANY(() => [
      this.CONSUME(T.Scope),
      this.OPTION(() => this.CONSUME(T.Template)),
      this.CONSUME(T.Identifier),
      this.OPTION2(() => this.skipGroup(T.OpenAngle, T.CloseAngle)),
    ]);
    return this.ACTION(() => this.context.nodes.withText('computed', this.context.spell(keyword), keyword));
  });

  // opaque-type = "structured binding" | "unspecified type"
  private readonly opaqueType: Rule<[], Type> = this.RULE('opaqueType', () => {
    const phrase = this.OR([{ ALT: () => this.CONSUME(E.Binding) }, { ALT: () => this.CONSUME(E.Unspecified) }]);
    return this.ACTION(() => this.context.nodes.make(is(phrase, E.Binding) ? 'binding' : 'unspecified', phrase));
  });

  // amount = an expression in C
  protected readonly amount: Rule<[], Expression> = this.RULE('amount', () => {
    const code = this.CONSUME(E.Code) as CodeToken;
    return this.ACTION(() => parseExpression(code.tokens, this.context.settings, this.context.report));
  });

  /** Runs the rule for a bracketed list, and returns the items. */
  protected list<Item>(rule: Rule<[Item[]]>): Item[] {
    const items: Item[] = [];
    this.nested(rule, items);
    return items;
  }

  /** `(item ("," item)*)? closer` */
  protected commaList(closer: TokenType, item: () => void): void {
    this.OPTION({ GATE: () => !this.sees(closer), DEF: () => this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: item }) });
    this.CONSUME(closer);
  }

  protected pushed<Item>(items: Item[], item: Item): void {
    this.ACTION(() => items.push(item));
  }
}
