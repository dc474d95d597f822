import { nameOf } from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { macroText } from '../input/preprocess/define.js';
import { type Macro, PREDEFINED_MACROS } from '../input/preprocess/macros.js';
import { FEATURES } from '../language/features.js';
import { S } from '../language/specifiers.js';
import { ALL, CXX26, isCxx, notIn } from '../language/versions.js';
import { wellKnownMacros } from '../language/well-known-macros.js';
import { showDefinition } from '../print/c/statements.js';
import { cText } from '../print/c/writer.js';
import { eachScope } from '../print/english/cxx.js';
import { English } from '../print/english/english.js';
import { withGraphs } from '../print/style.js';
import type { Entry, Origin } from '../sema/scope.js';
import { globMatcher } from '../session/name-filter.js';
import type { Task } from '../session/task.js';
import type { Argument } from './arguments.js';

export const SHOW_WORDS = ['all', 'user', 'predefined', 'macros', 'well-known', 'as', 'english', 'typedef', 'using'];

interface Query {
  readonly words: ReadonlySet<string>;
  readonly pattern: Argument | undefined;
  readonly form: Origin['form'] | undefined;
}

function parse(given: readonly Argument[]): Query {
  const words = new Set(given.map(({ text }) => text).filter((text) => SHOW_WORDS.includes(text)));
  const [pattern, extra] = given.filter(({ text }) => !words.has(text));
  const form = (['english', 'typedef', 'using'] as const).find((one) => words.has(one));
  const stray = extra ?? (words.has('as') && !form ? given.at(-1) : undefined);
  if (stray)
    fail(
      stray.range,
      `'show' does not take ${quote(stray.text)} here`,
      didYouMean(stray.range, stray.text, SHOW_WORDS) ?? "'help show' tells what it takes",
    );
  if (pattern && !/^[\p{ID_Continue}$:*]+$/u.test(pattern.text))
    fail(pattern.range, `${quote(pattern.text)} is not a name, or a name with '*' in it`);
  return { words, pattern, form };
}

/** `*` stands for any part of one name, and a leading `**::` for any scopes. */
function matches(pattern: string | undefined, path: string): boolean {
  if (pattern === undefined) return true;
  const isInAnyScope = pattern.startsWith('**');
  const parts = pattern.replace(/^\*\*(?:::|$)/, (found) => (found === '**' ? '*' : '')).split('::');
  const names = path.split('::').slice(isInAnyScope ? -parts.length : 0);
  return names.length === parts.length && parts.every((part, index) => globMatcher(part)(names[index] ?? ''));
}

/** `A::b` comes before `A1`, as it does when scopes are compared one by one. */
function sorted(paths: readonly string[]): string[] {
  return paths
    .map((path) => path.replaceAll('::', '\0'))
    .sort()
    .map((path) => path.replaceAll('\0', '::'));
}

function entryText({ state, source }: Task, entry: Entry, wanted: Query['form']): string {
  const { options, nodes, host } = state;
  const origin = entry.origin as Origin;
  const form = wanted ?? origin.form;
  const version = options.language ?? (isCxx(origin.version) || form === 'using' ? CXX26 : state.versionIn(source));
  const declaration = nodes.clone(origin.declaration);
  const type = (declaration.type = nodes.clone(declaration.type));
  if (type.kind === 'tag' && type.name === declaration.name) type.isImplicit = false;
  if (form === 'english') {
    const english = new English(options, version, host.paint);
    declaration.specifiers = declaration.specifiers.filter((specifier) => specifier !== S.typedef);
    return `define ${host.paint('name', declaration.name)}${english.phrase((writer) => eachScope(writer, declaration))} as ${english.description(declaration)}`;
  }
  // In C a tag is a type name only by a typedef.
  const isTagInC =
    type.kind === 'tag' &&
    declaration.kind === 'tagDeclaration' &&
    !isCxx(origin.version) &&
    !type.underlying &&
    !declaration.scope;
  const shown = isTagInC
    ? Object.assign(nodes.cloneAs('declaration', declaration), { specifiers: S.typedef.alone })
    : declaration;
  const style = declaration.name === nameOf(type) ? { ...options, explicitEcsu: 'ecsu' } : options;
  const typedefForm = form === 'using' && FEATURES.aliases.versions & version ? form : 'typedef';
  return cText(style, version, (writer) => showDefinition(writer, nodes, shown, typedefForm));
}

