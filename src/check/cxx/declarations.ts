import { hasObjectParameter, memberOnlyWord, VIRTUAL_WORDS } from '../../ast/members.js';
import { has, itemsOf, required, type Declaration, type Type } from '../../ast/node.js';
import { firstParameter, functionOf, isBasic, isRecord, isReference, isUnknown, unaliased } from '../../ast/types.js';
import { quote, refuse } from '../../diagnostics/diagnostic.js';
import { FEATURES } from '../../language/features.js';
import type { Word } from '../../language/word.js';
import { CAST_WORDS, W } from '../../language/words.js';
import { need, type Site } from '../context.js';
import { isSpoken } from '../declarations.js';
import { checkOperator, checkUserLiteral } from './operators.js';

function forbid(declaration: Declaration, what: string, words: readonly Word[], fn: Type): void {
  const word = [...declaration.words, ...fn.words].find((one) => words.includes(one));
  if (word) refuse(declaration, `${what} cannot be '${word.name}'`);
}

const OBJECT_WORDS = [W.const, W.volatile, W.lvalueOnly, W.rvalueOnly];
const NEVER_SPECIAL = [W.static, W.extern, W.externC, W.typedef, W.nonMember];

/** The rules for the words that only a member function with an object can have. */
function checkMemberWords({ declaration, place, context, outer }: Site, fn: Type): void {
  const isInBody = place === 'member';
  const word = memberOnlyWord(declaration, fn);
  if (word && place === 'parameter') refuse(fn, `a parameter cannot be a '${word.name}' function`);
  if (word || has(fn, W.member) || hasObjectParameter(fn)) {
    const what = `a ${word ? `'${word.name}'` : 'member'} function`;
    forbid(declaration, what, [W.extern, W.externC, W.nonMember, ...(declaration.scope ? [] : [W.friend])], fn);
    if ((word || hasObjectParameter(fn)) && has(declaration, W.static))
      refuse(
        declaration,
        `a static member function has no object, so it cannot ${word ? `be '${word.name}'` : "have a 'this' parameter"}`,
      );
    if (word && hasObjectParameter(fn))
      refuse(declaration, `a function with a 'this' parameter cannot be '${word.name}'`);
  }
  const misplaced = itemsOf(fn.list?.next ?? null).find((parameter) => has(parameter, W.this));
  if (misplaced) refuse(misplaced, "only the first parameter can be 'this'");

  const virtual = declaration.words.find((one) => VIRTUAL_WORDS.includes(one));
  if (!virtual) return;
  if (declaration.scope && !context.isEnglish && !isInBody)
    refuse(
      declaration,
      `'${virtual.name}' is written only inside the class`,
      `leave out the '${declaration.scope.name}::'`,
    );
  if (declaration.scope && context.isEnglish)
    refuse(declaration, `a function with a scope cannot be '${virtual.name}': that is said only inside its class`);
  if (declaration.template?.kind === 'angles') refuse(declaration, 'a template cannot be virtual');
  if (has(declaration, W.constexpr)) need(context, FEATURES.constexprVirtual, declaration);
  const mayOverride = isInBody && outer?.declaration.list?.kind === 'base';
  const isVirtual = declaration.words.some((one) => VIRTUAL_WORDS.includes(one) && one !== W.pure);
  if (!isVirtual && !mayOverride) {
    if (isInBody) refuse(declaration, "only a virtual function can be pure ('= 0')");
    context.report.pedantic(declaration, "only a virtual function can be pure ('= 0')");
  }
}

function checkOwnName({ declaration, outer, place }: Site, what: string): void {
  const owner = declaration.scope ?? (place === 'member' ? outer?.declaration : undefined);
  if (owner && owner.name !== declaration.name && !(declaration.scope && has(declaration.scope, W.namespace))) {
    refuse(declaration, `${what} must have the name of its class, ${quote(owner.name)}`);
  }
}

function checkConstructor(site: Site, fn: Type): void {
  const { declaration } = site;
  forbid(declaration, 'a constructor', [...NEVER_SPECIAL, ...OBJECT_WORDS, ...VIRTUAL_WORDS], fn);
  checkOwnName(site, 'a constructor');
  const [first, second] = itemsOf(firstParameter(fn));
  const source = first?.inner && isReference(first.inner) && required(first.inner.inner);
  if (
    has(declaration, W.default) &&
    first &&
    (second || !source || (source.name !== declaration.name && !isUnknown(source)))
  ) {
    refuse(declaration, "only a default, copy or move constructor can be '= default'");
  }
}

