// The rules for the words of a declaration, and for its width and alignment.
import type { Place } from '../ast/declarator.js';
import { has, itemsOf, required, type Declaration, type Type } from '../ast/node.js';
import {
  baseOf,
  chainOf,
  functionOf,
  isBasic,
  isDeduced,
  isInteger,
  isUnknown,
  qualifiersOf,
  unaliased,
} from '../ast/types.js';
import { quote, refuse } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isCxx } from '../language/versions.js';
import type { Word } from '../language/word.js';
import { W } from '../language/words.js';
import { fold } from './constants.js';
import { lacks, need, prefer, supports, type Site } from './context.js';
import { refuseTogether } from './words.js';

const ONLY_FOR_FUNCTIONS = [W.consteval, W.virtual, W.pure, W.override, W.final, W.explicit, W.default, W.delete];
const NOT_FOR_FUNCTIONS = [
  W.automatic,
  W.register,
  W.threadLocal,
  W.mutable,
  W.constinit,
  W.noUniqueAddress,
  W.indeterminate,
];
const FUNCTION_ATTRIBUTES = [W.noreturn, W.nodiscard, W.reproducible, W.unsequenced];
const WITH_TYPEDEF = [W.typedef, W.externC, W.export];

const PLACE_NAMES: Record<Place, string> = {
  file: 'this',
  member: 'a member',
  parameter: 'a parameter',
  templateParameter: 'a template parameter',
  typeName: 'a type',
  cast: 'a cast',
};

export function isSpoken({ role }: Word): boolean {
  return role === 'storage' || role === 'specifier';
}

function checkStorage({ declaration, context }: Site): void {
  const [first, second] = declaration.words.filter((word) => word.role === 'storage');
  if (first && second) refuseTogether(declaration, first, second);
  const rivalOf = (word: Word, rivals: readonly Word[]): void => {
    const rival = has(declaration, word) && declaration.words.find((other) => rivals.includes(other));
    if (rival) refuseTogether(declaration, word, rival);
  };
  rivalOf(
    W.typedef,
    declaration.words.filter((word) => isSpoken(word) && !WITH_TYPEDEF.includes(word)),
  );
  rivalOf(W.threadLocal, [W.automatic, W.register, W.mutable]);
  rivalOf(W.constexpr, isCxx(context.version) ? [W.mutable] : [W.extern, W.threadLocal]);
  rivalOf(W.export, [W.static, W.register, W.mutable, W.friend]);
  rivalOf(W.externC, [W.static, W.register, W.mutable]);
  rivalOf(W.friend, [W.static, W.extern, W.externC, W.virtual, W.mutable, W.register, W.explicit]);
  if (has(declaration, W.register)) prefer(context, FEATURES.registerInCxx, declaration);
}

function checkPlace({ declaration, place, context }: Site): void {
  const isAllowed = (word: Word): boolean => {
    if (place === 'file') return word !== W.this;
    if (place === 'parameter') return word === W.register || word === W.this;
    return (
      place === 'member' &&
      isCxx(context.version) &&
      ![W.extern, W.externC, W.register, W.automatic, W.this, W.export].includes(word)
    );
  };
  const word = declaration.words.find((one) => isSpoken(one) && !isAllowed(one));
  if (word) refuse(declaration, `${PLACE_NAMES[place]} cannot be '${word.name}'`);
}

/** Whether each word suits a function, or else an object. */
function checkSuitability({ declaration, context, place }: Site, type: Type): void {
  const found = (words: readonly Word[]): Word | undefined => declaration.words.find((word) => words.includes(word));
  if (functionOf(declaration)) {
    const word = found(NOT_FOR_FUNCTIONS) ?? (isCxx(context.version) ? undefined : found([W.constexpr]));
    if (word && declaration.kind !== 'lambda') refuse(declaration, `a function cannot be '${word.name}'`);
    return;
  }
  if (unaliased(type).kind === 'named' && !has(declaration, W.mutable)) return;
  const word =
    found(ONLY_FOR_FUNCTIONS) ??
    (declaration.name !== '' && declaration.kind === 'declaration' ? found([W.friend]) : undefined);
  if (word) refuse(declaration, `only a function can be '${word.name}'`);
  if (has(declaration, W.inline) && !supports(context, FEATURES.inlineVariables))
    context.report.pedantic(declaration, lacks(context, FEATURES.inlineVariables));
  if (has(declaration, W.carriesDependency) && place !== 'parameter')
    context.report.pedantic(declaration, "only a function or a parameter can be 'carries_dependency'");
  const qualifier =
    has(declaration, W.constexpr) && !isCxx(context.version) && qualifiersOf(type).find((one) => one !== W.const);
  if (qualifier) refuseTogether(declaration, W.constexpr, qualifier);
  const attribute = found(FUNCTION_ATTRIBUTES);
  const suitsAnyway =
    attribute !== W.noreturn &&
    (declaration.kind === 'tagDeclaration' || chainOf(type).some(({ kind }) => kind === 'function'));
  if (attribute && !suitsAnyway) context.report.pedantic(declaration, `only a function can be '${attribute.name}'`);
  if (has(declaration, W.mutable) && (qualifiersOf(type).includes(W.const) || unaliased(type).kind === 'reference')) {
    refuse(declaration, "a constant or a reference cannot be 'mutable'");
  }
}

