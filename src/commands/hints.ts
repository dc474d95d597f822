// `--hints`: the traps that the English alone does not show.
import { type Declaration, has, isDeclaration, type Member, type Type } from '../ast/node.js';
import {
  baseOf,
  derivationsOf,
  functionOf,
  hasNoSize,
  isDeduced,
  isDerived,
  isLoneName,
  isReference,
  isUnknown,
  nameOf,
  qualified,
  qualifiersOf,
  unaliased,
} from '../ast/types.js';
import { inWords, quote, type Wording } from '../diagnostics/diagnostic.js';
import { insertAfter, suggestion } from '../diagnostics/fix.js';
import { PLAIN } from '../diagnostics/paint.js';
import { looksLikeValue } from '../input/guess/spelling.js';
import type { Parse } from '../input/parse-result.js';
import { semaFor } from '../input/parse.js';
import { FEATURES, supports } from '../language/features.js';
import { S } from '../language/specifiers.js';
import { KNR } from '../language/versions.js';
import { English } from '../print/english/english.js';
import { typeOfObject } from '../sema/desugar.js';
import type { Sema } from '../sema/sema.js';
import type { Task } from '../session/task.js';

/** Returns what there is to say of a declaration, if it falls into this trap. */
type Hint = (declaration: Declaration, setting: HintContext) => Wording | false;

interface HintContext {
  readonly english: English;
  readonly sema: Sema;
  readonly isParameter: boolean;
  /** For a member, the name of its class. */
  readonly className: string | undefined;
  /** The parameter before it; or the declaration before it, if the two share their specifiers. */
  readonly sibling: Member | undefined;
  /** Of a parameter, the declaration that has it. */
  readonly owner: Declaration | undefined;
}

/** The names that a call of this function deduces. Those of its class's template are fixed before any call. */
function deducedNames({ templates, scope }: Declaration): string[] {
  const heads = templates.filter((clause) => clause.kind === 'templateHead');
  const own = heads.length > Number(Boolean(scope?.arguments)) ? heads.at(-1) : undefined;
  return own?.parameters.map(({ name }) => name) ?? [];
}

function subjectOf({ name }: Declaration): string {
  return name === '' ? 'this parameter' : quote(name);
}

