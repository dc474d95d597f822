// Where two types differ. Each is first reduced to an outline, since their nodes are never in the arena together.
import type { Declaration, Type } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { substituteTypedefs } from '../../ast/substitute-typedefs.js';
import { derivationsOf, parametersOf, unqualified } from '../../ast/types.js';
import { FEATURES, supports } from '../../language/features.js';
import type { English } from '../english/english.js';
import type { Difference } from '../result.js';
import { simplified } from '../simplify.js';

export interface Outline {
  readonly english: string;
  /** The same for any two ways to write one type. */
  readonly key: string;
  /** The first function in it. */
  readonly fn?: {
    /** The key of all that leads to it, and of its own qualifiers. */
    readonly head: string;
    readonly parameters: readonly Outline[];
    readonly result: Outline;
  };
}

/** C23 6.7.7.4: an array or a function becomes a pointer, and a parameter's name and own qualifiers do not count. */
function adjusted(nodes: Nodes, { type }: Declaration): Declaration {
  const pointee = type.kind === 'array' ? type.target : type.kind === 'function' ? type : undefined;
  const plain = pointee ? nodes.derived('pointer', type.first, pointee) : unqualified(nodes, type);
  return nodes.declare('', plain, type.first);
}

/** Adjusts the parameters of every function in a type, in place. */
function adjustParameters(nodes: Nodes, type: Type): void {
  for (const fn of derivationsOf(type)) {
    if (fn.kind !== 'function') continue;
    fn.parameters = fn.parameters.map((parameter) => adjusted(nodes, parameter));
    for (const parameter of fn.parameters) adjustParameters(nodes, parameter.type);
  }
}

/** `struct S` may be written `S` in C++, and `()` is `(void)`. */
function keyOf(english: string): string {
  return english
    .replace(/\b(?:enum class|struct|class|union|enum) | \(void\)|\bsigned (?!char)/g, '')
    .replaceAll('_Bool', 'bool');
}

function outline(english: English, type: Type, isOldC: boolean): Outline {
  const text = english.type(type);
  const derivations = derivationsOf(type);
  const fn = derivations.find((one) => one.kind === 'function');
  if (!fn) return { english: text, key: keyOf(text) };
  const lead = derivations
    .slice(0, derivations.indexOf(fn))
    .map((one) => english.outermost(one))
    .join('');
  // Before C23, `()` says nothing of the parameters.
  const head = `${lead}${english.functionHead(fn)}${fn.isVariadic ? '...' : ''}${isOldC && fn.parameters.length === 0 ? '?' : ''}`;
  const parameters = parametersOf(fn).map((parameter) => outline(english, parameter.type, isOldC));
  const result = outline(english, fn.target, isOldC);
  return {
    english: text,
    key: `${head}(${parameters.map(({ key }) => key).join()})${result.key}`,
    fn: { head, parameters, result },
  };
}

/** With `decays`, a function stands for a pointer to it, as it does when it is passed or assigned. */
export function outlineOf(english: English, nodes: Nodes, declaration: Declaration, decays = false): Outline {
  const { type } = simplified(nodes, substituteTypedefs(nodes, declaration));
  adjustParameters(nodes, type);
  return outline(
    english,
    decays && type.kind === 'function' ? nodes.derived('pointer', null, type) : type,
    supports(english.version, FEATURES.oldStyleParameters),
  );
}

/** The innermost parameters and results that differ, or else the whole of both. `counts` tells of lists of two lengths. */
export function differences(one: Outline, other: Outline, counts = false, path: string[] = []): Difference[] {
  if (one.key === other.key) return [];
  const [left, right] = [one.fn, other.fn];
  if (counts && left && left.head === right?.head && left.parameters.length !== right.parameters.length)
    return [
      {
        path: [...path, 'number of parameters'],
        first: `${left.parameters.length}`,
        second: `${right.parameters.length}`,
      },
    ];
  if (!left || left.head !== right?.head || left.parameters.length !== right.parameters.length)
    return [{ path, first: one.english, second: other.english }];
  return [
    ...left.parameters.flatMap((parameter, index) =>
      differences(parameter, right.parameters[index] as Outline, counts, [...path, `parameter ${index + 1}`]),
    ),
    ...differences(left.result, right.result, counts, [...path, 'result']),
  ];
}

export function differenceLine({ path, first, second }: Difference): string {
  return `${path.length > 0 ? `${path.join(', ')}: ` : ''}${first}, against ${second}`;
}
