import { at, is, isWord, T, type Token } from '../../../grammar/tokens/tokens.js';
import { type Declaration, type FunctionType, isDeclaration, type Member, type Type } from '../../ast/node.js';
import { isDerived } from '../../ast/types.js';
import { widthOf, wrapWords } from '../../diagnostics/columns.js';
import type { SourceRange, Span } from '../../diagnostics/diagnostic.js';
import { underline } from '../../diagnostics/draw.js';
import { PLAIN } from '../../diagnostics/paint.js';
import { English } from '../english/english.js';
import { sentences, writeUses } from '../english/sentences.js';
import { typeAfter } from '../english/writer.js';
import { fitting } from '../fit.js';
import { textSink } from '../sink.js';

export interface Step {
  readonly first: SourceRange | null;
  readonly last: SourceRange | null;
  readonly words: string;
  /** How many parameter lists it is inside. */
  readonly depth: number;
  /** Whether it opens or closes a parameter list that has steps of its own. */
  readonly list?: 'opens' | 'closes' | undefined;
  /** The type whose words these are, and the one that was read before it. A name has neither. */
  readonly type?: Type | undefined;
  readonly previous?: Type | undefined;
}

/** The words need this much room beside the marks, or else each step shows its own part of the text. */
const NARROWEST_COLUMN = 20;

/** A declaration on one line, with the column of each token. A body is cut short, since it is explained by itself. */
class SourceColumns {
  readonly pieces: { token: Token; gap: string; text: string }[] = [];
  private readonly columns = new Map<SourceRange | null, readonly [start: number, end: number]>();
  width = 0;

  constructor(tokens: readonly Token[]) {
    for (let index = 0; index < tokens.length; index++) {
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

/** Parameters get steps of their own if any of them is a pointer, an array or a function. */
function hasDerivedParameter({ parameters }: FunctionType): boolean {
  return parameters.some(({ type }) => isDerived(type));
}

/** The steps of a declaration, from its name outward. `link` is the word after the name. */
export function stepsOf(
  english: English,
  declaration: Declaration,
  link: string,

  depth = 0,
): Step[] {
  const steps: Step[] = [];
  let previous: Type | undefined;
  const add = ({ first, last }: Span, words: string, type?: Type, list?: Step['list']): void => {
    steps.push({ first, last, words, depth, type, previous, list });
    previous = type ?? previous;
  };
  if (declaration.name !== '') add(declaration, `${english.name(declaration)} ${link}`);
  for (const clause of declaration.templates)
    add(
      clause,
      english.phrase((writer) => writer.header(clause)),
    );
  for (let type: Type | null = declaration.type; type; type = typeAfter(type)) {
    const owner = type === declaration.type ? declaration : undefined;
    const measures = typeAfter(type) ? '' : english.measures(declaration);
    if (type.kind !== 'function' || type.parameters.length === 0 || !hasDerivedParameter(type) || type.isOldStyle) {
      add(
        { first: type.first, last: (type.kind === 'block' && type.target.last) || type.last },
        english.outermost(type, owner).trimEnd() + measures,
        type,
      );
      continue;
    }
    const fn = type;
    add(type, `${english.phrase((writer) => writer.functionHead(fn, owner))} (`, type, 'opens');
    for (const parameter of type.parameters) {
      const own =
        isDerived(parameter.type) || parameter.name === ''
          ? stepsOf(english, parameter, 'as', depth + 1)
          : [
              {
                first: parameter.type.first,
                last: parameter.last,
                words: english.phrase((writer) => writer.item(parameter)),
                depth: depth + 1,
              },
            ];
      const isLast = parameter === type.parameters.at(-1) && !type.isVariadic;
      for (const step of own) steps.push(step === own.at(-1) && !isLast ? { ...step, words: `${step.words},` } : step);
    }
    if (type.isVariadic) steps.push({ first: null, last: null, words: 'variadic', depth: depth + 1 });
    add({ first: type.last, last: type.last }, type.target.kind === 'none' ? ')' : ') returning', undefined, 'closes');
  }
  return steps;
}

/** Reads each declaration from its name outward, and marks the part that gives the words of each step. */
export function stepLines(
  coloured: English,
  declarations: readonly Member[],
  tokens: readonly Token[],
  width: number,
): string[] {
  const { paint } = coloured;
  const english = new English(coloured.style, coloured.version, PLAIN);
  const fitted = coloured.writerTo(fitting(textSink(paint), width, 'english'));
  const columns = new SourceColumns(tokens);
  const plainSource = columns.pieces.map(({ gap, text }) => gap + text).join('');
  const isTooWide = width > 0 && columns.width + 2 + NARROWEST_COLUMN > width;
  return declarations.flatMap((declaration) => {
    if (!isDeclaration(declaration) || declaration.kind === 'tagDeclaration' || declaration.kind === 'size')
      return sentences(fitted, [declaration]);
    const steps = stepsOf(english, declaration, declaration.kind === 'cast' ? 'is cast into' : 'is').map((step) => ({
      ...step,
      span: columns.spanOf(step),
      indent: '  '.repeat(step.depth),
    }));
    // The innermost step that holds a column gives it its colour.
    const owners = new Int32Array(columns.width + 1).fill(-1);
    const outermostFirst = [...steps.entries()].reverse().sort(([, one], [, other]) => one.depth - other.depth);
    for (const [step, { span }] of outermostFirst) owners.fill(step, ...span);
    const source = columns.pieces.map(({ token, gap, text }) => {
      const step = owners[columns.spanOf({ first: token, last: token })[0]] ?? -1;
      return gap + (step < 0 ? text : paint(`step${step}`, text));
    });
    const margin = isTooWide ? Math.floor(width / 3) : columns.width;
    const marked = steps.flatMap(({ span: [start, end], words, indent }, step) => {
      const part = plainSource.slice(start, end);
      const mark = isTooWide
        ? part.length > margin
          ? `${part.slice(0, Math.max(0, margin - 3))}...`
          : part
        : end > start
          ? underline(end - start)
          : '';
      const before = isTooWide ? '' : ' '.repeat(start);
      return wrapWords(indent + words, width && Math.max(1, width - margin - 2), `${indent}  `).map((line, index) => {
        const left = index === 0 ? before + paint(`step${step}`, mark) : '';
        return (
          left +
          ' '.repeat(Math.max(1, margin + 2 - (index === 0 ? widthOf(before + mark) : 0))) +
          paint(`step${step}`, line)
        );
      });
    });
    writeUses(fitted, declaration);
    return [...wrapWords(source.join(''), width, '    '), ...marked, ...fitted.sink.takeLines()];
  });
}
