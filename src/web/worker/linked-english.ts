// English in which each part is tagged with the code that it comes from.
import type { ConceptDefinition, Declaration, Name, Node } from '../../ast/node.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { PLAIN } from '../../diagnostics/paint.js';
import type { Version } from '../../language/versions.js';
import { English } from '../../print/english/english.js';
import type { Style } from '../../print/style.js';
import { stepsOf, type Step } from '../../print/views/steps.js';
import type { Extent, Piece } from '../messages.js';
import type { Offsets } from './offsets.js';

/** A tag has the form of a terminal's colour code, which `--width` knows to take no room. 0 is no part. */
function tag(part: number): string {
  return `\x1b[${part}m`;
}

export interface Part {
  readonly span: Span;
  readonly depth: number;
}

export class LinkedEnglish extends English {
  private readonly plain: English;

  /** Each part that is printed is added to `parts`. */
  constructor(
    style: Style,
    version: Version,
    private readonly parts: Part[],
  ) {
    super(style, version, PLAIN);
    this.plain = new English(style, version, PLAIN);
  }

  override name(node: Node & Name): string {
    return this.tagged({ first: node.first, last: node.last, depth: 0, words: this.plain.name(node) }) + tag(0);
  }

  override description(declaration: Declaration | ConceptDefinition): string {
    const whole = this.plain.description(declaration);
    if (declaration.kind === 'conceptDefinition') return whole;
    const steps = stepsOf(this.plain, declaration, 'as', () => true).slice(Number(declaration.name !== ''));
    const joined = (say: (step: Step) => string): string =>
      steps
        .map(
          (step, index) =>
            (index === 0 || steps[index - 1]?.words.endsWith('(') || step.words.startsWith(')') ? '' : ' ') + say(step),
        )
        .join('');
    // A few options word a sentence differently from its steps, and the sentence is the answer.
    return joined(({ words }) => words) === whole ? joined((step) => this.tagged(step)) + tag(0) : whole;
  }

  /** The `) returning` of a function is the same part as its `function (`. */
  private tagged(step: Step): string {
    const { first, last, depth, words } = step;
    const opened = words.startsWith(')')
      ? this.parts.findLastIndex((part) => part.depth === depth && part.span.last === last) + 1
      : 0;
    return tag(opened || this.parts.push({ span: { first, last }, depth })) + words;
  }
}

export function englishPieces(text: string): Piece[] {
  // eslint-disable-next-line no-control-regex
  const [start = '', ...rest] = text.split(/\x1b\[(\d+)m/);
  const pieces: Piece[] = [{ text: start }];
  for (let index = 0; index < rest.length; index += 2) {
    // The space around a part's words, and a line break among them, belongs to no part.
    for (const run of (rest[index + 1] ?? '').split(/(^\s+|\s*\n\s*|\s+$)/))
      pieces.push({ text: run, part: run.trim() === '' ? undefined : Number(rest[index]) || undefined });
  }
  return pieces.filter((piece) => piece.text !== '');
}

/** Cuts code into runs. Where parts overlap, as a function and its parameters do, the narrower one has the text. */
export function codePieces(
  offsets: Offsets,
  [start, end]: Extent,
  parts: readonly Part[],
  skipped: readonly Extent[],
): Piece[] {
  const SKIPPED = -1;
  const owners = new Int32Array(end - start);
  const own = ([from, to]: Extent, owner: number): void =>
    void owners.fill(owner, Math.max(0, from - start), Math.max(0, to - start));
  const extents = parts.map(({ span }, index) => [offsets.of(span) ?? ([0, 0] as const), index + 1] as const);
  for (const [extent, part] of extents.sort(([one], [other]) => other[1] - other[0] - (one[1] - one[0])))
    own(extent, part);
  for (const extent of skipped) own(extent, SKIPPED);

  const pieces: Piece[] = [];
  for (let from = 0, to = 1; from < owners.length; to++) {
    const owner = owners[from] ?? 0;
    if (owners[to] === owner) continue;
    const text = offsets.text.slice(start + from, start + to);
    pieces.push(
      owner === SKIPPED ? { text, isSkipped: true } : { text, part: (text.trim() !== '' && owner) || undefined },
    );
    from = to;
  }
  return pieces;
}