function checkLambda({ declaration, context }: Site, fn: Type): void {
  need(context, FEATURES.lambdas, declaration);
  const allowed = [W.mutable, W.constexpr, W.consteval, W.static];
  forbid(
    declaration,
    'a lambda',
    [...declaration.words.filter((word) => isSpoken(word) && !allowed.includes(word)), ...OBJECT_WORDS],
    fn,
  );
  const captures = itemsOf(declaration.list);
  const byDefault = captures[0]?.name;
  const seen = new Set<string>();
  for (const capture of captures) {
    const name = capture.name.replace('*', '');
    if (name === '=' || name === '&') {
      if (capture !== captures[0]) refuse(capture, 'a default capture must come first, and only once');
      continue;
    }
    if (capture.name === '*this') need(context, FEATURES.captureStarThis, capture);
    if (seen.has(name)) refuse(capture, `${quote(name)} is captured twice`);
    if (byDefault === '&' && capture.words.length > 0)
      refuse(capture, `${quote(name)} is captured by reference already, by default`);
    seen.add(name);
  }
}

function checkFunctionKind(site: Site, fn: Type): void {
  const { declaration, context } = site;
  const { kind } = declaration;
  if (has(declaration, W.explicit) && kind !== 'constructor' && kind !== 'conversion' && kind !== 'guide') {
    refuse(declaration, "only a constructor or a conversion operator can be 'explicit'");
  }
  if (has(declaration, W.default) && kind !== 'constructor' && kind !== 'destructor' && kind !== 'operator') {
    refuse(declaration, "only a constructor, a destructor, an assignment or a comparison can be '= default'");
  }
  if ((kind === 'constructor' || kind === 'destructor') && fn.inner) refuse(fn.inner, `a ${kind} has no return type`);
  if (kind === 'destructor' || kind === 'conversion') {
    const what = kind === 'destructor' ? 'a destructor' : 'a conversion operator';
    if (firstParameter(fn) && !hasObjectParameter(fn)) refuse(fn, `${what} has no parameters`);
    forbid(
      declaration,
      what,
      [...NEVER_SPECIAL, ...(declaration.scope ? [] : [W.friend]), ...(kind === 'destructor' ? OBJECT_WORDS : [])],
      fn,
    );
  }
  if (kind === 'constructor') checkConstructor(site, fn);
  if (kind === 'destructor') checkOwnName(site, 'a destructor');
  if (kind === 'conversion' && has(declaration, W.explicit)) need(context, FEATURES.explicitConversion, declaration);
  if (kind === 'operator') checkOperator(site, fn);
  if (kind === 'userLiteral')
    forbid(declaration, 'a user-defined literal', [...OBJECT_WORDS, ...VIRTUAL_WORDS, W.externC], fn);
  if (kind === 'userLiteral') checkUserLiteral(site, fn);
  if (kind === 'lambda') checkLambda(site, fn);
  if (has(declaration, W.constexpr) && fn.inner && isBasic(fn.inner, W.void))
    need(context, FEATURES.constexprVoid, declaration);
}

function checkNamedCast(cast: Declaration, written: Type): void {
  const type = unaliased(written);
  const is = (kind: string): boolean => has(cast, required(CAST_WORDS.get(kind))) && !isUnknown(type);
  const pointee = type.kind === 'pointer' || isReference(type) ? required(type.inner) : undefined;
  if (is('const') && !pointee && type.kind !== 'memberPointer')
    refuse(written, 'const_cast needs a pointer, a reference or a pointer to a member');
  if (is('dynamic') && !(pointee && (isRecord(pointee) || isUnknown(pointee) || isBasic(pointee, W.void)))) {
    refuse(written, 'dynamic_cast needs a pointer or a reference to a class');
  }
  if (is('reinterpret') && isBasic(type, W.void)) refuse(written, 'reinterpret_cast cannot cast into void');
}

export function checkCxxDeclaration(site: Site, type: Type): void {
  const { declaration, context } = site;
  const { kind } = declaration;
  if (kind === 'cast') return checkNamedCast(declaration, type);
  const isParameter = site.place === 'parameter' || site.place === 'templateParameter';
  if (isParameter && (declaration.scope || declaration.arguments || kind !== 'declaration'))
    refuse(declaration, 'a parameter has a plain name');
  if (has(declaration, W.typedef) && declaration.scope && !context.isEnglish)
    refuse(declaration, 'a typedef cannot have a scoped name', 'declare it inside its namespace or class');
  const fn = functionOf(declaration);
  if (!fn) {
    if (kind !== 'declaration' && kind !== 'tagDeclaration' && kind !== 'base')
      refuse(declaration, 'this must be a function, and it has no parameter list');
    return;
  }
  if (!has(declaration, W.typedef) && site.place !== 'typeName') checkMemberWords(site, fn);
  checkFunctionKind(site, fn);
}
