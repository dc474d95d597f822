import { at, is, isWord, T, type Token } from '../../../grammar/tokens/tokens.js';
import { isDeclaration, type Declaration, type Member, type Node, type Type } from '../../ast/node.js';
import type { SourceRange } from '../../diagnostics/diagnostic.js';
import { underline, widthOf } from '../../diagnostics/draw.js';
import { PLAIN } from '../../diagnostics/paint.js';
import { English } from '../english/english.js';
import { sentences, useLines } from '../english/sentences.js';

interface Step {
  readonly first: SourceRange | null;
  readonly last: SourceRange | null;
  readonly words: string;
}

/** A declaration on one line, with the column of each token. A body is cut short, since it is explained by itself. */
class Layout {
  readonly pieces: { token: Token; gap: string; text: string }[] = [];
  private readonly columns = new Map<SourceRange | null, readonly [start: number, end: number]>();
  width = 0;

  constructor(tokens: readonly Token[]) {
    for (let index = 0; index < tokens.length - 1; index++) {
      const [previous, token] = [at(tokens, index - 1), at(tokens, index)];
      const gap = index > 0 && (token.spaced || (isWord(previous) && isWord(token))) ? ' ' : '';
      const text = is(token, T.LBrace) ? '{...}' : token.image;
      const start = this.width + gap.length;
      this.width = start + widthOf(text);
      if (is(token, T.LBrace)) index = token.close;
      this.columns.set(token, [start, this.width]).set(at(tokens, index), [start, this.width]);
      this.pieces.push({ token, gap, text });
    }
  }

  spanOf({ first, last }: Pick<Step, 'first' | 'last'>): readonly [start: number, end: number] {
    const [start = 0, end = 0] = this.columns.get(first) ?? [];
    return [start, Math.max(end, this.columns.get(last)?.[1] ?? 0)];
  }
}

function stepsOf(english: English, declaration: Declaration): Step[] {
  const stepFor = ({ first, last }: Node, words: string): Step => ({ first, last, words });
  const steps: Step[] = [];
  if (declaration.name !== '')
    steps.push(
      stepFor(declaration, `${english.name(declaration)} is${declaration.kind === 'cast' ? ' cast into' : ''}`),
    );
  for (const clause of declaration.templates) steps.push(stepFor(clause, english.header(clause)));
  for (let type: Type | null = declaration.type; type; type = english.after(type)) {
    const words = english.outermost(type, type === declaration.type ? declaration : undefined).trimEnd();
    const measures = english.after(type) ? '' : english.measures(declaration.width, declaration.alignments);
    steps.push({
      first: type.first,
      last: (type.kind === 'block' && type.target.last) || type.last,
      words: words + measures,
    });
  }
  return steps;
}

/** Reads each declaration from its name outward, and marks the part that gives the words of each step. */
export function stepLines(coloured: English, declarations: readonly Member[], tokens: readonly Token[]): string[] {
  const { paint } = coloured;
  const english = new English(coloured.style, coloured.version, PLAIN);
  const layout = new Layout(tokens);
  return declarations.flatMap((declaration) => {
    if (!isDeclaration(declaration) || declaration.kind === 'tagDeclaration' || declaration.kind === 'size')
      return sentences(coloured, [declaration]);
    const steps = stepsOf(english, declaration).map((step) => ({
      span: layout.spanOf(step),
      words: step.words,
    }));
    const source = layout.pieces.map(({ token, gap, text }) => {
      const [column] = layout.spanOf({ first: token, last: token });
      const step = steps.findIndex(({ span: [start, end] }) => start <= column && column < end);
      return gap + (step < 0 ? text : paint(`step${step}`, text));
    });
    const marked = steps.map(({ span: [start, end], words }, step) => {
      const mark = end > start ? underline(end - start) : '';
      return (
        ' '.repeat(start) +
        paint(`step${step}`, mark) +
        ' '.repeat(layout.width + 2 - end) +
        paint(`step${step}`, words)
      );
    });
    return [source.join(''), ...marked, ...useLines(coloured, declaration)];
  });
}
