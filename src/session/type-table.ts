import { cParser } from '../../grammar/c-parser.js';
import { classify } from '../../grammar/tokens/classify.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { endAfter, lastOf } from '../../grammar/tokens/tokens.js';
import { sameType } from '../ast/compare.js';
import { has, required, type Declaration, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { pathOf, qualified, scopesOf, unaliased } from '../ast/types.js';
import { fold } from '../check/constants.js';
import { PLAIN } from '../diagnostics/paint.js';
import { quote, fail } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { predefinedTypes } from '../language/predefined.js';
import { C23, CXX26, isCxx, type Version } from '../language/versions.js';
import { isQualifier, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { English } from '../print/english.js';
import type { TypedefForm } from '../print/statements.js';
import type { Options } from './options.js';
import type { ScopeName, Source } from './source.js';

export interface TypeEntry {
  /** A typedef or a tag declaration, in the session arena. */
  readonly declaration: Declaration;
  /** How it was written, which is how `show` shows it. */
  readonly form: TypedefForm | 'english';
  readonly version: Version;
  /** The input that defined it for certain. Only then is a second, different definition an error. */
  readonly owner: Source | 'user' | undefined;
  /** Branches of an `#if` gave it different meanings, so nothing is assumed of it. */
  readonly isAmbiguous: boolean;
}

const OPAQUE = new Map([S.struct, S.class, S.enum].map((specifier) => [specifier.name, specifier]));

/** The type names that a session knows: the user's, and the standard's. */
export class TypeTable {
  readonly user = new Map<string, TypeEntry>();
  private readonly namespaces = new Map<string, SpecifierList>([['std', S.namespace.alone]]);
  private readonly predefined = new Map<string, TypeEntry>();

  constructor(
    private readonly nodes: Nodes,
    private readonly options: Options,
  ) {}

  /** Looks a name up as C++ does: in each enclosing namespace, from the inside out. */
  find(path: string, within: readonly ScopeName[], version: Version): TypeEntry | undefined {
    const key = this.keyOf(path, within, version);
    return key === undefined ? undefined : (this.user.get(key) ?? this.predefinedEntry(key));
  }

  /** For the parser. It makes no node, and in C a tag alone is no type name. */
  isType(name: string, within: readonly ScopeName[], version: Version): boolean {
    const key = this.keyOf(name, within, version);
    return key !== undefined && (isCxx(version) || this.user.get(key)?.declaration.kind !== 'tagDeclaration');
  }

  /** `namespace`, `class` and so on, if the scope is known. */
  kindOfScope(path: string, within: readonly ScopeName[], version: Version): SpecifierList | undefined {
    const type = this.find(path, within, version)?.declaration.inner;
    if (type)
      return unaliased(type).kind === 'tag'
        ? unaliased(type).specifiers.filter(({ role }) => role === 'tag')
        : undefined;
    return candidatePaths(path, within)
      .map((key) => this.namespaces.get(key))
      .find(Boolean);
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
      const isSame = sameType(required(declaration.inner), required(earlier.declaration.inner));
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
    const type = required(declaration.inner);
    const middle = type.target;
    if (middle?.target?.target)
      type.target = qualified(this.nodes, middle.target, middle.specifiers.filter(isQualifier));
    return declaration;
  }

  private failAsRedefinition(declaration: Declaration, earlier: TypeEntry, version: Version): never {
    const meaning = new English(this.options, version, PLAIN).type(required(earlier.declaration.inner));
    fail(declaration, `${quote(pathOf(declaration))} is defined already, as ${meaning}`);
  }

  private keyOf(path: string, within: readonly ScopeName[], version: Version): string | undefined {
    return candidatePaths(path, within).find((key) => this.user.has(key) || this.isPredefined(key, version));
  }

  private isPredefined(name: string, version: Version | undefined): boolean {
    const versions = this.options.predefinedTypes ? (predefinedTypes().get(name)?.versions ?? 0) : 0;
    return (versions & (version ?? versions)) !== 0;
  }

  private makePredefined(path: string): TypeEntry {
    const { definition } = required(predefinedTypes().get(path));
    const names = path.split('::');
    const declaration = this.nodes.declare(names.pop() ?? '', null, null);
    for (const name of names) {
      const scope: Type = this.nodes.make('named', null, name);
      [scope.specifiers, scope.scope, declaration.scope] = [S.namespace.alone, declaration.scope, scope];
    }
    const tag = OPAQUE.get(definition);
    if (tag) {
      declaration.inner = this.nodes.make('tag', null, declaration.name);
      declaration.inner.specifiers = [tag, S.implicit];
    } else {
      declaration.inner = this.parse(definition);
    }
    if (tag && declaration.scope) declaration.kind = 'tagDeclaration';
    else declaration.specifiers = S.typedef.alone;
    return {
      declaration,
      form: 'typedef',
      version: declaration.scope ? CXX26 : C23,
      owner: undefined,
      isAmbiguous: false,
    };
  }

  private parse(text: string): Type {
    const tokens = tokensOf(text);
    tokens.push(endAfter(lastOf(tokens)));
    const reading = {
      version: C23,
      strict: false,
      nodes: this.nodes,
      report: new Report(false),
      isType: () => false,
      typeNames: [],
      scopes: [],
      trace: undefined,
    };
    const type = required(cParser().parse(classify(tokens, reading), reading)[0]?.inner);
    if (type.expression) fold(type.expression);
    return type;
  }
}

function candidatePaths(path: string, within: readonly ScopeName[]): string[] {
  if (path.startsWith('::')) return [path.slice(2)];
  const paths = [path];
  let prefix = '';
  for (const { name } of within) paths.unshift((prefix += `${name}::`) + path);
  return paths;
}
