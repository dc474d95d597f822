import { CParser } from '../../grammar/parsers.js';
import { classify } from '../../grammar/tokens/classify.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { withEnd } from '../../grammar/tokens/tokens.js';
import { sameType } from '../ast/compare.js';
import { has, type Declaration, type NamedType, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { definitionOf, pathOf, qualified, scopesOf } from '../ast/types.js';
import { ParseContext } from '../build/context.js';
import type { Environment, KnownType } from '../build/names.js';
import { fold } from '../check/constants.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { Report } from '../diagnostics/report.js';
import { predefinedTypes } from '../language/predefined.js';
import { isQualifier, NO_SPECIFIERS, withSpecifier, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { C23, CXX26, isCxx, type Version } from '../language/versions.js';
import type { TypedefForm } from '../print/c/statements.js';
import { English } from '../print/english/english.js';
import { Lookup } from './lookup.js';
import type { Options } from './options.js';
import type { Source } from './source.js';
import { ValueTable } from './value-table.js';

export interface TypeEntry extends KnownType {
  /** How it was written, which is how `show` shows it. */
  readonly form: TypedefForm | 'english';
  readonly version: Version;
  /** The input that defined it for certain. Only then is a second, different definition an error. */
  readonly owner: Source | 'user' | undefined;
}

const OPAQUE = new Map([S.struct, S.class, S.enum].map((specifier) => [specifier.name, specifier]));

/** The type names that a session knows: the user's, and the standard's. */
export class TypeTable {
  readonly user = new Map<string, TypeEntry>();
  readonly namespaces = new Map<string, SpecifierList>([['std', S.namespace.alone]]);
  private readonly predefined = new Map<string, TypeEntry>();
  readonly values = new ValueTable({
    isType: (path) => this.user.has(path) || this.isPredefined(path, CXX26),
    isNamespace: (path) => this.namespaces.has(path),
  });

  constructor(
    private readonly nodes: Nodes,
    private readonly options: Options,
  ) {}

  environment(source: Source, version: Version): Environment {
    return new Lookup(this, source, version, this.options.permissiveTypes);
  }

  /** Whether the user has defined the name in C++, where a namespace can't share it. */
  isCxxType(path: string): boolean {
    const entry = this.user.get(path);
    return entry?.owner !== undefined && isCxx(entry.version);
  }

  addNamespace(path: string): void {
    this.namespaces.set(path, S.namespace.alone);
  }

  predefinedNames(version: Version | undefined): string[] {
    return [...predefinedTypes().keys()].filter((name) => this.isPredefined(name, version));
  }

  predefinedEntry(name: string): TypeEntry {
    let entry = this.predefined.get(name);
    if (!entry) this.predefined.set(name, (entry = this.makePredefined(name)));
    return entry;
  }

  /** Copies a typedef or a tag into the session arena, unless it is known already. */
  define(declaration: Declaration, form: TypeEntry['form'], version: Version, owner: TypeEntry['owner']): void {
    const path = pathOf(declaration);
    const earlier = this.user.get(path) ?? (this.isPredefined(path, version) ? this.predefinedEntry(path) : undefined);
    let isAmbiguous = false;
    if (earlier) {
      const [isTag, wasTag] = [declaration.kind === 'tagDeclaration', earlier.declaration.kind === 'tagDeclaration'];
      const isSame = sameType(declaration.type, earlier.declaration.type);
      // In C, tags and typedef names do not meet.
      const mayCoexist = isTag !== wasTag && !(isCxx(version) && isCxx(earlier.version));
      // A type is shown from the oldest version that it has been defined in.
      const isOlder = version < earlier.version && isCxx(version) === isCxx(earlier.version);
      if (isSame && isOlder && this.user.has(path)) this.user.set(path, { ...earlier, version });
      if (isSame ? isTag || !wasTag : isTag && mayCoexist) return;
      const isCertain = this.user.has(path)
        ? owner !== undefined && owner === earlier.owner
        : this.options.strict && owner === 'user';
      if (!isSame && !mayCoexist && isCertain) this.failAsRedefinition(declaration, earlier, version);
      isAmbiguous = !isSame && !mayCoexist && owner === undefined && this.user.has(path);
    }
    this.user.set(path, { declaration: this.kept(declaration), form, version, owner, isAmbiguous });
    for (const scope of scopesOf(declaration)) if (has(scope, S.namespace)) this.addNamespace(pathOf(scope));
  }

  /** A name for a name for a name points past the middle one, so that no chain of typedefs is ever long to follow. */
  private kept(original: Declaration): Declaration {
    const declaration = this.nodes.copy(original);
    const { type } = declaration;
    const middle = definitionOf(type);
    const beyond = middle && definitionOf(middle);
    if (type.kind === 'named' && beyond && definitionOf(beyond))
      type.definition = qualified(this.nodes, beyond, middle.specifiers.filter(isQualifier));
    return declaration;
  }

  private failAsRedefinition(declaration: Declaration, earlier: TypeEntry, version: Version): never {
    const meaning = new English(this.options, version, PLAIN).type(earlier.declaration.type);
    fail(declaration, `${quote(pathOf(declaration))} is defined already, as ${meaning}`);
  }

  isPredefined(name: string, version: Version | undefined): boolean {
    const versions = this.options.predefinedTypes ? (predefinedTypes().get(name)?.versions ?? 0) : 0;
    return (versions & (version ?? versions)) !== 0;
  }

  private makePredefined(path: string): TypeEntry {
    const { nodes } = this;
    const definition = predefinedTypes().get(path)?.definition ?? '';
    const names = path.split('::');
    const name = names.pop() ?? '';
    const scope = names.reduce<NamedType | null>(
      (outer, one) => Object.assign(nodes.named(one, null, outer), { specifiers: S.namespace.alone }),
      null,
    );
    const keyword = OPAQUE.get(definition);
    const type = keyword
      ? Object.assign(nodes.make('tag', null), { name, specifiers: [keyword, S.implicit] })
      : this.parse(definition);
    const isTag = keyword !== undefined && scope !== null;
    const declaration = Object.assign(nodes.declare(name, type, null, isTag ? 'tagDeclaration' : 'declaration'), {
      scope,
    });
    if (!isTag) declaration.specifiers = S.typedef.alone;
    return { declaration, form: 'typedef', version: scope ? CXX26 : C23, owner: undefined, isAmbiguous: false };
  }

  /** A name is looked up in the middle of a parse, so its definition needs a parser of its own. */
  private parse(text: string): Type {
    const tokens = tokensOf(text);
    const keywords = tokens.flatMap(({ keyword }) =>
      keyword?.syntax === 'Specifier' ? (keyword.specifier ?? []) : [],
    );
    if (keywords.length === tokens.length) {
      const specifiers = keywords.reduce(withSpecifier, NO_SPECIFIERS);
      return this.nodes.basic(specifiers.at(-1)?.role === 'type' ? specifiers : withSpecifier(specifiers, S.int), null);
    }
    const parser = (definitionParser ??= new CParser());
    const settings = { version: C23, strict: false, nodes: this.nodes, environment: NO_NAMES };
    const [declaration] = parser.parse(
      new ParseContext(settings, classify(withEnd(tokens), settings), new Report(false), parser.peek),
    ).declarations;
    const { type } = declaration as Declaration;
    if (type.kind === 'array' && type.size) fold(type.size);
    return type;
  }
}

const NO_NAMES: Environment = {
  kindOf: () => undefined,
  find: () => undefined,
  kindOfScope: () => undefined,
  isPermissive: false,
  isCode: true,
};

let definitionParser: CParser | undefined;
