// Boxes and arrows: what a declaration makes, and what its pointers lead to.
import type { Declaration, Type } from '../../ast/node.js';
import { derivationsOf, isBasic, isReference } from '../../ast/types.js';
import { S } from '../../language/specifiers.js';
import type { English } from '../../print/english/english.js';
import type { Picture, Shape } from '../messages.js';

/** An array has at most this many boxes, and a picture this many pointers and arrays in a row. */
const MOST_BOXES = 4;
const MOST_LEVELS = 5;

function isDrawn(type: Type): type is Type & { target: Type } {
  return type.kind === 'pointer' || type.kind === 'array' || isReference(type);
}

function shapeOf(english: English, type: Type, levels = MOST_LEVELS): Shape {
  if (!isDrawn(type) || levels === 0)
    return {
      kind: 'box',
      label: type.kind === 'function' ? 'a function' : isBasic(type, S.void) ? 'anything' : english.type(type),
    };
  const inner = shapeOf(english, type.target, levels - 1);
  if (type.kind !== 'array') return { kind: isReference(type) ? 'reference' : 'pointer', to: inner };
  const length = Number(type.size?.value ?? Infinity);
  return {
    kind: 'array',
    of: inner,
    count: length > MOST_BOXES ? MOST_BOXES - 1 : length,
    hasMore: length > MOST_BOXES,
  };
}

/** The name, `*p` and `p[0]`, and then what leads on through the rest of the type. */
function expressionsOf(english: English, name: string, declared: Type): Picture['expressions'] {
  let type = isReference(declared) ? declared.target : declared;
  const rows = [{ code: name, english: english.type(type) }];
  for (
    let code = name;
    rows.length <= MOST_LEVELS + 1 && 'target' in type && /^(?:pointer|array|function)$/.test(type.kind);
  ) {
    const { target } = type;
    if (isBasic(target, S.void)) break;
    const operand = code.startsWith('*') ? `(${code})` : code;
    const [starred, indexed] = [`*${code}`, `${operand}[0]`];
    const hasBoth = code === name && type.kind !== 'function' && target.kind !== 'function';
    code = type.kind === 'function' ? `${operand}(\u2026)` : type.kind === 'array' ? indexed : starred;
    for (const one of hasBoth ? [starred, indexed] : [code]) rows.push({ code: one, english: english.type(target) });
    type = target;
  }
  return rows;
}

/** Undefined if it has no pointer or array to draw. Its typedefs must have been resolved. */
export function pictureOf(english: English, { name, type }: Declaration): Picture | undefined {
  const [first] = derivationsOf(type);
  if (!first || !isDrawn(first)) return undefined;
  return { name: name || 'p', shape: shapeOf(english, type), expressions: expressionsOf(english, name || 'p', type) };
}
