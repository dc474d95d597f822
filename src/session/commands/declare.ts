import { tokensOf } from '../../../grammar/tokens/lexer.js';
import type { ParseContext } from '../../../grammar/rules.js';
import { at, endAfter, lastOf, type Token } from '../../../grammar/tokens/tokens.js';
import { has, required, type Declaration } from '../../ast/node.js';
import { quote, CompileError, fail } from '../../diagnostics/diagnostic.js';
import { Report } from '../../diagnostics/report.js';
import type { CommandName } from '../../split/commands.js';
import { FEATURES } from '../../language/features.js';
import { notIn } from '../../language/versions.js';
import { mergeSpecifiers } from '../../language/specifier.js';
import { NAMED_CASTS, S } from '../../language/specifiers.js';
import { CWriter } from '../../print/c.js';
import { English } from '../../print/english.js';
import { statements } from '../../print/statements.js';
import { stepLines } from '../../print/views/steps.js';
import { treeLines } from '../../print/views/tree.js';
import { analyse, type Analysis } from '../analyse.js';
import { remember } from '../scopes.js';
import type { Task } from '../state.js';
import { giveC, shown } from './explain.js';

const EXAMPLES: Partial<Record<CommandName, string>> = {
  declare: 'declare p as pointer to int',
  define: 'define byte as unsigned char',
  cast: 'cast p into pointer to int',
};

function analyseEnglish(
  task: Task,
  name: CommandName,
  words: readonly Token[],
  tokens: Token[],
  review?: (declarations: Declaration[], reading: ParseContext) => void,
): Analysis {
  if (tokens.length === 1) fail(at(tokens, 0), `'${name}' needs a name and a type`, `for example: ${EXAMPLES[name]}`);
  const capitals = lastOf(words).image === name.toUpperCase();
  const english = { isCast: name === 'cast', capitals, permissive: task.state.options.permissiveTypes };
  return analyse(task, { tokens, hasBranches: false, english, review });
}

/** The steps of C that was just written are those of reading it back, which not all of it can be. */
function stepsOf(task: Task, line: string): string[] {
  const { options, host } = task.state;
  const tokens = tokensOf(line.replace(/;$/, ''));
  tokens.push(endAfter(lastOf(tokens)));
  try {
    const analysis = analyse({ ...task, report: new Report(false) }, { tokens, hasBranches: false });
    return stepLines(new English(options, analysis.version, host.paint), analysis.declarations, analysis.tokens).slice(
      1,
    );
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}

function answerInC(task: Task, analysis: Analysis): void {
  const { options, host, nodes } = task.state;
  const declarations = shown(task, analysis);
  const lines = statements(new CWriter(options, analysis.version), nodes, declarations);
  giveC(task, analysis, declarations, lines);
  const tree = options.tree
    ? treeLines(new English(options, analysis.version, host.paint), declarations, host.isUnicode)
    : [];
  task.lines = [
    ...task.lines,
    ...(options.steps && lines.length === 1 ? stepsOf(task, required(lines[0])) : []),
    ...tree,
  ];
}

export function declare(task: Task, words: readonly Token[], tokens: Token[]): void {
  answerInC(task, analyseEnglish(task, 'declare', words, tokens));
}

export function cast(task: Task, words: readonly Token[], tokens: Token[]): void {
  const kind =
    words.length > 1 ? NAMED_CASTS.get(at(words, 0).image.toLowerCase().replace('constant', 'const')) : undefined;
  const nameKind = ([only]: Declaration[], { version }: ParseContext): void => {
    const { title, versions } = FEATURES.namedCasts;
    if (!kind || !only) return;
    if (!(versions & version)) fail(words[0], notIn(title, versions, version));
    if (only.name === '') fail(at(tokens, 0), 'a named cast needs something to cast');
    only.specifiers = kind.alone;
  };
  answerInC(task, analyseEnglish(task, 'cast', words, tokens, nameKind));
}

/** `define S as struct S` declares the tag. Anything else is a typedef. */
function makeDefinitions(declarations: Declaration[]): void {
  for (const declaration of declarations) {
    const { kind, name, inner } = declaration;
    if (kind !== 'declaration' || !inner) fail(declaration, `${quote(name || 'this')} cannot be the name of a type`);
    const isOwnTag =
      inner.kind === 'tag' &&
      inner.name === name &&
      !has(inner, S.implicit) &&
      inner.specifiers.every(({ role }) => role === 'tag');
    if (isOwnTag && !declaration.specifiers.some(({ role }) => role === 'storage')) declaration.kind = 'tagDeclaration';
    else declaration.specifiers = mergeSpecifiers(declaration.specifiers, S.typedef.alone);
  }
}

export function define(task: Task, words: readonly Token[], tokens: Token[]): void {
  const { declarations, version } = analyseEnglish(task, 'define', words, tokens, makeDefinitions);
  remember(task, declarations, version, true);
}
