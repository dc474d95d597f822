import { at, is, isWord, T, type Token } from '../../grammar/tokens/tokens.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { Expander, type Watcher } from '../input/preprocess/expander.js';
import { textOf } from '../input/preprocess/substitute.js';
import { LIMITS } from '../language/limits.js';
import type { Task } from '../session/task.js';

/** How much of each side a step shows. The result is always shown whole. */
const STEP_TOKENS = 200;

/** Prints each step of an expansion on a line, indented by its depth, and then the result. */
export function expand(task: Task, tokens: readonly Token[]): void {
  const { state, source } = task;
  const dialect = state.dialectIn(source);
  const name = tokens[0] ?? fail(task.last, "'expand' needs a macro", 'for example: expand MAX(a, b)');
  const fault = tokens.find((token) => is(token, T.Fault));
  if (fault) fail(fault, fault.image);
  const isMacro = (token: Token): boolean =>
    isWord(token) && typeof state.macros.meaningOf(token.image, dialect.version) === 'object';
  if (!tokens.some(isMacro))
    fail(
      name,
      `${quote(name.image)} is not a macro`,
      didYouMean(
        name,
        name.image,
        state.macros.defined().map((macro) => macro.name),
      ),
    );

  const side = (part: readonly Token[] | string): string =>
    typeof part === 'string'
      ? part
      : textOf(part.slice(0, STEP_TOKENS), dialect) + (part.length > STEP_TOKENS ? ' ...' : '');
  const lines: string[] = [];
  let steps = 0;
  const watch: Watcher = (depth, from, to, remark) => {
    if (++steps > LIMITS.expansionSteps) return;
    const line = `${'| '.repeat(depth)}${side(from)} => ${side(to)}`.trimEnd() + (remark ? `   (${remark})` : '');
    if (line !== lines.at(-1)) lines.push(line);
  };
  const result = new Expander(state.macros, dialect, watch).expand(tokens);
  if (steps === 0)
    task.report.note(at(tokens, 0), `${quote(name.image)} takes arguments, so without '(' it is not expanded`);
  if (steps > LIMITS.expansionSteps) lines.push(`... and ${steps - LIMITS.expansionSteps} more steps`);
  const last = `${textOf(tokens, dialect)} => ${textOf(result, dialect)}`.trimEnd();
  task.lines = last === lines.at(-1) ? lines : [...lines, last];
}
