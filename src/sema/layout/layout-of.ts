// The walk from a type to its layout.

import {
  type Body,
  type ComputedType,
  type Declaration,
  has,
  isDeclaration,
  type NamedType,
  type TagType,
  type Type,
} from '../../ast/node.js';
import { hasNoSize, pathOf, withoutReference, unaliased } from '../../ast/types.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { sizedName } from '../../language/sized-names.js';
import { S } from '../../language/specifiers.js';
import { desugar, isTemplateInstance, meaningOf, typeOfObject } from '../desugar.js';
import type { Sema } from '../sema.js';
import { certain, orUnknown, unknown, Unknown } from '../unknown.js';
import { arrayLayout, failIfTooLarge } from './arrays.js';
import { alignmentAsked, failIfInDoubt, hasAttribute } from './attributes.js';
import { enumLayout, fixedEnumLayout } from './enums.js';
import { lengthGiven } from './initializers.js';
import { bytes, innermostOf, type Layout } from './layout.js';
import { recordLayout } from './records.js';
import {
  atomicLayout,
  basicLayout,
  maxAlignLayout,
  memberPointerLayout,
  pointerLayout,
  pointerTo,
  scalarLayout,
  vectorLayout,
} from './scalars.js';
import { standardClassLayout } from './standard-classes.js';

const DEFINE_IT = 'give its definition first, or use --cc';

/** Callers use `sema.layoutOf`, which remembers the answers. */
export function layoutOf(node: Type | Declaration | Body, sema: Sema): Layout {
  const { doubt } = sema.target;
  if (doubt) unknown(doubt.cause, doubt.remedy);
  if ((node.kind === 'body' || isDeclaration(node)) && sema.names.isForeign(node)) return foreignLayout(node, sema);
  if (node.kind === 'body') return bodyLayout(node, sema);
  if (isDeclaration(node)) return declarationLayout(node, sema);
  const layout = unqualifiedLayout(node, sema);
  return has(node, S.atomic) ? atomicLayout(layout, sema.target) : layout;
}

/** A header of another machine gives wrong sizes, so only standard names such as `uint32_t` are known from it. */
function foreignLayout(node: Declaration | Body, sema: Sema): Layout {
  const { target, names } = sema;
  const isTypedef = node.kind !== 'body' && has(node, S.typedef);
  const standard = isTypedef && names.targetTypedefFor(node)?.origin?.declaration;
  if (standard) return sema.layoutOf(standard);
  const name = node.kind === 'body' ? node.type.name : node.name;
  const sized = isTypedef && sizedName(name, target);
  if (sized) return scalarLayout(sized.size, target, sized.integer);
  return unknown(
    `${name ? quote(name) : 'the type'} is from a header for another machine than ${target.triple}`,
    'name a cross compiler with --cc=COMMAND',
  );
}

function declarationLayout(declaration: Declaration, sema: Sema): Layout {
  if (declaration.templates.length > 0) unknown('a template has no size without its arguments');
  failIfInDoubt(declaration, quote(declaration.name));
  const layout = has(declaration, S.typedef) ? sema.layoutOf(declaration.type) : objectLayout(declaration, sema);
  const asked = alignmentAsked(declaration, sema);
  if (!asked) return layout;
  // Only GNU's attribute can lower an alignment, and not that of a member.
  const alignment = hasAttribute(declaration, 'aligned') ? asked : Math.max(asked, layout.alignment);
  return {
    ...layout,
    alignment,
    required: Math.max(asked, innermostOf(layout).record?.required ?? 0),
    natural: layout.natural ?? layout.alignment,
    declspecAlignment: Math.max(layout.declspecAlignment ?? 0, hasAttribute(declaration, 'align') ? asked : 0),
    isAlignmentAsked: true,
  };
}

function objectLayout(declaration: Declaration, sema: Sema): Layout {
  const { initializer, designators } = declaration;
  const type = withoutReference(typeOfObject(declaration, sema));
  const layout = sema.layoutOf(type);
  if (!layout.array || !hasNoSize(unaliased(type))) return layout;
  if (!initializer) unknown('the array has no size');
  // `typeOfObject` could not count the initializer. Counting it again throws the reason.
  const { element } = layout.array;
  return arrayLayout(element, lengthGiven({ initializer, designators }, element, sema).length, sema.target);
}

