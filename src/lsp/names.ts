// Which declaration a name means. Where that is not sure, it means none.
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import { type Body, type Declaration, type Enumerator, has, isDeclaration, type Node } from '../ast/node.js';
import { eachNode } from '../ast/slot.js';
import { derivationsOf, isAnonymous, isField, isScopedEnum } from '../ast/types.js';
import type { Span } from '../diagnostics/diagnostic.js';
import { semaFor } from '../input/parse.js';
import { S } from '../language/specifiers.js';
import { isCxx, type Version } from '../language/versions.js';
import { compareTypes } from '../sema/compare-types.js';
import { findMember, type FoundMember } from '../sema/find-member.js';
import type { Entry } from '../sema/scope.js';
import type { Sema } from '../sema/sema.js';
import type { NameTable } from '../sema/table.js';
import { Unknown } from '../sema/unknown.js';
import type { Context } from './spot.js';

export type Named = Declaration | Body | Enumerator;

export interface Meaning {
  readonly node: Named;
  /** Of a member: the struct in which it has its offset. */
  readonly holder?: Body | undefined;
}

export function versionOf({ state, source }: Context): Version {
  return state.versionIn(source);
}

export function semaAt(context: Context): Sema {
  return semaFor(context, versionOf(context));
}

const NAMED_KINDS = new Set(['declaration', 'tagDeclaration', 'constructor', 'destructor', 'body', 'enumerator']);

function isNamed(node: Node): node is Named {
  return NAMED_KINDS.has(node.kind);
}

function nameOf(node: Named): string {
  return node.kind === 'body' ? node.type.name : node.name;
}

/** An anonymous struct or union has no offsets of its own. */
function holderAmong(parents: readonly Node[]): Body | undefined {
  if (parents.at(-1)?.kind !== 'body') return undefined;
  return parents.findLast(
    (one, index): one is Body => one.kind === 'body' && !(isAnonymous(one) && parents[index - 1]?.kind === 'body'),
  );
}

/** All that the clause declares, each with what holds it. */
function declaredIn({ parse }: Context, name: string): (Meaning & { readonly parents: readonly Node[] })[] {
  const found: (Meaning & { parents: readonly Node[] })[] = [];
  for (const member of parse?.declarations ?? [])
    eachNode(member, (node, parents) => {
      if (isNamed(node) && nameOf(node) === name)
        found.push({
          node,
          holder: holderAmong(parents),

          parents: [...parents],
        });
    });
  return found;
}

/** The name is declared by this very token. */
export function declaredAt(context: Context): Meaning | undefined {
  const { token, positionOf } = context;
  const isHere = ({ node }: Meaning): boolean =>
    node.kind === 'body'
      ? positionOf(node.last) === token.position
      : positionOf(node.first) <= token.position && token.position <= positionOf(node.last);
  return declaredIn(context, token.image).find(isHere);
}

/** What the clause itself has declared before the token, and is in scope there. */
function declaredBefore(context: Context, name: string, at: number): Meaning | undefined {
  const { parse, positionOf } = context;
  const encloses = ({ first, last }: Span): boolean => positionOf(first) < at && at < positionOf(last);
  return declaredIn(context, name).findLast(({ node, parents }) => {
    const [parent, owner] = [parents.at(-1), parents.at(-2)];
    if (node.kind === 'body' || node.kind === 'tagDeclaration' || positionOf(node.last) >= at) return false;
    if (node.kind === 'enumerator')
      return (
        !isScopedEnum(node.referent.type) ||
        encloses({ first: node.first, last: node.referent.members.at(-1)?.last ?? null })
      );
    // C23 6.2.1: a name is in scope from the end of its declarator.
    if (!parent) return !derivationsOf(node.type).some(encloses);
    if (parent.kind === 'templateHead') return parents.length === 2;
    const definition = parse?.definitions.find(({ declaration }) => declaration === owner);
    return (
      parent.kind === 'function' &&
      (encloses(parent) || (definition !== undefined && at <= positionOf(definition.last)))
    );
  });
}

function conditionsOf(place: Entry['place']): readonly string[] {
  return place?.line.inForce?.conditions ?? [];
}

/** The declarations that a use may mean. One is certain if it stands in no `#if` that the use does not stand in. */
function candidatesFor(context: Context, name: string): ReturnType<NameTable['lookUpAll']> {
  const { state, source, token } = context;
  const here = conditionsOf(token);
  return state.names.lookUpAll(state.scopeIn(source), name, versionOf(context), {
    isVisible: ({ place }) => place?.line.file !== token.line.file || place.line.number <= token.line.number,
    isCertain: ({ place }) => conditionsOf(place).every((condition) => here.includes(condition)),
    memberOf: (body) => findMember(body, name, semaAt(context)),
  });
}

