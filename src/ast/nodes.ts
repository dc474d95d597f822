import type { Arena } from '../arena/arena.js';
import type { SourceRange } from '../diagnostics/diagnostic.js';
import type { Specifier, SpecifierList } from '../language/specifier.js';
import {
  itemsOf,
  link,
  type Declaration,
  type DerivedKind,
  type Expression,
  type ExpressionKind,
  type Kind,
  type Node,
  type Type,
} from './node.js';

/** The constructors of nodes. There is one of these for each arena, and no other way to make a node. */
export class Nodes {
  constructor(readonly arena: Arena<Node>) {}

  make<K extends Kind>(kind: K, at: SourceRange | null, name = ''): Node<K> {
    const node = this.arena.allocate() as Node<K>;
    node.kind = kind;
    node.name = name;
    node.first = node.last = at;
    return node;
  }

  /** "Pointer to placeholder", "array of placeholder": what the parser knows when it meets `*` or `[`. */
  derived(kind: DerivedKind, at: SourceRange | null): Type {
    const type: Type = this.make(kind, at);
    type.inner = this.make('placeholder', null);
    return type;
  }

  pointerTo(inner: Type): Type {
    const type: Type = this.make('pointer', inner.first);
    type.inner = inner;
    return type;
  }

  basic(specifiers: SpecifierList, at: SourceRange | null): Type {
    const type: Type = this.make('basic', at);
    type.specifiers = specifiers;
    return type;
  }

  tag(keyword: Specifier, at: SourceRange): Type {
    const type: Type = this.make('tag', at);
    type.specifiers = keyword.alone;
    return type;
  }

  valueOf(expression: Expression): Type {
    const type: Type = this.make('value', expression.first);
    type.expression = expression;
    type.last = expression.last;
    return type;
  }

  declare(name: string, type: Type | null, at: SourceRange | null): Declaration {
    const declaration: Declaration = this.make('declaration', at, name);
    declaration.inner = type;
    return declaration;
  }

  operation(kind: ExpressionKind, operator: string, first: SourceRange | null, ...operands: Expression[]): Expression {
    const expression: Expression = this.make(kind, first, operator);
    expression.expression = link(operands);
    expression.last = operands.at(-1)?.last ?? first;
    return expression;
  }

  /** A node like the given one, which shares its children. */
  clone<K extends Kind>(node: Node<K>): Node<K> {
    const twin = this.make(node.kind, node.first, node.name);
    twin.specifiers = node.specifiers;
    twin.inner = node.inner;
    twin.expression = node.expression;
    twin.value = node.value;
    twin.list = node.list;
    twin.alignment = node.alignment;
    twin.target = node.target;
    twin.scope = node.scope;
    twin.arguments = node.arguments;
    twin.template = node.template;
    twin.last = node.last;
    return twin;
  }

  /** Copies a whole tree into this arena, so that it outlives the command, and the text, that it came from. */
  copy<K extends Kind>(node: Node<K>): Node<K> {
    const twin = this.clone(node);
    twin.first = twin.last = null;
    twin.inner = node.inner && this.copy(node.inner);
    twin.alignment = node.alignment && this.copy(node.alignment);
    twin.scope = node.scope && this.copy(node.scope);
    twin.expression = this.copyList(node.expression);
    twin.list = this.copyList(node.list);
    twin.arguments = this.copyList(node.arguments);
    twin.template = this.copyList(node.template);
    return twin;
  }

  private copyList<K extends Kind>(first: Node<K> | null): Node<K> | null {
    return first && link(itemsOf(first).map((item) => this.copy(item)));
  }
}
