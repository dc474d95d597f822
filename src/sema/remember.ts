// Enters what a statement declares into the session's scopes, with copies of its nodes.
import { Copier } from '../ast/copy.js';
import {
  type Body,
  type Declaration,
  type Enumerator,
  has,
  isDeclaration,
  type Member,
  type Name,
  type NamedType,
  type TagType,
  type TemplateClause,
  type Type,
  type Using,
} from '../ast/node.js';
import type { Nodes, ScopeName } from '../ast/nodes.js';
import {
  baseOf,
  definitionOf,
  firstNameOf,
  hasBody,
  hasName,
  isGlobalScope,
  isImplicitInt,
  isScopedEnum,
  isUnknown,
  pathOf,
  qualified,
  scopesOf,
  tagKeywordsOf,
} from '../ast/types.js';
import { fail, quote, rangeAlone } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { isQualifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { isCxx, type Version } from '../language/versions.js';
import { sameType } from './compare-types.js';
import { Entry, type EntryKind, entryKindOf, type Origin, Scope } from './scope.js';
import { enterNamespace, membersOf, type NameTable } from './table.js';

export interface Circumstances {
  readonly version: Version;
  readonly strict: boolean;
  readonly isEnglish: boolean;
  readonly owner: Origin['owner'];
  /** Which objects and functions keep their declarations. In a stream of commands, none does that no size needs. */
  readonly keepsValues: 'all' | 'objects' | 'constants';
  /** It stands in an `#if` that could not be decided. */
  readonly isConditional: boolean;
  /** A type in English, for a message. */
  readonly describe: (type: Type) => string;
  /** The command's. */
  readonly nodes: Nodes;
}

/** Where some members stand. */
interface Enclosure {
  readonly scope: Scope;
  /** The class with its scopes, if its types are known by name. Those of a template or of an unnamed class are not. */
  readonly holder: readonly ScopeName[] | undefined;
  readonly isClass: boolean;
  /** The heads of the templates around them. */
  readonly templates: readonly TemplateClause[];
}

type Named = Declaration | Body | Enumerator;

/** Whether two typedefs that are worded alike may still have different sizes. */
function mayDiffer(typedef: Declaration | null): boolean {
  if (!typedef || typedef.attributes.length + typedef.remarks.skippedMacros.length + typedef.remarks.guesses.length > 0)
    return true;
  const { type } = typedef;
  return type.kind === 'array' || type.kind === 'vector' || isUnknown(type) || hasBody(type) || type.kind === 'named';
}

class Recorder {
  private readonly copier: Copier;

  constructor(
    private readonly table: NameTable,
    private readonly top: Enclosure,
    private readonly circumstances: Circumstances,
  ) {
    this.copier = new Copier(table.nodes);
  }

  enterAll(members: readonly Member[], where: Enclosure): void {
    // C has no scope inside a struct, other than for its own members.
    const forTags = isCxx(this.circumstances.version) ? where : this.top;
    for (const member of members) {
      if (member.kind === 'enumerator') this.enterValue(where.scope, member, 'enumerator', where);
      else if (member.kind === 'using') this.enterUsing(member, where);
      else if (member.kind === 'body') this.enterBody(member, forTags);
      else if (!isDeclaration(member) || has(member, S.friend)) continue;
      else if (member.kind === 'declaration') this.enterDeclaration(member, where);
      else if (member.kind === 'tagDeclaration' && member.type.kind === 'tag' && !member.type.arguments)
        this.enterTag(member.type, member, forTags);
    }
  }

  private enterTag(tag: TagType, declaration: Declaration, where: Enclosure): void {
    const scope = this.scopeOf(declaration, where);
    if (!scope.beneath?.tags?.has(tag.name)) this.enterType(scope, this.bareTag(tag, declaration.scope), where);
  }

  /** The scope that a name is declared in. A member of a namespace has been given all its scopes already. */
  private scopeOf(named: Name, where: Enclosure): Scope {
    return scopesOf(named).reduce(
      (outer, part) => {
        if (isGlobalScope(part)) return this.table.file;
        return has(part, S.namespace) ? enterNamespace(outer, part.name, part.first) : outer.enter(part.name, 'class');
      },
      where.isClass || !named.scope ? where.scope : this.table.file,
    );
  }

  /** A copy of what the parser can do without. Past a limit none is made, so that a stream's memory stays flat. */
  private spare<Same extends Named>(node: Same): Same | null {
    const { table, copier } = this;
    if (table.spareNodes >= LIMITS.spareNodes && !table.keepsAll) return copier.copied(node) ?? null;
    const before = table.nodes.arena.live;
    const copy = copier.copy(node);
    table.spareNodes += table.nodes.arena.live - before;
    return copy;
  }

  private enterValue(scope: Scope, node: Declaration | Enumerator, kind: EntryKind, where: Enclosure): void {
    const { version, keepsValues, isConditional } = this.circumstances;
    const earlier = scope.names?.get(node.name);
    // The specializations of a template share one scope. A member that is a type in any of them stays one.
    if (earlier?.isType || earlier?.kind === 'namespace') return;
    const isNewValue =
      !earlier && kind === 'enumerator' && where.templates.length === 0 && !scope.prefix?.includes('?');
    // Only in C++ does the name of a value change a parse, so C can do without.
    const isFull = (scope.names?.size ?? 0) >= LIMITS.namesInC && !this.table.keepsAll;
    if (!earlier && !isNewValue && isFull && !isCxx(version)) return;
    const isWanted = keepsValues === 'all' || node.expression || (keepsValues === 'objects' && kind === 'object');
    const copy = isNewValue ? this.copier.copy(node) : isWanted ? this.spare(node) : (this.copier.copied(node) ?? null);
    const entry = scope.add(new Entry(node.name, kind, copy?.first ?? rangeAlone(node.first), copy));
    entry.varies = where.templates.length > 0 || (isConditional && earlier !== undefined);
    if (this.table.keepsAll) entry.earlier = earlier ?? scope.beneath?.names?.get(node.name);
  }

  private enterDeclaration(declaration: Declaration, where: Enclosure): void {
    const scope = this.scopeOf(declaration, where);
    const kind = entryKindOf(declaration);
    // `promise();` is read as old C, but is as likely the constructor of a class that is not known.
    if (
      kind === 'function' &&
      declaration.specifiers.length === 0 &&
      !declaration.isDefined &&
      !declaration.isContinued &&
      isImplicitInt(baseOf(declaration.type))
    )
      return;
    if (kind !== 'typedef') return this.enterValue(scope, declaration, kind, where);
    const target = this.classNamed(declaration.type, where, declaration.templates);
    const entry = this.enterType(scope, declaration, where);
    if (target !== entry) entry.target ??= target;
  }

  /** The entry of the class that a type names, unless a template's parameter hides it. */
  private classNamed(type: Type, where: Enclosure, templates: readonly TemplateClause[]): Entry | undefined {
    if (!hasName(type) || type.name === '' || !isCxx(this.circumstances.version)) return undefined;
    const name = firstNameOf(type);
    const hides = (head: TemplateClause): boolean =>
      head.kind === 'templateHead' && head.parameters.some((parameter) => parameter.name === name);
    if (where.templates.some(hides) || templates.some(hides)) return undefined;
    const entry = this.table.lookUp(where.scope, pathOf(type), this.circumstances.version);
    return entry?.target ?? entry;
  }

  private enterUsing({ name, text, first }: Using, { scope, templates }: Enclosure): void {
    const target = templates.length === 0 && this.table.lookUp(scope, text, this.circumstances.version);
    if (!target) return;
    if (name === '') scope.link(membersOf(target));
    else if (!scope.names?.has(name)) scope.add(new Entry(name, 'using', rangeAlone(first))).target = target;
  }

  private enterBody(body: Body, where: Enclosure): void {
    const [declared] = body.declarators;
    const { type, members } = body;
    // [dcl.typedef]: a type with no name goes by that of its typedef.
    const named = type.name === '' && declared && has(declared, S.typedef) ? declared : type;
    const outer = this.scopeOf(named, where);
    const scope = named.name === '' ? new Scope('class', outer, '?') : outer.enter(named.name, 'class');
    const templates = [...where.templates, ...body.templates];
    const tag =
      type.name === '' || type.arguments ? undefined : this.enterType(outer, this.bareTag(type, type.scope), where);
    if (tag) {
      const isFirst = !tag.isComplete && tag.origin && templates.length === 0;
      tag.declaration = isFirst ? this.copier.copy(body) : this.spare(body);
      tag.varies = templates.length > 0 || (tag.isComplete && this.circumstances.isConditional);
      tag.isComplete = true;
      tag.place = rangeAlone(type.last);
      // [class.pre]: a class has its own name as a member.
      if (isCxx(this.circumstances.version)) scope.add(new Entry(tag.name, 'using', tag.place)).target = tag;
    }
    for (const base of body.bases) {
      const entry = this.classNamed(base.type, where, templates);
      scope.link(entry && membersOf(entry));
    }
    const own = { name: type.name, specifiers: tagKeywordsOf(type) };
    const holder =
      tag?.origin && templates.length === 0 ? [...(where.holder ?? []), ...scopesOf(type), own] : undefined;
    this.enterAll(members, { scope, holder, isClass: true, templates });
    // The values of a plain enum are also known outside it, and so are the members of an anonymous union.
    const isShared = has(type, S.enum)
      ? !isScopedEnum(type)
      : type.name === '' && !declared && isCxx(this.circumstances.version);
    for (const member of isShared ? members : [])
      if (member.kind === 'enumerator') this.enterValue(outer, member, 'enumerator', where);
      else if (member.kind === 'declaration') this.enterValue(outer, member, 'object', where);
  }

  /** `struct S`, without what else its declaration has said. */
  private bareTag(tag: TagType, scope: NamedType | null): Declaration {
    const { nodes } = this.circumstances;
    const type = nodes.clone(tag);
    type.specifiers = tagKeywordsOf(tag);
    type.scope = type.referent = null;
    type.hasBody = type.isImplicit = false;
    const declaration = nodes.declare(tag.name, type, tag.first, 'tagDeclaration');
    declaration.scope = scope;
    declaration.last = tag.last;
    return declaration;
  }

  /** Enters a typedef or a tag, unless it is known already, and returns its entry. */
  private enterType(scope: Scope, declaration: Declaration, { holder, isClass, templates }: Enclosure): Entry {
    const { name, type } = declaration;
    const { version, isEnglish, nodes } = this.circumstances;
    const kind = declaration.kind === 'tagDeclaration' ? 'tag' : 'typedef';
    const entry = new Entry(name, kind, rangeAlone(declaration.last));
    if (kind === 'tag' || hasBody(type)) entry.members = scope.enter(name, 'class');
    if (isClass && !holder) {
      entry.varies = templates.length > 0;
      entry.declaration = kind === 'tag' ? null : this.spare(declaration);
      return scope.add(entry);
    }
    const whole = holder ? nodes.clone(declaration) : declaration;
    if (holder) whole.scope = nodes.scopes([...holder, ...scopesOf(declaration)]);
    const owner = holder && this.circumstances.owner !== 'user' ? undefined : this.circumstances.owner;
    const earlier = this.table.typeIn(scope, name, version);
    const clash = earlier?.origin && this.clashes(whole, earlier, earlier.origin) ? earlier : undefined;
    if (clash) this.failIfRedefined(whole, clash, owner);
    if (clash?.kind === 'typedef') scope.names?.delete(name);

    const known = (kind === 'tag' && scope.tags?.get(name)) || earlier;
    const isAssumed = !known?.place && known?.origin?.isAmbiguous;
    if (known?.kind === kind && known.origin && !isAssumed && sameType(type, known.origin.declaration.type)) {
      // The standard's own entry is never changed.
      if (!known.place) return kind === 'tag' ? scope.add(Object.assign(entry, { origin: known.origin })) : known;
      // A type is shown from the oldest version that it has been defined in.
      if (version < known.origin.version && isCxx(version) === isCxx(known.origin.version))
        known.origin = { ...known.origin, version };
      if (kind === 'typedef' && (mayDiffer(whole) || mayDiffer(known.declaration as Declaration | null))) {
        known.declaration = this.spare(whole);
        known.varies = this.circumstances.isConditional || !known.declaration;
      }
      return known;
    }
    const form = isEnglish ? 'english' : declaration.isAlias ? 'using' : 'typedef';
    const isAmbiguous = owner === undefined && Boolean(clash?.place);
    entry.origin = { declaration: this.kept(whole), form, version, owner, isAmbiguous };
    if (kind === 'typedef') entry.declaration = entry.origin.declaration;
    return scope.add(entry);
  }

  /** A name for a name for a name points past the middle one, so that no chain of typedefs is ever long to follow. */
  private kept(declaration: Declaration): Declaration {
    const copy = this.copier.copy(declaration);
    const { type } = copy;
    const middle = definitionOf(type);
    const beyond = middle && definitionOf(middle);
    if (type.kind === 'named' && beyond && definitionOf(beyond))
      type.definition = qualified(this.table.nodes, beyond, middle.specifiers.filter(isQualifier));
    return copy;
  }

  /** Whether a name gets a second meaning. In C, tags and typedef names do not meet. */
  private clashes({ kind, type }: Declaration, earlier: Entry, origin: Origin): boolean {
    const areKin = (kind === 'tagDeclaration') === (earlier.kind === 'tag');
    const mayMeet = areKin || (isCxx(this.circumstances.version) && isCxx(origin.version));
    return mayMeet && !sameType(type, origin.declaration.type);
  }

  /** That is an error only within one input. A standard name may be given another meaning, unless `--strict` is on. */
  private failIfRedefined(declaration: Declaration, { origin, place }: Entry, owner: Origin['owner']): void {
    const { strict, describe } = this.circumstances;
    if (origin && (place ? owner !== undefined && owner === origin.owner : strict && owner === 'user'))
      fail(declaration, `${quote(pathOf(declaration))} is defined already, as ${describe(origin.declaration.type)}`);
  }
}

export function remember(
  table: NameTable,
  scope: Scope,
  members: readonly Member[],
  circumstances: Circumstances,
): void {
  const top = { scope, holder: undefined, isClass: false, templates: [] };
  new Recorder(table, top, circumstances).enterAll(members, top);
}
