// The walk from a type to its layout. Each struct and typedef is measured once, so time follows the text.
import type { Integer } from '../../ast/literals.js';
import {
  has,
  type Body,
  type Declaration,
  type Enumerator,
  type Expression,
  type NamedType,
  type Node,
  type TagType,
  type Type,
} from '../../ast/node.js';
import { slotOf } from '../../ast/slot.js';
import { hasNoSize, pathOf, referentOf, scopesOf, unaliased } from '../../ast/types.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';
import { sizedName, type SizedName } from '../../language/sized-names.js';
import { S } from '../../language/specifiers.js';
import type { Target } from '../../language/targets.js';
import { ALL, isCxx, type Version } from '../../language/versions.js';
import type { Entry, Scope } from '../scope.js';
import type { NameTable } from '../table.js';
import { alignmentAsked, failIfInDoubt, hasAttribute } from './attributes.js';
import { Constants } from './constants.js';
import { enumLayout, findValues, fixedEnumLayout } from './enums.js';
import { lengthGiven } from './initializers.js';
import { Impossible, innermostOf, unknown, type Layout, type Measurer, type Unknown } from './layout.js';
import { recordLayout } from './records.js';
import {
  atomicLayout,
  basicLayout,
  memberPointerLayout,
  pointerLayout,
  pointerTo,
  scalarLayout,
  vectorLayout,
} from './scalars.js';

/** What has been measured. The slots of a command are used again, so only the session's nodes are known for longer. */
export class Measured {
  readonly inC = new Map<Node, Layout>();
  readonly inCxx = new Map<Node, Layout>();
  readonly values = new Map<Body, Map<Enumerator, Integer | Unknown>>();
}

export interface Surroundings {
  readonly target: Target;
  readonly version: Version;
  readonly names: NameTable;
  readonly scope: Scope;
  /** For this target, in this session. */
  readonly kept: Measured;
  readonly parse: (text: string) => Expression | undefined;
  /** Is told of each name whose size is taken on trust. */
  readonly assume: (name: string, sized: SizedName) => void;
}

const DEFINE_IT = 'give its definition first, or use --cc';

export class TypeMeasurer implements Measurer {
  readonly target: Target;
  private readonly own = new Measured();
  private readonly numbers = new Map<Expression, Integer>();
  private readonly constants: Constants;
  /** What is being measured, outermost first. */
  private readonly open: Node[] = [];
  /** A struct of C inside a class is laid out by the rules of C++, which differ if it is empty. */
  private inCxx: boolean;

  constructor(private readonly surroundings: Surroundings) {
    this.target = surroundings.target;
    this.inCxx = isCxx(surroundings.version);
    this.constants = new Constants(this, (name) => this.ofUndefined(name));
  }

  ofType(type: Type): Layout {
    const layout = this.ofUnqualified(type);
    return has(type, S.atomic) ? atomicLayout(layout, this.target) : layout;
  }

  ofDeclaration(declaration: Declaration): Layout {
    return this.once(declaration, () => {
      const { name, templates, initializer } = declaration;
      if (templates.length > 0) unknown('a template has no size without its arguments');
      failIfInDoubt(declaration, quote(name));
      const isTypedef = has(declaration, S.typedef);
      const type = isTypedef ? declaration.type : referentOf(declaration.type);
      const written = this.ofType(type);
      const isOpen = !isTypedef && written.array && hasNoSize(unaliased(type));
      if (isOpen && !initializer) unknown('the array has no size');
      const layout =
        isOpen && initializer
          ? this.arrayOf(written.array.element, lengthGiven(initializer, written.array.element, this).length)
          : written;
      const asked = alignmentAsked(declaration, this);
      if (!asked) return layout;
      // Only GNU's attribute can lower an alignment, and not that of a member.
      const alignment = hasAttribute(declaration, 'aligned') ? asked : Math.max(asked, layout.alignment);
      const required = Math.max(alignment, innermostOf(layout).record?.required ?? 0);
      return { ...layout, alignment, required, natural: layout.natural ?? layout.alignment };
    });
  }

