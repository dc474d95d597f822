// The rules for the words of a declaration, and for its width and alignment.
import type { Placement } from '../../grammar/actions/settings.js';
import { failTogether } from '../../grammar/actions/specifiers.js';
import type { Expression } from '../ast/expression.js';
import { type Declaration, has, type Type } from '../ast/node.js';
import {
  baseOf,
  derivationsOf,
  functionOf,
  hasNoSize,
  isBasic,
  isDeduced,
  isInteger,
  isUnknown,
  qualifiersOf,
  unaliased,
} from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { FEATURES, lacks, need, supports } from '../language/features.js';
import type { Specifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Target } from '../language/targets.js';
import { isCxx } from '../language/versions.js';
import { widthOf } from '../sema/value-of.js';
import { fold } from './constants.js';
import { warnUnlessSupported, type Site } from './context.js';
import { asPointer } from './rewrite.js';

const ONLY_FOR_FUNCTIONS = [S.consteval, S.virtual, S.pure, S.override, S.final, S.explicit, S.default, S.delete];
const NOT_FOR_FUNCTIONS = [
  S.automatic,
  S.register,
  S.threadLocal,
  S.mutable,
  S.constinit,
  S.noUniqueAddress,
  S.indeterminate,
];
const FUNCTION_ATTRIBUTES = [S.noreturn, S.nodiscard, S.reproducible, S.unsequenced];
const WITH_TYPEDEF = [S.typedef, S.externC, S.export];

const PLACEMENT_NAMES: Record<Placement, string> = {
  file: 'this',
  member: 'a member',
  parameter: 'a parameter',
  templateParameter: 'a template parameter',
  typeName: 'a type',
  cast: 'a cast',
};

export function isDeclarationSpecifier({ role }: Specifier): boolean {
  return role === 'storage' || role === 'specifier';
}

function checkStorage({ declaration, context }: Site): void {
  const [first, second] = declaration.specifiers.filter((specifier) => specifier.role === 'storage');
  if (first && second) failTogether(declaration, first, second);
  const failIfCombined = (specifier: Specifier, excluded: readonly Specifier[]): void => {
    const conflict = has(declaration, specifier) && declaration.specifiers.find((other) => excluded.includes(other));
    if (conflict) failTogether(declaration, specifier, conflict);
  };
  failIfCombined(
    S.typedef,
    declaration.specifiers.filter(
      (specifier) => isDeclarationSpecifier(specifier) && !WITH_TYPEDEF.includes(specifier),
    ),
  );
  failIfCombined(S.threadLocal, [S.automatic, S.register, S.mutable]);
  failIfCombined(S.constexpr, isCxx(context.version) ? [S.mutable] : [S.extern, S.threadLocal]);
  failIfCombined(S.export, [S.static, S.register, S.mutable, S.friend]);
  failIfCombined(S.externC, [S.static, S.register, S.mutable]);
  failIfCombined(S.friend, [S.static, S.extern, S.externC, S.virtual, S.mutable, S.register, S.explicit]);
  if (has(declaration, S.register)) warnUnlessSupported(context, FEATURES.registerInCxx, declaration);
}

function checkPlace({ declaration, placement, context }: Site): void {
  const isAllowed = (specifier: Specifier): boolean => {
    if (placement === 'file') return specifier !== S.this;
    if (placement === 'parameter') return specifier === S.register || specifier === S.this;
    return (
      placement === 'member' &&
      isCxx(context.version) &&
      ![S.extern, S.externC, S.register, S.automatic, S.this, S.export].includes(specifier)
    );
  };
  const specifier = declaration.specifiers.find((one) => isDeclarationSpecifier(one) && !isAllowed(one));
  if (specifier) fail(declaration, `${PLACEMENT_NAMES[placement]} cannot be '${specifier.name}'`);
}

