import { at, is, T, type Token, withEnd } from '../../grammar/tokens/tokens.js';
import { baseOf } from '../ast/types.js';
import { parse } from '../input/parse.js';
import type { Macro } from '../input/preprocess/macros.js';
import type { Task } from '../session/task.js';
import { answerInEnglish } from './explain.js';

/** Explains a macro whose body is a cast, such as `#define PORT (*(volatile char *)0x25)`. Any other gets no answer. */
export function explainCastMacro(task: Task, { name, body }: Macro): void {
  const { state, source } = task;
  const start = body.findIndex((token) => !is(token, T.LParen, T.Star, T.Ampersand));
  if (state.options.json || !is(at(body, start - 1), T.LParen)) return;
  const result = parse({ state, source }, withEnd(body), { version: state.versionIn(source), form: 'castUse' });
  const [cast, second] = result.declarations;
  if (result.error || second || cast?.kind !== 'cast' || (baseOf(cast.type).first as Token).index !== start) return;
  const hasHeading = !state.options.steps && !state.options.tree;
  if (hasHeading) task.indent = '  ';
  answerInEnglish(task, result);
  if (hasHeading) task.lines = [`${name} stands for:`, ...task.lines];
}
