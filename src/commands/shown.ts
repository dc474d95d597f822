import type { Answer, Member } from '../ast/node.js';
import { substituteTypedefs } from '../ast/substitute-typedefs.js';
import type { Parse } from '../input/parse-result.js';
import { semaFor } from '../input/parse.js';
import type { Version } from '../language/versions.js';
import type { English } from '../print/english/english.js';
import type { Place, Result } from '../print/result.js';
import { simplified } from '../print/simplify.js';
import { resultsOf } from '../print/views/json.js';
import type { InputPlace, Task } from '../session/task.js';

/** The declarations as they are to be printed, after `--resolve` and `--simplify`. */
export function shown(
  place: InputPlace,
  { declarations, version }: Pick<Parse, 'declarations' | 'version'>,
): readonly Member[] {
  const { state } = place;
  const resolved = state.options.resolve
    ? declarations.map((one) => substituteTypedefs(state.nodes, one))
    : declarations;
  return state.options.simplify ? resolved.map((one) => simplified(one, semaFor(place, version))) : resolved;
}

/** The results for JSON. Their numbers depend on sizes only under `--layout`, which says what machine they are for. */
export function resultsFor(
  task: Task,
  declarations: readonly Member[],
  version: Version,
  place: Place | null,
  sentencesOf?: (english: English, answer: Answer) => string[],
): Result[] {
  const { options } = task.state;
  const sema = semaFor(task, version, undefined, options.layout ? 'nothing' : 'sizes');
  const asksForCxx = /^extern\s*"C\+\+"/.test(task.first.line.text.slice(task.first.startOffset));
  return resultsOf(
    declarations,
    { style: options, sema, place, isInCLinkage: task.source.blocks.at(-1)?.hasCLinkage === true && !asksForCxx },
    sentencesOf,
  );
}
