// What each view of the page adds to a card.
import { type Declaration, isDeclaration, type Member } from '../../ast/node.js';
import { substituteTypedefs } from '../../ast/substitute-typedefs.js';
import { untangled } from '../../commands/explain.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import type { Parse } from '../../input/parse-result.js';
import type { English } from '../../print/english/english.js';
import { sentences } from '../../print/english/sentences.js';
import type { Measurement } from '../../print/views/layout.js';
import { memberBranches } from '../../print/views/tree.js';
import { canUntangle } from '../../print/views/untangle.js';
import type { Task } from '../../session/task.js';
import type { Additions, Extent, View } from '../messages.js';
import { drawingOf } from './drawing.js';
import type { Offsets } from './offsets.js';
import { pictureOf } from './picture.js';
import { stepRows } from './steps.js';
import { traceOf } from './trace.js';

/** One declaration, as a view is given it. */
export interface Subject {
  readonly task: Task;
  readonly parse: Parse;
  readonly shown: readonly Member[];
  readonly sizes: readonly (Measurement | undefined)[];
  readonly english: English;
  readonly offsets: Offsets;
  /** A view that gives the code colours of its own adds them here. */
  readonly parts: Span[];
  readonly inCode: (span: Span) => Extent | undefined;
}

interface Viewer {
  /** Undefined if it has nothing to add. */
  readonly add: (subject: Subject) => Additions | undefined;
  readonly whyNot?: string;
}

/** Those of a struct are its members. */
function declarationsIn(members: readonly Member[]): Declaration[] {
  return members.flatMap((member) =>
    member.kind === 'body'
      ? declarationsIn(member.members)
      : isDeclaration(member) && !/tag|size/.test(member.kind)
        ? member
        : [],
  );
}

function unlessEmpty<Field extends keyof Additions>(
  field: Field,
  list: NonNullable<Additions[Field]> & { length: number },
): Additions | undefined {
  return list.length > 0 ? { [field]: list } : undefined;
}

export const VIEWERS: Readonly<Record<View, Viewer>> = {
  english: { add: () => ({}) },
  steps: {
    add: ({ english, shown, parts, offsets }) =>
      unlessEmpty(
        'steps',
        declarationsIn(shown).map((one) => stepRows(english, one, parts, offsets)),
      ),
    whyNot: 'There is no declarator here to read in steps.',
  },
  picture: {
    add: ({ task, english, shown }) =>
      unlessEmpty(
        'pictures',
        declarationsIn(shown).flatMap((one) => pictureOf(english, substituteTypedefs(task.state.nodes, one)) ?? []),
      ),
    whyNot: 'There is no pointer or array here to draw.',
  },
  tree: { add: ({ english, shown }) => unlessEmpty('tree', memberBranches(english, shown)) },
  layout: {
    add({ shown, sizes, parts }) {
      const drawings = sizes.flatMap((size, index) => (size ? drawingOf(shown[index] as Member, size, parts) : []));
      return drawings.length > 0 ? { drawings: drawings.filter(({ rows }) => rows.length > 0) } : undefined;
    },
    whyNot: 'Only objects and complete types have a size.',
  },
  untangled: {
    add({ task, parse, shown }) {
      if (!shown.every(canUntangle)) return undefined;
      const { lines, hasTypedefs } = untangled(task, parse, shown);
      return hasTypedefs ? { lines } : undefined;
    },
    whyNot: 'Only a declaration with a pointer to an array or to a function can be untangled.',
  },
  resolved: {
    add: ({ english, parse, shown }) =>
      sentences(english.writer, shown).join() === sentences(english.writer, parse.declarations).join() ? undefined : {},
    whyNot: 'There is no known typedef here to resolve.',
  },
  parse: {
    add({ task, parse, inCode }) {
      const trace = task.indent === '' ? traceOf(task, parse, inCode) : undefined;
      return trace && { traces: [trace] };
    },
    whyNot: 'This is too large to step through. Try one declaration.',
  },
};
