// From a place in the editor to the token there, and to the clause that holds it.
import type { StatementBlock, Clause } from '../../grammar/statements/parser.js';
import type { Token } from '../../grammar/tokens/tokens.js';
import { finishParse } from '../commands/accept.js';
import { placeInNamespaces } from '../commands/scopes.js';
import { placeInFile, type SourceRange, unlessFailing } from '../diagnostics/diagnostic.js';
import { asCompileError } from '../diagnostics/report.js';
import { type ClauseSite, unfolded, Walk } from '../input/bodies/walk.js';
import { cleanLine } from '../input/lines/typography.js';
import type { Parse } from '../input/parse-result.js';
import { bestReading } from '../input/readings.js';
import type { Source } from '../input/source.js';
import type { State } from '../session/state.js';
import type { Reading } from './reading.js';

/** As in the protocol, both count from 0, and a character is a unit of UTF-16. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Spot extends Position {
  readonly lineText: string;
}

/** A token, with all that is known where it stands. */
export interface Context extends ClauseSite {
  readonly state: State;
  readonly walk: Walk;
  readonly token: Token;
  readonly isLocal: boolean;
}

/** A macro may use its argument many times. This many uses are looked at. */
const MOST_USES = 8;

/** Where a token begins, in its line as the lexer got it. */
export function startOf({ line, startOffset }: SourceRange): Position {
  const { number, character } = placeInFile(line, startOffset);
  return { line: number - 1, character };
}

/** The same in the editor's line, which may have had characters that the lexer was spared. */
export function columnOf(token: Token, { lineText }: Spot): number | undefined {
  const { character } = startOf(token);
  if (!/[^\t -~]/.test(lineText)) return lineText.startsWith(token.image, character) ? character : undefined;
  for (let column = -1; (column = lineText.indexOf(token.image, column + 1)) >= 0;)
    if (cleanLine(lineText.slice(0, column), false).length === character) return column;
  return undefined;
}

/** What a macro's body brings stands where its name does, and is not what is written there. */
function covers(token: Token, spot: Spot): boolean {
  if (token.end - token.startOffset !== token.image.length || startOf(token).line !== spot.line) return false;
  const column = columnOf(token, spot);
  return column !== undefined && column <= spot.character && spot.character < column + token.image.length;
}

/** False in a branch of an `#if` that was left out. */
export function isReadAt(reading: Reading, spot: Spot): boolean {
  const isOnLine = (token: Token): boolean => startOf(token).line === spot.line;
  return reading.statementsOn(spot.line + 1).some(([, tokens]) => unfolded(tokens).some(isOnLine));
}

/** Gives the nodes their remarks. A parse that fails as a whole declares nothing. */
export function accepted(state: State, parse: Parse | undefined): Parse | undefined {
  return parse && unlessFailing(() => finishParse(state, parse)) && parse;
}

function holds({ first, end, blocks }: Clause, { index }: Token): boolean {
  const isInside = ({ head, block }: Clause['blocks'][number]): boolean =>
    (head ?? block.first).index <= index && index <= block.last.index;
  return first.index <= index && index < end.index && !blocks.some(isInside);
}

function askAt<Answer>(
  state: State,
  source: Source,
  tokens: readonly Token[],
  position: number,
  ask: (context: Context) => Answer | undefined,
): Answer | undefined {
  let answer: Answer | undefined;
  const request = { state, source, hasBranches: true };
  const parse = bestReading(request, tokens);
  const walk: Walk = new Walk(request, parse, tokens);
  const token = walk.ahead.tokens.find((one) => one.position === position) as Token;
  let isPassed = false;
  walk.run({
    enters: ({ last }: StatementBlock, first: Token) =>
      !isPassed && first.index <= token.index && token.index <= last.index,
    visit(site, isLocal) {
      if (isPassed) return;
      const found = accepted(state, site.parse);
      if (found && !isLocal) placeInNamespaces({ state, source }, found.declarations);
      if (!holds(site.clause, token)) return;
      isPassed = true;
      // Nothing is sure in a declaration that could not be read.
      if (found || !site.parse || isLocal) answer = ask({ ...site, parse: found, state, walk, token, isLocal });
    },
  });
  return answer;
}

/** Asks about each token that is written at a spot. It is one command: its nodes are freed at the end. */
export function askAbout<Answer>(
  reading: Reading,
  spot: Spot,
  ask: (context: Context) => Answer | undefined,
): (Answer | undefined)[] {
  const { state } = reading;
  const answers = [];
  for (const [source, tokens] of reading.statementsOn(spot.line + 1)) {
    for (const [position, token] of unfolded(tokens).entries()) {
      if (answers.length >= MOST_USES || !covers(token, spot)) continue;
      try {
        answers.push(state.withCommandArena(() => askAt(state, source, tokens, position, ask)));
      } catch (error) {
        // It passes a limit. Any other error is thrown on.
        answers.push(void asCompileError(error, token));
      }
    }
  }
  return answers;
}