/** Rejects a function specifier on an object, and an object's specifier on a function. */
function checkSuitability({ declaration, context, placement }: Site, type: Type): void {
  const found = (specifiers: readonly Specifier[]): Specifier | undefined =>
    declaration.specifiers.find((specifier) => specifiers.includes(specifier));
  if (functionOf(declaration)) {
    const specifier = found(NOT_FOR_FUNCTIONS) ?? (isCxx(context.version) ? undefined : found([S.constexpr]));
    if (specifier && declaration.kind !== 'lambda') fail(declaration, `a function cannot be '${specifier.name}'`);
    return;
  }
  if (unaliased(type).kind === 'named' && !has(declaration, S.mutable)) return;
  const specifier =
    found(ONLY_FOR_FUNCTIONS) ??
    (declaration.name !== '' && declaration.kind === 'declaration' ? found([S.friend]) : undefined);
  if (specifier) fail(declaration, `only a function can be '${specifier.name}'`);
  if (has(declaration, S.inline) && !supports(context.version, FEATURES.inlineVariables))
    context.report.pedantic(declaration, lacks(context.version, FEATURES.inlineVariables));
  if (has(declaration, S.carriesDependency) && placement !== 'parameter')
    context.report.pedantic(declaration, "only a function or a parameter can be 'carries_dependency'");
  const qualifier =
    has(declaration, S.constexpr) && !isCxx(context.version) && qualifiersOf(type).find((one) => one !== S.const);
  if (qualifier) failTogether(declaration, S.constexpr, qualifier);
  const attribute = found(FUNCTION_ATTRIBUTES);
  const suitsAnyway =
    attribute !== S.noreturn &&
    (declaration.kind === 'tagDeclaration' || derivationsOf(type).some(({ kind }) => kind === 'function'));
  if (attribute && !suitsAnyway) context.report.pedantic(declaration, `only a function can be '${attribute.name}'`);
  if (has(declaration, S.mutable) && (qualifiersOf(type).includes(S.const) || unaliased(type).kind === 'reference')) {
    fail(declaration, "a constant or a reference cannot be 'mutable'");
  }
}

export function checkDeclarationSpecifiers(site: Site, type: Type): void {
  const { declaration } = site;
  if (declaration.specifiers.length > 1 || has(declaration, S.register)) checkStorage(site);
  checkPlace(site);
  checkSuitability(site, type);
  if (declaration.name === '' && declaration.kind === 'declaration' && site.placement === 'file') {
    if (has(declaration, S.typedef)) fail(declaration, 'this declaration has no name');
  }
  if (!has(declaration, S.typedef)) return;
  if (declaration.isDefined) fail(declaration, 'a typedef cannot have an initializer or a body');
  const isDeducedParameter = (parameter: Declaration): boolean => isDeduced(baseOf(parameter.type));
  if (
    isDeduced(baseOf(type)) ||
    derivationsOf(type).some(
      (derivation) => derivation.kind === 'function' && derivation.parameters.some(isDeducedParameter),
    )
  ) {
    fail(declaration, "a typedef cannot have 'auto' in its type");
  }
}

export function checkVoidObject({ declaration, placement, context }: Site): void {
  if (placement === 'parameter' || declaration.name === '' || has(declaration, S.typedef)) return;
  if (has(declaration, S.extern) && supports(context.version, FEATURES.voidObject)) return;
  fail(
    declaration,
    `${quote(declaration.name)} cannot be void: an object needs a size`,
    asPointer(`for a pointer, write: void *${declaration.name}`, declaration, context),
  );
}

function bitsIn(type: Type, target: Target): bigint | null {
  const meant = unaliased(type);
  if (meant.kind === 'basic' && meant.width) return meant.width.value;
  const bits = isBasic(meant, S.bool) ? 1 : widthOf(meant, target);
  return bits ? BigInt(bits) : null;
}

