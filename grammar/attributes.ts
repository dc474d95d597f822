import { Declarator } from '../src/build/declarator.js';
import { has } from '../src/ast/node.js';
import { quote } from '../src/diagnostics/diagnostic.js';
import { didYouMean } from '../src/diagnostics/suggest.js';
import { FEATURES } from '../src/language/features.js';
import { ALL_SPECIFIERS, mergeSpecifiers, type SpecifierList } from '../src/language/specifier.js';
import { S } from '../src/language/specifiers.js';
import { itemsIn } from './tokens/brackets.js';
import { ExpressionRules } from './expressions.js';
import type { Rule } from './rules.js';
import { at, is, T, type Token } from './tokens/tokens.js';

const STANDARD_ATTRIBUTES = new Map(
  ALL_SPECIFIERS.filter((word) => word.role === 'attribute').map((word) => [word.name, word]),
);

/** GNU's attributes that make another type of the one that is written. */
const CHANGES_TYPE = /^(?:__)?(?:vector_size|ext_vector_type|mode)(?:__)?$/;

/** The integer that `mode(…)` chooses, on a 64-bit machine. */
const INTEGER_MODES = new Map<string, SpecifierList>(
  Object.entries({
    QI: [S.char],
    byte: [S.char],
    HI: [S.short, S.int],
    SI: [S.int],
    DI: [S.long, S.int],
    word: [S.long, S.int],
    pointer: [S.long, S.int],
  }),
);

/** Specifiers, a declarator or a declaration. */
interface Owner {
  specifiers: SpecifierList;
}

export abstract class AttributeRules extends ExpressionRules {
  // attribute = "[[" … "]]" | ("__attribute__" | "__declspec") "(" … ")"
  //
  // The standard attributes are kept, as words of `owner`. No other says anything that English could.
  protected readonly attribute: Rule<[Owner], void> = this.RULE('attribute', (owner: Owner) => {
    this.OR([
      {
        ALT: () => {
          const opener = this.group(T.AttributeOpen);
          this.ACTION(() => (owner.specifiers = mergeSpecifiers(owner.specifiers, this.standardAttributes(opener))));
        },
      },
      {
        ALT: () => {
          this.take(T.VendorAttribute);
          const opener = this.group(T.LParen);
          this.ACTION(() => this.changeType(owner, opener));
        },
      },
    ]);
  });

  private standardAttributes(opener: Token): SpecifierList {
    this.require(FEATURES.attributes, opener);
    const items = itemsIn(this.tokens, at(this.tokens, opener.index + 1));
    if (items[0]?.[0]?.image === 'using') return [];
    return items.reduce<SpecifierList>((specifiers, [name, next]) => {
      if (!name || (next && is(next, T.Scope))) return specifiers;
      const word = STANDARD_ATTRIBUTES.get(name.image.replace(/^__(.+)__$/, '$1').replace('_Noreturn', 'noreturn'));
      if (word) return mergeSpecifiers(specifiers, word.alone);
      const suggestion = didYouMean(name.image, STANDARD_ATTRIBUTES.keys());
      this.reading.report.warn(
        name,
        `${quote(name.image)} is no attribute of a declaration, and is left out`,
        suggestion,
      );
      return specifiers;
    }, []);
  }

  private changeType(owner: Owner, opener: Token): void {
    const change = this.tokens.slice(opener.index, opener.close).find(({ image }) => CHANGES_TYPE.test(image));
    if (!change) return;
    const declarator =
      owner instanceof Declarator && owner.steps.length + owner.prefixes.length === 0 ? owner : undefined;
    const type = declarator?.base;
    const size =
      change.image.includes('mode') && INTEGER_MODES.get(at(this.tokens, change.index + 2).image.replaceAll('_', ''));
    if (size && declarator && type?.kind === 'basic' && has(type, S.int)) {
      const kept = type.specifiers.filter((word) => word.role === 'qualifier' || word === S.unsigned);
      declarator.base = this.nodes.clone(type);
      declarator.base.specifiers = mergeSpecifiers(
        kept,
        size.includes(S.char) && !kept.includes(S.unsigned) ? [S.signed, S.char] : size,
      );
    } else {
      this.reading.report.note(
        change,
        `the attribute ${quote(change.image)} changes this type in a way that is not shown`,
        change.image,
      );
    }
  }
}
