import { numberNamed } from '../../grammar/english/dimensions.js';
import { PHRASES, rowsBeginning } from '../../grammar/english/phrase-index.js';
import { E, Everyday } from '../../grammar/english/tokens.js';
import type { EnglishStyle } from '../../grammar/english/word-cursor.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { at, is, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { type Declaration, mark, type Member, NAMED_CASTS, type NamedType } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { wrapHanging } from '../diagnostics/columns.js';
import { fail, quote, rangeAlone } from '../diagnostics/diagnostic.js';
import { insertBefore, suggestion } from '../diagnostics/fix.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Parse } from '../input/parse-result.js';
import { ownTokens, type Request } from '../input/parse.js';
import { bestReading } from '../input/readings.js';
import type { CommandName } from '../input/split/command.js';
import { FEATURES, need } from '../language/features.js';
import { S } from '../language/specifiers.js';
import { CXX26, isCxx, type Version } from '../language/versions.js';
import { writeStatements } from '../print/c/statements.js';
import { CWriter } from '../print/c/writer.js';
import { English } from '../print/english/english.js';
import { sentences } from '../print/english/sentences.js';
import { EnglishWriter } from '../print/english/writer.js';
import { fitting } from '../print/fit.js';
import { PlainSink } from '../print/sink.js';
import { DEFAULT_STYLE } from '../print/style.js';
import { withLayouts } from '../print/views/layout-json.js';
import { stepLines } from '../print/views/steps.js';
import { treeLines } from '../print/views/tree.js';
import type { Task } from '../session/task.js';
import { accept } from './accept.js';
import { answerSize, setAnswerInC } from './explain.js';
import { LayoutView } from './layout-lines.js';
import { measurements } from './layout.js';
import { rememberNames, rememberObjects } from './scopes.js';
import { shown } from './shown.js';

const EXAMPLES: Partial<Record<CommandName, string>> = {
  declare: 'declare p as pointer to int',
  define: 'define byte as unsigned char',
  cast: 'cast p into pointer to int',
};

/** A word of English, or a near miss of one, is never taken for a type in silence. */
function warnIfEnglish({ report }: Task, type: NamedType): void {
  const { name, scope, arguments: given, first } = type;
  if (
    scope ||
    given ||
    /[^a-z]/.test(name) ||
    report.diagnostics.some(({ range }) => range?.startOffset === first?.startOffset)
  )
    return;
  // `list` and `byte` are likely names of types.
  const isEnglish = (word: string): boolean =>
    word.startsWith('string') ||
    rowsBeginning(word).some(({ type }) => type !== Everyday.Container && type !== Everyday.Noun);
  if (name.length > 1 && ((PHRASES.byFirstWord.has(name) && isEnglish(name)) || numberNamed(name) !== undefined)) {
    report.warn(
      type,
      `${quote(name)} is a word of English, and is taken here as the name of a type`,
      name.startsWith('string') ? "a string in C is a 'pointer to char'" : undefined,
    );
  } else {
    // A short word is one letter away from too many names, so only a swap of its letters counts.
    const sorted = (word: string): string => [...word].sort().join('');
    const isCandidate = (word: string): boolean =>
      word.length > 4 || (word.length > 2 && sorted(word) === sorted(name));
    const words = [...PHRASES.byFirstWord.keys()].filter((word) => isCandidate(word) && isEnglish(word));
    const meant = didYouMean(type, name, words, 1);
    if (meant) report.warn(type, `${quote(name)} is taken as the name of a type`, meant);
  }
}

/** `isTypeOnly` is set where the English is asked about, and not turned into C. */
export function englishStyle({ state }: Task, isTypeOnly: boolean): EnglishStyle {
  return { isCast: false, isTypeOnly, capitals: false, permissive: state.options.permissiveTypes };
}

function readEnglish(
  task: Task,
  name: CommandName,
  words: readonly Token[],
  tokens: readonly Token[],
  review?: Request['review'],
): Parse {
  const { state, source } = task;
  if (tokens.length === 0) fail(task.last, `'${name}' needs a name and a type`, `for example: ${EXAMPLES[name]}`);
  const english = {
    ...englishStyle(task, task.asksSize),
    isCast: name === 'cast',
    capitals: lastOf(words).image === name.toUpperCase(),
  };
  const parse = accept(task, bestReading({ state, source, english, review }, tokens));
  if (!state.options.strict) for (const type of parse.unknownTypes) warnIfEnglish(task, type);
  // The answer itself is in formal English.
  if (task.asksSize) return parse;
  const [formal] = parse.isEverydayEnglish
    ? sentences(new EnglishWriter(state.options, parse.version, new PlainSink()), parse.declarations)
    : [];
  if (formal) task.report.generalNote(at(tokens, 0), `in cdecl's own words: ${formal}`);
  const vector = parse.tokens.find(
    (token) => is(token, E.Array) && token.line.text.startsWith('vector', token.startOffset),
  );
  if (vector && isCxx(state.options.language ?? CXX26))
    task.report.note(
      vector,
      suggestion(
        "a 'vector' is an array here, as in cdecl 18.8; for the container, write 'std::vector of'",
        insertBefore(rangeAlone(vector), 'std::'),
      ),
    );
  return parse;
}

