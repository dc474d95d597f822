import type { Body, Declaration } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { isEnum } from '../ast/types.js';
import type { SourceRange, Span } from '../diagnostics/diagnostic.js';
import { NO_SPECIFIERS, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Target } from '../language/targets.js';
import { ALL, isCxx, type Version } from '../language/versions.js';
import { Answers } from './answers.js';
import type { FoundMember } from './find-member.js';
import { PredefinedNames, type PredefinedOptions } from './predefined.js';
import { Entry, type NameKind, Scope } from './scope.js';
import type { Ignored } from './sema.js';
import { Unknown } from './unknown.js';

/**
 * `everywhere` follows `using`, inline namespaces, typedefs and base classes. `inPlace` finds only what the enclosing
 * scopes declare themselves.
 */
export type Reach = 'everywhere' | 'inPlace';

/** An empty scope, for a name whose members are unknown, such as a template parameter. */
const NO_MEMBERS = new Scope('class', undefined);

export function membersOf(entry: Entry): Scope | undefined {
  return entry.target ? membersOf(entry.target) : entry.members;
}

/** The one table of names: the scope of the file, and the rules for looking a name up from any scope inside it. */
export class NameTable {
  readonly file = new Scope('file', undefined, '');
  readonly predefined: PredefinedNames;
  /** How many nodes have been copied only for layout and hover. `copyWithinQuota` limits this number. */
  optionalNodes = 0;
  /** Turns the quotas off, since an editor may ask about any name. */
  keepsAll = false;
  /** The headers that describe another machine than the target, as the host's do under `--cc --target arm`. */
  readonly foreignFiles = new Set<string>();
  /** An object that identifies the translation unit which is being read, if there is one. */
  unit: object | undefined = undefined;
  private readonly answers = new Map<Target, Partial<Record<Ignored, Answers>>>();

  /** `nodes` allocates in the session arena, or in a document's. `beneath` is the table of the document's headers. */
  constructor(
    readonly nodes: Nodes,
    options: PredefinedOptions,
    beneath?: NameTable,
  ) {
    this.predefined = beneath?.predefined ?? new PredefinedNames(nodes, options);
    this.file.beneath = beneath?.file;
    enterNamespace(this.file, 'std', null).enter('filesystem', 'namespace');
  }

  /** [basic.lookup]: looks up a name such as `a::b::c`. The search for its first component goes from `from` outward. */
  lookUp(from: Scope, path: string, version: Version, reach: Reach = 'everywhere'): Entry | undefined {
    const entryIn = (scope: Scope, name: string): Entry | undefined => this.entryIn(scope, name, version, reach);
    if (!path.includes('::')) return outward(from, path, reach, entryIn);
    const [first = '', ...rest] = path.split('::');
    const last = rest.pop() as string;
    const scopeIn = (scope: Scope, name: string): Scope | undefined => {
      const entry = entryIn(scope, name);
      if (entry?.target && reach === 'everywhere') return membersOf(entry) ?? NO_MEMBERS;
      return scope.inner?.get(name) ?? entry?.members ?? (entry && !scope.isKept ? NO_MEMBERS : undefined);
    };
    let scope = first === '' ? this.file : outward(from, first, reach, scopeIn);
    for (const name of rest) scope &&= within(scope, name, reach, scopeIn);
    return scope && within(scope, last, reach, entryIn);
  }

  /** In an expression, an object or a function hides a tag or a standard type of its name, as `stat` hides `struct stat`. */
  lookUpValue(from: Scope, path: string, version: Version): Entry | undefined {
    if (path.includes('::')) return this.lookUp(from, path, version);
    return outward(from, path, 'everywhere', (scope, name) => {
      const ordinary = scope.names?.get(name);
      return ordinary?.isValue ? ordinary : this.entryIn(scope, name, version, 'everywhere');
    });
  }

