import { itemsIn } from '../../grammar/tokens/brackets.js';
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import { has } from '../ast/node.js';
import { quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { FEATURES } from '../language/features.js';
import { ALL_SPECIFIERS, isQualifier, mergeSpecifiers, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { ParseContext } from './context.js';
import { Declarator } from './declarator.js';
import { DeclarationSpecifiers } from './specifiers.js';
import { vectorOf } from './types.js';

/** Specifiers, a declarator or a declaration. */
export interface Annotated {
  specifiers: SpecifierList;
}

const STANDARD_ATTRIBUTES = new Map(
  ALL_SPECIFIERS.filter(({ role }) => role === 'attribute').map((attribute) => [attribute.name, attribute]),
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

/** `[[…]]`. The standard attributes are kept. No other says anything that English could. */
export function addAttributes(context: ParseContext, owner: Annotated, opener: Token): void {
  const { ahead, report } = context;
  context.need(FEATURES.attributes, opener);
  const items = itemsIn(ahead.tokens, ahead.next(opener));
  if (items[0]?.[0]?.image === 'using') return;
  for (const [name, next] of items) {
    if (!name || (next && is(next, T.Scope))) continue;
    const attribute = STANDARD_ATTRIBUTES.get(name.image.replace(/^__(.+)__$/, '$1').replace('_Noreturn', 'noreturn'));
    if (attribute) owner.specifiers = mergeSpecifiers(owner.specifiers, attribute.alone);
    else
      report.warn(
        name,
        `${quote(name.image)} is no attribute of a declaration, and is left out`,
        didYouMean(name.image, STANDARD_ATTRIBUTES.keys()),
      );
  }
}

/** GNU's `vector_size(N)` applies to the base type, wherever it stands. Tells whether the owner has one. */
function makeVector(owner: Annotated, opener: Token): boolean {
  if (!(owner instanceof Declarator || owner instanceof DeclarationSpecifiers) || !is(opener, T.LParen)) return false;
  const { nodes, ahead } = owner.context;
  if (is(ahead.next(opener), T.RParen)) return false;
  const isNumber = is(ahead.next(opener), T.Number) && opener.close === opener.index + 2;
  const size = nodes.withText(isNumber ? 'literal' : 'opaque', owner.context.textInside(opener), ahead.next(opener));
  if (owner instanceof DeclarationSpecifiers) owner.vectorSize = size;
  else owner.base &&= vectorOf(nodes, owner.base, size);
  return true;
}

/** `__attribute__((…))`, which is left out unless it changes the type. */
export function addVendorAttribute(context: ParseContext, owner: Annotated, opener: Token): void {
  const { ahead, nodes, report } = context;
  const change = ahead.tokens.slice(opener.index, opener.close).find(({ image }) => CHANGES_TYPE.test(image));
  if (!change) return;
  if (/^_*vector_size/.test(change.image) && makeVector(owner, ahead.next(change))) return;
  const size = change.image.includes('mode') && INTEGER_MODES.get(ahead.next(change, 2).image.replaceAll('_', ''));
  if (
    size &&
    owner instanceof Declarator &&
    owner.derivations.length === 0 &&
    owner.base?.kind === 'basic' &&
    has(owner.base, S.int)
  ) {
    const kept = owner.base.specifiers.filter((specifier) => isQualifier(specifier) || specifier === S.unsigned);
    owner.base = nodes.clone(owner.base);
    owner.base.specifiers = mergeSpecifiers(
      kept,
      size.includes(S.char) && !kept.includes(S.unsigned) ? [S.signed, S.char] : size,
    );
  } else {
    report.note(
      change,
      `the attribute ${quote(change.image)} changes this type in a way that is not shown`,
      change.image,
    );
  }
}
