// The layouts of the C++ standard library's classes, which are never worked out from their templates.

import type { NamedType, TagType, Type } from '../../ast/node.js';
import { isBasic, isGlobalScope, isReference, scopesOf } from '../../ast/types.js';
import { quote } from '../../diagnostics/diagnostic.js';
import {
  BIT_VECTOR_POINTERS,
  type Library,
  LIBRARY_CLASSES,
  libraryOf,
  MUTEX_BYTES,
} from '../../language/library-layouts.js';
import { S } from '../../language/specifiers.js';
import { isInlineNamespace } from '../../language/standard-library.js';
import { CXX26 } from '../../language/versions.js';
import { desugar } from '../desugar.js';
import type { Scope } from '../scope.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';
import { arrayLayout } from './arrays.js';
import { alignUp, innermostOf, type Layout } from './layout.js';
import { scalarLayout } from './scalars.js';

/** The name of a class without `std::`, if the type is written as one of the standard library's. */
function standardNameOf(type: NamedType | TagType, { names, scope, version }: Sema): string | undefined {
  const declared = type.referent?.kind === 'body' ? type.referent.type : type.referent;
  const scopes = scopesOf(declared ?? type).filter((part) => !isGlobalScope(part) && !isInlineNamespace(part.name));
  const std = names.file.inner?.get('std');
  const seesStd = (from: Scope | undefined): boolean =>
    from !== undefined && (from.links.includes(std as Scope) || seesStd(from.outer));
  if (scopes.length === 0)
    return !declared && !names.lookUp(scope, type.name, version)?.place && seesStd(scope) ? type.name : undefined;
  return scopes.length === 1 && scopes[0]?.name === 'std' ? type.name : undefined;
}

/** The usual library of the target, unless the macros or the headers show another library or another ABI. */
function assumedLibrary(name: string, sema: Sema): Library {
  const { target, names } = sema;
  const library =
    libraryOf(target) ??
    unknown(`the size of ${quote(`std::${name}`)} is not known for the library of ${target.triple}`);
  const isDeclared = (path: string): boolean => Boolean(names.lookUp(names.file, path, CXX26, 'inPlace')?.place);
  const isOther =
    library === 'libstdc++' &&
    (sema.macroText('_GLIBCXX_DEBUG') !== undefined ||
      sema.macroText('_LIBCPP_VERSION') !== undefined ||
      sema.macroText('_GLIBCXX_USE_CXX11_ABI') === '0' ||
      isDeclared('std::__1') ||
      isDeclared('std::__debug::vector') ||
      (isDeclared('std::basic_string') && !isDeclared('std::__cxx11')));
  if (isOther) unknown(`the size of ${quote(`std::${name}`)} is not known for this build of the standard library`);
  return library;
}

function classOf(size: bigint, alignment: number): Layout {
  return { size, alignment, scalars: undefined, isLibraryClass: true };
}

/** The `T` of `optional<T>` and its like. An empty class in it could collide with an empty base outside. */
function heldLayout(type: Type, sema: Sema): Layout {
  const layout = sema.layoutOf(type);
  return innermostOf(layout).record?.holdsEmpty
    ? unknown('an empty class inside one of the standard library is not laid out')
    : layout;
}

/** The classes whose size follows from their arguments. Undefined if those are not what the class usually gets. */
const BY_ARGUMENTS: Readonly<Record<string, (given: readonly Type[], sema: Sema) => Layout | undefined>> = {
  array([element, count], sema) {
    if (!element || !count) return undefined;
    const length = lengthIn(count, sema);
    const layout = sema.layoutOf(element);
    return length > 0n ? { ...arrayLayout(layout, length, sema.target), scalars: undefined } : undefined;
  },
  pair([first, second], sema) {
    if (!first || !second) return undefined;
    const [one, other] = [heldLayout(first, sema), heldLayout(second, sema)];
    const alignment = Math.max(one.alignment, other.alignment);
    return classOf(alignUp(alignUp(one.size, other.alignment) + other.size, alignment), alignment);
  },
  // The value, and then a flag. C++26's optional reference is made in another way.
  optional([type], sema) {
    const value = type && !isReference(desugar(type, sema)) ? heldLayout(type, sema) : undefined;
    return value && classOf(alignUp(value.size + 1n, value.alignment), value.alignment);
  },
  // The libraries differ on the sizes that no processor reads at once.
  atomic([type], sema) {
    const value = type && heldLayout(type, sema);
    return value && [1n, 2n, 4n, 8n].includes(value.size) ? classOf(value.size, Number(value.size)) : undefined;
  },
  mutex(_given, { target }) {
    const size = MUTEX_BYTES[target.triple];
    return size === undefined ? undefined : classOf(BigInt(size), target.pointer);
  },
};

function lengthIn(count: Type, sema: Sema): bigint {
  const expression = count.kind === 'value' || count.kind === 'named' ? count.expression : null;
  return sema.valueOf(expression ?? unknown(`the value of ${quote(sema.describe(count))} is not known`)).value;
}

function tabledLayout(name: string, given: readonly Type[], library: Library, sema: Sema): Layout | undefined {
  const { pointer } = sema.target;
  const row = LIBRARY_CLASSES.find(({ names }) => names.split(' ').includes(name));
  if (row?.arguments !== given.length) return undefined;
  const isGnu = library === 'libstdc++';
  const element = name === 'vector' && isGnu ? desugar(given[0] as Type, sema) : undefined;
  const pointers = element && isBasic(element, S.bool) ? BIT_VECTOR_POINTERS : row.pointers[library];
  return classOf(BigInt(pointers * pointer + (isGnu ? (row.moreBytes ?? 0) : 0)), pointer);
}

/** Undefined if the type is not a class of the standard library. */
export function standardClassLayout(type: NamedType | TagType, sema: Sema): Layout | undefined {
  const name = standardNameOf(type, sema);
  if (name === 'byte') return scalarLayout(1, sema.target, 'unsigned');
  const isKnown =
    name !== undefined &&
    (Object.hasOwn(BY_ARGUMENTS, name) || LIBRARY_CLASSES.some(({ names }) => names.split(' ').includes(name)));
  if (!isKnown) return undefined;
  const library = assumedLibrary(name, sema);
  const given = type.arguments ?? [];
  const layout = BY_ARGUMENTS[name]?.(given, sema) ?? tabledLayout(name, given, library, sema);
  if (!layout) unknown(`the size of ${quote(sema.describe(type))} is not known`);
  sema.report.generalNote(null, `the sizes of the standard library's classes are those of ${library}`, {
    topic: `library ${library}`,
  });
  return layout;
}
