import type { NameKind } from '../../grammar/tokens/lookahead.js';
import { unaliased } from '../ast/types.js';
import type { Environment } from '../build/names.js';
import type { SpecifierList } from '../language/specifier.js';
import { isCxx, type Version } from '../language/versions.js';
import type { Source } from './source.js';
import type { TypeEntry, TypeTable } from './type-table.js';

/** What a parser may ask of a session's names. They are looked up as in C++: in each open namespace, from the inside out. */
export class Lookup implements Environment {
  readonly isCode: boolean;
  private readonly prefixes: readonly string[];

  constructor(
    private readonly table: TypeTable,
    source: Source,
    private readonly version: Version,
    readonly isPermissive: boolean,
  ) {
    this.isCode = source.isCode;
    this.prefixes = source.prefixes;
  }

  find(path: string): TypeEntry | undefined {
    const { table, version } = this;
    return this.innermost(
      path,
      (key) => table.user.get(key) ?? (table.isPredefined(key, version) ? table.predefinedEntry(key) : undefined),
    );
  }

  kindOf(path: string): NameKind | undefined {
    const { table, version } = this;
    const inCxx = isCxx(version);
    if (inCxx && table.values.mayBeValue(path)) return table.values.kindOf(this.prefixes, path);
    return this.innermost(path, (key) => {
      const entry = table.user.get(key);
      // In C a tag alone is no type name.
      if (entry) return inCxx || entry.declaration.kind !== 'tagDeclaration' ? 'type' : undefined;
      return table.isPredefined(key, version) ? 'type' : undefined;
    });
  }

  kindOfScope(path: string): SpecifierList | undefined {
    const type = this.find(path)?.declaration.type;
    if (!type) return this.innermost(path, (key) => this.table.namespaces.get(key));
    const meant = unaliased(type);
    return meant.kind === 'tag' ? meant.specifiers.filter(({ role }) => role === 'tag') : undefined;
  }

  private innermost<Found>(path: string, lookUp: (key: string) => Found | undefined): Found | undefined {
    if (path.startsWith('::')) return lookUp(path.slice(2));
    for (const prefix of this.prefixes) {
      const found = lookUp(prefix + path);
      if (found) return found;
    }
    return undefined;
  }
}
