// `--hints`: the traps that the English alone does not show.
import type { Nodes } from '../ast/nodes.js';
import { has, isDeclaration, type Declaration, type Member } from '../ast/node.js';
import {
  baseOf,
  derivationsOf,
  isDerived,
  isLoneName,
  isUnknown,
  nameOf,
  qualified,
  qualifiersOf,
  unaliased,
} from '../ast/types.js';
import { quote } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { looksLikeValue } from '../guess/hunches.js';
import { FEATURES, supports } from '../language/features.js';
import { S } from '../language/specifiers.js';
import { KNR } from '../language/versions.js';
import { English } from '../print/english/english.js';
import type { Parse } from '../read/parse.js';
import type { Task } from './task.js';

/** Returns what there is to say of a declaration, if it falls into this trap. */
type Hint = (declaration: Declaration, setting: Surroundings) => string | false;

interface Surroundings {
  readonly english: English;
  readonly nodes: Nodes;
  readonly isParameter: boolean;
  /** The parameter before it; or the declaration before it, if the two share their specifiers. */
  readonly sibling: Member | undefined;
}

function subjectOf({ name }: Declaration): string {
  return name === '' ? 'this parameter' : quote(name);
}

const HINTS: Readonly<Record<string, Hint>> = {
  arrayParameter(parameter, { english, nodes, isParameter }) {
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
    `${quote(nameOf(parameter.type))} is taken for a type: each parameter needs a type of its own, even if it is that of the last`,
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
  noPrototype: (declaration, { english }) =>
    supports(english.version, FEATURES.oldStyleParameters) &&
    english.version !== KNR &&
    !has(declaration, S.defined) &&
    derivationsOf(declaration.type).some((one) => one.kind === 'function' && one.parameters.length === 0) &&
    "before C23, '()' says nothing about the parameters; for a function with none, write '(void)'",
};

export function giveHints({ state, source, report }: Task, { declarations, version }: Parse): void {
  const english = new English(state.options, version, PLAIN);
  const visit = (members: readonly Member[], isParameter: boolean): void => {
    for (const [index, member] of members.entries()) {
      if (member.kind === 'body') visit(member.members, false);
      if (!isDeclaration(member)) continue;
      const sibling = isParameter || has(member, S.continued) ? members[index - 1] : undefined;
      for (const [trap, hint] of Object.entries(HINTS)) {
        const message = !source.hints.has(trap) && hint(member, { english, nodes: state.nodes, isParameter, sibling });
        if (message) report.note(member, message);
        if (message) source.hints.add(trap);
      }
      for (const fn of derivationsOf(member.type)) if (fn.kind === 'function') visit(fn.parameters, true);
    }
  };
  visit(declarations, false);
}
