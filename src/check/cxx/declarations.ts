import { namesClass } from '../../../grammar/actions/symbols.js';
import { hasObjectParameter, memberOnlySpecifier, VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import { type Declaration, type FunctionType, has, type NamedCast, type Type } from '../../ast/node.js';
import {
  functionOf,
  isBasic,
  isRecord,
  isReference,
  isUnknown,
  nameOf,
  parametersOf,
  withoutReference,
  unaliased,
} from '../../ast/types.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { FEATURES, need } from '../../language/features.js';
import type { Specifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import type { Site } from '../context.js';
import { isDeclarationSpecifier } from '../declarations.js';
import { checkOperator, checkUserLiteral } from './operators.js';

function forbid(declaration: Declaration, what: string, specifiers: readonly Specifier[], fn: FunctionType): void {
  // [temp.explicit]: the `extern` of `extern template` is no storage class.
  const counts = (one: Specifier): boolean => one !== S.extern || !has(declaration, S.instantiated);
  const specifier = [...declaration.specifiers, ...fn.specifiers].find(
    (one) => specifiers.includes(one) && counts(one),
  );
  if (specifier) fail(declaration, `${what} cannot be '${specifier.name}'`);
}

const OBJECT_QUALIFIERS = [S.const, S.volatile, S.lvalueOnly, S.rvalueOnly];
const NEVER_SPECIAL = [S.static, S.extern, S.externC, S.typedef, S.nonMember];

/** The rules for the specifiers that only a non-static member function can have. */
function checkMemberSpecifiers({ declaration, placement, context, body }: Site, fn: FunctionType): void {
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
  const misplaced = fn.parameters.find((parameter, index) => index > 0 && has(parameter, S.this));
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
  if (declaration.templates[0]?.kind === 'templateHead') fail(declaration, 'a template cannot be virtual');
  if (has(declaration, S.constexpr)) need(context.version, FEATURES.constexprVirtual, declaration);
  const mayOverride = body !== undefined && body.bases.length > 0;
  const isVirtual = declaration.specifiers.some((one) => VIRTUAL_SPECIFIERS.includes(one) && one !== S.pure);
  if (!isVirtual && !mayOverride) {
    if (isInBody) fail(declaration, "only a virtual function can be pure ('= 0')");
    context.report.pedantic(declaration, "only a virtual function can be pure ('= 0')");
  }
}

function checkOwnName({ declaration, body }: Site, what: string): void {
  const owner = declaration.scope ?? body?.type;
  if (
    owner &&
    !namesClass(declaration.name, owner.name) &&
    !(declaration.scope && has(declaration.scope, S.namespace))
  ) {
    fail(declaration, `${what} must have the name of its class, ${quote(owner.name)}`);
  }
}

function checkConstructor(site: Site, fn: FunctionType): void {
  const { declaration } = site;
  forbid(declaration, 'a constructor', [...NEVER_SPECIAL, ...OBJECT_QUALIFIERS, ...VIRTUAL_SPECIFIERS], fn);
  checkOwnName(site, 'a constructor');
  const [first, second] = parametersOf(fn);
  const source = first && isReference(unaliased(first.type)) && withoutReference(first.type);
  if (
    has(declaration, S.default) &&
    first &&
    (second ||
      !(isUnknown(first.type) || (source && (nameOf(unaliased(source)) === declaration.name || isUnknown(source)))))
  ) {
    fail(declaration, "only a default, copy or move constructor can be '= default'");
  }
}

function checkLambda({ declaration, context }: Site, fn: FunctionType): void {
  need(context.version, FEATURES.lambdas, declaration);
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
  const { captures } = declaration;
  const byDefault = captures[0]?.text;
  const seen = new Set<string>();
  for (const capture of captures) {
    const name = capture.text.replace(/^[*&](?=.)/, '');
    if (name === '=' || name === '&') {
      if (capture !== captures[0]) fail(capture, 'a default capture must come first, and only once');
      continue;
    }
    if (capture.text === '*this') need(context.version, FEATURES.captureStarThis, capture);
    if (seen.has(name)) fail(capture, `${quote(name)} is captured twice`);
    if (byDefault === '&' && capture.text.startsWith('&'))
      fail(capture, `${quote(name)} is captured by reference already, by default`);
    seen.add(name);
  }
}

function checkFunctionKind(site: Site, fn: FunctionType): void {
  const { declaration, context } = site;
  const { kind } = declaration;
  if (has(declaration, S.explicit) && kind !== 'constructor' && kind !== 'conversion' && kind !== 'guide') {
    fail(declaration, "only a constructor or a conversion operator can be 'explicit'");
  }
  if (has(declaration, S.default) && kind !== 'constructor' && kind !== 'destructor' && kind !== 'operator') {
    fail(declaration, "only a constructor, a destructor, an assignment or a comparison can be '= default'");
  }
  if ((kind === 'constructor' || kind === 'destructor') && fn.target.kind !== 'none')
    fail(fn.target, `a ${kind} has no return type`);
  if (kind === 'destructor' || kind === 'conversion') {
    const what = kind === 'destructor' ? 'a destructor' : 'a conversion operator';
    if ((parametersOf(fn).length > 0 || fn.isVariadic) && !hasObjectParameter(fn))
      fail(fn, `${what} has no parameters`);
    forbid(
      declaration,
      what,
      [...NEVER_SPECIAL, ...(declaration.scope ? [] : [S.friend]), ...(kind === 'destructor' ? OBJECT_QUALIFIERS : [])],
      fn,
    );
  }
  if (kind === 'constructor') checkConstructor(site, fn);
  if (kind === 'destructor') checkOwnName(site, 'a destructor');
  if (kind === 'conversion' && has(declaration, S.explicit))
    need(context.version, FEATURES.explicitConversion, declaration);
  if (kind === 'operator') checkOperator(site, fn);
  if (kind === 'userLiteral')
    forbid(declaration, 'a user-defined literal', [...OBJECT_QUALIFIERS, ...VIRTUAL_SPECIFIERS, S.externC], fn);
  if (kind === 'userLiteral') checkUserLiteral(site, fn);
  if (kind === 'lambda') checkLambda(site, fn);
  if (has(declaration, S.constexpr) && isBasic(fn.target, S.void))
    need(context.version, FEATURES.constexprVoid, declaration);
}

function checkNamedCast(cast: Declaration, written: Type): void {
  const type = unaliased(written);
  const is = (kind: NamedCast): boolean => cast.namedCast === kind && !isUnknown(type);
  const pointee = type.kind === 'pointer' || isReference(type) ? type.target : undefined;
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
  if (context.isFromTool) return;
  const isParameter = site.placement === 'parameter' || site.placement === 'templateParameter';
  if (isParameter && (declaration.scope || declaration.arguments || kind !== 'declaration'))
    fail(declaration, 'a parameter has a plain name');
  if (has(declaration, S.typedef) && declaration.scope && !context.isEnglish)
    fail(declaration, 'a typedef cannot have a scoped name', 'declare it inside its namespace or class');
  const fn = functionOf(declaration);
  if (!fn) {
    if (kind !== 'declaration' && kind !== 'tagDeclaration')
      fail(declaration, 'this must be a function, and it has no parameter list');
    return;
  }
  const className = declaration.scope
    ? !has(declaration.scope, S.namespace) && declaration.scope.name
    : site.body?.type.name;
  if (
    kind === 'declaration' &&
    declaration.name === className &&
    !has(declaration, S.friend) &&
    !context.isEnglish &&
    fn.target.kind === 'named'
  )
    fail(fn.target, 'a constructor has no return type');
  if (!has(declaration, S.typedef)) checkMemberSpecifiers(site, fn);
  checkFunctionKind(site, fn);
}
