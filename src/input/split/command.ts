import type { Token } from '../../../grammar/tokens/tokens.js';

export const COMMAND_NAMES = [
  'cast',
  'compare',
  'declare',
  'define',
  'exit',
  'expand',
  'explain',
  'help',
  'include',
  'quit',
  'set',
  'show',
  'untangle',
] as const;

/** `type of` is two words, so `requests.ts` recognises it, and it is not among the names above. */
export type CommandName = (typeof COMMAND_NAMES)[number] | 'typeOf';

export interface Command {
  readonly name: CommandName;
  /** Its words: one, or two for `static cast`. */
  readonly words: readonly Token[];
  /** How many tokens at the end of its line belong to it: the `mean?` of a question. */
  readonly tail?: number;
  readonly asksSize?: boolean;
  /** It is a question that no command answers. */
  readonly isUnanswerable?: boolean;
}
