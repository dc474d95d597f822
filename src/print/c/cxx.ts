// The parts of a declaration that only C++ has.
import {
  type Declaration,
  type FunctionType,
  has,
  type Name,
  type NamedType,
  type TemplateClause,
  type TemplateHead,
  type Type,
} from '../../ast/node.js';
import { baseOf, derivationsOf, isDerived, isReference, isUnnamedNamespace, scopesOf } from '../../ast/types.js';
import { FUNCTION_MODES } from '../../language/dialects.js';
import { FEATURES } from '../../language/features.js';
import { isQualifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { writeInAngles } from '../sink.js';
import { alternativeToken } from '../style.js';
import type { CWriter } from './writer.js';

function wordFor(writer: CWriter, operator: string): string | undefined {
  return alternativeToken(operator, writer.style, writer.version);
}

function inAngles<Item>(writer: CWriter, items: readonly Item[], writeItem: (item: Item) => void): void {
  // Before C++11, `>>` was always a shift.
  writeInAngles(writer.sink, items, writeItem, !writer.supports(FEATURES.aliases));
}

function argumentList(writer: CWriter, { arguments: given }: Name): void {
  if (given) inAngles(writer, given, (argument) => writer.typeName(argument, 'argument'));
}

/** The `a::b::` before a name. */
export function scopePrefix(writer: CWriter, node: Pick<Name, 'scope'>): void {
  for (const scope of scopesOf(node)) {
    if (isUnnamedNamespace(scope)) continue;
    writer.write(scope.name);
    argumentList(writer, scope);
    writer.write('::');
  }
}

export function qualifiedName(writer: CWriter, node: Name): void {
  scopePrefix(writer, node);
  writer.write(node.name);
  argumentList(writer, node);
}

function unqualifiedName(writer: CWriter, { kind, name, type }: Declaration): void {
  if (kind === 'destructor') writer.write(wordFor(writer, '~') ? `compl ${name}` : `~${name}`);
  else if (kind === 'userLiteral') writer.write(`operator"" ${name}`);
  else if (kind === 'operator') {
    const symbol = wordFor(writer, name) ?? name;
    writer.write(/^\w/.test(symbol) ? `operator ${symbol}` : `operator${symbol}`);
  } else if (kind === 'conversion' && isDerived(type)) {
    writer.write('operator ');
    writer.typeName(type.target, 'argument');
  } else writer.write(name);
}

export function declaredName(writer: CWriter, declaration: Declaration): void {
  scopePrefix(writer, declaration);
  unqualifiedName(writer, declaration);
  argumentList(writer, declaration);
}

/** Whether a derivation is a function whose result is written after `->`. */
export function hasArrow(writer: CWriter, derivation: Type, declaration: Declaration | undefined): boolean {
  if (derivation.kind !== 'function' || derivation.target.kind === 'none' || declaration?.kind === 'conversion')
    return false;
  if (declaration?.kind === 'guide' || declaration?.kind === 'lambda') return derivation === declaration.type;
  // A result that names a parameter can only come after it.
  const result = baseOf(derivation.target);
  const namesParameter =
    result.kind === 'computed' &&
    derivation.parameters.some((one) => one.name !== '' && result.text.split(/\W+/).includes(one.name));
  return (writer.style.trailingReturn || namesParameter) && writer.supports(FEATURES.trailingReturn);
}

function exceptions(writer: CWriter, fn: FunctionType): string {
  if (fn.condition) return ` ${has(fn, S.throw) ? 'throw' : 'noexcept'}(${fn.condition})`;
  if (!has(fn, S.noexcept) && !has(fn, S.throw)) return '';
  return S.noexcept.versions & writer.version ? ' noexcept' : ' throw()';
}

/** What follows a function's parameters: its qualifiers, its exceptions and a trailing return type. */
export function functionTail(writer: CWriter, fn: FunctionType, declaration: Declaration | undefined): void {
  for (const specifier of fn.specifiers) {
    if (!isQualifier(specifier) && !FUNCTION_MODES.includes(specifier)) continue;
    const reference = specifier === S.lvalueOnly ? '&' : specifier === S.rvalueOnly ? '&&' : undefined;
    writer.write(` ${reference ? (wordFor(writer, reference) ?? reference) : writer.spelled([specifier])}`);
  }
  writer.write(exceptions(writer, fn));
  if (!hasArrow(writer, fn, declaration)) return;
  writer.write(' -> ');
  writer.typeName(fn.target, derivationsOf(fn.target)[1]?.kind === 'function' ? 'declaration' : 'argument');
}

/** A constraint that follows no template head stands after the declarator. */
function constraintAfter(clauses: readonly TemplateClause[]): string {
  const last = clauses.at(-1);
  return last?.kind === 'constraint' && clauses.at(-2)?.kind !== 'templateHead' ? ` requires (${last.text})` : '';
}

/** What follows the declarator: `override`, `= 0`. */
export function declarationTail(declaration: Declaration): string {
  const virtuality = has(declaration, S.final) ? ' final' : has(declaration, S.override) ? ' override' : '';
  const value = has(declaration, S.pure)
    ? '0'
    : declaration.specifiers.find((specifier) => specifier === S.default || specifier === S.delete)?.name;
  return virtuality + constraintAfter(declaration.templates) + (value ? ` = ${value}` : '');
}

function templateParameters(writer: CWriter, head: TemplateHead): void {
  inAngles(writer, head.parameters, (parameter) => writer.declaration([parameter], 'templateParameter'));
}

export function templateHeader(writer: CWriter, clauses: readonly TemplateClause[]): void {
  for (const clause of constraintAfter(clauses) ? clauses.slice(0, -1) : clauses) {
    writer.write(clause.kind === 'templateHead' ? 'template ' : `requires (${clause.text})`);
    if (clause.kind === 'templateHead') templateParameters(writer, clause);
    writer.write(' ');
  }
}

function storageOf(writer: CWriter, { specifiers }: Declaration): string {
  return writer.spelled(specifiers.filter(({ role }) => role === 'storage' || role === 'specifier'));
}

function withSpaceBefore(text: string): string {
  return text && ` ${text}`;
}

export function lambda(writer: CWriter, declaration: Declaration, fn: FunctionType): void {
  const word = wordFor(writer, '&');
  const captures = declaration.captures.map(({ text }) =>
    word && text.startsWith('&') ? word + withSpaceBefore(text.slice(1)) : text,
  );
  const [head] = declaration.templates;
  writer.write(`[${captures.join(', ')}]`);
  if (head?.kind === 'templateHead') templateParameters(writer, head);
  writer.write(withSpaceBefore(writer.attributesOf(declaration)));
  if (fn.parameters.length > 0 || fn.isVariadic) writer.parameters(fn, 'declaration');
  writer.write(withSpaceBefore(storageOf(writer, declaration)));
  functionTail(writer, fn, declaration);
}

export function structuredBinding(writer: CWriter, declarations: readonly [Declaration, ...Declaration[]]): void {
  const [first] = declarations;
  const { type } = first;
  writer.writeSpaced([
    writer.attributesOf(first),
    storageOf(writer, first),
    () => writer.typeName(baseOf(type), 'argument'),
  ]);
  const reference = isReference(type) ? (type.kind === 'reference' ? '&' : '&&') : '';
  const word = wordFor(writer, reference);
  writer.write(word ? ` ${word} ` : writer.style.westDecl.includes('s') ? `${reference} ` : ` ${reference}`);
  writer.write(`[${declarations.map(({ name }) => name).join(', ')}]`);
}

export function alias(writer: CWriter, declaration: Declaration): void {
  templateHeader(writer, declaration.templates);
  writer.write(`using ${declaration.name}${withSpaceBefore(writer.attributesOf(declaration))} = `);
  writer.typeName(declaration.type, 'alias');
}

function scopeKeyword(scope: Type): string {
  return scope.specifiers.find((specifier) => specifier.role === 'tag')?.name ?? 'namespace';
}

/** A `namespace A::B { … }` or a `struct S { … };` that a declaration stands in. */
interface EnclosingBlock {
  readonly title: string;
  readonly isNamespace: boolean;
}

/** The blocks for these scopes, the outermost first. Before C++17 each scope needs a block of its own. */
export function blocksFor(writer: CWriter, scopes: readonly NamedType[]): EnclosingBlock[] {
  const inline = (scope: Type): string => (has(scope, S.inline) ? 'inline ' : '');
  const block = (title: string, scope: Type): EnclosingBlock => ({
    title,
    isNamespace: scopeKeyword(scope) === 'namespace',
  });
  const [outermost, innermost] = [scopes[0], scopes.at(-1)];
  if (!outermost || !innermost) return [];
  if (!writer.supports(FEATURES.nestedNamespaces) || inline(outermost))
    return scopes.map((scope) => block(`${inline(scope)}${scopeKeyword(scope)} ${scope.name}`, scope));
  return [
    block(`${scopeKeyword(innermost)} ${scopes.map((scope) => inline(scope) + scope.name).join('::')}`, innermost),
  ];
}
