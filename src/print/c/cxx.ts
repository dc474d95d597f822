// The parts of a declaration that only C++ has.
import {
  has,
  type Declaration,
  type FunctionType,
  type Name,
  type NamedType,
  type Specified,
  type TemplateClause,
  type TemplateHead,
  type Type,
} from '../../ast/node.js';
import { baseOf, derivationsOf, isDerived, isReference, isUnnamedNamespace, scopesOf } from '../../ast/types.js';
import { FUNCTION_MODES } from '../../language/dialects.js';
import { FEATURES, type Feature } from '../../language/features.js';
import { isQualifier, type SpecifierList } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import type { Version } from '../../language/versions.js';
import { alternativeToken, inAngles, type Style } from '../style.js';

/** Where a type is written. cdecl spaces a cast and a `using` more tightly, and names no parameters in them. */
export type Setting = 'declaration' | 'list' | 'cast' | 'alias' | 'argument';

/** What these parts need of the writer that they serve. */
export interface Writer {
  readonly style: Style;
  readonly version: Version;
  supports(feature: Feature): boolean;
  declaration(declarations: readonly [Declaration], setting?: Setting): string;
  typeName(type: Type, setting: Setting): string;
  parameters(fn: FunctionType, setting: Setting): string;
  specifiers(specifiers: SpecifierList): string;
  attributes(node: Specified): string;
}

function sign(writer: Writer, operator: string): string {
  return alternativeToken(operator, writer.style, writer.version) ?? operator;
}

function angles(writer: Writer, items: readonly string[]): string {
  const text = items.join(', ');
  // Before C++11, `>>` was always a shift.
  return inAngles(text.endsWith('>') && !writer.supports(FEATURES.aliases) ? `${text} ` : text);
}

function argumentList(writer: Writer, { arguments: given }: Name): string {
  if (!given) return '';
  return angles(
    writer,
    given.map((one) => writer.typeName(one, 'argument').replace(/ \.\.\.$/, '...')),
  );
}

function scopePrefix(writer: Writer, node: Name): string {
  const named = scopesOf(node).filter((scope) => !isUnnamedNamespace(scope));
  return named.map((scope) => `${scope.name}${argumentList(writer, scope)}::`).join('');
}

export function path(writer: Writer, node: Name): string {
  return scopePrefix(writer, node) + node.name + argumentList(writer, node);
}

function specialName(writer: Writer, declaration: Declaration): string {
  const { kind, name, type } = declaration;
  if (kind === 'destructor') return sign(writer, '~').replace(/\w$/, '$& ') + name;
  if (kind === 'operator') return 'operator' + sign(writer, name).replace(/^\w/, ' $&');
  if (kind === 'userLiteral') return `operator"" ${name}`;
  return kind === 'conversion' && isDerived(type) ? `operator ${writer.typeName(type.target, 'argument')}` : name;
}

export function declaredName(writer: Writer, declaration: Declaration): string {
  return scopePrefix(writer, declaration) + specialName(writer, declaration) + argumentList(writer, declaration);
}