  /** The qualifiers that a name gains where it is used: in a const member function, or in a lambda that has copied it. */
  qualifiersOfUse(from: Scope, name: string): SpecifierList {
    let ofMembers = NO_SPECIFIERS;
    let isCopied = false;
    for (let scope: Scope | undefined = from; scope && !scope.isKept; scope = scope.outer) {
      if (within(scope, name, 'everywhere', (inner) => inner.names?.get(name)))
        return scope.kind === 'class' ? ofMembers : isCopied && scope.kind === 'block' ? S.const.alone : NO_SPECIFIERS;
      if (scope.memberQualifiers.length > 0) ofMembers = scope.memberQualifiers;
      isCopied ||= scope.capturesByCopy?.(name) === true;
    }
    return NO_SPECIFIERS;
  }

  /** [basic.lookup.elab]: after `struct`, only a tag counts. */
  lookUpTag(from: Scope, path: string, version: Version): Entry | undefined {
    const tagIn = (scope: Scope, name: string): Entry | undefined =>
      scope.tags?.get(name) ?? (scope.names?.get(name)?.kind === 'using' ? scope.names.get(name)?.target : undefined);
    const entry = path.includes('::') ? this.lookUp(from, path, version) : outward(from, path, 'everywhere', tagIn);
    return entry?.kind === 'typedef' ? entry.target : entry;
  }

  /**
   * Unqualified lookup for an editor, which keeps every declaration of a name. Collects the declarations from the
   * innermost scope outward, and stops at one that does not depend on an undecided `#if`. In C++ it collects all the
   * overloads of a function. A member of an enclosing class is returned alone. Undefined means that the lookup cannot
   * be decided.
   */
  lookUpAll(
    from: Scope,
    name: string,
    version: Version,
    test: EditorTests,
  ): Entry[] | { holder: Body; found: FoundMember } | undefined {
    const inCxx = isCxx(version);
    const found: Entry[] = [];
    const search = (scope: Scope): true | undefined => {
      const entries = [];
      for (let entry = scope.names?.get(name); entry; entry = entry.earlier)
        if (test.isVisible(entry)) entries.push(entry);
      const certain = entries.find((entry) => test.isCertain(entry));
      found.push(...(certain && !(inCxx && certain.kind === 'function') ? [certain] : entries));
      return certain && true;
    };
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      if (inCxx && scope.kind === 'class' && !(scope.body && isEnum(scope.body.type))) {
        const member = scope.body && test.memberOf(scope.body);
        if (!scope.body || member instanceof Unknown) return undefined;
        if (member) return found.length === 0 ? { holder: scope.body, found: member } : undefined;
        // A nested type hides a value outside too.
        if (within(scope, name, 'everywhere', (inner) => inner.tags?.get(name))) return [];
      } else if (within(scope, name, inCxx ? 'everywhere' : 'inPlace', search)) break;
      if (scope.hasUnknownNames) return undefined;
    }
    return found;
  }

  /** The functions of that name in all namespaces, among which argument-dependent lookup may choose. */
  functionsNamed(name: string, scope = this.file): Entry[] {
    const own = scope.names?.get(name);
    const others = [...(scope.inner?.values() ?? []), ...(scope === this.file && scope.beneath ? [scope.beneath] : [])];
    const inside = others.filter(({ kind }) => kind !== 'class').flatMap((inner) => this.functionsNamed(name, inner));
    return own?.kind === 'function' ? [own, ...inside] : inside;
  }

  kindOf(from: Scope, path: string, version: Version): NameKind | undefined {
    const inCxx = isCxx(version);
    const entry = this.lookUp(from, path, version, inCxx ? 'everywhere' : 'inPlace');
    switch (entry?.kind) {
      case 'typedef':
        return 'type';
      // In C a tag alone is no type name.
      case 'tag':
        return inCxx ? 'type' : undefined;
      case 'enumerator':
        return 'object';
      case 'typeParameter':
      case 'object':
      case 'function':
        return entry.kind;
      case 'namespace':
      case 'using':
      case undefined:
        return undefined;
    }
  }

  /** The cache of layouts and values for the declarations in this table. */
  answersOn(target: Target, ignored: Ignored): Answers {
    const onTarget = this.answers.get(target) ?? {};
    this.answers.set(target, onTarget);
    return (onTarget[ignored] ??= new Answers());
  }

  /** The type of that name in this very scope. */
  typeIn(scope: Scope, name: string, version: Version): Entry | undefined {
    const ordinary = scope.names?.get(name);
    if (ordinary?.kind === 'typedef') return ordinary;
    return scope.tags?.get(name) ?? (scope.beneath ? undefined : this.predefined.find(scope.prefix, name, version));
  }

  /** Each unit has a quota of nodes of its own, so that its answers do not depend on how many came before it. */
  startUnit(): void {
    this.unit = {};
    this.optionalNodes = 0;
  }

  endUnit(): void {
    this.unit = undefined;
  }

  /** A name of an earlier translation unit can still be used, but gives way to one that a later unit declares. */
  dropIfFromEarlierUnit(entries: Map<string, Entry> | undefined, name: string): void {
    const unit = entries?.get(name)?.unit;
    if (unit && this.unit && unit !== this.unit) entries.delete(name);
  }

  isForeign({ first }: Span): boolean {
    return this.foreignFiles.size > 0 && this.foreignFiles.has(first?.line.file ?? '');
  }

  /**
   * If a header for another machine defines a standard name such as `uint64_t`, returns the target's own entry for it.
   */
  targetTypedefFor(typedef: Declaration): Entry | undefined {
    const entry = this.isForeign(typedef) ? this.predefined.find('', typedef.name, ALL) : undefined;
    const isInteger = entry?.origin?.declaration.type.kind === 'basic' && !entry.origin.isAmbiguous;
    return isInteger ? entry : undefined;
  }

  /** The types that the user has defined, by their paths. */
  userTypes(scope = this.file, found = new Map<string, Entry>()): Map<string, Entry> {
    for (const entry of [...(scope.tags?.values() ?? []), ...(scope.names?.values() ?? [])])
      if (entry.origin) found.set(scope.prefix + entry.name, entry);
    for (const inner of scope.inner?.values() ?? []) this.userTypes(inner, found);
    return found;
  }

  private entryIn(scope: Scope, name: string, version: Version, reach: Reach): Entry | undefined {
    const ordinary = scope.names?.get(name);
    const followsUsing = ordinary?.kind === 'using' && reach === 'everywhere';
    if (!scope.isKept) return (followsUsing ? ordinary.target : ordinary) ?? scope.tags?.get(name);
    // An object of an earlier command does not hide a type, since pasted lines may come from unrelated programs.
    const type = this.typeIn(scope, name, version);
    if (reach === 'inPlace') return type?.origin ? type : ordinary?.kind === 'namespace' ? ordinary : undefined;
    return type ?? (followsUsing ? ordinary.target : ordinary);
  }
}

