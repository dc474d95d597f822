// The walk over a resolved tree. The rules themselves are in the files beside this one.
import type { Expression } from '../ast/expression.js';
import {
  type Body,
  type FunctionType,
  has,
  isDeclaration,
  type Member,
  type Name,
  type Node,
  type TemplateClause,
  type Type,
} from '../ast/node.js';
import { baseOf, functionOf, isBasic, isDeduced, isDerived, isUnknown, unaliased } from '../ast/types.js';
import { fail, LimitPassed } from '../diagnostics/diagnostic.js';
import { FEATURES, need } from '../language/features.js';
import { LIMITS } from '../language/limits.js';
import { isQualifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { isCxx } from '../language/versions.js';
import { valueIfInteger } from '../sema/value-of.js';
import { checkArray } from './arrays.js';
import { checkMember, checkNestedBody, checkNotEmpty, distinctNames } from './bodies.js';
import { fold, foldArgument, foldEnumerators } from './constants.js';
import { type CheckContext, warnUnlessSupported, Site } from './context.js';
import { checkCxxDeclaration } from './cxx/declarations.js';
import { checkCxxType, checkScopes } from './cxx/types.js';
import {
  checkAlignment,
  checkBitField,
  checkCast,
  checkDeclarationSpecifiers,
  checkDeducedInC,
  checkSized,
  checkVoidObject,
} from './declarations.js';
import { checkFunction, checkMain } from './functions.js';
import { checkBasic, checkQualifiers, checkSpecifiers, checkTag } from './specifiers.js';

/** A name's scopes and template arguments. */
function checkName(node: Node & Name, site: Site): void {
  if (node.scope) checkScopes(node, site.context);
  for (let part: Name | null = node; part; part = part.scope) {
    if (part.arguments) for (const argument of part.arguments) checkType(argument, site.ofTypeName());
  }
}

/** The types that stand in an expression, as in `sizeof(int[3])`. */
function checkExpression(whole: Expression, site: Site): void {
  let count = 0;
  for (let expression: Expression | undefined = whole; expression; expression = expression.operands[0]) {
    if (++count > LIMITS.chain) throw new LimitPassed(whole, LIMITS.chain, 'operators in one expression');
    if (expression.kind === 'castExpression' || expression.kind === 'typeQuery')
      checkType(expression.type, site.ofTypeName());
    for (const operand of expression.operands.slice(1)) checkExpression(operand, site);
  }
}

function checkParts(type: Type, site: Site): void {
  const { context, declaration } = site;
  switch (type.kind) {
    case 'array':
      if (type.size) checkExpression(type.size, site);
      return checkArray(type, site);
    case 'function':
      checkFunction(type, site);
      for (const parameter of type.parameters) checkDeclaration(site.ofParameter(parameter));
      return;
    case 'basic':
      if (type.isImplicit && !(site.owner && declaration.specifiers.length === 0))
        warnUnlessSupported(context, FEATURES.implicitInt, type);
      if (type.width) checkExpression(type.width, site);
      return checkBasic(type, context);
    case 'tag':
      if (type.underlying) checkType(type.underlying, site);
      checkName(type, site);
      return checkTag(type, context);
    case 'vector':
      if (
        !isUnknown(type.underlying) &&
        (unaliased(type.underlying).kind !== 'basic' || isBasic(type.underlying, S.void))
      )
        fail(type, 'a SIMD vector holds integers or floating-point numbers');
      fold(type.size, context);
      return checkType(type.underlying, site);
    case 'named':
    case 'concept':
      return checkName(type, site);
    case 'memberPointer':
      return checkName(type.scope, site);
    case 'block':
      if (unaliased(type.target).kind === 'function' || (context.isEnglish && isUnknown(type.target))) return;
      if (context.isEnglish) fail(type, 'a block must be of a function');
      return fail(type, 'a block must be of a function', 'if this is a handle of C++/CLI, cdecl reads only C and C++');
    case 'value':
      checkExpression(type.expression, site);
      return foldArgument(type.expression, context);
    case 'computed':
      return type.expression ? checkExpression(type.expression, site) : undefined;
    case 'pointer':
    case 'reference':
    case 'rvalueReference':
    case 'unspecified':
    case 'binding':
    case 'typeParameter':
    case 'none':
      return;
    case 'placeholder':
      throw new Error('a placeholder was left in a type');
  }
}

function checkType(first: Type, site: Site): void {
  const { context } = site;
  const looksForCxx = isCxx(context.version) || context.isEnglish;
  for (let type: Type | null = first; type; type = isDerived(type) ? type.target : null) {
    const hasNoSpecifiers = type.specifiers.length === 0;
    if (!hasNoSpecifiers) checkSpecifiers(type, context);
    if (looksForCxx) checkCxxType(type, site);
    checkParts(type, site);
    if (hasNoSpecifiers || type.kind === 'array' || type.kind === 'function') continue;
    if (type.specifiers.some(isQualifier)) checkQualifiers(type);
    const stray =
      context.isEnglish && type.specifiers.find(({ role }) => role === 'exception' || role === 'membership');
    if (stray)
      fail(
        type,
        `'${stray.english}' describes only ${stray === S.nonEmpty || stray === S.variableLength ? 'an array' : 'a function'}`,
      );
  }
}

function checkTemplates({ templates }: { templates: readonly TemplateClause[] }, context: CheckContext): void {
  for (const clause of templates) {
    need(context.version, clause.kind === 'templateHead' ? FEATURES.templates : FEATURES.concepts, clause);
    if (clause.kind === 'constraint') continue;
    for (const declaration of clause.parameters) checkDeclaration(new Site(context, declaration, 'templateParameter'));
  }
}

function checkBody(body: Body, context: CheckContext): void {
  // `checkType` needs an enclosing declaration, so one is made for the tag.
  const site = new Site(context, context.nodes.declare('', body.type, body.first, 'tagDeclaration'), 'typeName');
  checkSpecifiers(body, context);
  checkTemplates(body, context);
  for (const type of [body.type, ...body.bases.map((base) => base.type)]) checkType(type, site);
  checkNotEmpty(body, context);
  const checkDistinct = distinctNames(context, true);
  if (has(body.type, S.enum)) {
    const enumerators = body.members.filter((member) => member.kind === 'enumerator');
    for (const { expression } of enumerators) if (expression) checkExpression(expression, site);
    enumerators.forEach(checkDistinct);
    return foldEnumerators(body, context);
  }
  // Error recovery: a member that fails its checks is reported and removed, and the others are kept.
  body.members = body.members.filter((member) => {
    try {
      if (member.kind === 'body') checkNestedBody(member, body, context);
      checkAny(member, context, body);
      checkDistinct(member);
      return true;
    } catch (error) {
      context.report.recover(error);
      return false;
    }
  });
}

function checkAny(member: Member, context: CheckContext, body?: Body): void {
  if (isDeclaration(member)) {
    if (body) checkMember(member, body, context);
    checkDeclaration(new Site(context, member, body ? 'member' : 'file', body));
  } else if (member.kind === 'body') {
    checkBody(member, context);
  } else if (member.kind === 'conceptDefinition') {
    checkTemplates(member, context);
  } else if (
    member.kind === 'assertion' &&
    member.expression &&
    !context.hasBranches &&
    valueIfInteger(member.expression, context)?.value === 0n
  ) {
    fail(member.expression, 'this static assertion fails');
  }
}

function checkDeclaration(site: Site): void {
  const { declaration, context, placement } = site;
  const { type, width } = declaration;
  if (declaration.specifiers.length > 0) checkSpecifiers(declaration, context);
  checkName(declaration, site);
  checkTemplates(declaration, context);
  checkType(type, site);

  if (declaration.specifiers.length > 0) checkDeclarationSpecifiers(site, type);
  if (declaration.kind === 'cast') checkCast(site, type);
  else if (declaration.kind === 'size') return checkSized(site, type);
  else if (isBasic(type, S.void)) checkVoidObject(site);
  if (width) checkExpression(width, site);
  if (width) checkBitField(site, type, width);
  for (const alignment of declaration.alignments) {
    checkType(alignment, site);
    checkAlignment(site, alignment);
  }
  if (placement === 'parameter' && isDeduced(baseOf(type)))
    need(context.version, site.owner?.kind === 'lambda' ? FEATURES.genericLambdas : FEATURES.autoParameters, type);
  if (isCxx(context.version)) checkCxxDeclaration(site, type);
  else if (placement === 'file') checkDeducedInC(site, type);
  const fn = declaration.name === 'main' && functionOf(declaration);
  if (fn && isMain(site, fn)) checkMain(site, fn);
}

function isMain({ declaration, placement }: Site, fn: FunctionType): boolean {
  const isMember =
    declaration.specifiers.some(
      (specifier) => specifier === S.virtual || specifier === S.override || specifier === S.final,
    ) || fn.specifiers.some(({ role }) => role === 'qualifier' || role === 'membership');
  return (
    placement === 'file' &&
    declaration.kind === 'declaration' &&
    !declaration.scope &&
    !has(declaration, S.typedef) &&
    !isMember
  );
}

/** Throws a compile error for what no compiler takes, reports what one warns of, and works out the constants. */
export function check(members: readonly Member[], context: CheckContext): void {
  for (const member of members) checkAny(member, context);
  if (members.length < 2) return;
  members.forEach(distinctNames(context, false));
  const pack = members.find((member) => member.kind === 'declaration' && baseOf(member.type).isPack);
  if (pack) fail(pack, 'a parameter pack must be declared alone');
}

/** The same for some members of a class, which are checked without the rest of it. */
export function checkMembers(members: readonly Member[], className: string, context: CheckContext): void {
  const type = Object.assign(context.nodes.make('tag', null), { name: className });
  const body = Object.assign(context.nodes.make('body', null), { type });
  // The class is unknown, so it gets a dummy base. A member may then override a virtual function.
  body.bases = [Object.assign(context.nodes.withText('base', '', null), { type })];
  for (const member of members) checkAny(member, context, body);
}
