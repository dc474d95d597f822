// What is worked out for a type. Sizes and alignments are in bytes, and offsets and widths in bits.
import type { Integer } from '../../ast/literals.js';
import type { Body, Declaration, Enumerator, Expression, Type } from '../../ast/node.js';
import type { Target } from '../../language/targets.js';

export interface Layout {
  readonly size: bigint;
  readonly alignment: number;
  /** How many values it takes from an initializer that has no inner braces. Undefined if that is not known. */
  readonly scalars: bigint | undefined;
  /** By Microsoft's rules: the alignment that no packing lowers, and the one that it had before a typedef changed it. */
  readonly required?: number;
  readonly natural?: number;
  readonly integer?: 'signed' | 'unsigned' | 'bool';
  readonly array?: { readonly length: bigint; readonly element: Layout };
  readonly record?: RecordLayout;
}

/** A member that takes room. A `Body` is an anonymous struct or union. */
export interface Field {
  readonly member: Declaration | Body;
  readonly layout: Layout;
  readonly width: bigint | undefined;
  /** What `aligned` and `alignas` ask for, or 0. */
  readonly asked: number;
  readonly isPacked: boolean;
}

/** All that decides where the members of a struct, union or class go. */
export interface Plan {
  readonly body: Body;
  readonly isUnion: boolean;
  readonly inCxx: boolean;
  readonly isPacked: boolean;
  /** Of `#pragma pack`. */
  readonly packing: number;
  readonly asked: number;
  readonly base: (Layout & { readonly record: RecordLayout }) | undefined;
  /** It has a vtable pointer, and it is not the base's. */
  readonly ownsVtablePointer: boolean;
  readonly fields: readonly Field[];
}

export interface Arrangement {
  /** One for each field. */
  readonly offsets: readonly bigint[];
  readonly baseOffset: bigint;
  readonly size: bigint;
  /** Where the members of a derived class may begin, unless it is a POD. */
  readonly dataSize: bigint;
  readonly alignment: number;
  readonly required: number;
}

export interface ClassFacts {
  readonly isDynamic: boolean;
  readonly isEmpty: boolean;
  /** In the sense that keeps a derived class out of its padding. Undefined where compilers differ. */
  readonly isPod: boolean | undefined;
  /** The empty classes that have an object at its very start. No two of one class may share an address. */
  readonly emptyAtStart: readonly Body[];
}

export type RecordLayout = Plan & Arrangement & ClassFacts;

/** Thrown where anything is not certain. It is no `Error`, since it is an answer and needs no stack. */
export class Unknown {
  constructor(
    readonly cause: string,
    readonly remedy?: string,
    /** The members before the cause, whose places are certain. */
    readonly known?: Plan & Arrangement,
  ) {}
}

export function unknown(cause: string, remedy?: string): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  throw new Unknown(cause, remedy);
}

/** The result of some work, or why there is none. */
export function orUnknown<Result>(work: () => Result): Result | Unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unknown) return error;
    throw error;
  }
}

export function certain<Result>(result: Result | Unknown): Result {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  if (result instanceof Unknown) throw result;
  return result;
}

/** Thrown for a type that cannot exist on the target. */
export class Impossible extends Error {}

/** The parts of this folder call each other through this. */
export interface Measurer {
  readonly target: Target;
  ofType(type: Type): Layout;
  /** Of an object, or of the type that a typedef names. */
  ofDeclaration(declaration: Declaration): Layout;
  ofBody(body: Body): Layout;
  /** What a type's name leads to, one step on. */
  meaningOf(type: Type): Declaration | Body | undefined;
  valuesOf(body: Body): ReadonlyMap<Enumerator, Integer | Unknown>;
  valueOf(expression: Expression): Integer;
  /** For text that the parser has skipped, such as a subscript. */
  parse(text: string): Expression;
}

export function alignUp(amount: bigint, alignment: number): bigint {
  const unit = BigInt(alignment);
  return ((amount + unit - 1n) / unit) * unit;
}

export function bytesFor(bits: bigint): bigint {
  return (bits + 7n) / 8n;
}

export function larger(one: bigint, other: bigint): bigint {
  return one > other ? one : other;
}

export function innermostOf(layout: Layout): Layout {
  let element = layout;
  while (element.array) element = element.array.element;
  return element;
}
