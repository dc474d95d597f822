import type { Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { slotOf } from '../ast/slot.js';
import { KEYWORDS } from '../language/keywords.js';
import { predefinedTypes, type Definition, type Predefined } from '../language/predefined.js';
import { NO_SPECIFIERS, withSpecifier, type Specifier, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { definitionOn } from '../language/target-types.js';
import type { Target } from '../language/targets.js';
import { ALL, C23, CXX26, type Versions } from '../language/versions.js';
import { Entry } from './scope.js';

const OPAQUE = new Map([S.struct, S.class, S.enum].map((specifier) => [specifier.name, specifier]));

export interface PredefinedOptions {
  readonly predefinedTypes: boolean;
  readonly target: Target;
}

/** The standard's type names. Each gets its entry, and its nodes, when it is first looked up for a target. */
export class PredefinedNames {
  private readonly entries = new Map<Target, Map<Predefined, Entry>>();

  constructor(
    private readonly nodes: Nodes,
    private readonly options: PredefinedOptions,
  ) {}

  find(prefix: string | undefined, name: string, versions: Versions, target = this.options.target): Entry | undefined {
    const row = this.options.predefinedTypes && prefix !== undefined && predefinedTypes().get(prefix)?.get(name);
    if (!row || !(row.versions & versions)) return undefined;
    let entries = this.entries.get(target);
    if (!entries) this.entries.set(target, (entries = new Map<Predefined, Entry>()));
    let entry = entries.get(row);
    if (!entry) entries.set(row, (entry = this.entryOf(prefix, name, row.definition, target)));
    return entry;
  }

  /** The predefined types of these language versions, by their qualified names. */
  all(versions: Versions = ALL): Map<string, Entry> {
    const found = new Map<string, Entry>();
    for (const [prefix, rows] of predefinedTypes()) {
      for (const name of rows.keys()) {
        const entry = this.find(prefix, name, versions);
        if (entry) found.set(prefix + name, entry);
      }
    }
    return found;
  }

  private entryOf(prefix: string, name: string, onLinux: Definition, target: Target): Entry {
    const { nodes } = this;
    const onTarget = definitionOn(target, name, onLinux);
    const definition = onTarget ?? onLinux;
    const keyword = typeof definition === 'string' ? OPAQUE.get(definition) : undefined;
    const isTag = keyword !== undefined && prefix !== '';
    const type = keyword ? Object.assign(this.tag(name, keyword.alone), { isImplicit: true }) : this.typeOf(definition);
    const declaration = nodes.declare(name, type, null, isTag ? 'tagDeclaration' : 'declaration');
    if (!isTag) declaration.specifiers = S.typedef.alone;
    const namespaces = prefix.split('::').slice(0, -1);
    declaration.scope = nodes.scopes(namespaces.map((one) => ({ name: one, specifiers: S.namespace.alone })));
    slotOf(declaration).isKept = true;
    const entry = new Entry(name, isTag ? 'tag' : 'typedef', null, declaration);
    const version = prefix === '' ? C23 : CXX26;
    entry.origin = { declaration, form: 'typedef', version, owner: undefined, isAmbiguous: onTarget === undefined };
    return entry;
  }

  private tag(name: string, specifiers: SpecifierList): Type {
    const tag = this.nodes.make('tag', null);
    tag.name = name;
    tag.specifiers = specifiers;
    return tag;
  }

  private typeOf(definition: Definition): Type {
    const { nodes } = this;
    if (typeof definition === 'string') return this.baseOf(definition);
    if (definition.kind === 'array') return nodes.arrayOf(this.typeOf(definition.target), 1n);
    const type = nodes.derived(definition.kind, null, this.typeOf(definition.target));
    if (type.kind === 'function')
      type.parameters = (definition.parameters ?? []).map((one) => nodes.declare('', this.typeOf(one), null));

    return type;
  }

  private baseOf(text: string): Type {
    if (text.startsWith('struct ')) return this.tag(text.slice('struct '.length), S.struct.alone);
    if (text.startsWith('typeof')) return this.nodes.withText('computed', text, null);
    const words = text.split(' ').map((word) => KEYWORDS.get(word)?.specifier as Specifier);
    const specifiers = words.reduce(withSpecifier, NO_SPECIFIERS);
    return this.nodes.basic(specifiers.at(-1)?.role === 'type' ? specifiers : withSpecifier(specifiers, S.int), null);
  }
}