function bodyLayout(body: Body, sema: Sema): Layout {
  const { type, templates } = body;
  if (templates.length > 0 || type.arguments) unknown('a template is not laid out');
  if (body.isSynopsis) unknown('its members are not given');
  failIfInDoubt(body, type.name ? quote(type.name) : 'the type');
  const layout = orUnknown(() =>
    has(type, S.enum) ? enumLayout(body, sema) : recordLayout(body, sema.laysOutAsCxx, sema),
  );
  // The cause may lie in another record, such as a base. The members that are known of that one are not this one's.
  if (layout instanceof Unknown && layout.known?.body !== body) unknown(layout.cause, layout.remedy);
  return failIfTooLarge(certain(layout), sema.target);
}

function unqualifiedLayout(type: Type, sema: Sema): Layout {
  const { target } = sema;
  switch (type.kind) {
    case 'basic':
      return basicLayout(type, sema);
    case 'pointer':
    case 'block':
    case 'reference':
    case 'rvalueReference':
      return pointerTo(type, target);
    case 'memberPointer':
      return memberPointerLayout(type, sema);
    case 'vector':
      return vectorLayout(type, sema);
    case 'array':
      if (has(type, S.variableLength)) unknown('the array has a variable length');
      // With no size it is a flexible member, or else its declaration knows better.
      return arrayLayout(sema.layoutOf(type.target), type.size ? sema.valueOf(type.size).value : 0n, target);
    case 'named':
    case 'tag':
      return namedLayout(type, sema);
    case 'computed':
      return computedLayout(type, sema);
    case 'binding':
    case 'concept':
    case 'function':
    case 'none':
    case 'placeholder':
    case 'typeParameter':
    case 'unspecified':
    case 'value':
      return unknown('this type has no size');
  }
}

function computedLayout(type: ComputedType, sema: Sema): Layout {
  if (/^\w+\(nullptr\)$/.test(type.text)) return pointerLayout(sema.target);
  if (!type.expression) unknown(`the type ${quote(type.text)} is not worked out`);
  const meant = desugar(type, sema);
  if (meant.kind === 'computed')
    unknown(`the type of ${quote(type.expression.text)} is not worked out`, 'write the type');
  if (hasNoSize(meant)) unknown('the array has no size');
  return sema.layoutOf(meant);
}

function namedLayout(type: NamedType | TagType, sema: Sema): Layout {
  const standard = standardClassLayout(type, sema);
  if (standard) return standard;
  const path = pathOf(type);
  if (isTemplateInstance(type)) unknown(`${quote(path)} is an instance of a template, or a part of one`);
  const meaning = meaningOf(type, sema);
  if (meaning?.kind === 'body' || meaning?.kind === 'declaration') return sema.layoutOf(meaning);
  const tag = meaning?.type ?? type;
  return (tag.kind === 'tag' && has(tag, S.enum) && fixedEnumLayout(tag, sema)) || undeclaredLayout(path, sema);
}

/** For a name that nothing defines, which may yet be a well-known type such as `u32`. */
export function undeclaredLayout(name: string, { target, names, scope, version, report }: Sema): Layout {
  if (/^(?:std::|__builtin_)?va_list$/.test(name))
    return { ...pointerLayout(target), size: BigInt(target.vaList ?? target.pointer), scalars: undefined };
  if (/^(?:std::)?max_align_t$/.test(name)) return maxAlignLayout(target);
  const sized = sizedName(name, target);
  const entry = names.lookUp(scope, name, version);
  if (entry?.place && (entry.varies || entry.origin?.isAmbiguous) && !(sized && !sized.from))
    unknown(`${quote(name)} has several meanings`, 'decide each #if with -D or -U, or use --cc');
  // The library's classes are templates, so their headers would not help.
  if (!sized)
    unknown(`the size of ${quote(name)} is not known`, /^(?:::)?std::(?!\w+_t$)/.test(name) ? undefined : DEFINE_IT);
  if (sized.from)
    report.generalNote(null, `${quote(name)} is taken to have ${bytes(sized.size)}, as in ${sized.from}`, {
      topic: `size of ${name}`,
      series: { summary: `sizes are taken from ${sized.from}`, item: `${quote(name)} has ${bytes(sized.size)}` },
    });
  return scalarLayout(sized.size, target, sized.integer);
}
