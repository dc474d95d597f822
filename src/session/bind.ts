// Gives the names that the parser met their meanings.
import type { ParseContext } from '../../grammar/rules.js';
import { has, required, type Declaration, type Type } from '../ast/node.js';
import { pathOf, scopesOf } from '../ast/types.js';
import { quote, CompileError, fail } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { commonKeywords, KEYWORDS, reservedIn } from '../language/keywords.js';
import { notIn } from '../language/versions.js';
import { mergeSpecifiers } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Task } from './state.js';

const keywordLists = new Map<number, string[]>();

/** Words such as `uint` and `cost` are one letter from a keyword, and still more likely meant than mistyped. */
function typoOf(name: string, version: number): string | undefined {
  if (
    !/^[a-z]{3,12}$/.test(name) ||
    /^[us](?:int|char|short|long)$|^(?:cost|point|list|lock|load|unit|site|state|using|nint|hint|cint)$/.test(name)
  )
    return undefined;
  if (!keywordLists.has(version)) keywordLists.set(version, commonKeywords(version));
  return didYouMean(name, keywordLists.get(version) ?? [], 1);
}

/** `inline` in C89 is no unknown type, but a keyword of another version. */
export function refusalAsKeyword(
  type: Type,
  { state }: Task,
  { version, isType }: ParseContext,
): CompileError | undefined {
  const reserved = type.scope || state.options.permissiveTypes ? 0 : reservedIn(KEYWORDS.get(type.name));
  if (reserved === 0 || reserved & version || isType(type.name)) return undefined;
  return new CompileError(type, notIn(quote(type.name), reserved, version));
}

function checkUnknown(type: Type, task: Task, reading: ParseContext, isEnglish: boolean): void {
  const { name } = type;
  const { version, strict, report } = reading;
  const foreign = refusalAsKeyword(type, task, reading);
  if (foreign) throw foreign;
  const suggestion = type.scope || task.source.isCode ? undefined : typoOf(name, version);
  if (strict && !isEnglish && !KEYWORDS.has(name) && type.kind === 'named') {
    fail(
      type,
      `${quote(pathOf(type))} is not a known type`,
      suggestion ?? "define it with 'typedef' first, or leave out --strict",
    );
  }
  if (suggestion) report.warn(type, `${quote(name)} is taken as the name of a type`, suggestion);
}

function bindScopes(innermost: Type, { state, source }: Task, { version }: ParseContext): void {
  for (const scope of [...scopesOf(innermost), innermost]) {
    const kind = scope.name === '' ? undefined : state.types.kindOfScope(pathOf(scope), source.namespaces, version);
    if (!kind) continue;
    if (scope.specifiers.length === 0) scope.specifiers = kind;
    else if (has(scope, S.namespace) !== kind.includes(S.namespace))
      fail(scope, `${quote(scope.name)} is a ${required(kind[0]).name} already`);
  }
}

export function bind(
  declarations: readonly Declaration[],
  task: Task,
  reading: ParseContext,
  isEnglish: boolean,
): void {
  for (const scope of reading.scopes) bindScopes(scope, task, reading);
  for (const { kind, scope } of declarations) {
    if (scope && scope.specifiers.length === 0 && (kind === 'constructor' || kind === 'destructor'))
      scope.specifiers = S.class.alone;
  }
  for (const type of reading.typeNames) {
    // A K&R parameter was first taken for a type.
    if (type.kind !== 'named' && type.kind !== 'concept') continue;
    const entry = task.state.types.find(pathOf(type), task.source.namespaces, reading.version);
    if (!entry) {
      // A constructor's own class needs no definition.
      if (!declarations.some(({ kind, name }) => kind === 'constructor' && name === type.name))
        checkUnknown(type, task, reading, isEnglish);
    } else if (type.kind === 'concept') {
      fail(type, `${quote(type.name)} is a type, and cannot stand before 'auto'`);
    } else if (entry.declaration.kind === 'tagDeclaration') {
      const keywords = required(entry.declaration.inner).specifiers.filter(({ role }) => role === 'tag');
      [type.kind, type.specifiers] = ['tag', mergeSpecifiers(type.specifiers, [...keywords, S.implicit])];
    } else if (!entry.isAmbiguous && !type.arguments && !entry.declaration.template) {
      type.target = entry.declaration.inner;
    }
  }
}
