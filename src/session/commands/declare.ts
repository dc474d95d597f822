import { tokensOf } from '../../../grammar/tokens/lexer.js';
import { at, lastOf, type Token } from '../../../grammar/tokens/tokens.js';
import type { Declaration, Member } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { mark } from '../../build/declarations.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { FEATURES, need } from '../../language/features.js';
import { NAMED_CASTS, S } from '../../language/specifiers.js';
import type { Version } from '../../language/versions.js';
import { statements } from '../../print/c/statements.js';
import { CWriter } from '../../print/c/writer.js';
import { English } from '../../print/english/english.js';
import { stepLines } from '../../print/views/steps.js';
import { treeLines } from '../../print/views/tree.js';
import type { CommandName } from '../../split/commands.js';
import { accepted, analyse } from '../analyse.js';
import type { Attempt, Request } from '../attempt.js';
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
  tokens: readonly Token[],
  review?: Request['review'],
): Attempt {
  const { state, source } = task;
  if (tokens.length === 0) fail(task.last, `'${name}' needs a name and a type`, `for example: ${EXAMPLES[name]}`);
  const english = {
    isCast: name === 'cast',
    capitals: lastOf(words).image === name.toUpperCase(),
    permissive: state.options.permissiveTypes,
  };
  return accepted(task, analyse({ state, source, hasBranches: false, isBare: false, english, review }, tokens));
}

/** The steps of C that was just written are those of reading it back, which not all of it can be. */
function stepsOf({ state, source }: Task, line: string): string[] {
  const attempt = analyse(
    { state, source, hasBranches: false, isBare: false },
    tokensOf(line.replace(/;$/, '')),
  ).withNodes();
  return attempt.error
    ? []
    : stepLines(
        new English(state.options, attempt.version, state.host.paint),
        attempt.declarations,
        attempt.tokens,
      ).slice(1);
}

function answerInC(task: Task, analysis: Attempt): void {
  const { options, host, nodes } = task.state;
  const declarations = shown(task, analysis);
  const lines = statements(new CWriter(options, analysis.version), nodes, declarations);
  giveC(task, analysis, declarations, lines);
  const tree = options.tree
    ? treeLines(new English(options, analysis.version, host.paint), declarations, host.isUnicode)
    : [];
  task.lines = [...task.lines, ...(options.steps && lines[0] && !lines[1] ? stepsOf(task, lines[0]) : []), ...tree];
}

export function declare(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  answerInC(task, analyseEnglish(task, 'declare', words, tokens));
}

export function cast(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  const kind =
    words.length > 1 ? NAMED_CASTS.get(at(words, 0).image.toLowerCase().replace('constant', 'const')) : undefined;
  const nameKind = ([only]: Member[], version: Version): void => {
    if (!kind || only?.kind !== 'cast') return;
    need(version, FEATURES.namedCasts, words[0]);
    if (only.name === '') fail(at(tokens, 0), 'a named cast needs something to cast');
    only.specifiers = kind.alone;
  };
  answerInC(task, analyseEnglish(task, 'cast', words, tokens, nameKind));
}

/** `define S as struct S` declares the tag. Anything else is a typedef. */
function asDefinition(nodes: Nodes, member: Member): Declaration {
  if (member.kind !== 'declaration')
    fail(member, `${quote(('name' in member && member.name) || 'this')} cannot be the name of a type`);
  const { name, type, specifiers } = member;
  const isOwnTag = type.kind === 'tag' && type.name === name && type.specifiers.every(({ role }) => role === 'tag');
  if (isOwnTag && !specifiers.some(({ role }) => role === 'storage')) return nodes.cloneAs('tagDeclaration', member);
  mark(member, S.typedef);
  return member;
}

export function define(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  const { declarations, version } = analyseEnglish(task, 'define', words, tokens, (members) =>
    members.forEach((member, index) => (members[index] = asDefinition(task.state.nodes, member))),
  );
  remember(task, declarations, version, true);
}
