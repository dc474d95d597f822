// A stand-in is cdecl's own definition of a well-known macro. Stand-ins are expanded only in a statement that fails.
import { mayBeginClassHead } from '../../grammar/scanner/braces.js';
import { isDeclared } from '../../grammar/scanner/declarations.js';
import { BRACES, closerOfGroup, PARENTHESES } from '../../grammar/tokens/brackets.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { at, copyOf, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { isDeclaration, type Member } from '../ast/node.js';
import { baseOf, isImplicitInt, isImplicitTag } from '../ast/types.js';
import { unlessFailing } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { looksLikePackingMacro } from '../language/packing-macros.js';
import { ALL, C23, CXX26 } from '../language/versions.js';
import { type WellKnownMacro, wellKnownMacros } from '../language/well-known-macros.js';
import { dropping, type Edit } from './guess/edit.js';
import type { Parse } from './parse-result.js';
import type { Request } from './parse.js';
import { parseDefinition } from './preprocess/define.js';
import { Expander } from './preprocess/expander.js';
import { type Macro, MacroTable } from './preprocess/macros.js';

export interface StandIns {
  readonly tokens: readonly Token[];
  readonly edits: readonly Edit[];
  /** What was expanded may have been the name itself, so a reading with no name does not count. */
  readonly needsName: boolean;
}

function macroOf(line: string): Macro {
  const tokens = tokensOf(line);
  return {
    ...parseDefinition(tokens.slice(2), at(tokens, 1), { version: C23, strict: false }, new Report(false)),
    definition: null,
  };
}

/** Each stand-in gets a table with only itself and its helpers, so that no other is expanded without a note. */
const TABLES = new Map<WellKnownMacro, MacroTable>();

function tableOf(known: WellKnownMacro): MacroTable {
  let table = TABLES.get(known);
  if (table) return table;
  TABLES.set(known, (table = new MacroTable()));
  for (const macro of [...known.helpers, known.line].map(macroOf)) table.set(macro.name, macro);
  return table;
}

/** Where the language is open, C++'s definition comes first. A name that the input has defined has no stand-in. */
function standInFor({ state, source }: Request, name: string): WellKnownMacro | undefined {
  const all = wellKnownMacros().get(name);
  if (!all || state.macros.get(name) !== undefined || state.names.lookUp(state.scopeIn(source), name, CXX26))
    return undefined;
  return all.find(({ versions }) => versions & (state.options.language ?? source.language ?? ALL));
}

function takesArguments({ name, line }: WellKnownMacro): boolean {
  return line.includes(` ${name}(`);
}

/** Whether a parse has mistaken a well-known macro for a type, a tag, or a function with no return type. */
export function misreadsStandIn(request: Request, { unknownTypes, tokens, declarations }: Parse): boolean {
  const [first] = declarations;
  // BSD's `LIST_HEAD *head` has no arguments, and so is no use of the macro.
  const isUsed = (name: string): boolean => {
    const known = standInFor(request, name);
    const isCalled = (token: Token): boolean => token.image === name && is(at(tokens, token.index + 1), T.LParen);
    return known !== undefined && (!takesArguments(known) || tokens.some(isCalled));
  };
  const isTypeless =
    first &&
    isDeclaration(first) &&
    (first.kind === 'constructor' || isImplicitInt(baseOf(first.type)) || isImplicitTag(baseOf(first.type)));
  const hasMacroAsTag = (member: Member): boolean =>
    member.kind === 'body' &&
    ((looksLikePackingMacro(member.type.name) && isUsed(member.type.name)) || member.members.some(hasMacroAsTag));
  return (
    unknownTypes.some(({ name }) => isUsed(name)) ||
    declarations.some(hasMacroAsTag) ||
    Boolean(isTypeless && isUsed(first.name))
  );
}

function expansionOf(known: WellKnownMacro, call: readonly Token[]): Token[] | undefined {
  const word = at(call, 0);
  // With other arguments, it is another library's macro of the same name.
  const tokens = unlessFailing(() => new Expander(tableOf(known), { version: C23, strict: false }).expand(call));
  return tokens?.map((token, index) => {
    const placed = copyOf(token);
    placed.position = word.position;
    placed.startsLine = index === 0 && word.startsLine;
    return placed;
  });
}

/** Expands the outermost stand-ins. `origins` gathers the libraries that they come from. */
function expandOnce(request: Request, tokens: readonly Token[], origins: Set<string>, edits: Edit[]): Token[] {
  const result: Token[] = [];
  let hasMembers = false;
  for (let index = 0; index < tokens.length; index++) {
    const word = at(tokens, index);
    hasMembers ||= mayBeginClassHead(word);
    const known = is(word, T.Identifier) ? standInFor(request, word.image) : undefined;
    const needsCall = known !== undefined && takesArguments(known);
    const isCall = needsCall && is(at(tokens, index + 1), T.LParen);
    const end = isCall ? closerOfGroup(tokens, index + 1, PARENTHESES) + 1 : index + 1;
    const applies = known && end > 0 && isCall === needsCall && (!known.isCompanion || origins.has(known.from));
    const call = applies && !isDeclared(tokens, index, end) ? tokens.slice(index, end) : undefined;
    const expansion = known && call && expansionOf(known, call);
    // A function's body is not read, so a macro in it needs no note.
    const last = expansion ? end - 1 : is(word, T.LBrace) && !hasMembers ? closerOfGroup(tokens, index, BRACES) : index;
    for (const token of expansion ?? tokens.slice(index, Math.max(index, last) + 1)) result.push(token);
    index = Math.max(index, last);
    if (!expansion) continue;
    origins.add(known.from);
    edits.push({
      word,
      effect: `is taken for the macro of that name in ${known.from}`,
      changes: dropping(call).set(word, expansion),
    });
  }
  return result;
}

/** How deeply one stand-in may be nested in the arguments of another: `P2VAR(CONST(uint8, A), B, C)`. */
const MOST_ROUNDS = 3;

export function withStandIns(request: Request, given: readonly Token[]): StandIns | undefined {
  if (!given.some(({ image }) => wellKnownMacros().has(image))) return undefined;
  const [origins, edits] = [new Set<string>(), [] as Edit[]];
  let tokens = given.map((token, position) => ({ ...token, position }));
  for (let round = 0, count = -1; round < MOST_ROUNDS && edits.length > count; round++) {
    count = edits.length;
    tokens = expandOnce(request, tokens, origins, edits);
  }
  const last = given.findLastIndex((token) => !is(token, T.End, T.Semicolon));
  const needsName = edits.some(({ word, changes }) => changes.size > 1 || word.position === last);
  return edits.length > 0 ? { tokens, edits, needsName } : undefined;
}