  ofBody(body: Body): Layout {
    const wasInCxx = this.inCxx;
    this.inCxx ||= body.inCxx;
    try {
      return this.once(body, () => {
        const { type, templates } = body;
        if (templates.length > 0 || type.arguments) unknown('a template is not laid out');
        if (body.isSynopsis) unknown('its members are not given');
        failIfInDoubt(body, type.name ? quote(type.name) : 'the type');
        return this.fitting(has(type, S.enum) ? enumLayout(body, this) : recordLayout(body, this.inCxx, this));
      });
    } finally {
      this.inCxx = wasInCxx;
    }
  }

  meaningOf(type: Type): Declaration | Body | undefined {
    if (type.kind !== 'named' && type.kind !== 'tag') return undefined;
    const { names, version } = this.surroundings;
    const { referent } = type;
    if (referent?.kind === 'body') return referent;
    if (referent?.kind === 'declaration' && referent.first) return referent;
    // A predefined name follows the target, and a tag may have got its body since.
    if (referent?.kind === 'declaration') {
      const prefix = pathOf(referent).slice(0, -referent.name.length);
      return (names.predefined.find(prefix, referent.name, ALL)?.referent ?? undefined) as Declaration | undefined;
    }
    const found = referent ? names.lookUpTag(names.file, pathOf(referent), version) : this.lateTag(type);
    return (found?.referent ?? referent ?? undefined) as Declaration | Body | undefined;
  }

  valuesOf(body: Body): ReadonlyMap<Enumerator, Integer | Unknown> {
    const { values } = this.measuredFor(body);
    const earlier = values.get(body);
    if (earlier) return earlier;
    const found = new Map<Enumerator, Integer | Unknown>();
    values.set(body, found);
    findValues(body, found, this);
    return found;
  }

  valueOf(expression: Expression): Integer {
    if (expression.kind === 'literal') return this.constants.valueOf(expression);
    const earlier = this.numbers.get(expression);
    if (earlier) return earlier;
    const value = this.inside(expression, () => this.constants.valueOf(expression));
    this.numbers.set(expression, value);
    return value;
  }

  parse(text: string): Expression {
    return this.surroundings.parse(text) ?? unknown(`the value of ${quote(text)} is not known`);
  }

  /** A typedef may name a tag that is first declared there, in the typedef's own namespace. */
  private lateTag(type: NamedType | TagType): Entry | undefined {
    const { names, scope, version } = this.surroundings;
    const owner = this.open.findLast((node): node is Declaration => node.kind === 'declaration');
    const isKept = owner && slotOf(owner).isKept;
    const from = isKept
      ? scopesOf(owner).reduce((outer, { name }) => outer.inner?.get(name) ?? outer, names.file)
      : scope;
    return names.lookUpTag(from, pathOf(type), version);
  }

  private measuredFor(node: Node): Measured {
    return slotOf(node).isKept ? this.surroundings.kept : this.own;
  }

  private once(node: Declaration | Body, measure: () => Layout): Layout {
    const layouts = this.measuredFor(node)[this.inCxx ? 'inCxx' : 'inC'];
    const layout = layouts.get(node) ?? this.inside(node, measure);
    layouts.set(node, layout);
    return layout;
  }

  private inside<Result>(node: Node, work: () => Result): Result {
    const { open } = this;
    if (open.includes(node) && node.kind === 'body') throw new Impossible(`${quote(node.type.name)} contains itself`);
    if (open.includes(node) || open.length >= LIMITS.nesting)
      unknown(`it depends on itself, or on more than ${LIMITS.nesting} other definitions in a row`);
    open.push(node);
    try {
      return work();
    } finally {
      open.pop();
    }
  }

