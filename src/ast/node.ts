// The nodes of a tree. Each kind is a view of one slot of the arena, and shows only the fields that it uses.
import type { Span } from '../diagnostics/diagnostic.js';
import { mergeSpecifiers, type Specifier, type SpecifierList } from '../language/specifier.js';
import type { Expression } from './expression.js';
import type { Initializer } from './initializer.js';
import type { Remarks } from './remarks.js';

/** The first and last token that a node was read from. They are null in a node that no text shows. */
export type Located = { -readonly [End in keyof Span]: Span[End] };

export interface Specified extends Located {
  specifiers: SpecifierList;
}

/** An attribute that does not change the type, in any spelling. */
export interface Attribute extends Located {
  readonly kind: 'attribute';
  /** `aligned` */
  name: string;
  /** As it was written: `__aligned__(8)`. */
  text: string;
  /** Its argument, if that is a constant expression, as in `aligned(8)`. */
  expression: Expression | null;
  /** It stands where compilers ignore it, as `packed` does after the name of a typedef. */
  isIgnored: boolean;
}

export interface Attributed extends Specified {
  attributes: readonly Attribute[];
  remarks: Remarks;
}

interface TypeNode extends Specified {
  /** It is a parameter pack: `T...`. Only the base of a type says so. */
  isPack: boolean;
}

/** `b`, or in C++ `A::b<int>`. */
export interface Name {
  name: string;
  scope: NamedType | null;
  arguments: readonly Type[] | null;
}

// Derived types. Each is made from its `target`: what it points to, holds or returns.

export interface PointerType extends TypeNode {
  /** A block is Apple's `^`. */
  readonly kind: 'pointer' | 'block' | 'reference' | 'rvalueReference';
  target: Type;
}

export interface MemberPointerType extends TypeNode {
  readonly kind: 'memberPointer';
  /** The class. */
  scope: NamedType;
  target: Type;
}

export interface ArrayType extends TypeNode {
  readonly kind: 'array';
  size: Expression | null;
  target: Type;
}

export interface FunctionType extends TypeNode {
  readonly kind: 'function';
  parameters: readonly Declaration[];
  /** What stands in the parentheses of `noexcept` or `throw`. */
  condition: string;
  /** Its parameters end in `...`. */
  isVariadic: boolean;
  /** Its parameters are a K&R list of names: `f(a, b)`. */
  isOldStyle: boolean;
  target: Type;
}

export type DerivedType = PointerType | MemberPointerType | ArrayType | FunctionType;

// Base types, in which a chain of derived types ends.

/** A type that is all keywords, such as `unsigned long`. */
export interface BasicType extends TypeNode {
  readonly kind: 'basic';
  /** It is the `int` that old C assumes where no type is written. */
  isImplicit: boolean;
  /** The `N` of `_BitInt(N)`. */
  width: Expression | null;
}

/** A typedef name, or one scope of a scoped name. */
export interface NamedType extends TypeNode, Name {
  readonly kind: 'named';
  /** What the name stands for, if that is known. This points into the session arena. */
  definition: Type | null;
  /** The typedef or the class that the name referred to at the point of use. */
  referent: Declaration | Body | null;
  /**
   * A lone name in template arguments is parsed as a type. If it names a value, this is the same name as an expression.
   */
  expression: Expression | null;
}

/** A struct, union, enum or class. */
export interface TagType extends TypeNode, Name {
  readonly kind: 'tag';
  /** Its keyword was not written, as C++ allows. */
  isImplicit: boolean;
  /** Identifies an unnamed type, by the file, line and column of its body. */
  id: string;
  /** It is defined here: `struct S { … }`. */
  hasBody: boolean;
  underlying: Type | null;
  alignments: readonly Type[];
  /** Its body, or its forward declaration if the type was incomplete at the point of use. */
  referent: Declaration | Body | null;
}

/** GNU's `vector_size`. */
export interface VectorType extends TypeNode {
  readonly kind: 'vector';
  /** In bytes. */
  size: Expression;
  underlying: Type;
}

/** `std::integral auto` */
export interface ConceptType extends TypeNode, Name {
  readonly kind: 'concept';
}

/** `typeof(x + 1)`, which only a compiler could work out. */
export interface ComputedType extends TypeNode {
  readonly kind: 'computed';
  text: string;
  expression: Expression | null;
}

/** An expression that stands where a type could: a template argument, or an alignment. */
export interface ValueType extends TypeNode {
  readonly kind: 'value';
  expression: Expression;
}

export interface SimpleType extends TypeNode {
  readonly kind:
    | 'placeholder' // not known yet: see `resolve` in grammar/actions/declarator.ts
    | 'none' // the result of a constructor
    | 'unspecified' // the text does not show it, as a symbol does not show its result
    | 'binding' // the `auto` of a structured binding
    | 'typeParameter'; // the `typename` of `template <typename T>`
}

export type BaseType =
  BasicType | NamedType | TagType | VectorType | ConceptType | ComputedType | ValueType | SimpleType;
export type Type = DerivedType | BaseType;

// Declarations, and the other things that can stand in a file or a body.

const DECLARATION_KINDS = [
  'declaration',
  'cast', // its name is the operand
  'size', // `sizeof(type)`; its name is the operator
  'tagDeclaration', // `struct S;`
  'constructor',
  'destructor',
  'operator',
  'conversion',
  'userLiteral',
  'guide',
  'lambda',
] as const;

