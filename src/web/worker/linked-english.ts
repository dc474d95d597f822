// Links each word of the English to the code that it describes.

import type { Span } from '../../diagnostics/diagnostic.js';
import { PlainSink } from '../../print/sink.js';
import type { Extent, Piece } from '../messages.js';
import type { Offsets } from './offsets.js';

/** Keeps each line as pieces too. A piece's part is the number of its span in `parts`, counted from 1. */
export class LinkSink extends PlainSink {
  private readonly linkedLines: { readonly text: string; readonly pieces: readonly Piece[] }[] = [];
  private pieces: Piece[] = [];
  private readonly spans: Span[] = [];
  private readonly numbers = new Map<Span, number>();

  constructor(private readonly parts: Span[]) {
    super();
  }

  override enter(span: Span): void {
    this.spans.push(span);
  }

  override leave(): void {
    this.spans.pop();
  }

  override write(text: string): void {
    super.write(text);
    const span = this.spans.at(-1);
    if (span && !this.numbers.has(span)) this.numbers.set(span, this.parts.push(span));
    const part = span && this.numbers.get(span);
    const previous = this.pieces.at(-1)?.part === part ? this.pieces.pop() : undefined;
    this.pieces.push({ text: (previous?.text ?? '') + text, part });
  }

  override endLine(): void {
    this.linkedLines.push({ text: this.line, pieces: this.pieces.flatMap(withSpacesApart) });
    this.pieces = [];
    super.endLine();
  }

  /** Cuts a whole answer into pieces. The answer has this sink's lines in order, perhaps indented, and other lines too. */
  piecesOf(answer: string): Piece[] {
    let next = 0;
    const pieces = answer.split('\n').flatMap((line, index): Piece[] => {
      const text = index > 0 ? `\n${line}` : line;
      const linked = this.linkedLines[next];
      if (!linked || !line.endsWith(linked.text)) return [{ text }];
      next++;
      return [{ text: text.slice(0, text.length - linked.text.length) }, ...linked.pieces];
    });
    return pieces.filter(({ text }) => text !== '');
  }
}

/** The spaces around a part's words are not highlighted with them. */
function withSpacesApart({ text, part }: Piece): Piece[] {
  const [start, end] = [text.length - text.trimStart().length, text.trimEnd().length];
  if (!part || start >= end) return [{ text }];
  return [{ text: text.slice(0, start) }, { text: text.slice(start, end), part }, { text: text.slice(end) }];
}

/** Cuts code into pieces. Where parts overlap, as a function and its parameters do, the text belongs to the narrower part. */
export function codePieces(
  offsets: Offsets,
  [start, end]: Extent,
  parts: readonly Span[],
  skipped: readonly Extent[],
): Piece[] {
  const SKIPPED = -1;
  const owners = new Int32Array(end - start);
  const own = ([from, to]: Extent, owner: number): void =>
    void owners.fill(owner, Math.max(0, from - start), Math.max(0, to - start));
  const extents = parts.map((span, index) => [offsets.of(span) ?? ([0, 0] as const), index + 1] as const);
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
