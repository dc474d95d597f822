// As in chibicc, a scope is a map of names and a map of tags.
import { has, type Body, type Declaration, type Enumerator } from '../ast/node.js';
import type { SourceRange } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { S } from '../language/specifiers.js';
import type { Version } from '../language/versions.js';

/** What the parser needs to know of a name. A `function` is any value that template arguments may follow. */
export type NameKind = 'type' | 'typeParameter' | 'object' | 'function';

export type EntryKind =
  'typedef' | 'tag' | 'typeParameter' | 'object' | 'function' | 'enumerator' | 'namespace' | 'using';

/** How a type came to be known. */
export interface Origin {
  /** The typedef or the bare tag as it first stood, with all its scopes. The name is worded by this. */
  readonly declaration: Declaration;
  /** How it was written, which is how `show` shows it. */
  readonly form: 'typedef' | 'using' | 'english';
  readonly version: Version;
  /** The input that defined it for certain. Only then is a second, different definition an error. */
  readonly owner: object | 'user' | undefined;
  /** Branches of an `#if` gave it different meanings, so nothing is assumed of it. */
  readonly isAmbiguous: boolean;
}

export class Entry {
  /** What a `using` names, or the class that a typedef does. */
  target: Entry | undefined = undefined;
  /** Of a type that outlasts its command. A member of a template has none: it means nothing without the arguments. */
  origin: Origin | undefined = undefined;
  /** Whether a tag has had a body. */
  isComplete = false;
  /** It means one thing or another: by the branch of an `#if`, the arguments of a template, or overloading. */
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
    /** Of its name. A predefined one has none. */
    public place: SourceRange | null,
    /** A tag has its body once that is known, and an enumerator its value. */
    public declaration: Declaration | Body | Enumerator | null = null,
  ) {}

  /** What a use of the name may rely on. */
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
  /** In an editor, what the headers declare in this same scope. */
  beneath: Scope | undefined = undefined;
  /** Of a class, its definition. */
  body: Body | undefined = undefined;
  /** A `using enum` has brought in names that are not known, so any name outside may be hidden. */
  hasUnknownNames = false;
  /** No scoped name leads here, since this or a class around it has no name. */
  isInUnnamedClass = false;

  constructor(
    readonly kind: 'file' | 'namespace' | 'class' | 'statement' | 'template' | 'prototype' | 'block',
    readonly outer: Scope | undefined,
    /** Of a scope that outlasts its command: `a::b::`, or nothing for the file's. */
    readonly prefix?: string,
  ) {}

  /** Whether it is the session's, as opposed to one statement's. */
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