/** The `--steps` of generated C, which are found by parsing that C again. There are none if it does not parse. */
function stepsOf({ state, source }: Task, line: string): string[] {
  const parse = bestReading({ state, source }, tokensOf(line.replace(/;$/, '')));
  return parse.error
    ? []
    : stepLines(
        new English(state.options, parse.version, state.host.paint),
        parse.declarations,
        ownTokens(parse),
        state.width,
      ).slice(1);
}

function answerInC(task: Task, parse: Parse): void {
  const { options, host, nodes } = task.state;
  const declarations = shown(task, parse);
  // Everyday English gets a textbook's `char *f()`. The default, `char* f()`, is there for cdecl 18.8's scripts.
  const isTextbook = parse.isEverydayEnglish && options.westDecl === DEFAULT_STYLE.westDecl;
  const style = isTextbook ? { ...options, westDecl: '' } : options;
  const inC = (members: readonly Member[], width: number): string[] => {
    const writer = new CWriter(style, parse.version, fitting(new PlainSink(), width, 'c'));
    writeStatements(writer, nodes, members);
    return writer.sink.takeLines();
  };
  const [only] = declarations;
  if (only?.kind === 'declaration' && only.name === '') {
    const named = nodes.clone(only);
    named.name = 'name';
    task.report.generalNote(task.first, `no name was given; with one it is: ${inC([named], 0).join(' ')}`);
  }
  setAnswerInC(task, parse, declarations, inC(declarations, task.state.width));
  const [statement, second] = options.steps ? inC(declarations, 0) : [];
  const tree = options.tree
    ? treeLines(new English(options, parse.version, host.paint), declarations, host.isUnicode)
    : [];
  const sizes = measurements(task, parse);
  task.results &&= withLayouts(task.results, declarations, sizes);
  task.lines = [
    ...task.lines,
    ...sizes.flatMap((size, index) =>
      new LayoutView(task, new English(options, parse.version, host.paint)).lines(declarations[index] as Member, size),
    ),
    ...(statement && !second ? stepsOf(task, statement) : []),
    ...tree.flatMap((line) => wrapHanging(line, task.state.width)),
  ];
}

export function declare(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  const parse = readEnglish(task, 'declare', words, tokens);
  if (task.asksSize) return answerSize(task, parse);
  rememberObjects(task, parse);
  answerInC(task, parse);
}

export function cast(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  const word = words.length > 1 ? at(words, 0).image.toLowerCase().replace('constant', 'const') : undefined;
  const kind = NAMED_CASTS.find((one) => one === word);
  const nameKind = ([only]: Member[], version: Version): void => {
    if (!kind || only?.kind !== 'cast') return;
    need(version, FEATURES.namedCasts, words[0]);
    if (only.name === '') fail(at(tokens, 0), 'a named cast needs something to cast');
    only.namedCast = kind;
  };
  answerInC(task, readEnglish(task, 'cast', words, tokens, nameKind));
}

/** `define S as struct S` declares the tag. Anything else is a typedef. */
function asDefinition(nodes: Nodes, member: Member): Declaration {
  if (member.kind === 'declaration' && member.name === '')
    fail(member, "'define' needs a name", `for example: ${EXAMPLES.define}`);
  if (member.kind !== 'declaration')
    fail(member, `${quote(('name' in member && member.name) || 'this')} cannot be the name of a type`);
  const { name, type, specifiers } = member;
  const isOwnTag =
    type.kind === 'tag' &&
    type.name === name &&
    !type.isImplicit &&
    type.specifiers.every(({ role }) => role === 'tag');
  if (isOwnTag && !specifiers.some(({ role }) => role === 'storage')) return nodes.cloneAs('tagDeclaration', member);
  mark(member, S.typedef);
  return member;
}

export function define(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  const parse = readEnglish(task, 'define', words, tokens, (members) =>
    members.forEach((member, index) => (members[index] = asDefinition(task.state.nodes, member))),
  );
  rememberNames(task, parse, true);
}
