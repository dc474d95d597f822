// A declarator with no type before it: an implicit `int`, a constructor, a destructor, a deduction guide, a demangled
// symbol, or an error.
import type { FunctionType, Type } from '../../src/ast/node.js';
import { isLoneName } from '../../src/ast/types.js';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { S } from '../../src/language/specifiers.js';
import { is, T, type Token } from '../tokens/tokens.js';
import type { Declarator } from './declarator.js';
import { isSymbol, namesClass } from './symbols.js';

/** Only a whole declaration or a member can do without a type: a parameter or a type name never can. */
function isNested({ placement }: Declarator): boolean {
  return placement !== 'file' && placement !== 'member';
}

function failForType({ context, derivations, name, first }: Declarator): never {
  const starts = derivations.map((derivation) => derivation.first as Token).concat(name === '' ? [] : first);
  return context.unexpected(starts.sort((one, other) => one.index - other.index)[0] ?? context.peek(1), 'a type');
}

/** Accepts implicit `int` after C89 too, unless the text looks like a call. */
function mayImplyInt({ context, shared, name, derivations: [fn] }: Declarator, isOldC: boolean): boolean {
  if (fn?.kind !== 'function') return isOldC || shared.first !== null;
  const next = context.peek(1);
  const isEnd = is(next, T.End, T.Semicolon);
  const isCall = !shared.first && isEnd && fn.parameters.length > 0 && fn.parameters.every(isLoneName);
  if (isCall && !isOldC) return false;
  // C17 6.7.6.3: only a definition may have a list of names.
  const isValid = fn.isOldStyle ? !isEnd : isOldC;
  const isSpecified = shared.specifiers.some(({ role }) => role === 'storage') || shared.typeSpecifiers.length > 0;
  const use = is(next, T.LBrace) ? 'defined' : isSpecified ? 'specified' : 'bare';
  return isValid || context.strict || context.settings.heuristics.namesOldFunction(name, fn, use);
}

/** Old C means `int` where it names no type. */
function implicitInt(declarator: Declarator): Type {
  const { context, shared, name, placement } = declarator;
  const hasSpecifiers = shared.first !== null;
  const isOldC = context.supports(FEATURES.implicitInt);
  if (!isOldC && isSymbol(declarator)) return context.nodes.make('unspecified', null);
  if (name === '' ? !(hasSpecifiers && placement === 'parameter' && isOldC) : !hasSpecifiers && isNested(declarator))
    failForType(declarator);
  if (placement === 'member' || !mayImplyInt(declarator, isOldC)) fail(declarator, `${quote(name)} has no type`);
  return shared.implicitInt(declarator.first);
}

/**
 * The class that a function with no type would be a constructor of. At file scope it may have been pasted from a class.
 */
function classAround({ context, scope, placement, name }: Declarator, fn: FunctionType): string | undefined {
  if (scope || placement === 'member') return scope?.name ?? context.className;
  return context.names.kindOf(name) === 'type' || context.settings.heuristics.namesClass(name, fn) ? name : undefined;
}

/** C++ has no implicit `int`. What has no type is a constructor, a destructor or a deduction guide. */
function missingCxxType(declarator: Declarator): Type {
  const { context, shared, derivations, name, scope } = declarator;
  if (shared.typeSpecifiers.length > 0 || name === '' || isNested(declarator)) failForType(declarator);
  const fn = derivations.length === 1 && derivations[0]?.kind === 'function' ? derivations[0] : undefined;
  if (declarator.kind === 'destructor') {
    if (!fn) fail(declarator, "a destructor needs '()' after its name");
  } else if (fn && declarator.kind === 'declaration' && fn.target.kind !== 'placeholder' && !scope) {
    declarator.kind = 'guide';
  } else if (isSymbol(declarator)) {
    return context.nodes.make('unspecified', null);
  } else {
    const className = fn && declarator.kind === 'declaration' && classAround(declarator, fn);
    if (!className || !namesClass(name, className)) fail(declarator, `${quote(name)} has no type`);
    declarator.kind = 'constructor';
  }
  if (scope?.specifiers.length === 0) scope.specifiers = S.class.alone;
  return context.nodes.make('none', null);
}

export function missingType(declarator: Declarator): Type {
  return declarator.context.inCxx ? missingCxxType(declarator) : implicitInt(declarator);
}