export const NAMED_CASTS = ['const', 'dynamic', 'reinterpret', 'static'] as const;
export type NamedCast = (typeof NAMED_CASTS)[number];

export interface Declaration extends Attributed, Name {
  readonly kind: (typeof DECLARATION_KINDS)[number];
  type: Type;
  /** It has an initializer or a function body. */
  isDefined: boolean;
  /** It shares its specifiers with the declarator before it, as `b` does in `int a, b`. */
  isContinued: boolean;
  isParameter: boolean;
  /** It is a typedef that was written with `using`. */
  isAlias: boolean;
  /** For a named cast: the word before `_cast`. */
  namedCast: NamedCast | null;
  /** The width of a bit-field. */
  width: Expression | null;
  alignments: readonly Type[];
  templates: readonly TemplateClause[];
  /** The captures of a lambda, each as C++ writes it: `=`, `&`, `x`, `&x`, `*this`. */
  captures: readonly Labelled<'capture'>[];
  /** For a cast: the operations that are applied to its result, in order. */
  uses: readonly Use[];
  /** The initializer of a constant or of an `auto` object, if that is short. */
  expression: Expression | null;
  /** The lambda that is the whole of its initializer. */
  lambda: Declaration | null;
  /** A summary of an array's initializer, from which its length is worked out. */
  initializer: Initializer | null;
  /** The index of each designator that is not a plain number, such as `[LAST]`. Each begins a run of `initializer`. */
  designators: readonly Expression[];
}

/** One thing that is done with the value of a cast. */
export interface Use extends Located {
  readonly kind: 'use';
  /** In English: "dereference it". */
  text: string;
  /** What that gives, if it is known. */
  type: Type | null;
}

/** The definition of a struct, union, enum or class. */
export interface Body extends Attributed {
  readonly kind: 'body';
  type: TagType;
  templates: readonly TemplateClause[];
  bases: readonly BaseClass[];
  members: readonly Member[];
  /**
   * The `a` and `b` of `struct { … } a, *b`. These are references: the nodes also follow the body in the enclosing
   * list.
   */
  declarators: readonly Declaration[];
  /** In a copy that has only some of the members, as `--only` makes: the body with all of them. */
  whole: Body | null;
  /** Only its bases are shown, and not its members: `class A : public B;`. */
  isSynopsis: boolean;
  inCxx: boolean;
}

export interface BaseClass extends Located {
  readonly kind: 'base';
  /** `public virtual`, as it was written. */
  text: string;
  type: Type;
}

export interface Enumerator extends Attributed {
  readonly kind: 'enumerator';
  name: string;
  /** The checks give one to each enumerator that was written without. */
  expression: Expression | null;
  /** It was written without a value. */
  isImplicit: boolean;
  /** The body of the enum that it belongs to. */
  referent: Body;
}

export interface ConceptDefinition extends Specified, Name {
  readonly kind: 'conceptDefinition';
  templates: readonly TemplateClause[];
}

export interface StaticAssertion extends Located {
  readonly kind: 'assertion';
  /** Only a condition that is made of numbers is kept. */
  expression: Expression | null;
}

/** `namespace a::b {` or `extern "C" {`. What the block holds is read as statements of its own. */
export interface BlockHead extends Located {
  readonly kind: 'blockHead';
  /** The innermost of the namespaces that it opens. */
  scope: NamedType | null;
}

/** `using a::b`, `using namespace a` or `namespace b = a`, which bring in what is declared elsewhere. `using enum` has that specifier. */
export interface Using extends Specified {
  readonly kind: 'using';
  /** The name that it declares. A directive has none. */
  name: string;
  /** The path of what it brings in. A module's `import` has none. */
  text: string;
}

/** `template <class T>` */
export interface TemplateHead extends Located {
  readonly kind: 'templateHead';
  parameters: readonly Declaration[];
}

/** A node that is only its text. */
export interface Labelled<Kind extends string> extends Located {
  readonly kind: Kind;
  text: string;
}

export type TemplateClause = TemplateHead | Labelled<'constraint'>;

/** A `label` is `public:`. */
export type Member =
  Declaration | Body | Enumerator | ConceptDefinition | StaticAssertion | BlockHead | Labelled<'label'> | Using;

export type Node = Type | Member | Expression | TemplateClause | BaseClass | Use | Attribute | Labelled<'capture'>;

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export function has(node: Specified, specifier: Specifier): boolean {
  return node.specifiers.includes(specifier);
}

export function mark(node: { specifiers: SpecifierList }, specifier: Specifier): void {
  node.specifiers = mergeSpecifiers(node.specifiers, specifier.alone);
}

const IS_DECLARATION: ReadonlySet<string> = new Set(DECLARATION_KINDS);

export function isDeclaration(node: Node): node is Declaration {
  return node.kind === 'declaration' || IS_DECLARATION.has(node.kind);
}

/** What declares something, and so has an answer of its own. */
export type Answer = Declaration | Body | ConceptDefinition;

export function isAnswer(member: Member): member is Answer {
  return member.kind === 'body' || member.kind === 'conceptDefinition' || isDeclaration(member);
}
