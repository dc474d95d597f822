import type { CompileError } from '../diagnostics/diagnostic.js';
import { hasMacroNear } from '../input/guess/guess.js';
import { type Guessed, guessesIn, notesOn } from '../input/guess/notes.js';
import type { Parse } from '../input/parse-result.js';
import { attachRemarks, noteOnPackingTags, remarkOnGuesses } from '../input/remarks.js';
import { isCxx } from '../language/versions.js';
import type { State } from '../session/state.js';
import type { Task } from '../session/task.js';

/** Throws the error of a parse or of its checks, or else gives its nodes their remarks. Returns what was guessed. */
export function finishParse(state: State, parse: Parse): Guessed[] {
  // In C, an error in one member fails the whole struct, unless an unknown macro may have caused the error.
  const isFatal = ({ culprit }: CompileError): boolean => !isCxx(parse.version) && !hasMacroNear(parse, culprit);
  const error = parse.error ?? parse.report.recovered.find(isFatal);
  if (error) throw error;
  const guesses = parse.edits.length > 0 ? guessesIn(parse.edits, parse.outcome.end) : [];
  attachRemarks(state.nodes, parse, guesses);
  if (state.names.keepsAll && guesses.length > 0) remarkOnGuesses(parse, guesses);
  return guesses;
}

/** The same for a command, which also gets the parse's diagnostics and the notes on its guesses. */
export function accept(task: Task, parse: Parse): Parse {
  const { state, source, report, isBare } = task;
  const guesses = finishParse(state, parse);
  for (const found of parse.report.diagnostics) report.add(found);
  if (!source.markers && !state.options.strict) noteOnPackingTags(parse, report);
  // In a file, a word that is skipped gets its note once.
  const isToldOnce = isBare && !source.policy.isInteractive && !state.filter;
  const isNew = (word: string): boolean => !(isToldOnce && source.skippedWords.has(word));
  if (guesses.length > 0) for (const note of notesOn(guesses, isNew)) report.add(note);
  if (guesses.length > 0) task.guesses = [...task.guesses, ...guesses];
  if (!isBare) return parse;
  if (guesses.length > 0 && !task.isSilent) state.counts.guessed++;
  for (const { word } of guesses) source.skippedWords.add(word.image);
  if (source.policy.expectsMacros && parse.evidence.faults.length === 0)
    for (const { name } of parse.unknownTypes) source.usedAsTypes.add(name);
  return parse;
}