export function checkDeclarationWords(site: Site, type: Type): void {
  const { declaration } = site;
  if (declaration.words.length > 1 || has(declaration, W.register)) checkStorage(site);
  checkPlace(site);
  checkSuitability(site, type);
  if (declaration.name === '' && declaration.kind === 'declaration' && site.place === 'file') {
    if (has(declaration, W.typedef) || has(declaration, W.defined)) refuse(declaration, 'this declaration has no name');
  }
  if (!has(declaration, W.typedef)) return;
  if (has(declaration, W.defined)) refuse(declaration, 'a typedef cannot have an initializer or a body');
  const isDeducedParameter = ({ inner }: Declaration): boolean => inner !== null && isDeduced(baseOf(inner));
  if (
    isDeduced(baseOf(type)) ||
    chainOf(type).some((link) => link.kind === 'function' && itemsOf(link.list).some(isDeducedParameter))
  ) {
    refuse(declaration, "a typedef cannot have 'auto' in its type");
  }
}

export function checkVoidObject({ declaration, place, context }: Site): void {
  if (place === 'parameter' || declaration.name === '' || has(declaration, W.typedef)) return;
  if (has(declaration, W.extern) && supports(context, FEATURES.voidObject)) return;
  refuse(
    declaration,
    `${quote(declaration.name)} cannot be void: an object needs a size`,
    `for a pointer, write: void *${declaration.name}`,
  );
}

/** The most bits that a type has on any common machine. */
function widthOf(type: Type): bigint | null {
  const meant = unaliased(type);
  if (meant.kind !== 'basic') return null;
  if (has(meant, W.bitInt)) return required(meant.expression).value;
  if (has(meant, W.bool)) return 1n;
  if (has(meant, W.char)) return 8n;
  if (!has(meant, W.int)) return null;
  return has(meant, W.short) ? 16n : has(meant, W.long) ? 64n : 32n;
}

export function checkBitField({ declaration, place, context }: Site, type: Type): void {
  const width = required(declaration.expression);
  if (place !== 'member' && place !== 'file') refuse(width, 'only a member can be a bit-field');
  if (!isInteger(type) && !isUnknown(type)) refuse(width, 'only an integer or an enum can be a bit-field');
  const word =
    declaration.words.find((one) => (isSpoken(one) && one !== W.mutable) || one === W.noUniqueAddress) ??
    qualifiersOf(type).find((one) => one === W.atomic);
  if (word) refuse(width, `a bit-field cannot be '${word.name}'`);
  if (declaration.scope) refuse(width, 'a bit-field cannot have a scoped name');

  const bits = fold(width);
  const most = widthOf(type);
  if (bits === null) return;
  if (bits < 0n) refuse(width, 'the width of a bit-field cannot be negative');
  if (bits === 0n && declaration.name !== '') refuse(width, 'only a bit-field with no name can have width 0');
  if (most === null || bits <= most) return;
  const message = `${bits} bits are more than the ${most} that this type has`;
  if (isCxx(context.version)) context.report.warn(width, message);
  else refuse(width, message);
}

export function checkAlignment({ declaration, place, context }: Site, alignment: Type): void {
  need(context, FEATURES.alignment, alignment);
  const forbidden: [boolean, string][] = [
    [functionOf(declaration) !== undefined, 'a function'],
    [place === 'parameter', 'a parameter'],
    [declaration.expression !== null, 'a bit-field'],
    [has(declaration, W.typedef), 'a typedef'],
    [has(declaration, W.register), 'a register'],
  ];
  const [, what] = forbidden.find(([holds]) => holds) ?? [];
  if (what) refuse(alignment, `${what} cannot be given an alignment`);
  if (isBasic(alignment, W.void) || unaliased(alignment).kind === 'function')
    refuse(alignment, 'this type has no alignment');
  const bytes = alignment.kind === 'value' ? fold(required(alignment.expression)) : null;
  if (bytes !== null && (bytes < 0n || (bytes & (bytes - 1n)) !== 0n))
    refuse(alignment, `an alignment must be a power of 2, and ${bytes} is not`);
}

export function checkCast({ declaration, context }: Site, type: Type): void {
  const base = baseOf(type);
  const { kind } = unaliased(type);
  if (isDeduced(base) && (base !== type || !isCxx(context.version)))
    refuse(base, "a cast cannot have 'auto' in its type");
  if (kind === 'function')
    refuse(type, 'nothing can be cast into a function', "write 'pointer to function', or '(*)' in C");
  if (declaration.expression || declaration.alignment)
    refuse(declaration, 'a cast cannot have a width or an alignment');
  // With no operand it may be a compound literal, which can be an array and have a storage class.
  if (kind === 'array' && declaration.name !== '')
    refuse(type, 'nothing can be cast into an array', 'cast it into a pointer to the first element');
  const word = base.words.find((one) => isSpoken(one) || one.role === 'attribute');
  if (!word) return;
  if (declaration.name !== '' || ![W.static, W.register, W.constexpr, W.threadLocal].includes(word))
    refuse(base, `a cast cannot be '${word.name}'`);
  need(context, FEATURES.literalStorage, base);
}

/** C deduces the type of one plain object. */
export function checkDeducedInC({ declaration, context }: Site, type: Type): void {
  if (isDeduced(baseOf(type)) && (!isDeduced(type) || has(declaration, W.continued)))
    need(context, FEATURES.deducedDeclarator, declaration);
}