/** Whether a derivation is a function whose result is written after `->`. */
export function hasArrow(writer: Writer, derivation: Type, declaration: Declaration | undefined): boolean {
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

function exceptions(writer: Writer, fn: FunctionType): string {
  if (fn.condition) return ` ${has(fn, S.throw) ? 'throw' : 'noexcept'}(${fn.condition})`;
  if (!has(fn, S.noexcept) && !has(fn, S.throw)) return '';
  return S.noexcept.versions & writer.version ? ' noexcept' : ' throw()';
}

export function functionTail(writer: Writer, fn: FunctionType, declaration: Declaration | undefined): string {
  const qualifiers = fn.specifiers.filter((specifier) => isQualifier(specifier) || FUNCTION_MODES.includes(specifier));
  const texts = qualifiers.map((specifier) =>
    specifier === S.lvalueOnly
      ? sign(writer, '&')
      : specifier === S.rvalueOnly
        ? sign(writer, '&&')
        : writer.specifiers([specifier]),
  );
  const result = hasArrow(writer, fn, declaration)
    ? ` -> ${writer.typeName(fn.target, derivationsOf(fn.target)[1]?.kind === 'function' ? 'declaration' : 'argument')}`
    : '';
  return texts.map((text) => ` ${text}`).join('') + exceptions(writer, fn) + result;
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

function templateParameters(writer: Writer, head: TemplateHead): string {
  return angles(
    writer,
    head.parameters.map((one) => writer.declaration([one]).replace(' ...', '... ').trimEnd()),
  );
}

export function templateHeader(writer: Writer, clauses: readonly TemplateClause[]): string {
  return clauses
    .slice(0, constraintAfter(clauses) ? -1 : undefined)
    .map((one) =>
      one.kind === 'templateHead' ? `template ${templateParameters(writer, one)} ` : `requires (${one.text}) `,
    )
    .join('');
}

export function lambda(writer: Writer, declaration: Declaration, fn: FunctionType): string {
  const reference = sign(writer, '&');
  const captures = declaration.captures.map(({ text }) =>
    text.replace(/^&(?=.)/, reference.replace(/\w$/, '$& ')).replace(/^&$/, reference),
  );
  const [head] = declaration.templates;
  const header = head?.kind === 'templateHead' ? templateParameters(writer, head) : '';
  const parameters = writer.parameters(fn, 'declaration').replace(/^\(\)$/, '');
  const specifiers = writer.specifiers(
    declaration.specifiers.filter((specifier) => specifier.role === 'storage' || specifier.role === 'specifier'),
  );
  const attributes = writer.attributes(declaration);
  return `[${captures.join(', ')}]${header}${attributes && ` ${attributes}`}${parameters}${specifiers && ` ${specifiers}`}${functionTail(writer, fn, declaration)}`;
}

export function structuredBinding(writer: Writer, declarations: readonly [Declaration, ...Declaration[]]): string {
  const [first] = declarations;
  const { type } = first;
  const before = [
    writer.attributes(first),
    writer.specifiers(
      first.specifiers.filter((specifier) => specifier.role === 'storage' || specifier.role === 'specifier'),
    ),
  ];
  const specifiers = [...before, writer.typeName(baseOf(type), 'argument')].filter(Boolean).join(' ');
  const reference = isReference(type) ? sign(writer, type.kind === 'reference' ? '&' : '&&') : '';
  const spaced = /\w/.test(reference)
    ? ` ${reference} `
    : writer.style.westDecl.includes('s')
      ? `${reference} `
      : ` ${reference}`;
  return `${specifiers}${spaced}[${declarations.map(({ name }) => name).join(', ')}]`;
}

export function alias(writer: Writer, declaration: Declaration): string {
  const attributes = writer.attributes(declaration);
  return `${templateHeader(writer, declaration.templates)}using ${declaration.name}${attributes && ` ${attributes}`} = ${writer.typeName(declaration.type, 'alias')}`;
}

function scopeKeyword(scope: Type): string {
  return scope.specifiers.find((specifier) => specifier.role === 'tag')?.name ?? 'namespace';
}

/** Puts a declaration inside its scopes: `namespace A::B { … }`, or one block in another before C++17. */
export function inScopes(writer: Writer, scopes: readonly NamedType[], text: string): string {
  const inline = (scope: Type): string => (has(scope, S.inline) ? 'inline ' : '');
  const block = (inner: string, title: string, scope: Type): string =>
    `${title} { ${inner} }${scopeKeyword(scope) === 'namespace' ? '' : ';'}`;
  const [outermost, innermost] = [scopes[0], scopes.at(-1)];
  if (!outermost || !innermost) return text;
  if (!writer.supports(FEATURES.nestedNamespaces) || inline(outermost)) {
    return scopes.reduceRight(
      (inner, scope) => block(inner, `${inline(scope)}${scopeKeyword(scope)} ${scope.name}`, scope),
      text,
    );
  }
  return block(
    text,
    `${scopeKeyword(innermost)} ${scopes.map((scope) => inline(scope) + scope.name).join('::')}`,
    innermost,
  );
}
