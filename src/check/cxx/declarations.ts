import { hasObjectParameter, memberOnlySpecifier, VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import { has, itemsOf, required, type Declaration, type Type } from '../../ast/node.js';
import { firstParameter, functionOf, isBasic, isRecord, isReference, isUnknown, unaliased } from '../../ast/types.js';
import { quote, fail } from '../../diagnostics/diagnostic.js';
import { FEATURES } from '../../language/features.js';
import type { Specifier } from '../../language/specifier.js';
import { NAMED_CASTS, S } from '../../language/specifiers.js';
import { need, type Site } from '../context.js';
import { isDeclarationSpecifier } from '../declarations.js';
import { checkOperator, checkUserLiteral } from './operators.js';

function forbid(declaration: Declaration, what: string, specifiers: readonly Specifier[], fn: Type): void {
  const specifier = [...declaration.specifiers, ...fn.specifiers].find((one) => specifiers.includes(one));
  if (specifier) fail(declaration, `${what} cannot be '${specifier.name}'`);
}

const OBJECT_QUALIFIERS = [S.const, S.volatile, S.lvalueOnly, S.rvalueOnly];
const NEVER_SPECIAL = [S.static, S.extern, S.externC, S.typedef, S.nonMember];

/** The rules for the words that only a member function with an object can have. */
function checkMemberSpecifiers({ declaration, placement, context, outer }: Site, fn: Type): void {
  const isInBody = placement === 'member';
  const specifier = memberOnlySpecifier(declaration, fn);
  if (specifier && placement === 'parameter') fail(fn, `a parameter cannot be a '${specifier.name}' function`);
  if (specifier || has(fn, S.member) || hasObjectParameter(fn)) {
    const what = `a ${specifier ? `'${specifier.name}'` : 'member'} function`;
    forbid(declaration, what, [S.extern, S.externC, S.nonMember, ...(declaration.scope ? [] : [S.friend])], fn);
    if ((specifier || hasObjectParameter(fn)) && has(declaration, S.static))
      fail(
        declaration,
        `a static member function has no object, so it cannot ${specifier ? `be '${specifier.name}'` : "have a 'this' parameter"}`,
      );
    if (specifier && hasObjectParameter(fn))
      fail(declaration, `a function with a 'this' parameter cannot be '${specifier.name}'`);
  }
  const misplaced = itemsOf(fn.list?.next ?? null).find((parameter) => has(parameter, S.this));
  if (misplaced) fail(misplaced, "only the first parameter can be 'this'");

  const virtual = declaration.specifiers.find((one) => VIRTUAL_SPECIFIERS.includes(one));
  if (!virtual) return;
  if (declaration.scope && !context.isEnglish && !isInBody)
    fail(
      declaration,
      `'${virtual.name}' is written only inside the class`,
      `leave out the '${declaration.scope.name}::'`,
    );
  if (declaration.scope && context.isEnglish)
    fail(declaration, `a function with a scope cannot be '${virtual.name}': that is said only inside its class`);
  if (declaration.template?.kind === 'angles') fail(declaration, 'a template cannot be virtual');
  if (has(declaration, S.constexpr)) need(context, FEATURES.constexprVirtual, declaration);
  const mayOverride = isInBody && outer?.declaration.list?.kind === 'base';
  const isVirtual = declaration.specifiers.some((one) => VIRTUAL_SPECIFIERS.includes(one) && one !== S.pure);
  if (!isVirtual && !mayOverride) {
    if (isInBody) fail(declaration, "only a virtual function can be pure ('= 0')");
    context.report.pedantic(declaration, "only a virtual function can be pure ('= 0')");
  }
}

function checkOwnName({ declaration, outer, placement }: Site, what: string): void {
  const owner = declaration.scope ?? (placement === 'member' ? outer?.declaration : undefined);
  if (owner && owner.name !== declaration.name && !(declaration.scope && has(declaration.scope, S.namespace))) {
    fail(declaration, `${what} must have the name of its class, ${quote(owner.name)}`);
  }
}

function checkConstructor(site: Site, fn: Type): void {
  const { declaration } = site;
  forbid(declaration, 'a constructor', [...NEVER_SPECIAL, ...OBJECT_QUALIFIERS, ...VIRTUAL_SPECIFIERS], fn);
  checkOwnName(site, 'a constructor');
  const [first, second] = itemsOf(firstParameter(fn));
  const source = first?.inner && isReference(first.inner) && required(first.inner.inner);
  if (
    has(declaration, S.default) &&
    first &&
    (second || !source || (source.name !== declaration.name && !isUnknown(source)))
  ) {
    fail(declaration, "only a default, copy or move constructor can be '= default'");
  }
}

function checkLambda({ declaration, context }: Site, fn: Type): void {
  need(context, FEATURES.lambdas, declaration);
  const allowed = [S.mutable, S.constexpr, S.consteval, S.static];
  forbid(
    declaration,
    'a lambda',
    [
      ...declaration.specifiers.filter(
        (specifier) => isDeclarationSpecifier(specifier) && !allowed.includes(specifier),
      ),
      ...OBJECT_QUALIFIERS,
    ],
    fn,
  );
  const captures = itemsOf(declaration.list);
  const byDefault = captures[0]?.name;
  const seen = new Set<string>();
  for (const capture of captures) {
    const name = capture.name.replace('*', '');
    if (name === '=' || name === '&') {
      if (capture !== captures[0]) fail(capture, 'a default capture must come first, and only once');
      continue;
    }
    if (capture.name === '*this') need(context, FEATURES.captureStarThis, capture);
    if (seen.has(name)) fail(capture, `${quote(name)} is captured twice`);
    if (byDefault === '&' && capture.specifiers.length > 0)
      fail(capture, `${quote(name)} is captured by reference already, by default`);
    seen.add(name);
  }
}

function checkFunctionKind(site: Site, fn: Type): void {
  const { declaration, context } = site;
  const { kind } = declaration;
  if (has(declaration, S.explicit) && kind !== 'constructor' && kind !== 'conversion' && kind !== 'guide') {
    fail(declaration, "only a constructor or a conversion operator can be 'explicit'");
  }
  if (has(declaration, S.default) && kind !== 'constructor' && kind !== 'destructor' && kind !== 'operator') {
    fail(declaration, "only a constructor, a destructor, an assignment or a comparison can be '= default'");
  }
  if ((kind === 'constructor' || kind === 'destructor') && fn.inner) fail(fn.inner, `a ${kind} has no return type`);
  if (kind === 'destructor' || kind === 'conversion') {
    const what = kind === 'destructor' ? 'a destructor' : 'a conversion operator';
    if (firstParameter(fn) && !hasObjectParameter(fn)) fail(fn, `${what} has no parameters`);
    forbid(
      declaration,
      what,
      [...NEVER_SPECIAL, ...(declaration.scope ? [] : [S.friend]), ...(kind === 'destructor' ? OBJECT_QUALIFIERS : [])],
      fn,
    );
  }
  if (kind === 'constructor') checkConstructor(site, fn);
  if (kind === 'destructor') checkOwnName(site, 'a destructor');
  if (kind === 'conversion' && has(declaration, S.explicit)) need(context, FEATURES.explicitConversion, declaration);
  if (kind === 'operator') checkOperator(site, fn);
  if (kind === 'userLiteral')
    forbid(declaration, 'a user-defined literal', [...OBJECT_QUALIFIERS, ...VIRTUAL_SPECIFIERS, S.externC], fn);
  if (kind === 'userLiteral') checkUserLiteral(site, fn);
  if (kind === 'lambda') checkLambda(site, fn);
  if (has(declaration, S.constexpr) && fn.inner && isBasic(fn.inner, S.void))
    need(context, FEATURES.constexprVoid, declaration);
}

function checkNamedCast(cast: Declaration, written: Type): void {
  const type = unaliased(written);
  const is = (kind: string): boolean => has(cast, required(NAMED_CASTS.get(kind))) && !isUnknown(type);
  const pointee = type.kind === 'pointer' || isReference(type) ? required(type.inner) : undefined;
  if (is('const') && !pointee && type.kind !== 'memberPointer')
    fail(written, 'const_cast needs a pointer, a reference or a pointer to a member');
  if (is('dynamic') && !(pointee && (isRecord(pointee) || isUnknown(pointee) || isBasic(pointee, S.void)))) {
    fail(written, 'dynamic_cast needs a pointer or a reference to a class');
  }
  if (is('reinterpret') && isBasic(type, S.void)) fail(written, 'reinterpret_cast cannot cast into void');
}

export function checkCxxDeclaration(site: Site, type: Type): void {
  const { declaration, context } = site;
  const { kind } = declaration;
  if (kind === 'cast') return checkNamedCast(declaration, type);
  const isParameter = site.placement === 'parameter' || site.placement === 'templateParameter';
  if (isParameter && (declaration.scope || declaration.arguments || kind !== 'declaration'))
    fail(declaration, 'a parameter has a plain name');
  if (has(declaration, S.typedef) && declaration.scope && !context.isEnglish)
    fail(declaration, 'a typedef cannot have a scoped name', 'declare it inside its namespace or class');
  const fn = functionOf(declaration);
  if (!fn) {
    if (kind !== 'declaration' && kind !== 'tagDeclaration' && kind !== 'base')
      fail(declaration, 'this must be a function, and it has no parameter list');
    return;
  }
  if (!has(declaration, S.typedef) && site.placement !== 'typeName') checkMemberSpecifiers(site, fn);
  checkFunctionKind(site, fn);
}
