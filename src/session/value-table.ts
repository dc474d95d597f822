// C++'s objects and functions, since they tell `T x(n)` from a function, and `n < 3` from a template.
import type { NameKind } from '../../grammar/tokens/lookahead.js';
import { LIMITS } from '../language/limits.js';

/** The names that are no values, and may hide one. */
interface OtherNames {
  isType(path: string): boolean;
  isNamespace(path: string): boolean;
}

/** A key is a name with all its scopes, and `::` after each part. Such a key is also the prefix of its members. */
export class ValueTable {
  private readonly kinds = new Map<string, NameKind>();
  /** The last part of each value's key, which rules most names out at once. */
  private readonly valueNames = new Set<string>();
  /** Where else a name leads: from a class to its bases, or from a `using` or an alias to what it names. */
  private readonly links = new Map<string, Set<string>>();

  constructor(private readonly others: OtherNames) {}

  /** The specializations of a template share one key. A member that is a type in any of them stays one. */
  declare(prefix: string, name: string, kind: NameKind): void {
    if (this.kinds.get(prefix + name) !== 'type') this.kinds.set(prefix + name, kind);
    if (kind !== 'type') this.valueNames.add(name);
  }

  link(from: string, to: string | undefined): void {
    if (to !== undefined) this.links.set(from, (this.links.get(from) ?? new Set<string>()).add(to));
  }

  mayBeValue(path: string): boolean {
    return this.valueNames.has(path.slice(path.lastIndexOf(':') + 1));
  }

  /** A value does not hide a class of the same name, since pasted text mixes what no one program would. */
  kindOf(prefixes: readonly string[], path: string): NameKind | undefined {
    const found = this.find(prefixes, path)?.slice(0, -'::'.length);
    if (found === undefined) return undefined;
    return this.others.isType(found) ? 'type' : this.kinds.get(found);
  }

  /** [basic.lookup]: the key of what a path names, from the innermost of the open scopes that has it. */
  find(prefixes: readonly string[], path: string): string | undefined {
    const isAbsolute = path.startsWith('::');
    const [first = '', ...rest] = path.split('::').slice(Number(isAbsolute));
    let key = this.findIn(isAbsolute ? [''] : prefixes, first);
    for (const name of rest) key &&= this.findIn([key], name);
    return key;
  }

  private findIn(scopes: readonly string[], name: string): string | undefined {
    for (const scope of this.withLinks(scopes)) {
      const path = scope + name;
      if (this.kinds.has(path) || this.others.isType(path) || this.others.isNamespace(path)) return `${path}::`;
      const [used] = this.links.get(`${path}::`) ?? [];
      if (used) return used;
    }
    return undefined;
  }

  /** Each scope in turn, and after it all that it leads to, nearest first. */
  private *withLinks(scopes: readonly string[]): Generator<string> {
    const followed = new Set<string>();
    for (const start of scopes) {
      const queue = [start];
      for (const scope of queue) {
        yield scope;
        for (const next of this.links.get(scope) ?? []) {
          if (followed.size >= LIMITS.scopesSearched) break;
          if (!followed.has(next)) queue.push(next);
          followed.add(next);
        }
      }
    }
  }
}