export function checkBitField({ declaration, placement, context }: Site, type: Type, width: Expression): void {
  if (placement !== 'member' && placement !== 'file') fail(width, 'only a member can be a bit-field');
  if (!isInteger(type) && !isUnknown(type)) fail(width, 'only an integer or an enum can be a bit-field');
  const specifier =
    declaration.specifiers.find(
      (one) => (isDeclarationSpecifier(one) && one !== S.mutable) || one === S.noUniqueAddress,
    ) ?? qualifiersOf(type).find((one) => one === S.atomic);
  if (specifier) fail(width, `a bit-field cannot be '${specifier.name}'`);
  if (declaration.scope) fail(width, 'a bit-field cannot have a scoped name');

  const bits = fold(width, context);
  const most = bitsIn(type, context.target);
  if (bits === null) return;
  if (bits < 0n) fail(width, 'the width of a bit-field cannot be negative');
  if (bits === 0n && declaration.name !== '') fail(width, 'only a bit-field with no name can have width 0');
  if (most === null || bits <= most) return;
  const message = `${bits} bits are more than the ${most} that this type has`;
  if (isCxx(context.version)) context.report.warn(width, message);
  else fail(width, message);
}

export function checkAlignment({ declaration, placement, context }: Site, alignment: Type): void {
  need(context.version, FEATURES.alignment, alignment);
  const forbidden: [boolean, string][] = [
    [functionOf(declaration) !== undefined, 'a function'],
    [placement === 'parameter', 'a parameter'],
    [declaration.width !== null, 'a bit-field'],
    [has(declaration, S.typedef), 'a typedef'],
    [has(declaration, S.register), 'a register'],
  ];
  const [, what] = forbidden.find(([holds]) => holds) ?? [];
  if (what) fail(alignment, `${what} cannot be given an alignment`);
  if (isBasic(alignment, S.void) || unaliased(alignment).kind === 'function')
    fail(alignment, 'this type has no alignment');
  const bytes = alignment.kind === 'value' ? fold(alignment.expression, context) : null;
  if (bytes !== null && (bytes < 0n || (bytes & (bytes - 1n)) !== 0n))
    fail(alignment, `an alignment must be a power of 2, and ${bytes} is not`);
}

export function checkCast({ declaration, context }: Site, type: Type): void {
  const base = baseOf(type);
  const { kind } = unaliased(type);
  if (isDeduced(base) && (base !== type || !isCxx(context.version)))
    fail(base, "a cast cannot have 'auto' in its type");
  if (kind === 'function')
    fail(
      type,
      'nothing can be cast into a function',
      asPointer("write 'pointer to function', or '(*)' in C", declaration, context),
    );
  if (declaration.width || declaration.alignments.length > 0)
    fail(declaration, 'a cast cannot have a width or an alignment');
  // With no operand it may be a compound literal, which can be an array and have a storage class.
  if (kind === 'array' && declaration.name !== '')
    fail(type, 'nothing can be cast into an array', 'cast it into a pointer to the first element');
  const specifier = base.specifiers.find((one) => isDeclarationSpecifier(one) || one.role === 'attribute');
  if (!specifier) return;
  if (declaration.name !== '' || ![S.static, S.register, S.constexpr, S.threadLocal].includes(specifier))
    fail(base, `a cast cannot be '${specifier.name}'`);
  need(context.version, FEATURES.literalStorage, base);
}

/** C deduces the type of one plain object. */
export function checkDeducedInC({ declaration, context }: Site, type: Type): void {
  if (isDeduced(baseOf(type)) && (!isDeduced(type) || declaration.isContinued))
    need(context.version, FEATURES.deducedDeclarator, declaration);
}

/** The operand of `sizeof` or `alignof`. */
export function checkSized({ declaration, context }: Site, type: Type): void {
  if (hasNoSize(unaliased(type)) && declaration.name === 'sizeof')
    fail(type, 'an array with no size given has no size');
  if (isBasic(type, S.void) || unaliased(type).kind === 'function')
    context.report.pedantic(type, 'void and a function have no size');
}
