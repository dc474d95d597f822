// `--width`: a line that is too wide breaks at its lists, the outermost first, as a formatter breaks a call.
import { widthOf, withoutColour } from '../diagnostics/columns.js';

interface List {
  /** The indexes of its brackets and of the commas between its items. */
  readonly marks: number[];
}

/** Where English may end a line outside all brackets, and still be read on into the next. */
const CONNECTIVE = /(?:^| )(?:as|to|of|into|returning)$|[,<]$/;

/** The outermost parameter lists and template arguments of a line. */
function listsIn(text: string): List[] {
  const lists: List[] = [];
  const open: number[][] = [];
  for (const { 0: sign, index } of text.matchAll(/\([(*^&]|[(),]|(?<=[\w\]]|template )<(?![ <=])|(?<![ -])>/g)) {
    const innermost = open.at(-1);
    if (sign.startsWith('(') || sign === '<') open.push(...(sign === '((' ? [[index], [index + 1]] : [[index]]));
    else if (sign === ',') innermost?.push(index);
    else if (innermost && (sign === ')' || text[innermost[0] as number] === '<')) {
      // A `<` that a `)` cuts short was a comparison.
      while (sign === ')' && open.length > 1 && text[open.at(-1)?.[0] as number] === '<') open.pop();
      const marks = [...(open.pop() as number[]), index];
      const [start] = marks as [number];
      const isList =
        marks.length > 2 ||
        ((text[start] === '<' || text[start - 1] === ' ') &&
          !/^(?:void|[*^&].*|)$/.test(withoutColour(text.slice(start + 1, index))));
      if (!isList) continue;
      while ((lists.at(-1)?.marks[0] ?? -1) > start) lists.pop();
      lists.push({ marks });
    }
  }
  return lists;
}

class Fitter {
  readonly lines: string[] = [];

  constructor(
    private readonly width: number,
    private readonly isEnglish: boolean,
  ) {}

  /** `isInBrackets` tells that a parenthesis is open around the text, so that it may break anywhere. */
  add(whole: string, indent: string, isInBrackets: boolean): void {
    const deeper = indent.length < this.width / 2 ? `${indent}  ` : indent;
    const lists = widthOf(indent + whole) > this.width ? listsIn(whole) : [];
    let from = 0;
    for (const [place, { marks }] of lists.entries()) {
      const [start, end] = [marks[0] as number, marks.at(-1) as number];
      const rest = whole.slice(from);
      if (widthOf(indent + rest) <= this.width) break;
      // A short list stays on its line if a later one can break instead.
      const next = lists[place + 1]?.marks[0];
      if (next !== undefined && widthOf(indent + whole.slice(from, next + 1)) <= this.width) continue;
      const isParenthesis = whole[start] === '(';
      this.wrap(whole.slice(from, start + 1), indent, isInBrackets);
      const items = marks
        .slice(1)
        .map((mark, index) => whole.slice((marks[index] as number) + 1, mark + Number(mark !== end)).trim());
      // A `>` stays with the last argument, since no bracket would carry that line on.
      if (!isParenthesis) return this.addArguments(items, whole.slice(end), deeper, isInBrackets);
      for (const item of items) this.add(item, deeper, true);
      from = end;
    }
    this.wrap(whole.slice(from), indent, isInBrackets);
  }

  private addArguments(items: readonly string[], tail: string, indent: string, isInBrackets: boolean): void {
    for (const [index, item] of items.entries())
      this.add(index === items.length - 1 ? item + tail : item, indent, isInBrackets);
  }

  /** Outside brackets, English breaks after a connective, or else with a backslash. */
  private wrap(text: string, indent: string, isInBrackets: boolean): void {
    if (widthOf(indent + text) <= this.width) return void this.lines.push(indent + text);
    const words = text.split(' ');
    for (let start = 0, margin = indent; start < words.length; margin = `${indent}    `) {
      const lineUpTo = (end: number): string => margin + words.slice(start, end).join(' ');
      const mayEndAt = (end: number): boolean =>
        end === words.length || isInBrackets || !this.isEnglish || CONNECTIVE.test(withoutColour(words[end - 1] ?? ''));
      let most = start + 1;
      while (most < words.length && widthOf(lineUpTo(most + 1)) <= this.width) most++;
      let end = most;
      while (end > start && !mayEndAt(end)) end--;
      const needsBackslash = end === start;
      if (needsBackslash) end = most > start + 1 && widthOf(lineUpTo(most)) + 2 > this.width ? most - 1 : most;
      this.lines.push(lineUpTo(end) + (needsBackslash ? ' \\' : ''));
      start = end;
    }
  }
}

/** A width of 0 is no limit. */
export function fitted(lines: readonly string[], width: number, language: 'english' | 'c'): string[] {
  if (width === 0) return lines as string[];
  const fitter = new Fitter(width, language === 'english');
  for (const line of lines) {
    const text = line.trimStart();
    fitter.add(text, line.slice(0, line.length - text.length), false);
  }
  return fitter.lines;
}
