import { type ConceptDefinition, type Declaration, isAnswer, type Member, type Type } from '../../ast/node.js';
import { isBasic, isDerived } from '../../ast/types.js';
import { S } from '../../language/specifiers.js';
import type { English } from '../english/english.js';
import { bodyTitle, enumeratorText, writeUses } from '../english/sentences.js';

export interface Branch {
  readonly label: string;
  readonly children: readonly Branch[];
}

const UNICODE = { fork: '├─ ', last: '└─ ', trunk: '│  ' };
const ASCII = { fork: '|- ', last: '`- ', trunk: '|  ' };

export function drawTree(root: Branch, isUnicode: boolean): string[] {
  const { fork, last, trunk } = isUnicode ? UNICODE : ASCII;
  const lines = [root.label];
  const drawChildren = ({ children }: Branch, margin: string): void => {
    for (const [index, child] of children.entries()) {
      const isLast = index === children.length - 1;
      lines.push(margin + (isLast ? last : fork) + child.label);
      drawChildren(child, margin + (isLast ? '   ' : trunk));
    }
  };
  drawChildren(root, '');
  return lines;
}

function leaf(label: string): Branch {
  return { label, children: [] };
}

function typeBranch(english: English, type: Type, declaration?: Declaration): Branch {
  const next = isDerived(type) && type.target.kind !== 'none' ? [typeBranch(english, type.target)] : [];
  if (type.kind === 'block')
    return { label: `${english.phrase((writer) => writer.adjectives(type.specifiers))}block of`, children: next };
  if (type.kind !== 'function') return { label: english.outermost(type, declaration).trimEnd(), children: next };
  const [only, second] = type.parameters;
  const hasNone = only?.name === '' && !second && only.type.kind === 'basic' && isBasic(only.type, S.void);
  const children = (hasNone ? [] : type.parameters).map((parameter, index) =>
    declarationBranch(english, parameter, `parameter ${parameter.name === '' ? index + 1 : english.name(parameter)}`),
  );
  if (type.isVariadic) children.push(leaf('variadic'));
  if (next.length > 0) children.push({ label: 'returning', children: next });
  return {
    label: english.phrase((writer) => writer.functionHead(type, declaration)) + (hasNone ? ' (void)' : ''),
    children,
  };
}

function declarationBranch(
  english: English,
  declaration: Declaration | ConceptDefinition,
  label = english.name(declaration),
): Branch {
  const isConcept = declaration.kind === 'conceptDefinition';
  const branch = declaration.templates.reduceRight(
    (child, clause) => ({ label: english.phrase((writer) => writer.header(clause)), children: [child] }),
    isConcept ? leaf('concept') : typeBranch(english, declaration.type, declaration),
  );
  const measures = isConcept ? '' : english.measures(declaration);
  const title = (declaration.kind === 'cast' ? `cast ${label && `${label} `}into` : label) + measures;
  return declaration.name === '' && title === label && !label.startsWith('parameter')
    ? branch
    : { label: title.trim(), children: [branch] };
}

export function memberBranches(english: English, members: readonly Member[]): Branch[] {
  return members.flatMap((member) => {
    if (member.kind === 'enumerator') return leaf(enumeratorText(english, member));
    if (member.kind === 'label') return leaf(`${member.text}:`);
    if (member.kind === 'body')
      return { label: bodyTitle(english, member), children: memberBranches(english, member.members) };
    return isAnswer(member) ? declarationBranch(english, member) : [];
  });
}

/** Draws each declaration with its parameters and members as branches. */
export function treeLines(english: English, declarations: readonly Member[], isUnicode: boolean): string[] {
  return declarations.filter(isAnswer).flatMap((answer) => {
    const tree = memberBranches(english, [answer]).flatMap((branch) => drawTree(branch, isUnicode));
    if (answer.kind === 'cast') writeUses(english.writer, answer);
    return [...tree, ...english.writer.sink.takeLines()];
  });
}
