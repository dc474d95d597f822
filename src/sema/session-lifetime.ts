// The names that outlast their command. Their nodes are copied into the session arena, within quotas.
import { Copier } from '../ast/copy.js';
import { type Body, type Declaration, type Enumerator, has, type Name } from '../ast/node.js';
import {
  baseOf,
  definitionOf,
  functionOf,
  hasBody,
  isGlobalScope,
  isImplicitInt,
  isUnknown,
  pathOf,
  qualified,
  scopesOf,
} from '../ast/types.js';
import { fail, quote, rangeAlone } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { isQualifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { isCxx, type Version } from '../language/versions.js';
import { compareTypes, mayBeSame } from './compare-types.js';
import { classNamed, type Enclosure, type Lifetime } from './declare.js';
import { Entry, type EntryKind, type Origin, type Scope } from './scope.js';
import type { Sema } from './sema.js';
import { enterNamespace, type NameTable } from './table.js';

export interface SessionSettings {
  readonly version: Version;
  readonly strict: boolean;
  readonly isEnglish: boolean;
  readonly owner: Origin['owner'];

  /** The declarations stand in an `#if` that could not be decided. */
  readonly isConditional: boolean;
  /** Must be made with `ignores` set to `'sizes'`, since an entry serves every target. */
  readonly sema: Sema;
}

type Named = Declaration | Body | Enumerator;

/** Whether a typedef may have another layout than an earlier typedef of the same type, as it may with an attribute. */
function mayDiffer(typedef: Declaration | null): boolean {
  if (!typedef || typedef.attributes.length + typedef.remarks.skippedMacros.length + typedef.remarks.guesses.length > 0)
    return true;
  const { type } = typedef;
  return type.kind === 'array' || type.kind === 'vector' || isUnknown(type) || hasBody(type) || type.kind === 'named';
}

/** `promise();` is read as old C, but is as likely the constructor of a class that is not known. */
function mayBeConstructor({ type, specifiers, isDefined, isContinued }: Declaration): boolean {
  return (
    type.kind === 'function' && specifiers.length === 0 && !isDefined && !isContinued && isImplicitInt(baseOf(type))
  );
}

export class SessionLifetime implements Lifetime {
  private readonly copier: Copier;

  private readonly table: NameTable;

  constructor(private readonly settings: SessionSettings) {
    this.table = settings.sema.names;
    this.copier = new Copier(this.table.nodes);
  }

  membersScope(outer: Scope, name: string): Scope {
    return name === '' ? outer.enterUnnamed() : outer.enter(name, 'class');
  }

  enterTypedef(scope: Scope, declaration: Declaration, where: Enclosure): void {
    if (this.table.targetTypedefFor(declaration)) return;
    this.table.dropIfFromEarlierUnit(scope.names, declaration.name);
    if (isCxx(this.settings.version)) this.table.dropIfFromEarlierUnit(scope.tags, declaration.name);
    const target = classNamed(declaration.type, where, declaration.templates, this.settings.sema);
    const entry = this.enterType(scope, declaration, where);
    if (target !== entry) entry.target ??= target;
  }

  enterTag(scope: Scope, tag: Declaration, body: Body | undefined, where: Enclosure): Entry | undefined {
    // A specialization of a template is not the template.
    if (body?.type.arguments) return undefined;
    // `struct S;` must not hide the body that a header has given it.
    if (!body) return scope.beneath?.tags?.has(tag.name) ? undefined : this.enterType(scope, tag, where);
    this.table.dropIfFromEarlierUnit(scope.tags, tag.name);
    if (isCxx(this.settings.version)) this.table.dropIfFromEarlierUnit(scope.names, tag.name);
    const entry = this.enterType(scope, tag, where);
    entry.unit = this.table.unit;
    const isInTemplate = where.templates.length + body.templates.length > 0;
    const isFirst = !entry.isComplete && entry.origin && !isInTemplate;
    entry.declaration = isFirst ? this.copier.copy(body) : this.copyWithinQuota(body);
    entry.varies = isInTemplate || (entry.isComplete && this.settings.isConditional);
    entry.isComplete = true;
    entry.place = rangeAlone(tag.last);
    // [class.pre]: a class has its own name as a member.
    if (isCxx(this.settings.version))
      scope.enter(tag.name, 'class').add(new Entry(tag.name, 'using', entry.place)).target = entry;
    return entry;
  }

  /**
   * The scope that a name is declared in. `placeInNamespaces` has already qualified each member of a namespace in full.
   */
  scopeOf(named: Name, where: Enclosure): Scope {
    return scopesOf(named).reduce(
      (outer, part) => {
        if (isGlobalScope(part)) return this.table.file;
        return has(part, S.namespace) ? enterNamespace(outer, part.name, part.first) : outer.enter(part.name, 'class');
      },
      where.isClass || !named.scope ? where.scope : this.table.file,
    );
  }

  /** Copies a declaration that only layout and hover need. Returns null once the quota is used, so that memory stays flat. */
  private copyWithinQuota<Same extends Named>(node: Same): Same | null {
    const { table, copier } = this;
    if (table.optionalNodes >= LIMITS.optionalNodes && !table.keepsAll) return copier.copied(node) ?? null;
    const before = table.nodes.arena.live;
    const copy = copier.copy(node);
    table.optionalNodes += table.nodes.arena.live - before;
    return copy;
  }

  enterValue(scope: Scope, node: Declaration | Enumerator, kind: EntryKind, where: Enclosure): void {
    const { version, isConditional } = this.settings;
    if (node.kind === 'declaration' && mayBeConstructor(node)) return;
    this.table.dropIfFromEarlierUnit(scope.names, node.name);
    const earlier = scope.names?.get(node.name);
    // The specializations of a template share one scope. A member that is a type in any of them stays one.
    if (earlier?.isType || earlier?.kind === 'namespace') return;
    const isNewValue = !earlier && kind === 'enumerator' && where.templates.length === 0 && !scope.isInUnnamedClass;
    // C needs no entry for an object in order to parse, so in C new objects are dropped once the scope is full.
    const isFull = (scope.names?.size ?? 0) >= LIMITS.namesInC && !this.table.keepsAll;
    if (!earlier && !isNewValue && isFull && !isCxx(version)) return;
    const copy = isNewValue ? this.copier.copy(node) : this.copyWithinQuota(node);
    const entry = scope.add(new Entry(node.name, kind, copy?.first ?? rangeAlone(node.first), copy));
    entry.unit = this.table.unit;
    entry.varies =
      where.templates.length > 0 || (earlier !== undefined && (isConditional || this.overloads(node, earlier)));
    if (this.table.keepsAll) entry.earlier = earlier ?? scope.beneath?.names?.get(node.name);
  }

  /** In C++ a second function of one name does not replace the first, unless it has the same type. */
  private overloads(node: Declaration | Enumerator, earlier: Entry): boolean {
    const { version, sema } = this.settings;
    if (!isCxx(version) || earlier.kind !== 'function' || node.kind === 'enumerator' || !functionOf(node)) return false;
    const other = earlier.referent;
    return other?.kind !== 'declaration' || compareTypes(node.type, other.type, sema).length > 0;
  }

  /** Enters a typedef or a tag, unless it is known already, and returns its entry. */
  private enterType(scope: Scope, declaration: Declaration, { holder, isClass, templates }: Enclosure): Entry {
    const { name, type } = declaration;
    const { version, isEnglish, sema } = this.settings;
    const { nodes } = sema;
    const kind = declaration.kind === 'tagDeclaration' ? 'tag' : 'typedef';
    const entry = new Entry(name, kind, rangeAlone(declaration.last));
    entry.unit = this.table.unit;
    if (kind === 'tag' || hasBody(type)) entry.members = scope.enter(name, 'class');
    if (isClass && !holder) {
      entry.varies = templates.length > 0;
      entry.declaration = kind === 'tag' ? null : this.copyWithinQuota(declaration);
      return scope.add(entry);
    }
    const whole = holder ? nodes.clone(declaration) : declaration;
    if (holder) whole.scope = nodes.scopes([...holder, ...scopesOf(declaration)]);
    const owner = holder && this.settings.owner !== 'user' ? undefined : this.settings.owner;
    const earlier = this.table.typeIn(scope, name, version);
    const clash = earlier?.origin && this.clashes(whole, earlier, earlier.origin) ? earlier : undefined;
    if (clash) this.failIfRedefined(whole, clash, owner);
    if (clash?.kind === 'typedef') scope.names?.delete(name);

    const known = (kind === 'tag' && scope.tags?.get(name)) || earlier;
    const isAssumed = !known?.place && known?.origin?.isAmbiguous;
    if (
      known?.kind === kind &&
      known.origin &&
      !isAssumed &&
      mayBeSame(type, known.origin.declaration.type, this.settings.sema)
    ) {
      // The entry of a predefined type is shared, and must not be changed.
      if (!known.place) return kind === 'tag' ? scope.add(Object.assign(entry, { origin: known.origin })) : known;
      // `show` lists a type from the oldest language version in which it has been defined.
      if (version < known.origin.version && isCxx(version) === isCxx(known.origin.version))
        known.origin = { ...known.origin, version };
      if (kind === 'typedef' && (mayDiffer(whole) || mayDiffer(known.declaration as Declaration | null))) {
        known.declaration = this.copyWithinQuota(whole);
        known.varies = this.settings.isConditional || !known.declaration;
      }
      return known;
    }
    const form = isEnglish ? 'english' : declaration.isAlias ? 'using' : 'typedef';
    const isAmbiguous = owner === undefined && Boolean(clash?.place);
    entry.origin = { declaration: this.copyTypedef(whole), form, version, owner, isAmbiguous };
    if (kind === 'typedef') entry.declaration = entry.origin.declaration;
    return scope.add(entry);
  }

  /** Copies a typedef, and compresses its chain of typedefs, so that resolving one takes constant time. */
  private copyTypedef(declaration: Declaration): Declaration {
    const copy = this.copier.copy(declaration);
    const { type } = copy;
    const middle = definitionOf(type);
    const beyond = middle && definitionOf(middle);
    if (type.kind === 'named' && beyond && definitionOf(beyond))
      type.definition = qualified(this.table.nodes, beyond, middle.specifiers.filter(isQualifier));
    return copy;
  }

  /** Whether a declaration conflicts with an earlier one. In C, tags and typedef names are in separate name spaces. */
  private clashes({ kind, type }: Declaration, earlier: Entry, origin: Origin): boolean {
    const areSameKind = (kind === 'tagDeclaration') === (earlier.kind === 'tag');
    const shareNameSpace = areSameKind || (isCxx(this.settings.version) && isCxx(origin.version));
    return shareNameSpace && !mayBeSame(type, origin.declaration.type, this.settings.sema);
  }

  /**
   * A conflicting definition is an error only within one input. A predefined name may be redefined, except under
   * `--strict`.
   */
  private failIfRedefined(declaration: Declaration, { origin, place }: Entry, owner: Origin['owner']): void {
    const { strict, sema } = this.settings;
    if (origin && (place ? owner !== undefined && owner === origin.owner : strict && owner === 'user'))
      fail(
        declaration,
        `${quote(pathOf(declaration))} is defined already, as ${sema.describe(origin.declaration.type)}`,
      );
  }
}
