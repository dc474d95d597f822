// The lifetimes of names that end with their command. The entries point to the command's own nodes, which are not
// copied.

import type { Body, Declaration, Enumerator, Name } from '../ast/node.js';
import type { Version } from '../language/versions.js';
import type { Enclosure, Lifetime } from './declare.js';
import { Entry, type EntryKind, Scope } from './scope.js';

/** For the parser, which must know the names that the statement has declared so far. */
export class StatementLifetime implements Lifetime {
  /** `parser.scope` is the innermost open scope, which may be the scope of a template's parameters. */
  constructor(private readonly parser: { readonly scope: Scope }) {}

  scopeOf(_named: Name, { scope }: Enclosure): Scope {
    return scope;
  }

  membersScope(): Scope {
    return new Scope('class', this.parser.scope);
  }

  enterValue(scope: Scope, node: Declaration | Enumerator, kind: EntryKind): void {
    const earlier = scope.names?.get(node.name);
    const isOverload =
      scope.kind === 'class' && kind === 'function' && (earlier?.kind === 'function' || earlier?.kind === 'using');
    scope.add(new Entry(node.name, kind, node.first, node)).varies = isOverload;
  }

  enterTypedef(scope: Scope, declaration: Declaration): void {
    this.enterValue(scope, declaration, 'typedef');
  }

  enterTag(scope: Scope, { name, last }: Pick<Declaration, 'name' | 'last'>, body?: Body): Entry {
    const entry = scope.tags?.get(name) ?? scope.add(new Entry(name, 'tag', last));
    if (body) Object.assign(entry, { declaration: body, members: undefined });
    return entry;
  }
}

/** For the names in a function's body. */
export class BlockLifetime implements Lifetime {
  constructor(private readonly version: Version) {}

  scopeOf(_named: Name, { scope }: Enclosure): Scope {
    return scope;
  }

  membersScope(outer: Scope): Scope {
    return new Scope('class', outer);
  }

  enterValue(scope: Scope, node: Declaration | Enumerator, kind: EntryKind): void {
    this.enter(scope, new Entry(node.name, kind, node.first, node), scope.names?.get(node.name));
  }

  enterTypedef(scope: Scope, declaration: Declaration): void {
    const { name, first } = declaration;
    this.enterType(scope, new Entry(name, 'typedef', first, declaration), declaration, scope.names?.get(name));
  }

  /** C23 6.7.3.4: `struct S;` in a block declares a new type, which hides any `S` outside. */
  enterTag(scope: Scope, tag: Declaration, body: Body | undefined): Entry {
    const earlier = scope.tags?.get(tag.name);
    if (earlier && !body) return earlier;
    const entry = new Entry(tag.name, 'tag', tag.first, body ?? tag);
    return this.enterType(scope, entry, tag, earlier?.declaration?.kind === 'body' ? earlier : undefined);
  }

  private enterType(scope: Scope, entry: Entry, declaration: Declaration, earlier: Entry | undefined): Entry {
    const isAmbiguous = earlier !== undefined;
    entry.origin = { declaration, form: 'typedef', version: this.version, owner: undefined, isAmbiguous };
    return this.enter(scope, entry, earlier);
  }

  /** A name that a block declares twice is taken to stand in two branches of an `#if`, so its meaning varies. */
  private enter(scope: Scope, entry: Entry, earlier: Entry | undefined): Entry {
    entry.earlier = earlier;
    entry.varies = earlier !== undefined;
    return scope.add(entry);
  }
}
