// What is printed of a measurement, in the view that the options choose.

import { type Body, type Declaration, has, type Member, type Type } from '../ast/node.js';
import { hasBody, pathOf } from '../ast/types.js';
import { wrapWords } from '../diagnostics/columns.js';
import { semaFor } from '../input/parse.js';
import { S } from '../language/specifiers.js';
import type { English } from '../print/english/english.js';
import { bodyHeading, bodyTitle } from '../print/english/sentences.js';
import { hasRows, type Measurement, sizeWords, summaryOf, tableLines } from '../print/views/layout.js';
import { hexadecimal, keywordOf, nestedAdvice, nestedLines, type TableContext } from '../print/views/nested.js';
import { sideBySideLines, verdictOn } from '../print/views/targets.js';
import { MOST_OCCUPANTS, type Occupant } from '../sema/layout/at-offset.js';
import { Unknown } from '../sema/unknown.js';
import type { Task } from '../session/task.js';
import { shown } from './shown.js';

/** "in[1].name[8] as uint8_t", "padding after c" */
export function occupantWords({ kind, path, type, within }: Occupant, words: (type: Type) => string): string {
  if (!type)
    return kind === 'padding' ? `padding${path && ` after ${path}`}` : `the vtable pointer${path && ` of ${path}`}`;
  const inside = within && within.size > 1n ? `, byte ${within.byte} of its ${within.size}` : '';
  return `${path && `${path} as `}${words(type)}${within ? inside : ', a bit-field'}`;
}

export class LayoutView {
  private readonly context: TableContext;
  private readonly isFull: boolean;

  constructor(
    private readonly task: Task,
    private readonly english: English,
  ) {
    const { state, width } = task;
    const { nested, isForPerson, at, otherTargets } = state.options;
    const asShown = (member: Declaration): Declaration =>
      shown(task, { declarations: [member], version: english.version })[0] as Declaration;
    this.context = { english, nodes: state.nodes, shown: asShown, width };
    this.isFull = (nested ?? isForPerson) || at !== undefined || otherTargets.length > 0;
  }

  /** What stands in place of the sentence for a struct whose members are in its table. */
  heading(body: Body, size: Measurement): string | undefined {
    if (body.members.length === 0 || !hasRows(size)) return undefined;
    const { outcome, target } = size;
    if (!this.isFull) return bodyHeading(this.english, body);
    const typedef = namingTypedef(body);
    const title = typedef
      ? `${this.english.paint('name', pathOf(typedef))}, a ${keywordOf(body.type)}`
      : bodyTitle(this.english, body).replace(/,?$/, ',');
    return outcome instanceof Unknown || size.others
      ? title.replace(/,$/, '')
      : `${title} of ${sizeWords(outcome, target)}`;
  }

  /** Whether the heading of its struct has said all that there is to say of a declarator. */
  isInHeading(member: Member, sizes: ReadonlyMap<Member, Measurement | undefined>): boolean {
    if (!this.isFull || member.kind !== 'declaration' || !has(member, S.typedef)) return false;
    const named = ([body, size]: [Member, Measurement | undefined]): boolean =>
      body.kind === 'body' && size !== undefined && hasRows(size) && namingTypedef(body)?.name === member.name;
    return hasBody(member.type) && [...sizes].some(named);
  }

  /** The lines under the sentence or the heading. */
  lines(member: Member, size: Measurement | undefined): string[] {
    if (!size) return [];
    const { english, context } = this;
    const wrapped = (line: string): string[] => wrapWords(line, context.width, '    ');
    if (!this.isFull) return [...tableLines(english, size, context.width), ...wrapped(`  ${summaryOf(size)}`)];
    const all = [size, ...(size.others ?? [])];
    const hasHeading =
      member.kind === 'body' &&
      !this.task.state.options.steps &&
      !this.task.state.options.tree &&
      this.heading(member, size) !== undefined;
    const isSizeTold = hasHeading && !size.others && !(size.outcome instanceof Unknown);
    const summaries = isSizeTold ? [] : all.map((one) => this.summary(one, all.length > 1));
    if (size.at) return [...summaries, ...all.flatMap((one) => this.atLines(one, all.length > 1))].flatMap(wrapped);
    if (size.others) {
      const verdict = verdictOn(all);
      return [
        ...sideBySideLines(all, context),
        ...[...summaries, ...(verdict && 'summary' in verdict ? [`  ${verdict.summary}`] : [])].flatMap(wrapped),
      ];
    }
    const advice = size.isBrief ? [] : nestedAdvice(size, semaFor(this.task, english.version));
    return [...nestedLines(size, context), ...[...summaries, ...advice].flatMap(wrapped)];
  }

  private summary(size: Measurement, namesTarget: boolean): string {
    const where = namesTarget && size.outcome instanceof Unknown ? `on ${size.target.triple}, ` : '';
    return `  ${where}${summaryOf({ ...size, isBrief: true })}`;
  }

  private atLines({ at, target }: Measurement, namesTarget: boolean): string[] {
    if (!at) return [];
    const { nodes, shown: asShown } = this.context;
    const words = (type: Type): string => this.english.type(asShown(nodes.declare('', type, null)).type);
    const place = `  at ${at.byte} (${hexadecimal(at.byte, 2)})${namesTarget ? ` on ${target.triple}` : ''}`;
    if (at.occupants.length === 0) return [`${place}: past its end`];
    const more = at.occupants.length >= MOST_OCCUPANTS ? [`  only the first ${MOST_OCCUPANTS} are shown`] : [];
    return [...at.occupants.map((occupant) => `${place}: ${occupantWords(occupant, words)}`), ...more];
  }
}

/** The `Frame` of `typedef struct { … } Frame`. */
function namingTypedef({ declarators }: Body): Declaration | undefined {
  return declarators.find((one) => has(one, S.typedef) && one.type.kind === 'tag' && one.attributes.length === 0);
}
