// What one parse gives: an outcome for the splitter, evidence for the guesser, and a tree for the commands.
import type { FunctionDefinition, MemberRange } from '../../grammar/actions/context.js';
import type { Token } from '../../grammar/tokens/tokens.js';
import type { Member, NamedType } from '../ast/node.js';
import type { CompileError } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';
import type { Version } from '../language/versions.js';
import type { Unresolved } from '../print/views/debug.js';
import type { Edit } from './guess/edit.js';

/** Whether and where the first statement of some tokens ends. */
export interface Outcome {
  /** A statement is `terminated` by a `;` or a body, and `unterminated` if it ends at a line break. */
  readonly kind: 'terminated' | 'unterminated' | 'incomplete' | 'error';
  /** The position of the first token after the statement, or of the one at which the parser gave up. */
  readonly end: number;
  /** Whether the parser looked as far as the last token, so that more tokens might change the outcome. */
  readonly sawEnd: boolean;
  /** False for a type with no name. */
  readonly hasName: boolean;
  /** Whether the tokens are valid as written, with no guess, no failed check and no doubt. */
  readonly isClean: boolean;
  readonly opensBlock: boolean;
  /** Whether the tokens end in a brace whose contents the grammar skips. */
  readonly endsInSkippedBrace: boolean;
}

export interface Fault {
  readonly at: Token;
  /**
   * `syntax`: the parser stopped at the token. `check`: a check or a member failed. `doubt`: the text parsed, but
   * perhaps by accident.
   */
  readonly kind: 'syntax' | 'check' | 'doubt';
}

/** What tells the guesser where to look for a macro, and whether an edit has helped. */
export interface Evidence {
  readonly faults: readonly Fault[];
  /** Whether the edited tokens gave a type or a name that the text does not have, such as an implicit `int`. */
  readonly isInvented: boolean;
  /** Whether they gave a constructor outside any class, which is more likely a function that has lost its result. */
  readonly isLoneConstructor: boolean;
}

/** The nodes, which last only until the arena is rewound. */
export interface Tree {
  readonly declarations: readonly Member[];
  readonly unknownTypes: readonly NamedType[];
  readonly definitions: readonly FunctionDefinition[];
  /** Under `--debug` and on the web page, each declarator as it was before it was resolved. */
  readonly trace: readonly Unresolved[];
}

/** How one parse takes the tokens. */
export interface ParseMode {
  readonly version: Version;
  /**
   * `written`: the user's own tokens. `edited`: tokens that a guess has changed. `castUse`: an expression whose casts
   * are to be explained. `expression`: an expression whose type is asked for.
   */
  readonly form: 'written' | 'edited' | 'castUse' | 'expression';
  /** Given if the tokens are some members of this class. */
  readonly className?: string | undefined;
}

/** A parse without its tree, so that it can be kept while other readings are tried. */
export interface Trial extends ParseMode {
  readonly outcome: Outcome;
  readonly evidence: Evidence;
  readonly report: Report;
  /** What keeps the statement from being answered. */
  readonly error: CompileError | undefined;
  /** The tokens that the parse was given, and the guesses that made them. */
  readonly given: readonly Token[];
  readonly edits: readonly Edit[];
  /** The parse's own copies of the tokens, which the nodes point to. */
  readonly tokens: readonly Token[];
  /** How many of `tokens` belong to the statement. `last` is its last token before any `;`. */
  readonly length: number;
  readonly last: Token;
  readonly memberRanges: readonly MemberRange[];
  /** It has words that the formal English lacks. */
  readonly isEverydayEnglish: boolean;
}

export type Parse = Trial & Tree;

export function isComplete({ kind }: Outcome): boolean {
  return kind === 'terminated' || kind === 'unterminated';
}

export function withOutcome<Result extends Trial>(result: Result, changes: Partial<Outcome>): Result {
  return { ...result, outcome: { ...result.outcome, ...changes } };
}