function typeLines(task: Task, { words, pattern, form }: Query): string[] {
  const { names, options } = task.state;
  const version = task.state.versionIn(task.source);
  const { title, versions } = FEATURES.aliases;
  if (form === 'using' && (options.language || options.strict) && !(versions & version))
    fail(task.last, notIn(title, versions, version));

  const wantsUser = words.has('user') || !words.has('predefined');
  // What was defined in a later version may need that version.
  const isVisible = ({ origin }: Entry): boolean =>
    !options.language || words.has('all') || (origin?.version ?? 0) <= version;
  const isAsked = ([path]: [string, Entry]): boolean => matches(pattern?.text, path);
  const user = wantsUser ? [...names.userTypes()].filter(isAsked).filter(([, entry]) => isVisible(entry)) : [];
  const wantsPredefined =
    words.has('predefined') ||
    (!words.has('user') && (words.has('all') || (pattern !== undefined && user.length === 0)));
  const isAnyVersion = words.has('all')
    ? words.has('predefined')
    : !options.language && !options.strict && pattern?.text.includes('::');
  const predefined = wantsPredefined
    ? [...names.predefined.all(isAnyVersion ? undefined : version)].filter(isAsked)
    : [];
  const entries = new Map([...predefined, ...user]);
  return sorted([...entries.keys()]).map((path) => entryText(task, entries.get(path) as Entry, form));
}

function macroLines({ state, source, first }: Task, { words, pattern }: Query): string[] {
  const version = state.versionIn(source);
  const wantsPredefined =
    words.has('predefined') || (!words.has('user') && (words.has('all') || pattern !== undefined));
  const predefined = wantsPredefined
    ? PREDEFINED_MACROS.map((name) => state.macros.meaningOf(name, version, first))
    : [];
  const user = words.has('user') || !words.has('predefined') ? state.macros.defined() : [];
  return [...predefined, ...user]
    .filter((macro): macro is Macro => typeof macro === 'object' && matches(pattern?.text, macro.name))
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .map((macro) => withGraphs(macroText(macro), state.options, version));
}

/** The stand-ins, each group under a comment that says where it is from. */
function standInLines({ state }: Task, { pattern }: Query): string[] {
  const { language = ALL } = state.options;
  const groups = new Map<string, string[]>();
  for (const [name, all] of wellKnownMacros()) {
    const macro = matches(pattern?.text, name) && all.find(({ versions }) => versions & language);
    if (macro) groups.set(macro.from, [...(groups.get(macro.from) ?? []), macro.line]);
  }
  return [...groups].flatMap(([from, lines]) => [`// Stand-ins for ${from}`, ...lines]);
}

export function show(task: Task, given: readonly Argument[]): void {
  const query = parse(given);
  if (query.words.has('well-known')) return void (task.lines = standInLines(task, query));
  const name = query.pattern && !query.pattern.text.includes('*') ? query.pattern : undefined;
  const macros = query.words.has('macros') || (name && !query.form) ? macroLines(task, query) : [];
  task.lines = query.words.has('macros') || macros.length > 0 ? macros : typeLines(task, query);
  if (name && task.lines.length === 0 && !task.state.options.strict) task.lines = standInLines(task, query);
  if (!name || task.lines.length > 0) return;
  const { names, macros: table } = task.state;
  const known = [
    ...SHOW_WORDS,
    ...names.userTypes().keys(),
    ...table.defined().map((macro) => macro.name),
    ...names.predefined.all(task.state.versionIn(task.source)).keys(),
  ];
  fail(name.range, `${quote(name.text)} is not a known type or macro`, didYouMean(name.range, name.text, known));
}