  private fitting(layout: Layout): Layout {
    const { pointer, triple } = this.target;
    const most = 2n ** BigInt(Math.min(8 * pointer, 63)) - 1n;
    if (layout.size > most)
      throw new Impossible(`this takes ${layout.size} bytes, and nothing on ${triple} can have more than ${most}`);
    return layout;
  }

  private arrayOf(element: Layout, length: bigint): Layout {
    if (length < 0n)
      throw new Impossible(`the size of an array cannot be negative, and on this target it is ${length}`);
    if (element.size % BigInt(element.alignment) !== 0n)
      unknown('the elements of the array are aligned to more than their size');
    const { size, alignment, required, natural, scalars } = element;
    const all = scalars === undefined ? undefined : scalars * length;
    return this.fitting({
      size: size * length,
      alignment,
      required,
      natural,
      scalars: all,
      array: { length, element },
    });
  }

  private ofUnqualified(type: Type): Layout {
    const { target } = this;
    switch (type.kind) {
      case 'basic':
        return basicLayout(type, this);
      case 'pointer':
      case 'block':
      case 'reference':
      case 'rvalueReference':
        return pointerTo(type, target);
      case 'memberPointer':
        return memberPointerLayout(type, this);
      case 'vector':
        return vectorLayout(type, this);
      case 'array':
        if (has(type, S.variableLength)) unknown('the array has a variable length');
        // With no size it is a flexible member, or else its declaration knows better.
        return this.arrayOf(this.ofType(type.target), type.size ? this.valueOf(type.size).value : 0n);
      case 'named':
      case 'tag':
        return this.ofName(type);
      case 'computed':
        if (/^\w+\(nullptr\)$/.test(type.text)) return pointerLayout(target);
        return type.expression
          ? this.ofTypeOf(type.expression)
          : unknown(`the type ${quote(type.text)} is not worked out`);
      case 'binding':
      case 'concept':
      case 'function':
      case 'none':
      case 'placeholder':
      case 'typeParameter':
      case 'unspecified':
      case 'value':
        return unknown('this type has no size');
    }
  }

  private ofTypeOf(expression: Expression): Layout {
    if (expression.operator === 'sizeof') return scalarLayout(this.target.pointer, this.target, 'unsigned');
    return unknown(`the type of ${quote(expression.text)} is not worked out`, 'write the type');
  }

  private ofName(type: NamedType | TagType): Layout {
    const path = pathOf(type);
    if (type.arguments || (type.scope && scopesOf(type).some((part) => part.arguments)))
      unknown(`${quote(path)} is an instance of a template, or a part of one`);
    // Only a tag can be used before it is known.
    const referent = type.kind === 'named' && !type.referent ? undefined : this.meaningOf(type);
    if (referent?.kind === 'body') return this.ofBody(referent);
    if (referent?.kind === 'declaration') return this.ofDeclaration(referent);
    const tag = referent?.type ?? type;
    return (tag.kind === 'tag' && has(tag, S.enum) && fixedEnumLayout(tag, this)) || this.ofUndefined(path);
  }

  private ofUndefined(name: string): Layout {
    const { target, surroundings } = this;
    const { names, scope, version } = surroundings;
    if (/^(?:std::|__builtin_)?va_list$/.test(name))
      return { ...pointerLayout(target), size: BigInt(target.vaList ?? target.pointer), scalars: undefined };
    const sized = sizedName(name, target);
    const entry = names.lookUp(scope, name, version);
    if (entry?.place && (entry.varies || entry.origin?.isAmbiguous) && !(sized && !sized.from))
      unknown(`${quote(name)} has several meanings`, 'decide each #if with -D or -U, or use --cc');
    if (!sized) unknown(`the size of ${quote(name)} is not known`, DEFINE_IT);
    if (sized.from) surroundings.assume(name, sized);
    return scalarLayout(sized.size, target, sized.integer);
  }
}
