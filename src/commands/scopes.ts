// Namespace blocks, and the names that outlast their command.
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import { type BlockHead, has, isAnswer, type Member } from '../ast/node.js';
import { scopesOf } from '../ast/types.js';
import { fail, quote, rangeAlone } from '../diagnostics/diagnostic.js';
import type { Parse } from '../input/parse-result.js';
import { semaFor } from '../input/parse.js';
import { S } from '../language/specifiers.js';
import { CXX26, isCxx } from '../language/versions.js';
import { declareAll, enclosureOf } from '../sema/declare.js';
import { Scope } from '../sema/scope.js';
import { SessionLifetime } from '../sema/session-lifetime.js';
import { enterNamespace } from '../sema/table.js';
import type { InputPlace, Task } from '../session/task.js';

/** Enters the block of `namespace a {` or `extern "C" {`, in place of the provisional block that `answerC` has pushed. */
export function enterBlock(
  { state, source }: Task,
  head: BlockHead,
  tokens: readonly Token[],
  remembers: boolean,
): void {
  const names = head.scope ? [...scopesOf(head.scope), head.scope] : [];
  let scope = state.scopeIn(source);
  for (const part of names) {
    const outer = scope;
    const taken = state.names.typeIn(outer, part.name, CXX26)?.origin;
    if (taken?.owner !== undefined && isCxx(taken.version))
      fail(head.scope, `${quote(outer.prefix + part.name)} is a type already, and cannot be a namespace`);
    scope = remembers
      ? enterNamespace(outer, part.name, rangeAlone(part.first))
      : (outer.inner?.get(part.name) ?? new Scope('namespace', outer, `${outer.prefix}${part.name}::`));
    // [namespace.def]: the members of an inline or an unnamed namespace are also found in the one around it.
    if (remembers && (part.name === '' || has(part, S.inline))) outer.link(scope);
  }
  const namespaces = [...source.namespaces, ...names.map(({ name, specifiers }) => ({ name, specifiers }))];
  const linkage = tokens.find((token) => is(token, T.String))?.image;
  const hasCLinkage = linkage && !head.scope ? linkage === '"C"' : source.blocks.at(-2)?.hasCLinkage;
  source.blocks.splice(-1, 1, { scope, namespaces, hasCLinkage });
}

/** Qualifies the names that a namespace block declares with the namespaces of that block. */
export function placeInNamespaces({ state, source }: InputPlace, members: readonly Member[]): void {
  for (const member of source.namespaces.length === 0 ? [] : members.filter(isAnswer)) {
    const named = member.kind === 'body' ? member.type : member;
    if (named.name === '' && member.kind !== 'conversion') continue;
    const own = scopesOf(named);
    const first = own[0]?.name;
    // Inside `std`, `std::pair` does not mean `std::std::pair`.
    const isOuter = first !== undefined && !state.scopeIn(source).inner?.has(first);
    const repeated = isOuter ? source.namespaces.findLastIndex(({ name }) => name === first) : -1;
    const around = repeated < 0 ? source.namespaces : source.namespaces.slice(0, repeated);
    if (member.kind !== 'cast' && first !== '') named.scope = state.nodes.scopes([...around, ...own]);
  }
}

/**
 * At the prompt and on the page, remembers the objects of `explain` and `declare`, so that later expressions can use
 * them.
 */
export function rememberObjects(task: Task, { declarations, version }: Parse): void {
  if (!task.source.policy.remembersAnswers) return;
  const objects = declarations.filter(
    (one) => one.kind === 'declaration' && one.name !== '' && !one.scope && !has(one, S.typedef),
  );
  rememberNames(task, { declarations: objects, version });
}

export function rememberNames(
  { state, source }: Task,
  { declarations, version }: Pick<Parse, 'declarations' | 'version'>,
  isEnglish = false,
): void {
  const isCertain = !source.policy.isSilent && !source.markers && !source.isUncertain();
  const sema = semaFor({ state, source }, version, undefined, 'sizes');
  const lifetime = new SessionLifetime({
    sema,
    version,
    isEnglish,
    isConditional: source.isUncertain(),
    strict: state.options.strict,
    owner: !isCertain ? undefined : source.policy.isTranslationUnit ? source : 'user',
  });
  declareAll(declarations, enclosureOf(sema.scope), lifetime, sema);
}
