import type { Arena } from '../arena/arena.js';
import type { SourceRange } from '../diagnostics/diagnostic.js';
import type { SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Expression } from './expression.js';
import type {
  ArrayType,
  Attribute,
  BasicType,
  Declaration,
  DerivedType,
  Name,
  NamedType,
  Node,
  NodeOf,
  Type,
  ValueType,
} from './node.js';
import { type Slot, slotOf } from './slot.js';

export interface ScopeName extends Partial<Name> {
  readonly name: string;
  readonly specifiers: SpecifierList;
}

/** The constructors of nodes. There is one of these for each arena, and no other way to make a node. */
export class Nodes {
  constructor(readonly arena: Arena<Slot>) {}

  /** A blank node. The caller must fill the fields of its kind that cannot be null. */
  make<Kind extends Node['kind']>(kind: Kind, at: SourceRange | null): NodeOf<Kind> {
    const slot = this.arena.allocate();
    slot.kind = kind;
    slot.first = slot.last = at;
    return slot as unknown as NodeOf<Kind>;
  }

  /** By default "pointer to placeholder" or "array of placeholder": all that the parser knows at a `*` or a `[`. */
  derived<Kind extends DerivedType['kind']>(kind: Kind, at: SourceRange | null, target?: Type): NodeOf<Kind> {
    const type = this.make(kind, at);
    slotOf(type).target = target ?? this.make('placeholder', null);
    return type;
  }

  basic(specifiers: SpecifierList, at: SourceRange | null): BasicType {
    const type = this.make('basic', at);
    type.specifiers = specifiers;
    return type;
  }

  /** The `int` that old C assumes where no type is written. */
  implicitInt(qualifiers: SpecifierList, at: SourceRange | null): BasicType {
    const type = this.basic([...qualifiers, S.int], at);
    type.isImplicit = true;
    return type;
  }

  named(name: string, at: SourceRange | null, scope: NamedType | null = null): NamedType {
    const type = this.make('named', at);
    type.name = name;
    type.scope = scope;
    return type;
  }

  /** A chain of scopes, from the outermost in. */
  scopes(parts: readonly ScopeName[]): NamedType | null {
    return parts.reduce<NamedType | null>((outer, part) => {
      const scope = this.named(part.name, null, outer);
      scope.specifiers = part.specifiers;
      scope.arguments = part.arguments ?? null;
      return scope;
    }, null);
  }

  arrayOf(element: Type, length: bigint): ArrayType {
    const array = this.derived('array', null, element);
    array.size = Object.assign(this.withText('literal', String(length), null), { value: length });
    return array;
  }

  valueOf(expression: Expression): ValueType {
    const type = this.make('value', expression.first);
    type.expression = expression;
    type.last = expression.last;
    return type;
  }

  declare(name: string, type: Type, at: SourceRange | null, kind: Declaration['kind'] = 'declaration'): Declaration {
    const declaration = this.make(kind, at);
    declaration.name = name;
    declaration.type = type;
    return declaration;
  }

  withText<Kind extends (Node & { text: string })['kind']>(
    kind: Kind,
    text: string,
    at: SourceRange | null,
  ): NodeOf<Kind> {
    const node = this.make(kind, at);
    slotOf(node).text = text;
    return node;
  }

  attribute(name: string, text: string, at: SourceRange | null): Attribute {
    const attribute = this.withText('attribute', text, at);
    attribute.name = name;
    return attribute;
  }

  /** A node like the given one, which shares its children. */
  clone<Same extends Node>(node: Same): Same {
    return Object.assign(this.arena.allocate(), node);
  }

  /** A node of another kind with the fields of the given one, for two kinds that have the same fields. */
  cloneAs<Kind extends Node['kind']>(kind: Kind, node: Node): NodeOf<Kind> {
    return Object.assign(this.arena.allocate(), node, { kind });
  }
}