const HINTS: Readonly<Record<string, Hint>> = {
  arrayParameter(parameter, { english, sema: { nodes }, isParameter }) {
    const type = unaliased(parameter.type);
    if (!isParameter || type.kind !== 'array') return false;
    const element = english.type(
      qualified(nodes, type.target, parameter.type === type ? [] : qualifiersOf(parameter.type)),
    );
    return `${subjectOf(parameter)} is really a pointer to ${element}: an array is passed as a pointer to its first element`;
  },
  functionParameter: (parameter, { english, isParameter }) =>
    isParameter &&
    unaliased(parameter.type).kind === 'function' &&
    `${subjectOf(parameter)} is really a pointer to ${english.type(unaliased(parameter.type))}`,
  missingType: (parameter, { isParameter, sibling }) =>
    isParameter &&
    sibling?.kind === 'declaration' &&
    sibling.name !== '' &&
    isLoneName(parameter) &&
    isUnknown(parameter.type) &&
    looksLikeValue(nameOf(parameter.type)) &&
    `${quote(nameOf(parameter.type))} is taken for a type: each parameter needs its own type, as in 'int a, int b'`,
  sharedStar: ({ name, type }, { sibling, isParameter }) =>
    !isParameter &&
    sibling?.kind === 'declaration' &&
    sibling.type.kind === 'pointer' &&
    !isDerived(sibling.type.target) &&
    !isDerived(type) &&
    !has(sibling, S.typedef) &&
    `${quote(name)} is not a pointer: a '*' belongs to the one name after it`,
  constTypedef({ type }, { english }) {
    const base = baseOf(type);
    const meant = unaliased(base);
    if (meant.kind !== 'pointer' || !has(base, S.const)) return false;
    const target = english.type(meant.target);
    return `'const ${nameOf(base)}' is a const pointer to ${target}: the 'const' protects the pointer, and not what it points to`;
  },
  constPointer({ name, type, specifiers }, { isParameter }) {
    const levels = [type];
    for (let level = type; level.kind === 'pointer';) levels.push((level = level.target));
    const isShortPointerChain =
      !isParameter && !specifiers.includes(S.typedef) && levels.length > 1 && levels.length < 5;
    if (!isShortPointerChain || !levels.some((level) => has(level, S.const)) || isDerived(levels.at(-1) as Type))
      return false;
    const those = (isConst: boolean): string =>
      inWords(
        levels.flatMap((level, stars) =>
          has(level, S.const) === isConst ? `'${'*'.repeat(stars)}${name || 'p'}'` : [],
        ),
      );
    const rest = those(false) && `, but can change ${those(false)}`;
    return `${name ? '' : "if it is called 'p', "}you cannot change ${those(true)}${rest}`;
  },
  forwardingReference({ type }, { owner }) {
    if (type.kind !== 'rvalueReference' || qualifiersOf(type.target).length > 0) return false;
    const { target } = type;
    const isOwn =
      target.kind === 'named' &&
      !target.scope &&
      !target.arguments &&
      owner &&
      deducedNames(owner).includes(target.name);
    if (!isOwn && !isDeduced(target)) return false;
    return `'${isOwn ? target.name : 'auto'}&&' is a forwarding reference here: its type is deduced, so it takes lvalues too`;
  },
  countedString(declaration, { sema }) {
    const { name, type, initializer } = declaration;
    const array = initializer?.string && hasNoSize(type) ? typeOfObject(declaration, sema) : undefined;
    const length = array?.kind === 'array' && !isDerived(array.target) ? array.size?.value : undefined;
    return (
      typeof length === 'bigint' &&
      `${quote(name)} has ${length} elements: its size comes from the string, with one more for the null at its end`
    );
  },

  specialMember(member, { className }) {
    const [only, second] = functionOf(member)?.parameters ?? [];
    const owner =
      member.kind === 'constructor'
        ? member.name
        : member.kind === 'operator' && member.name === '=' && (member.scope?.name ?? className);
    const takesOwn =
      only && (!second || second.isDefined) && isReference(only.type) && nameOf(only.type.target) === owner;
    if (!takesOwn || member.templates.length > 0) return false;
    const role = `${only.type.kind === 'reference' ? 'copy' : 'move'} ${member.kind === 'constructor' ? 'constructor' : 'assignment'}`;
    return `this is the ${role} of ${quote(String(owner))}${has(member, S.default) ? ", and '= default' has the compiler write it" : ''}`;
  },

  noPrototype(declaration, { english: { version } }) {
    if (!supports(version, FEATURES.oldStyleParameters) || version === KNR || declaration.isDefined) return false;
    const fn = derivationsOf(declaration.type).find((one) => one.kind === 'function' && one.parameters.length === 0);
    const text = "before C23, '()' says nothing about the parameters; for a function with none, write '(void)'";
    return fn !== undefined && suggestion(text, insertAfter(fn.first, 'void'));
  },
};

export function giveHints({ state, source, report }: Task, { declarations, version }: Parse): void {
  const english = new English(state.options, version, PLAIN);
  const sema = semaFor({ state, source }, version);
  const visit = (members: readonly Member[], owner?: Declaration, className?: string): void => {
    const isParameter = owner !== undefined;
    for (const [index, member] of members.entries()) {
      if (member.kind === 'body') visit(member.members, undefined, member.type.name);
      if (!isDeclaration(member)) continue;
      const sibling = isParameter || member.isContinued ? members[index - 1] : undefined;
      for (const [trap, hint] of Object.entries(HINTS)) {
        const message =
          !source.hints.has(trap) && hint(member, { english, sema, isParameter, sibling, owner, className });
        if (message) report.note(member, message);
        if (message) source.hints.add(trap);
      }
      for (const fn of derivationsOf(member.type)) if (fn.kind === 'function') visit(fn.parameters, member);
    }
  };
  visit(declarations);
}