/** Makes a namespace known, and returns its scope. */
export function enterNamespace(outer: Scope, name: string, place: SourceRange | null): Scope {
  const scope = outer.enter(name, 'namespace');
  const earlier = outer.names?.get(name);
  if (earlier?.kind !== 'namespace' && !earlier?.isType) outer.add(new Entry(name, 'namespace', place)).members = scope;
  return scope;
}

interface EditorTests {
  isVisible(entry: Entry): boolean;
  isCertain(entry: Entry): boolean;
  /** Calls `findMember`, which needs a `Sema` and so cannot be called from this table. */
  memberOf(body: Body): FoundMember | Unknown | undefined;
}

type Finder<Found> = (scope: Scope, name: string) => Found | undefined;

function within<Found>(scope: Scope, name: string, reach: Reach, find: Finder<Found>): Found | undefined {
  if (reach === 'inPlace' || scope.links.length === 0)
    return find(scope, name) ?? (scope.beneath && within(scope.beneath, name, reach, find));
  for (const linked of scope.withLinks()) {
    const found = find(linked, name) ?? (linked.beneath && within(linked.beneath, name, reach, find));
    if (found) return found;
  }
  return undefined;
}

function outward<Found>(from: Scope, name: string, reach: Reach, find: Finder<Found>): Found | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
    const found = within(scope, name, reach, find);
    if (found) return found;
  }
  return undefined;
}
