// As in chibicc, a scope is a map of names and a map of tags.
import { has, type Body, type Declaration, type Enumerator } from '../ast/node.js';
import type { SourceRange } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { NO_SPECIFIERS } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Version } from '../language/versions.js';

/** What the parser needs to know of a name. A `function` is any value that template arguments may follow. */
export type NameKind = 'type' | 'typeParameter' | 'object' | 'function';

export type EntryKind =
  'typedef' | 'tag' | 'typeParameter' | 'object' | 'function' | 'enumerator' | 'namespace' | 'using';

/** Where and how a typedef or a tag was first declared. */
export interface Origin {
  /**
   * The first typedef or forward declaration, with its fully qualified name. The printers take the type's wording from
   * it.
   */
  readonly declaration: Declaration;
  /** How it was written, which is how `show` shows it. */
  readonly form: 'typedef' | 'using' | 'english';
  readonly version: Version;
  /**
   * The input that declared it outside any undecided `#if`. A conflicting definition is an error only in that same
   * input.
   */
  readonly owner: object | 'user' | undefined;
  /** Branches of an `#if` gave it different meanings, so nothing is assumed of it. */
  readonly isAmbiguous: boolean;
}

export class Entry {
  /** The entry that a `using` brings in, or the entry of the class that a typedef names. */
  target: Entry | undefined = undefined;
  /**
   * Set for a typedef or a tag that outlasts its statement. A member of a template has none, since its meaning depends
   * on the template's arguments.
   */
  origin: Origin | undefined = undefined;
  /** Whether a tag has had a body. */
  isComplete = false;
  /** The name has several meanings, which depend on an `#if`, on a template's arguments or on overload resolution. */
  varies = false;
  /** In an editor, the declaration of this name in this scope that came before. */
  earlier: Entry | undefined = undefined;
  /** The translation unit that declared it. */
  unit: object | undefined = undefined;
  /** The scope of a tag or a namespace. */
  members: Scope | undefined = undefined;

  constructor(
    readonly name: string,
    readonly kind: EntryKind,
    /** Where the name stands in the source. It is null for a predefined name. */
    public place: SourceRange | null,
    /** The node that declares the name. For a tag it is the body, and is null until the tag has one. */
    public declaration: Declaration | Body | Enumerator | null = null,
  ) {}

  /** The declaration that a use of the name refers to, or null if that is unknown or ambiguous. */
  get referent(): Entry['declaration'] {
    if (this.varies || this.origin?.isAmbiguous) return null;
    return this.declaration ?? (this.isComplete ? null : (this.origin?.declaration ?? null));
  }

  get isValue(): boolean {
    return this.kind === 'object' || this.kind === 'function' || this.kind === 'enumerator';
  }

  get isType(): boolean {
    return this.kind === 'typedef' || this.kind === 'tag';
  }
}

export function entryKindOf(declaration: Declaration): EntryKind {
  if (has(declaration, S.typedef)) return 'typedef';
  return declaration.type.kind === 'function' || declaration.templates.length > 0 ? 'function' : 'object';
}

export class Scope {
  /** Most scopes are parameter lists, many with no name in them, so each map is made when it is first needed. */
  names: Map<string, Entry> | undefined = undefined;
  tags: Map<string, Entry> | undefined = undefined;
  /** The scopes that `name::` leads to. */
  inner: Map<string, Scope> | undefined = undefined;
  /** Where else a name is looked for: a class's bases, and the namespaces that are inline or used here. */
  links: readonly Scope[] = NO_LINKS;
  /** In an editor: the same scope in the headers' table. It is searched after this one. */
  beneath: Scope | undefined = undefined;
  /** For the scope of a class: the definition of that class. */
  body: Body | undefined = undefined;
  /** A `using enum` has brought in names that are not known, so any name outside may be hidden. */
  hasUnknownNames = false;
  /** For the parameters of a member function: its qualifiers, which the members that it names gain. */
  memberQualifiers = NO_SPECIFIERS;
  /** For the parameters of a lambda that is not `mutable`: whether it has a copy of a local, which is then const. */
  capturesByCopy: ((name: string) => boolean) | undefined = undefined;
  /** This class or an enclosing one has no name, so no qualified name can refer to this scope. */
  isInUnnamedClass = false;

  constructor(
    readonly kind: 'file' | 'namespace' | 'class' | 'statement' | 'template' | 'prototype' | 'block',
    readonly outer: Scope | undefined,
    /**
     * The qualified name of a session's scope, such as `a::b::`. It is empty for file scope, and undefined for a scope
     * that ends with its command.
     */
    readonly prefix?: string,
  ) {}

  /** Whether the scope belongs to the session, and so outlasts the command. */
  get isKept(): boolean {
    return this.prefix !== undefined;
  }

  add(entry: Entry): Entry {
    if (entry.name === '') return entry;
    (entry.kind === 'tag' ? (this.tags ??= new Map()) : (this.names ??= new Map())).set(entry.name, entry);
    return entry;
  }

  /** The scope of a namespace or a class in this one. */
  enter(name: string, kind: 'namespace' | 'class'): Scope {
    let scope = this.inner?.get(name);
    if (scope) return scope;
    scope = new Scope(kind, this, `${this.prefix}${name}::`);
    scope.isInUnnamedClass = this.isInUnnamedClass;
    scope.beneath = this.beneath?.inner?.get(name);
    (this.inner ??= new Map()).set(name, scope);
    return scope;
  }

  /** The scope of a class that has no name, and so cannot be entered again. */
  enterUnnamed(): Scope {
    const scope = new Scope('class', this, `${this.prefix}::`);
    scope.isInUnnamedClass = true;
    return scope;
  }

  link(other: Scope | undefined): void {
    if (other && other !== this && this.links.length < LIMITS.scopesSearched && !this.links.includes(other))
      this.links = [...this.links, other];
  }

  /** This scope and all that its links lead to, nearest first. */
  withLinks(): Scope[] {
    const queue: Scope[] = [this];
    for (const { links } of queue)
      for (const next of links) if (queue.length <= LIMITS.scopesSearched && !queue.includes(next)) queue.push(next);
    return queue;
  }
}

const NO_LINKS: readonly Scope[] = [];
