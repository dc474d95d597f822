import { LimitPassed, fail, type SourceRange } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { withSpecifier, type Specifier, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { has, required, type Declaration, type Type } from '../ast/node.js';
import { isDeduced } from '../ast/types.js';

/** Where a declaration stands. It decides what a name means, and which rules hold. */
export type Placement = 'file' | 'member' | 'parameter' | 'templateParameter' | 'typeName' | 'cast';

interface Convention {
  readonly specifier: Specifier;
  readonly at: SourceRange | null;
}

/** A declarator while it is being read. */
export class Declarator {
  /** Its pointers, arrays and functions, from the name outward. Each is still "of placeholder". */
  readonly steps: Type[] = [];
  /** Calling conventions, each with the step from which its function is looked for. */
  conventions: (Convention & { from: number })[] | undefined;
  /** What stands before the name, and must wait until all that stands after it has been read. */
  readonly prefixes: (Type | Convention)[] = [];

  constructor(
    readonly declaration: Declaration,
    readonly place: Placement,
    /** The type of the specifiers, which the last step will be made of. A constructor has none. */
    public base: Type | null,
  ) {}

  /** An attribute anywhere in the declarator speaks of the thing declared. */
  get specifiers(): SpecifierList {
    return this.declaration.specifiers;
  }

  set specifiers(specifiers: SpecifierList) {
    this.declaration.specifiers = specifiers;
  }

  add(step: Type): void {
    if (this.steps.length >= LIMITS.chain) {
      throw new LimitPassed(step, LIMITS.chain, 'pointers, arrays and functions in one type');
    }
    this.steps.push(step);
  }

  /** At the end of one level of parentheses, makes steps of its prefixes, from right to left. */
  takePrefixes(outerCount: number): void {
    while (this.prefixes.length > outerCount) {
      const prefix = required(this.prefixes.pop());
      if ('kind' in prefix) this.add(prefix);
      else this.addConvention(prefix.specifier, prefix.at, this.steps.length);
    }
  }

  addConvention(specifier: Specifier, at: SourceRange | null, from: number): void {
    (this.conventions ??= []).push({ specifier, at, from });
  }
}

/**
 * Fills in the placeholders of a complete declarator, and returns its type.
 *
 * C writes a type inside out, so the parser meets each step before it can know what the step is made of.
 * For `int (*a[3])(void)` it leaves, from the name outward:
 *
 *     array 3 of ▢      pointer to ▢      function (void) returning ▢      and the base, int
 *
 * Each placeholder stands for the step after it, and the last for the base. So, going from the right:
 *
 *     array 3 of pointer to function (void) returning int
 *
 * The placeholders are then dropped, and stay in the arena until it is freed.
 */
export function resolve(declarator: Declarator): Type | null {
  const { steps } = declarator;
  let type = declarator.base;
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = required(steps[index]);
    if (step.inner?.kind === 'placeholder') step.inner = type;
    else if (type && !isPlainAuto(type)) fail(type, "a function with '->' must have just 'auto' before its name");
    type = step;
  }
  if (declarator.conventions) placeConventions(declarator);
  return type;
}

/** The `auto` of `auto f() -> int`, whose function has its return type already. */
function isPlainAuto(type: Type): boolean {
  return isDeduced(type) && type.specifiers.length === 1;
}

function placeConventions({ steps, base, conventions = [] }: Declarator): void {
  for (const { specifier, at, from } of conventions) {
    const isFunction = (step: Type): boolean => step.kind === 'function';
    const fn = steps.slice(from).find(isFunction) ?? steps.findLast(isFunction) ?? (base?.kind === 'named' && base);
    if (!fn) fail(at, `'${specifier.name}' is a calling convention, and only a function has one`);
    if (!has(fn, specifier)) fn.specifiers = withSpecifier(fn.specifiers, specifier);
  }
}

/** Whether a parameter is one name and no more, as those of `f(a, b)` are. */
export function isLoneName({ name, specifiers, inner }: Declaration): boolean {
  const isPlain = inner?.kind === 'named' && inner.specifiers.length === 0 && !inner.scope && !inner.arguments;
  return isPlain && name === '' && specifiers.length === 0;
}

/** Reads `f(a, b)` as K&R did: the names are parameters, not types, and each is an `int` until it is declared. */
export function makeOldStyle(fn: Type): void {
  if (has(fn, S.oldStyle)) return;
  fn.specifiers = withSpecifier(fn.specifiers, S.oldStyle);
  for (let parameter = fn.list; parameter; parameter = parameter.next) {
    const type = required(parameter.inner);
    parameter.name = type.name;
    type.kind = 'basic';
    type.name = '';
    type.specifiers = [S.int, S.implicit];
  }
}
