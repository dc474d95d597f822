import type { SourceRange } from '../diagnostics/diagnostic.js';
import { NO_SPECIFIERS, type Specifier, type SpecifierList } from '../language/specifier.js';

/** A type made from another, its `inner`. */
export type DerivedKind =
  | 'pointer'
  | 'array' // `expression` is the size
  | 'function' // `list` is the parameters, `expression` the condition of `noexcept`
  | 'block' // Apple's `^`
  | 'reference'
  | 'rvalueReference'
  | 'memberPointer'; // `scope` is the class

/** Where a chain of derived types ends. */
export type BaseKind =
  | 'placeholder' // not yet known: see declarator.ts
  | 'basic' // all in `words`; `expression` is the width of a `_BitInt`
  | 'named' // a typedef name, or one scope of a scoped name
  | 'tag' // struct, union, enum or class; `inner` is the fixed type of an enum
  | 'computed' // `typeof(x + 1)`, kept as text
  | 'concept'
  | 'binding' // the `auto` of a structured binding
  | 'typeParameter' // the `typename` of `template <typename T>`
  | 'value'; // an `expression` that stands where a type could: a template argument, an alignment

export type TypeKind = DerivedKind | BaseKind;

/** What has a line of English to itself, or a place in a list. */
export type DeclarationKind =
  | 'declaration' // `inner` is the type, `expression` the width of a bit-field
  | 'cast'
  | 'tagDeclaration' // `struct S;`
  | 'body' // `inner` is the tag, `list` its members
  | 'enumerator'
  | 'variadic'
  | 'assertion'
  // The rest are C++.
  | 'constructor'
  | 'destructor'
  | 'operator'
  | 'conversion'
  | 'userLiteral'
  | 'guide'
  | 'lambda' // `list` is the captures
  | 'capture'
  | 'base'
  | 'label'
  | 'using'
  | 'conceptDefinition'
  | 'constraint' // a `requires` clause, kept as text
  | 'angles'; // a list between `<` and `>`

/** `name` is the operator or the text, and `expression` the first operand. */
export type ExpressionKind = 'literal' | 'opaque' | 'parenthesized' | 'unary' | 'converted' | 'binary' | 'conditional';

export type Kind = TypeKind | DeclarationKind | ExpressionKind;

/** Every node has every field, so that any slot of the arena can hold any node. */
export interface Node<K extends Kind = Kind> {
  kind: K;
  name: string;
  specifiers: SpecifierList;
  /** What a pointer points to, an array holds, a function returns, or a name is declared as. */
  inner: Type | null;
  expression: Expression | null;
  /** What an expression comes to, once it is checked, if it can be worked out. */
  value: bigint | null;
  /** The first of a list, whose nodes are joined by `next`. */
  list: Declaration | null;
  next: Node<K> | null;
  alignment: Type | null;
  /** What a typedef name stands for. This points into the session arena. */
  target: Type | null;
  /** The `A::` of `A::b`. */
  scope: Type | null;
  /** The `<int>` of `vector<int>`. */
  arguments: Declaration | null;
  /** The `template <class T>` and the `requires` clauses of a declaration, as a list. */
  template: Declaration | null;
  first: SourceRange | null;
  last: SourceRange | null;
}

export type Type = Node<TypeKind>;
export type Declaration = Node<DeclarationKind>;
export type Expression = Node<ExpressionKind>;

export function blankNode(): Node {
  return {
    kind: 'placeholder',
    name: '',
    specifiers: NO_SPECIFIERS,
    inner: null,
    expression: null,
    value: null,
    list: null,
    next: null,
    alignment: null,
    target: null,
    scope: null,
    arguments: null,
    template: null,
    first: null,
    last: null,
  };
}

/** `kind` and `name` stay, since every node is given its own. */
export function clearNode(node: Node): void {
  node.specifiers = NO_SPECIFIERS;
  node.inner = node.alignment = node.target = node.scope = null;
  node.list = node.arguments = node.template = null;
  node.expression = node.value = node.next = null;
  node.first = node.last = null;
}

export function has(node: Node, specifier: Specifier): boolean {
  return node.specifiers.includes(specifier);
}

/** A list's nodes, from its first. */
export function itemsOf<K extends Kind>(first: Node<K> | null): Node<K>[] {
  const items = [];
  for (let item = first; item; item = item.next) items.push(item);
  return items;
}

/** Joins nodes into a list, and returns its first. */
export function link<K extends Kind>(items: readonly Node<K>[]): Node<K> | null {
  for (let index = 0; index < items.length; index++) (items[index] as Node<K>).next = items[index + 1] ?? null;
  return items[0] ?? null;
}

/** For a link that the node's kind guarantees, such as the `inner` of a pointer. */
export function required<T>(linked: T | null | undefined): T {
  if (linked === null || linked === undefined) throw new Error('a node lacks a part that its kind must have');
  return linked;
}
