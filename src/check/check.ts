// The walk over a resolved tree. The rules themselves are in the files beside this one.
import type { Placement } from '../build/declarator.js';
import { has, itemsOf, link, required, type Declaration, type Node, type Type } from '../ast/node.js';
import { baseOf, functionOf, isBasic, isDeduced, nextIn, unaliased } from '../ast/types.js';
import { fail } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isCxx } from '../language/versions.js';
import { isQualifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { checkArray } from './arrays.js';
import { checkMember, checkNotEmpty, distinctNames } from './bodies.js';
import { fold, foldArgument, numberEnumerators } from './constants.js';
import { need, prefer, type CheckContext, type Site } from './context.js';
import { checkCxxDeclaration } from './cxx/declarations.js';
import { checkCxxLink, checkScopes } from './cxx/types.js';
import {
  checkAlignment,
  checkBitField,
  checkCast,
  checkDeclarationSpecifiers,
  checkDeducedInC,
  checkVoidObject,
} from './declarations.js';
import { checkFunction, checkMain } from './functions.js';
import { checkBasic, checkQualifiers, checkTag, checkSpecifiers } from './specifiers.js';

function checkEach(first: Declaration | null, placement: Placement, outer: Site): void {
  for (let declaration = first; declaration; declaration = declaration.next) {
    checkDeclaration({ context: outer.context, declaration, placement, outer });
  }
}

/** A name's scopes and template arguments. */
function checkName(node: Node, site: Site): void {
  if (node.scope) checkScopes(node, site.context);
  for (let part: Node | null = node; part; part = part.scope) checkEach(part.arguments?.list ?? null, 'typeName', site);
}

function checkLink(type: Type, site: Site): void {
  const { context } = site;
  switch (type.kind) {
    case 'array':
      return checkArray(type, site);
    case 'function':
      checkFunction(type, site);
      return checkEach(type.list, 'parameter', site);
    case 'basic':
      if (has(type, S.implicit) && !(site.outer && site.declaration.specifiers.length === 0))
        prefer(context, FEATURES.implicitInt, type);
      return checkBasic(type, context);
    case 'tag':
      if (type.inner) checkType(type.inner, site);
      return checkTag(type, context);
    case 'block':
      if (!['function', 'named'].includes(unaliased(required(type.inner)).kind))
        fail(type, 'a block must be of a function');
      return;
    case 'value':
      return foldArgument(required(type.expression));
    case 'pointer':
    case 'named':
    case 'computed':
    case 'reference':
    case 'rvalueReference':
    case 'memberPointer':
    case 'concept':
    case 'binding':
    case 'typeParameter':
      return;
    case 'placeholder':
      throw new Error('a placeholder was left in a type');
  }
}

function checkType(first: Type, site: Site): void {
  const { context } = site;
  const looksForCxx = isCxx(context.version) || context.isEnglish;
  for (let type: Type | null = first; type; type = nextIn(type)) {
    const isPlain = type.specifiers.length === 0;
    if (!isPlain) checkSpecifiers(type, context);
    if (looksForCxx) checkCxxLink(type, site);
    checkLink(type, site);
    if (type.scope || type.arguments) checkName(type, site);
    if (isPlain || type.kind === 'array' || type.kind === 'function') continue;
    if (type.specifiers.some(isQualifier)) checkQualifiers(type);
    const stray =
      context.isEnglish && type.specifiers.find(({ role }) => role === 'exception' || role === 'membership');
    if (stray)
      fail(
        type,
        `'${stray.english}' describes only ${stray.name.includes('member') || stray.role === 'exception' ? 'a function' : 'an array'}`,
      );
  }
}

function checkBody(site: Site): void {
  const { declaration: body, context } = site;
  checkNotEmpty(body, context);
  const checkDistinct = distinctNames(context, true);
  const checkOne = (declaration: Declaration): void => {
    const memberSite: Site = { context, declaration, placement: 'member', outer: site };
    checkMember(memberSite);
    checkDeclaration(memberSite);
    checkDistinct(declaration);
  };
  const members = itemsOf(body.list);
  if (has(required(body.inner), S.enum)) {
    members.forEach(checkDistinct);
    numberEnumerators(body, context);
  } else if (isCxx(context.version)) {
    // Each member of a class is an answer of its own.
    const holds = (member: Declaration): boolean => {
      try {
        checkOne(member);
        return true;
      } catch (error) {
        context.report.recover(error);
        return false;
      }
    };
    body.list = link(members.filter(holds));
  } else {
    members.forEach(checkOne);
  }
}

function checkDeclaration(site: Site): void {
  const { declaration, context, placement } = site;
  const type = declaration.inner;
  if (
    declaration.kind === 'assertion' &&
    declaration.expression &&
    !context.hasBranches &&
    fold(declaration.expression) === 0n
  )
    fail(declaration.expression, 'this static assertion fails');
  if (declaration.specifiers.length > 0) checkSpecifiers(declaration, context);
  if (declaration.scope || declaration.arguments) checkName(declaration, site);
  for (let header = declaration.template; header; header = header.next) {
    need(context, header.kind === 'angles' ? FEATURES.templates : FEATURES.concepts, header);
    checkEach(header.list, 'templateParameter', site);
  }
  if (!type) return;
  checkType(type, site);
  if (declaration.kind === 'body') return checkBody(site);

  if (declaration.specifiers.length > 0) checkDeclarationSpecifiers(site, type);
  if (declaration.kind === 'cast') checkCast(site, type);
  else if (isBasic(type, S.void)) checkVoidObject(site);
  if (declaration.expression) checkBitField(site, type);
  for (let alignment = declaration.alignment; alignment; alignment = alignment.next) {
    checkType(alignment, site);
    checkAlignment(site, alignment);
  }
  if (placement === 'parameter' && isDeduced(baseOf(type)))
    need(context, site.outer?.declaration.kind === 'lambda' ? FEATURES.genericLambdas : FEATURES.autoParameters, type);
  if (isCxx(context.version)) checkCxxDeclaration(site, type);
  else if (placement === 'file') checkDeducedInC(site, type);
  if (declaration.name === 'main' && isMain(site)) checkMain(site, required(functionOf(declaration)));
}

function isMain({ declaration, placement }: Site): boolean {
  const fn = functionOf(declaration);
  const isMember =
    declaration.specifiers.some(
      (specifier) => specifier === S.virtual || specifier === S.override || specifier === S.final,
    ) || fn?.specifiers.some(({ role }) => role === 'qualifier' || role === 'membership');
  return (
    fn !== undefined &&
    placement === 'file' &&
    declaration.kind === 'declaration' &&
    !declaration.scope &&
    !has(declaration, S.typedef) &&
    !isMember
  );
}

/** Throws a refusal for what no compiler takes, reports what one warns of, and works out the constants. */
export function check(declarations: readonly Declaration[], context: CheckContext): void {
  for (const declaration of declarations)
    checkDeclaration({ context, declaration, placement: 'file', outer: undefined });
  if (declarations.length < 2) return;
  declarations.forEach(distinctNames(context, false));
  const pack = declarations.find(({ inner }) => inner && has(baseOf(inner), S.pack));
  if (pack) fail(pack, 'a parameter pack must be declared alone');
}
