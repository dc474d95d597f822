// C++'s objects and functions, since they tell `T x(n)` from a function, and `n < 3` from a template.
import type { NameKind } from '../../grammar/tokens/lookahead.js';

/** A lookup follows links into no more scopes than this, so that its time is bounded. */
const MOST_SCOPES = 64;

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

  kindOf(prefixes: readonly string[], path: string): NameKind | undefined {
    const found = this.find(prefixes, path)?.slice(0, -'::'.length);
    if (found === undefined) return undefined;
    return this.others.isType(found) ? 'type' : this.kinds.get(found);
  }

  /** [basic.lookup]: the key of what a path names, from the innermost of the open scopes that has it. */
  find(prefixes: readonly string[], path: string): string | undefined {
    const isAbsolute = path.startsWith('::');
    const names = path.split('::').slice(Number(isAbsolute));
    for (const prefix of isAbsolute ? [''] : prefixes) {
      const keys = names.reduce(
        (scopes, name) => this.withLinks(scopes.map((scope) => `${scope}${name}::`)),
        this.withLinks([prefix]),
      );
      const found = keys.find((key) => this.isKnown(key.slice(0, -'::'.length)));
      if (found) return found;
    }
    return undefined;
  }

  private isKnown(path: string): boolean {
    return this.kinds.has(path) || this.others.isType(path) || this.others.isNamespace(path);
  }

  /** The keys, and then all that they lead to, nearest first. */
  private withLinks(keys: readonly string[]): readonly string[] {
    if (!keys.some((key) => this.links.has(key))) return keys;
    const reached = new Set(keys);
    for (const key of reached) {
      for (const next of this.links.get(key) ?? []) {
        if (reached.size >= MOST_SCOPES) break;
        reached.add(next);
      }
    }
    return [...reached];
  }
}
