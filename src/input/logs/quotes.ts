// The quotations in a message of GCC, Clang, MSVC or a linker. Curly quotes have become backticks by now.
import { symbolIn, type Excerpt } from './excerpt.js';

/** MSVC has quotes of its own inside a name: `anonymous namespace'::f. */
const QUOTATION = /(?<![\w'])[`'"]((?:[^`'"]|(?<=[ :<(,'"])`[\w -]{1,40}'(?=::|[({"]))*?)[`'"](?!\w)/dg;
const AKA = /^ [({]aka $/;
/** Older GCCs put it inside the quotes. */
const INNER_AKA = / \{aka ((?:[^{]|\{(?!aka))*)\}$/d;
/** Clang's words for a vector, between its typedef and its element. */
const LANES = /^ \(vector of (\d+) $/;
/** What follows an expression that GCC quotes: "convert 'n' from 'int'". */
const AFTER_EXPRESSION = /^(?: from (?:type )?[`']| \(type [`']|, which is of )/;
const CALLS_IT_TYPE =
  /\btype $|\b(?:passing|initializing|returning|assigning to|assignment to|convert|conversion from) $/;

/** Whether a message is about two types that should have matched. */
export function isMismatch(message: string): boolean {
  return /incompatible|conver|expected|passing|assign|initiali[sz]|returning|differ|mismatch|distinct|discard|conflicting|cast/.test(
    message,
  );
}

export function quotesIn(line: string): { text: string; excerpts: Excerpt[] } {
  const excerpts: Excerpt[] = [];
  let text = '';
  let last = 0;
  for (const match of line.matchAll(QUOTATION)) {
    const range = match.indices?.[1] ?? [0, 0];
    const before = line.slice(last, match.index);
    const isSymbol = /(?:references? to|definition of|symbol) $/.test(before);
    const [plain, excerpt] = symbolIn(line, range, isSymbol ? 'symbol' : 'quoted');
    const previous = excerpts.at(-1);
    const [akaStart, akaEnd] = INNER_AKA.exec(plain)?.indices?.[1] ?? [];
    text = text.padEnd(range[0]) + plain;
    last = match.index + match[0].length;
    const [, lanes] = LANES.exec(before) ?? [];
    if (previous && (lanes || AKA.test(before))) excerpts[excerpts.length - 1] = { ...previous, aka: range, lanes };
    else if (/ (?:convert|bind|in) $/.test(before) && AFTER_EXPRESSION.test(line.slice(last, last + 20))) continue;
    else if (akaStart && akaEnd)
      excerpts.push({
        role: 'quoted',
        range: [range[0], range[0] + akaStart - ' {aka '.length],
        aka: [range[0] + akaStart, range[0] + akaEnd],
      });
    // In "expected ';' before 'int'", it is only a token.
    else if (!/\b(?:before|after) $/.test(before))
      excerpts.push({
        ...excerpt,
        isType:
          excerpt.isType === true ||
          CALLS_IT_TYPE.test(before) ||
          (before === ' to ' && /could not convert /.test(line)),
      });
  }
  return { text, excerpts };
}
