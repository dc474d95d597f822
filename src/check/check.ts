// The walk over a resolved tree. The rules themselves are in the files beside this one.
import type { Place } from '../ast/declarator.js';
import { has, itemsOf, link, required, type Declaration, type Node, type Type } from '../ast/node.js';
import { baseOf, functionOf, isBasic, isDeduced, nextIn, unaliased } from '../ast/types.js';
import { refuse } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isCxx } from '../language/versions.js';
import { isQualifier } from '../language/word.js';
import { W } from '../language/words.js';
import { checkArray } from './arrays.js';
import { checkMember, checkNotEmpty, distinctNames } from './bodies.js';
import { fold, foldArgument, numberEnumerators } from './constants.js';
import { need, prefer, type Context, type Site } from './context.js';
import { checkCxxDeclaration } from './cxx/declarations.js';
import { checkCxxLink, checkScopes } from './cxx/types.js';
import {
  checkAlignment,
  checkBitField,
  checkCast,
  checkDeclarationWords,
  checkDeducedInC,
  checkVoidObject,
} from './declarations.js';
import { checkFunction, checkMain } from './functions.js';
import { checkBasic, checkQualifiers, checkTag, checkWords } from './words.js';

function checkEach(first: Declaration | null, place: Place, outer: Site): void {
  for (let declaration = first; declaration; declaration = declaration.next) {
    checkDeclaration({ context: outer.context, declaration, place, outer });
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
      if (has(type, W.implicit) && !(site.outer && site.declaration.words.length === 0))
        prefer(context, FEATURES.implicitInt, type);
      return checkBasic(type, context);
    case 'tag':
      if (type.inner) checkType(type.inner, site);
      return checkTag(type, context);
    case 'block':
      if (!['function', 'named'].includes(unaliased(required(type.inner)).kind))
        refuse(type, 'a block must be of a function');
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
    const isPlain = type.words.length === 0;
    if (!isPlain) checkWords(type, context);
    if (looksForCxx) checkCxxLink(type, site);
    checkLink(type, site);
    if (type.scope || type.arguments) checkName(type, site);
    if (isPlain || type.kind === 'array' || type.kind === 'function') continue;
    if (type.words.some(isQualifier)) checkQualifiers(type);
    const stray = context.isEnglish && type.words.find(({ role }) => role === 'exception' || role === 'membership');
    if (stray)
      refuse(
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
    const memberSite: Site = { context, declaration, place: 'member', outer: site };
    checkMember(memberSite);
    checkDeclaration(memberSite);
    checkDistinct(declaration);
  };
  const members = itemsOf(body.list);
  if (has(required(body.inner), W.enum)) {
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
  const { declaration, context, place } = site;
  const type = declaration.inner;
  if (
    declaration.kind === 'assertion' &&
    declaration.expression &&
    !context.hasBranches &&
    fold(declaration.expression) === 0n
  )
    refuse(declaration.expression, 'this static assertion fails');
  if (declaration.words.length > 0) checkWords(declaration, context);
  if (declaration.scope || declaration.arguments) checkName(declaration, site);
  for (let header = declaration.template; header; header = header.next) {
    need(context, header.kind === 'angles' ? FEATURES.templates : FEATURES.concepts, header);
    checkEach(header.list, 'templateParameter', site);
  }
  if (!type) return;
  checkType(type, site);
  if (declaration.kind === 'body') return checkBody(site);

  if (declaration.words.length > 0) checkDeclarationWords(site, type);
  if (declaration.kind === 'cast') checkCast(site, type);
  else if (isBasic(type, W.void)) checkVoidObject(site);
  if (declaration.expression) checkBitField(site, type);
  for (let alignment = declaration.alignment; alignment; alignment = alignment.next) {
    checkType(alignment, site);
    checkAlignment(site, alignment);
  }
  if (place === 'parameter' && isDeduced(baseOf(type)))
    need(context, site.outer?.declaration.kind === 'lambda' ? FEATURES.genericLambdas : FEATURES.autoParameters, type);
  if (isCxx(context.version)) checkCxxDeclaration(site, type);
  else if (place === 'file') checkDeducedInC(site, type);
  if (declaration.name === 'main' && isMain(site)) checkMain(site, required(functionOf(declaration)));
}

function isMain({ declaration, place }: Site): boolean {
  const fn = functionOf(declaration);
  const isMember =
    declaration.words.some((word) => word === W.virtual || word === W.override || word === W.final) ||
    fn?.words.some(({ role }) => role === 'qualifier' || role === 'membership');
  return (
    fn !== undefined &&
    place === 'file' &&
    declaration.kind === 'declaration' &&
    !declaration.scope &&
    !has(declaration, W.typedef) &&
    !isMember
  );
}

/** Throws a refusal for what no compiler takes, reports what one warns of, and works out the constants. */
export function check(declarations: readonly Declaration[], context: Context): void {
  for (const declaration of declarations) checkDeclaration({ context, declaration, place: 'file', outer: undefined });
  if (declarations.length < 2) return;
  declarations.forEach(distinctNames(context, false));
  const pack = declarations.find(({ inner }) => inner && has(baseOf(inner), W.pack));
  if (pack) refuse(pack, 'a parameter pack must be declared alone');
}
