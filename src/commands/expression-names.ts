// The names in an expression that a person asks about, and what each of them means.

import type { Expression, Identifier } from '../ast/expression.js';
import type { NamedType, Node } from '../ast/node.js';
import { eachNode, slotOf } from '../ast/slot.js';
import { pathOf } from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { CONSTANTS } from '../language/keywords.js';
import { sizedName } from '../language/sized-names.js';
import { isCxx } from '../language/versions.js';
import { isSizeOperator } from '../sema/expressions/constant-expressions.js';
import type { Entry } from '../sema/scope.js';
import type { Sema } from '../sema/sema.js';
import { Unknown } from '../sema/unknown.js';

export interface UsedName {
  readonly node: Identifier | NamedType;
  readonly name: string;
  readonly entry: Entry | undefined;
  readonly isCalled?: boolean;
}

/**
 * Whether an identifier does not name a value: it is the member in an `offsetof`, or a well-known type in a `sizeof`.
 */
function namesNoValue(node: Identifier, parents: readonly Node[], sema: Sema): boolean {
  const chain = [...parents, node];
  const start = chain.findLastIndex(({ kind }) => kind === 'offsetof');
  const leadsLeft = (outer: Node, index: number): boolean =>
    index < start || outer === node || slotOf(outer).operands?.[0] === chain[index + 1];
  if (start >= 0 && chain.every(leadsLeft)) return true;
  const operator = parents.findLast(({ kind }) => kind !== 'parenthesized');
  const isMeasured = operator?.kind === 'unary' && isSizeOperator(operator.operator);
  return isMeasured && !node.referent && sizedName(node.text, sema.target) !== undefined;
}

/** Each name that stands for a value, and each that stands in a type's place although it is an object's. */
export function namesUsedIn(expression: Expression, sema: Sema): UsedName[] {
  const { names, scope, version } = sema;
  const used: UsedName[] = [];
  eachNode(expression, (node, parents) => {
    if (node.kind === 'identifier' && !CONSTANTS.has(node.text) && !namesNoValue(node, parents, sema)) {
      const name = node.text.replace(/<.*/, '');
      const parent = parents.at(-1);
      const isCalled = parent?.kind === 'call' && parent.operands[0] === node;
      used.push({ node, name, entry: names.lookUpValue(scope, name, version), isCalled });
    } else if (node.kind === 'named' && !node.referent) {
      const entry = names.lookUpValue(scope, pathOf(node), version);
      if (entry?.isValue) used.push({ node, name: node.name, entry });
    }
  });
  return used;
}

/** Throws an error for a name that cannot stand where it does. Returns why the type is unknown, if a name makes it so. */
export function checkNames(
  used: readonly UsedName[],
  { version, scope }: Sema,
  remembersAnswers: boolean,
): Unknown | undefined {
  let doubt: Unknown | undefined;
  for (const { node, name, entry, isCalled } of used) {
    if (node.kind === 'named') fail(node, `${quote(name)} is declared as a value, so it is not a type`);
    if (!entry && name.includes('::')) {
      doubt ??= new Unknown(`${quote(name)} is not known`);
    } else if (!entry) {
      const declared = [...(scope.names?.values() ?? [])].filter(({ isValue }) => isValue).map((one) => one.name);
      const when = remembersAnswers ? 'first' : 'first, on a line with no command';
      const advice = isCalled ? `give its prototype ${when}` : `declare it ${when}: int ${name};`;
      fail(node, `${quote(name)} is not declared`, didYouMean(node, name, declared) ?? advice);
    } else if (!entry.isValue && !isCxx(version)) {
      fail(
        node,
        `${quote(name)} is ${entry.kind === 'tag' ? 'a tag' : 'a type'}, and not a value`,
        `for a type, write 'explain'`,
      );
    } else if (entry.varies) {
      const isOverloaded = entry.kind === 'function' && isCxx(version);
      doubt ??= new Unknown(`${quote(name)} ${isOverloaded ? 'is overloaded' : 'has several meanings'}`);
    } else if (entry.isValue && !entry.declaration) {
      doubt ??= new Unknown(`the declaration of ${quote(name)} was not kept, since the session's limit is reached`);
    }
  }
  return doubt;
}
