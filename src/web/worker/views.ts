// What each view of the page adds to a card.
import { at, is, T, type Token } from '../../../grammar/tokens/tokens.js';
import { type Declaration, isDeclaration, type Member } from '../../ast/node.js';
import { untangled } from '../../commands/explain.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { Report } from '../../diagnostics/report.js';
import type { Parse } from '../../input/parse-result.js';
import { semaFor } from '../../input/parse.js';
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

/** What a view is given about one statement. */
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
  /** Returns undefined if the view has nothing to add. */
  readonly add: (subject: Subject) => Additions | undefined;
  /** What a card says if the view adds nothing to it. */
  readonly whyNot?: string;
  /** The answer about an expression already follows this view. */
  readonly showsExpressions?: true;
}

/** The declarations that have a declarator, including the members of structs. */
function declarationsIn(members: readonly Member[]): Declaration[] {
  return members.flatMap((member) =>
    member.kind === 'body'
      ? declarationsIn(member.members)
      : isDeclaration(member) && !/tag|size/.test(member.kind)
        ? member
        : [],
  );
}

/** A declaration's initializer as it was written, with the space before it. Empty if it has none. */
function initializerOf(declaration: Declaration, all: readonly Member[], { tokens }: Parse, offsets: Offsets): string {
  if (!declaration.isDefined || declaration.type.kind === 'function') return '';
  const isLast = declaration === all.at(-1);
  let [first, last]: (Token | undefined)[] = [];
  for (let index = (declaration.first as Token).index; index < tokens.length; index++) {
    const token = at(tokens, index);
    // Only the last declarator can be sure that a comma is its own, as in `= f<1, 2>`.
    if (is(token, T.End, T.Semicolon) || (is(token, T.Comma) && !isLast)) break;
    if (is(token, T.Equals, T.LBrace)) first ??= token;
    index = Math.max(index, token.close);
    last = at(tokens, index);
  }
  const extent = offsets.of({ first: first ?? null, last: last ?? null });
  return extent ? (first?.spaced || first?.image === '=' ? ' ' : '') + offsets.text.slice(...extent) : '';
}

function unlessEmpty<Field extends keyof Additions>(
  field: Field,
  list: NonNullable<Additions[Field]> & { length: number },
): Additions | undefined {
  return list.length > 0 ? { [field]: list } : undefined;
}

export const VIEWERS: Readonly<Record<View, Viewer>> = {
  english: { add: () => ({}), showsExpressions: true },
  steps: {
    add: ({ english, shown, parts, offsets }) =>
      unlessEmpty(
        'steps',
        declarationsIn(shown).map((one) => stepRows(english, one, parts, offsets)),
      ),
    whyNot: 'There is no declarator here to read in steps.',
    showsExpressions: true,
  },
  picture: {
    add: ({ task, parse, english, shown }) =>
      unlessEmpty(
        'pictures',
        declarationsIn(shown).flatMap(
          (one) => pictureOf(one, english, semaFor(task, parse.version, new Report(false))) ?? [],
        ),
      ),
    whyNot: 'Only ordinary pointers, references and arrays are drawn.',
  },
  tree: { add: ({ english, shown }) => unlessEmpty('tree', memberBranches(english, shown)) },
  layout: {
    add({ task, parse, shown, sizes, parts }) {
      const sema = semaFor(task, parse.version);
      const drawings = sizes.flatMap((size, index) =>
        size ? drawingOf(shown[index] as Member, size, parts, sema) : [],
      );
      return drawings.length > 0 ? { drawings: drawings.filter(({ rows }) => rows.length > 0) } : undefined;
    },
    whyNot: 'Only objects and complete types have a size.',
    showsExpressions: true,
  },
  untangled: {
    add({ task, parse, shown, offsets }) {
      if (!shown.every(canUntangle)) return undefined;
      const { lines, hasTypedefs } = untangled(task, parse, shown, (one) => initializerOf(one, shown, parse, offsets));
      return hasTypedefs ? { lines } : undefined;
    },
    whyNot: 'Only a declaration with a pointer to an array or to a function can be untangled.',
  },
  resolved: {
    add: ({ english, parse, shown }) =>
      sentences(english.writer, shown).join() === sentences(english.writer, parse.declarations).join() ? undefined : {},
    whyNot: 'There is no known typedef here to resolve.',
    showsExpressions: true,
  },
  parse: {
    add({ task, parse, inCode }) {
      const trace = task.indent === '' ? traceOf(task, parse, inCode) : undefined;
      return trace && { traces: [trace] };
    },
    whyNot: 'This is too large to step through. Try one declaration.',
  },
};
