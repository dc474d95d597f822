import { itemsOf, type Declaration, type Type } from '../../ast/node.js';
import { nextIn } from '../../ast/types.js';
import type { English } from '../english.js';
import { bodyTitle, enumeratorText } from '../sentences.js';
import { isAnswer } from './json.js';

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

function typeBranch(english: English, type: Type, declaration?: Declaration): Branch {
  const next = nextIn(type);
  if (type.kind !== 'function') {
    const label =
      type.kind === 'block'
        ? `${english.adjectives(type.specifiers)}block of`
        : english.link(type, declaration).trimEnd();
    return { label, children: next ? [typeBranch(english, next)] : [] };
  }
  const parameters = itemsOf(type.list).map((parameter, index) => {
    if (!parameter.inner) return { label: 'variadic', children: [] };
    return declarationBranch(
      english,
      parameter,
      `parameter ${parameter.name === '' ? index + 1 : english.name(parameter)}`,
    );
  });
  const hasNone =
    type.list?.inner && !type.list.next && type.list.name === '' && english.type(type.list.inner) === 'void';
  const result = next ? [{ label: 'returning', children: [typeBranch(english, next)] }] : [];
  return {
    label: english.functionHead(type, declaration) + (hasNone ? ' (void)' : ''),
    children: [...(hasNone ? [] : parameters), ...result],
  };
}

function declarationBranch(english: English, declaration: Declaration, label = english.name(declaration)): Branch {
  const { kind, inner } = declaration;
  if (kind === 'enumerator') return { label: enumeratorText(english, declaration), children: [] };
  if (kind === 'label') return { label: `${declaration.name}:`, children: [] };
  if (kind === 'body') {
    const members = itemsOf(declaration.list).filter(
      (one) => isAnswer(one) || one.kind === 'enumerator' || one.kind === 'label',
    );
    return {
      label: bodyTitle(english, declaration).replace(/,$/, ''),
      children: members.map((member) => declarationBranch(english, member)),
    };
  }
  const type = inner ? typeBranch(english, inner, declaration) : { label: 'concept', children: [] };
  const branch = itemsOf(declaration.template).reduceRight(
    (child, header) => ({ label: english.header(header), children: [child] }),
    type,
  );
  const title = (kind === 'cast' ? `cast ${label && `${label} `}into` : label) + english.measures(declaration);
  return declaration.name === '' && title === label && !label.startsWith('parameter')
    ? branch
    : { label: title.trim(), children: [branch] };
}

/** Draws each declaration with its parameters and members as branches. */
export function treeLines(english: English, declarations: readonly Declaration[], isUnicode: boolean): string[] {
  return declarations
    .filter(isAnswer)
    .flatMap((declaration) => drawTree(declarationBranch(english, declaration), isUnicode));
}
