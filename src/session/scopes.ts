// Namespace blocks, and the names of types that outlast their command.
import { after } from '../../grammar/tokens/brackets.js';
import { classify } from '../../grammar/tokens/classify.js';
import { at, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { has, itemsOf, required, type Declaration, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { scopesOf } from '../ast/types.js';
import { quote, fail } from '../diagnostics/diagnostic.js';
import { looksLikeMacro } from '../guess/macro-shape.js';
import { FEATURES, type Feature } from '../language/features.js';
import { CXX26, isCxx, notIn, type Version } from '../language/versions.js';
import { S } from '../language/specifiers.js';
import type { ScopeName } from './source.js';
import type { Task } from './state.js';
import type { TypeEntry } from './type-table.js';

/** The head of a block without its attributes, and without the macros that stand around a namespace's name. */
function plainHead(tokens: readonly Token[], { report, state }: Task): Token[] {
  const head: Token[] = [];
  for (let index = 0; index < tokens.length - 1; index = after(tokens, index)) {
    const token = at(tokens, index);
    const isCall = is(at(tokens, index + 1), T.LParen);
    const isName =
      !isCall && is(lastOf(head), T.Namespace, T.Scope, T.Specifier) && head.some((one) => is(one, T.Namespace));
    const isMacro = !isName && !state.options.strict && looksLikeMacro(token);
    if (isMacro) report.note(token, `${quote(token.image)} is taken for a macro, and skipped`, token.image);
    if ((isMacro || is(token, T.VendorAttribute)) && isCall) index++;
    else if (!isMacro && !is(token, T.AttributeOpen)) head.push(token);
  }
  return head;
}

// namespace-head = "inline"? "namespace" (name ("::" "inline"? name)*)?
function namespacesIn(head: readonly Token[], need: (feature: Feature, where: Token) => void): ScopeName[] {
  const keyword = head.findIndex((token) => is(token, T.Namespace));
  const names: ScopeName[] = [];
  let isInline = at(head, keyword - 1).specifier === S.inline;
  if (isInline) need(FEATURES.inlineNamespaces, at(head, keyword - 1));
  for (let index = keyword + 1; index < head.length; index += 2) {
    if (names.length > 0 && (isInline = at(head, index).specifier === S.inline))
      need(FEATURES.nestedInlineNamespaces, at(head, index++));
    const [name, next] = [head[index] ?? at(head, index - 1), head[index + 1]];
    if (!is(name, T.Identifier)) fail(name, 'expected the name of a namespace');
    if (next && (!is(next, T.Scope) || index + 2 === head.length))
      fail(next, `expected '{', but found ${quote(next.image)}`);
    if (next) need(FEATURES.nestedNamespaces, next);
    if (next && isInline && names.length === 0)
      fail(next, "an 'inline namespace' has only one name", "write 'namespace a::inline b'");
    names.push({ name: name.image, specifiers: isInline ? [S.inline, S.namespace] : S.namespace.alone });
  }
  return names.length > 0 ? names : [{ name: '', specifiers: S.namespace.alone }];
}

/** Reads the head of `namespace a {` or `extern "C" {`. The block is entered even if its head is refused. */
export function openBlock(task: Task, tokens: Token[], remembers: boolean): void {
  const { state, source } = task;
  const { language, strict } = state.options;
  const version = language ?? source.language ?? (strict ? state.versionIn(source) : CXX26);
  const need = ({ title, versions }: Feature, where: Token): void => {
    if (!(versions & version)) fail(where, notIn(title, versions, version));
  };
  const outer = source.namespaces;
  source.blocks.push([]);
  const last = at(tokens, tokens.length - 2);
  need(is(last, T.String) ? FEATURES.linkage : FEATURES.namespaces, at(tokens, 0));
  const head = plainHead(classify(tokens, { version, strict }), task);
  const stray = head
    .slice(0, is(last, T.String) ? -2 : head.findIndex((token) => is(token, T.Namespace)))
    .find(({ specifier }) => specifier !== S.inline && specifier !== S.export);
  if (stray) fail(stray, `${quote(stray.image)} cannot stand before a block`, "is a ';' missing after it?");
  if (is(last, T.String)) {
    if (!/^"C(?:\+\+)?"$/.test(last.image)) fail(last, `a linkage is "C" or "C++", not ${last.image}`);
    return;
  }
  const names = namespacesIn(head, need);
  const paths = names.map((_name, index) =>
    [...outer, ...names.slice(0, index + 1)].map(({ name }) => name).join('::'),
  );
  const taken = paths.find((path) => state.types.isCxxType(path));
  if (taken) fail(last, `${quote(taken)} is a type already, and cannot be a namespace`);
  source.blocks[source.blocks.length - 1] = names;
  if (remembers) for (const path of paths) state.types.addNamespace(path);
}

/** A chain of scopes: the given ones, and inside them those of `inner`. */
function scopeChain(nodes: Nodes, outer: readonly ScopeName[], inner: readonly Type[]): Type | null {
  const made = outer.map(({ name, specifiers }) => Object.assign(nodes.make('named', null, name), { specifiers }));
  return [...made, ...inner.map((scope) => nodes.clone(scope))].reduce<Type | null>(
    (scope, next) => Object.assign(next, { scope }),
    null,
  );
}

/** Gives what a namespace block declares the scope of that block. */
export function placeInNamespaces({ state, source }: Task, declarations: readonly Declaration[]): void {
  for (const declaration of source.blocks.length === 0 ? [] : declarations) {
    const named = declaration.kind === 'body' ? required(declaration.inner) : declaration;
    if (named.name === '' && declaration.kind !== 'conversion') continue;
    const own = scopesOf(named);
    if (declaration.kind !== 'cast' && own[0]?.name !== '')
      named.scope = scopeChain(state.nodes, source.namespaces, own);
  }
}

/** Keeps the typedefs and tags among some declarations, and those inside their bodies. */
export function remember(
  task: Task,
  declarations: readonly Declaration[],
  version: Version,
  inEnglish = false,
  scope?: Type,
): void {
  const { state, source } = task;
  const owner = source.kind === 'header' || source.isUncertain() ? undefined : source.kind === 'code' ? source : 'user';
  const define = (original: Declaration, form: TypeEntry['form']): Declaration => {
    const declaration = state.nodes.clone(original);
    if (scope) declaration.scope = scopeChain(state.nodes, [], [...scopesOf(scope), scope, ...scopesOf(original)]);
    state.types.define(declaration, inEnglish ? 'english' : form, version, scope && source.isCode ? undefined : owner);
    return declaration;
  };
  for (const declaration of declarations) {
    const { kind, inner } = declaration;
    if (!inner || has(declaration, S.friend) || (kind === 'body' && inner.arguments)) continue;
    if (has(declaration, S.typedef)) define(declaration, has(declaration, S.alias) ? 'using' : 'typedef');
    if (kind !== 'tagDeclaration' && kind !== 'body') continue;

    const tag = state.nodes.clone(inner);
    [tag.specifiers, tag.scope] = [tag.specifiers.filter(({ role }) => role === 'tag'), null];
    const named = state.nodes.declare(inner.name, tag, inner.first);
    [named.kind, named.scope, named.last] = [
      'tagDeclaration',
      kind === 'body' ? inner.scope : declaration.scope,
      inner.last,
    ];
    const defined = inner.name === '' || inner.arguments ? undefined : define(named, 'typedef');
    // C has no scope inside a struct, and a template's members mean nothing without its arguments.
    if (!isCxx(version)) remember(task, itemsOf(declaration.list), version);
    else if (defined && !declaration.template)
      remember(
        task,
        itemsOf(declaration.list),
        version,
        false,
        Object.assign(state.nodes.clone(tag), { kind: 'named', scope: defined.scope, inner: null }),
      );
  }
}
