// The parts of a declaration that only C++ has.
import { has, itemsOf, required, type Declaration, type Node, type Type } from '../../ast/node.js';
import { baseOf, isReference, scopesOf } from '../../ast/types.js';
import { FEATURES } from '../../language/features.js';
import { isQualifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import type { CWriter } from '../c.js';
import { alternativeToken } from '../style.js';

function sign(writer: CWriter, operator: string): string {
  return alternativeToken(operator, writer.style, writer.version) ?? operator;
}

function angles(writer: CWriter, items: readonly string[]): string {
  const text = items.join(', ');
  // Before C++11, `>>` was always a shift.
  return `<${text}${text.endsWith('>') && !writer.supports(FEATURES.aliases) ? ' ' : ''}>`;
}

function argumentList(writer: CWriter, { arguments: given }: Node): string {
  if (!given) return '';
  return angles(
    writer,
    itemsOf(given.list).map((one) => writer.typeName(required(one.inner), 'argument').replace(/ \.\.\.$/, '...')),
  );
}

function scopePrefix(writer: CWriter, node: Node): string {
  const named = scopesOf(node).filter((scope) => scope.name !== '' || !has(scope, S.namespace));
  return named.map((scope) => `${scope.name}${argumentList(writer, scope)}::`).join('');
}

export function path(writer: CWriter, node: Node): string {
  return scopePrefix(writer, node) + node.name + argumentList(writer, node);
}

export function noun(writer: CWriter, type: Type): string {
  if (type.kind === 'binding') return 'auto';
  if (type.kind === 'typeParameter') return 'typename';
  return path(writer, type) + (type.kind === 'concept' ? ' auto' : '');
}

function specialName(writer: CWriter, declaration: Declaration): string {
  const { kind, name } = declaration;
  if (kind === 'destructor') return sign(writer, '~').replace(/\w$/, '$& ') + name;
  if (kind === 'operator') return 'operator' + sign(writer, name).replace(/^\w/, ' $&');
  if (kind === 'userLiteral') return `operator"" ${name}`;
  return kind === 'conversion' ? `operator ${writer.typeName(required(declaration.inner?.inner), 'argument')}` : name;
}

export function declaredName(writer: CWriter, declaration: Declaration): string {
  return scopePrefix(writer, declaration) + specialName(writer, declaration) + argumentList(writer, declaration);
}

/** Whether a link is a function whose result is written after `->`. */
export function hasArrow(writer: CWriter, link: Type, declaration: Declaration | undefined): boolean {
  if (link.kind !== 'function' || !link.inner || declaration?.kind === 'conversion') return false;
  if (declaration?.kind === 'guide' || declaration?.kind === 'lambda') return link === declaration.inner;
  // A result that names a parameter can only come after it.
  const { kind, name } = baseOf(link.inner);
  const namesParameter =
    kind === 'computed' && itemsOf(link.list).some((one) => one.name !== '' && name.split(/\W+/).includes(one.name));
  return (writer.style.trailingReturn || namesParameter) && writer.supports(FEATURES.trailingReturn);
}

function exceptions(writer: CWriter, fn: Type): string {
  if (fn.expression) return ` ${has(fn, S.throw) ? 'throw' : 'noexcept'}(${fn.expression.name})`;
  if (!has(fn, S.noexcept) && !has(fn, S.throw)) return '';
  return S.noexcept.versions & writer.version ? ' noexcept' : ' throw()';
}

export function functionTail(writer: CWriter, fn: Type, declaration: Declaration | undefined): string {
  const qualifiers = fn.specifiers.filter(isQualifier);
  const texts = qualifiers.map((specifier) =>
    specifier === S.lvalueOnly
      ? sign(writer, '&')
      : specifier === S.rvalueOnly
        ? sign(writer, '&&')
        : writer.specifiers([specifier]),
  );
  const result = hasArrow(writer, fn, declaration)
    ? ` -> ${writer.typeName(required(fn.inner), fn.inner?.inner?.kind === 'function' ? 'declaration' : 'argument')}`
    : '';
  return texts.map((text) => ` ${text}`).join('') + exceptions(writer, fn) + result;
}

function constraintAfter(declaration: Declaration): string {
  const parts = itemsOf(declaration.template);
  const isTrailing = parts.at(-1)?.kind === 'constraint' && parts.at(-2)?.kind !== 'angles';
  return isTrailing ? ` requires (${required(parts.at(-1)).name})` : '';
}

/** What follows the declarator: `override`, `= 0`. */
export function declarationTail(declaration: Declaration): string {
  const virtuality = has(declaration, S.final) ? ' final' : has(declaration, S.override) ? ' override' : '';
  const value = has(declaration, S.pure)
    ? '0'
    : declaration.specifiers.find((specifier) => specifier === S.default || specifier === S.delete)?.name;
  return virtuality + constraintAfter(declaration) + (value ? ` = ${value}` : '');
}

function templateParameters(writer: CWriter, list: Declaration): string {
  return angles(
    writer,
    itemsOf(list.list).map((one) => writer.declaration([one]).replace(' ...', '... ').trimEnd()),
  );
}

export function templateHeader(writer: CWriter, declaration: Declaration): string {
  const parts = itemsOf(declaration.template).slice(0, constraintAfter(declaration) ? -1 : undefined);
  return parts
    .map((one) => (one.kind === 'angles' ? `template ${templateParameters(writer, one)} ` : `requires (${one.name}) `))
    .join('');
}

export function lambda(writer: CWriter, declaration: Declaration): string {
  const fn = required(declaration.inner);
  const captures = itemsOf(declaration.list).map(({ name, specifiers }) => {
    const reference = sign(writer, '&');
    return name === '&' ? reference : specifiers.length > 0 ? reference.replace(/\w$/, '$& ') + name : name;
  });
  const header = declaration.template?.kind === 'angles' ? templateParameters(writer, declaration.template) : '';
  const parameters = fn.list ? writer.parameters(fn, 'declaration') : '';
  const specifiers = writer.specifiers(
    declaration.specifiers.filter((specifier) => specifier.role === 'storage' || specifier.role === 'specifier'),
  );
  const attributes = writer.attributes(declaration);
  return `[${captures.join(', ')}]${header}${attributes && ` ${attributes}`}${parameters}${specifiers && ` ${specifiers}`}${functionTail(writer, fn, declaration)}`;
}

export function structuredBinding(writer: CWriter, declarations: readonly Declaration[]): string {
  const first = required(declarations[0]);
  const type = required(first.inner);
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

export function alias(writer: CWriter, declaration: Declaration): string {
  const attributes = writer.attributes(declaration);
  return `${templateHeader(writer, declaration)}using ${declaration.name}${attributes && ` ${attributes}`} = ${writer.typeName(required(declaration.inner), 'alias')}`;
}

function scopeKeyword(scope: Type): string {
  return scope.specifiers.find((specifier) => specifier.role === 'tag')?.name ?? 'namespace';
}

/** Puts a declaration inside its scopes: `namespace A::B { … }`, or one block in another before C++17. */
export function inScopes(writer: CWriter, scopes: readonly Type[], text: string): string {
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
