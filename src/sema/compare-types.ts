// Whether two types are the same, and where they differ if not.

import type { Expression } from '../ast/expression.js';
import { type Declaration, type FunctionType, has, type Name, type TagType, type Type } from '../ast/node.js';
import { hasName, isDerived, isEnum, isInteger, isUnknown, parametersOf } from '../ast/types.js';
import { FEATURES, supports } from '../language/features.js';
import type { Role, Specifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { isCxx } from '../language/versions.js';
import { desugar, valueType } from './desugar.js';
import type { Sema } from './sema.js';
import { orUnknown, Unknown } from './unknown.js';

/**
 * How much a difference matters. `unknown`: the types are written differently, and may yet be the same, as two names
 * that nothing defines may. `compatible`: they differ, but C23 6.2.7 lets one stand for the other, as `int []` can for
 * `int [3]`.
 */
const SEVERITIES = ['unknown', 'compatible', 'incompatible'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** The innermost parameter or result in which two types differ, or else the whole of both. */
export interface TypeDifference {
  /** Such as "parameter 2", "result". */
  readonly path: readonly string[];
  readonly first: Type;
  readonly second: Type;
  readonly severity: Severity;
  /** Given if two functions differ only in their lists of parameters, and those have different lengths. */
  readonly parameterCounts?: readonly [number, number];
}

type Verdict = Severity | undefined;

function worst(verdicts: readonly Verdict[]): Verdict {
  return SEVERITIES.findLast((severity) => verdicts.includes(severity));
}

function differUnless(isSame: boolean, severity: Severity = 'incompatible'): Verdict {
  return isSame ? undefined : severity;
}

/**
 * The type's specifiers that have one of these roles, in canonical order. `signed int` is `int`, but `signed char` is
 * not `char`.
 */
function wordsOf(type: Type, ...roles: Role[]): string {
  const counts = (word: Specifier): boolean => roles.includes(word.role) && (word !== S.signed || has(type, S.char));
  const words = type.specifiers.filter(counts).filter((word, index, all) => word === S.long || word !== all[index - 1]);
  return words.map(({ name }) => name).join(' ');
}

/** The qualifiers that every compiler counts as part of the type. Others, such as `_Nullable`, may not count. */
function standardQualifiers(type: Type): string {
  return [S.const, S.volatile, S.restrict, S.atomic, S.lvalueOnly, S.rvalueOnly].map((word) => has(type, word)).join();
}

/** A tag with no name goes by the name of the first thing that is declared with it. */
function tagName(tag: TagType): string {
  return tag.name || (tag.referent?.kind === 'body' ? (tag.referent.declarators[0]?.name ?? '') : '');
}

/** The list of differences is cut at this length, since nobody would read more. */
const MOST_DIFFERENCES = 1000;

class Comparison {
  /** Each pair is compared once. Otherwise `typedef void (*B)(A, A)`, repeated, would take exponential time. */
  private readonly compared = new Map<Type, Map<Type, TypeDifference[]>>();

  constructor(private readonly sema: Sema) {}

  types(first: Type, second: Type): TypeDifference[] {
    const known = this.compared.get(first) ?? new Map<Type, TypeDifference[]>();
    const differences = known.get(second) ?? this.chains(first, second).slice(0, MOST_DIFFERENCES);
    this.compared.set(first, known.set(second, differences));
    return differences;
  }

  /** Walks down both chains of derivations together, as far as the first function. */
  private chains(first: Type, second: Type): TypeDifference[] {
    const verdicts: Verdict[] = [];
    let [left, right] = [first, second];
    for (;;) {
      [left, right] = [desugar(left, this.sema), desugar(right, this.sema)];
      if (left === right) break;
      verdicts.push(this.outermost(left, right));
      if (left.kind === 'function' && right.kind === 'function')
        return this.functions(left, right, { path: [], first, second }, worst(verdicts));
      if (left.kind !== right.kind || !isDerived(left) || !isDerived(right)) break;
      [left, right] = [left.target, right.target];
    }
    const severity = worst(verdicts);
    return severity ? [{ path: [], first, second, severity }] : [];
  }

  /** `lead` is the verdict on the derivations before the two functions, and on the functions' own qualifiers. */
  private functions(
    left: FunctionType,
    right: FunctionType,
    whole: Omit<TypeDifference, 'severity'>,
    lead: Verdict,
  ): TypeDifference[] {
    const within = (step: string, first: Type, second: Type): TypeDifference[] =>
      this.types(first, second).map((difference) => ({ ...difference, path: [step, ...difference.path] }));
    const [ours, theirs] = [parametersOf(left), parametersOf(right)];
    const inResult = within('result', left.target, right.target);
    const asWhole = (inner: readonly TypeDifference[], own: Verdict): TypeDifference => ({
      ...whole,
      severity: worst([own, ...inner.map(({ severity }) => severity)]) as Severity,
    });

    // Before C23, `()` says nothing of the parameters.
    const hasOpenList = (fn: FunctionType): boolean =>
      fn.parameters.length === 0 && supports(this.sema.version, FEATURES.oldStyleParameters);
    if (hasOpenList(left) !== hasOpenList(right)) return [asWhole(inResult, worst([lead, 'compatible']))];
    if (left.isVariadic !== right.isVariadic) return [asWhole([], 'incompatible')];
    if (ours.length !== theirs.length)
      return [{ ...asWhole([], 'incompatible'), ...(!lead && { parameterCounts: [ours.length, theirs.length] }) }];

    const inParameters = ours.flatMap((parameter, index) =>
      within(`parameter ${index + 1}`, this.adjusted(parameter), this.adjusted(theirs[index] as Declaration)),
    );
    const inner = [...inParameters, ...inResult];
    return lead ? [asWhole(inner, lead)] : inner;
  }

  /** C23 6.7.7.4: an array or a function becomes a pointer, and a parameter's own qualifiers do not count. */
  private adjusted({ type }: Declaration): Type {
    return valueType(type, this.sema);
  }

  /** Compares the outermost node of each type, and ignores what it points to, holds or returns. */
  private outermost(left: Type, right: Type): Verdict {
    if (isUnknown(left) || isUnknown(right)) return differUnless(this.areSpeltAlike(left, right), 'unknown');
    const qualifiers =
      left.kind === 'array'
        ? undefined
        : (differUnless(standardQualifiers(left) === standardQualifiers(right)) ?? this.otherWords(left, right));
    if (left.kind !== right.kind)
      return worst([
        qualifiers,
        this.enumAndInteger(left, right) ?? this.enumAndInteger(right, left) ?? 'incompatible',
      ]);
    return worst([qualifiers, this.ownParts(left, right)]);
  }

  private otherWords(left: Type, right: Type): Verdict {
    const words = (type: Type): string => wordsOf(type, 'qualifier', 'convention', 'exception', 'membership');
    const condition = (type: Type): string => (type.kind === 'function' ? type.condition : '');
    return differUnless(
      words(left) === words(right) && condition(left) === condition(right) && left.isPack === right.isPack,
      'unknown',
    );
  }

  private ownParts(left: Type, right: Type): Verdict {
    if (left.kind === 'basic' && right.kind === 'basic')
      return (
        differUnless(
          wordsOf(left, 'modifier', 'type') === wordsOf(right, 'modifier', 'type'),
          this.mayBeTypedef(left) || this.mayBeTypedef(right) ? 'unknown' : 'incompatible',
        ) ?? this.constants(left.width, right.width)
      );
    if (left.kind === 'array' && right.kind === 'array') return this.constants(left.size, right.size);
    if (left.kind === 'vector' && right.kind === 'vector')
      return worst([this.constants(left.size, right.size), this.verdictOn(left.underlying, right.underlying)]);
    if (left.kind === 'value' && right.kind === 'value') return this.constants(left.expression, right.expression);
    if (left.kind === 'memberPointer' && right.kind === 'memberPointer') return this.names(left.scope, right.scope);
    if (left.kind !== 'tag' || right.kind !== 'tag') return undefined;
    // `struct` and `class` mean the same.
    const isSameKind = [S.union, S.enum].every((keyword) => has(left, keyword) === has(right, keyword));
    return differUnless(isSameKind && tagName(left) === tagName(right)) ?? this.names(left, right);
  }

  /** In C, `wchar_t` and the `charN_t` types are typedefs of other integer types. */
  private mayBeTypedef(type: Type): boolean {
    return !isCxx(this.sema.version) && [S.wchar, S.char8, S.char16, S.char32].some((word) => has(type, word));
  }

  /** In C an enum is compatible with one integer type, which the compiler chooses. */
  private enumAndInteger(left: Type, right: Type): Verdict {
    if (!isEnum(left) || !isInteger(right) || isCxx(this.sema.version)) return undefined;
    const [own, other] = [left, right].map((type) => orUnknown(() => this.sema.layoutOf(type)));
    if (!own || !other || own instanceof Unknown || other instanceof Unknown) return undefined;
    return own.size === other.size && own.integer === other.integer ? 'compatible' : undefined;
  }

  private verdictOn(left: Type, right: Type): Verdict {
    return worst(this.types(left, right).map(({ severity }) => severity));
  }

  /** `a::b::T` and `b::T` may be one type, so different scopes give only the verdict `unknown`. */
  private names(left: Name, right: Name): Verdict {
    if (left.name !== right.name) return 'incompatible';
    const [ours, theirs] = [left.arguments ?? [], right.arguments ?? []];
    const scopes =
      left.scope && right.scope
        ? this.names(left.scope, right.scope)
        : differUnless(left.scope === right.scope, 'unknown');
    const given =
      ours.length === theirs.length
        ? ours.map((one, index) => this.verdictOn(one, theirs[index] as Type))
        : (['unknown'] as const);
    return worst([scopes && 'unknown', ...given]);
  }

  /** Compares the spelling, where at least one type is unknown. `S` may stand for `struct S`, as it does in C++. */
  private areSpeltAlike(left: Type, right: Type): boolean {
    if (this.otherWords(left, right)) return false;
    if (hasName(left) && hasName(right)) return !this.names(left, right);
    const text = (type: Type): string => (type.kind === 'computed' ? type.text : wordsOf(type, 'type'));
    return left.kind === right.kind && text(left) === text(right);
  }

  /** Compares two constant expressions: array sizes, `_BitInt` widths or template arguments. */
  private constants(left: Expression | null, right: Expression | null): Verdict {
    if (!left || !right) return differUnless(left === right, 'compatible');
    const [one, other] = [left, right].map(
      (amount) => amount.value ?? orUnknown(() => this.sema.valueOf(amount).value),
    );
    return typeof one === 'bigint' && typeof other === 'bigint'
      ? differUnless(one === other)
      : differUnless(left.text === right.text, 'unknown');
  }
}

/** The list is empty if the two are the same type. */
export function compareTypes(first: Type, second: Type, sema: Sema): TypeDifference[] {
  return new Comparison(sema).types(first, second);
}

/** Two types are taken to be the same wherever an unknown name leaves it open. */
export function mayBeSame(first: Type, second: Type, sema: Sema): boolean {
  return compareTypes(first, second, sema).every(({ severity }) => severity === 'unknown');
}

export function mayBeCompatible(first: Type, second: Type, sema: Sema): boolean {
  return compareTypes(first, second, sema).every(({ severity }) => severity !== 'incompatible');
}