/** [basic.lookup.argdep]: the types of a call's arguments may lead to a function of that name in another namespace. */
function mayBeSentElsewhere(context: Context, candidates: readonly Entry[], name: string): boolean {
  const { state, walk, token } = context;
  const opener = walk.ahead.next(token);
  const isCall = walk.ahead.inCxx && token.image === name && is(opener, T.LParen) && opener.close > opener.index + 1;
  if (!isCall || candidates[0]?.kind !== 'function') return false;
  return state.names.functionsNamed(name).some((entry) => !candidates.includes(entry));
}

/** `A::b`, where the token is the `b`. */
export function meaningOfScopedName(context: Context): Meaning | undefined {
  const {
    state,
    source,
    walk: { ahead },
    token,
  } = context;
  let first = token;
  while (is(ahead.previous(first), T.Scope) && is(ahead.at(first.index - 2), T.Identifier))
    first = ahead.at(first.index - 2);
  const isGlobal = is(ahead.previous(first), T.Scope);
  const before = ahead.at(first.index - 1 - Number(isGlobal));
  // The scopes of a template's instance, and of a member, are not looked up.
  if (isGlobal ? is(before, T.Greater, T.CloseAngle, T.RParen) : is(before, T.Dot, T.Arrow)) return undefined;
  const path = (last: Token): string =>
    ahead.tokens
      .slice(first.index - Number(isGlobal), last.index + 1)
      .map(({ image }) => image)
      .join('');
  const lookUp = (last: Token): Entry | undefined =>
    state.names.lookUp(state.scopeIn(source), path(last), versionOf(context));
  const owner = first === token ? undefined : lookUp(ahead.at(token.index - 2));
  const holder = (owner?.target ?? owner)?.referent;
  const found = holder?.kind === 'body' ? findMember(holder, token.image, semaAt(context)) : undefined;
  if (found instanceof Unknown) return undefined;
  if (found) return memberMeaning(holder as Body, found);
  const node = lookUp(token)?.referent;
  return node && (!is(ahead.next(token), T.Scope) || node.kind === 'body' || has(node, S.typedef))
    ? { node }
    : undefined;
}

/** Only a field has an offset in what holds it. */
export function memberMeaning(holder: Body, { member }: FoundMember): Meaning {
  return { node: member, holder: isField(member) ? holder : undefined };
}

/** What a name means as an ordinary identifier, at a position of the clause. */
export function meaningOfName(context: Context, name: string, at: number): Meaning | undefined {
  const { state, source, parse, isLocal, positionOf } = context;
  const version = versionOf(context);
  const own = declaredBefore(context, name, at);
  if (own) return own;
  const isInClass =
    parse?.memberRanges.some(({ first, last }) => positionOf(first) <= at && at <= positionOf(last)) ||
    (!isLocal && parse?.declarations.some((one) => isDeclaration(one) && one.scope && !has(one.scope, S.namespace)));
  const candidates = isCxx(version) && isInClass ? undefined : candidatesFor(context, name);
  if (!candidates) return undefined;
  if ('holder' in candidates) return memberMeaning(candidates.holder, candidates.found);
  if (mayBeSentElsewhere(context, candidates, name)) return undefined;
  if (candidates.length === 0) {
    const type = state.names.lookUp(state.scopeIn(source), name, version);
    return type?.isType && type.referent && (isCxx(version) || type.kind === 'typedef')
      ? { node: type.referent }
      : undefined;
  }
  const nodes = candidates.map((entry) => (entry.kind === 'typedef' ? entry.referent : entry.declaration));
  const [node, ...others] = nodes;
  const sema = semaAt(context);
  const agrees = (other: Named | null): boolean => {
    if (!node || !other) return false;
    if (node.kind !== 'enumerator' && other.kind !== 'enumerator')
      return compareTypes(node.type, other.type, sema).length === 0;
    return (
      node.kind === 'enumerator' && other.kind === 'enumerator' && node.expression?.text === other.expression?.text
    );
  };
  return node && others.every(agrees) ? { node } : undefined;
}

export function meaningOfTag(context: Context, token: Token): Meaning | undefined {
  const { state, source, positionOf } = context;
  const own = declaredIn(context, token.image).find(
    ({ node }) => node.kind === 'body' && positionOf(node.last) < token.position,
  );
  const node = state.names.lookUpTag(state.scopeIn(source), token.image, versionOf(context))?.referent;
  return own ?? (node ? { node } : undefined);
}
