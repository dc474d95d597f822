import type { Labelled } from '../../src/ast/node.js';
import type { Nodes } from '../../src/ast/nodes.js';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import { itemsIn } from '../tokens/brackets.js';
import { at, type Token } from '../tokens/tokens.js';

/** The English words that begin a capture, and the sign that they stand for: alone, and before a name. */
const ENGLISH: ReadonlyMap<string, { readonly alone: string; readonly link: string; readonly sign: string[] }> =
  new Map([
    ['copy', { alone: '=', link: 'of', sign: [] }],
    ['ref', { alone: '&', link: 'to', sign: ['&'] }],
    ['reference', { alone: '&', link: 'to', sign: ['&'] }],
  ]);
const DEFAULT_ENDINGS = ['', 'by', 'default', 'by default'];

/** What may follow a captured name: an initializer, or the `...` of a pack. */
const AFTER_NAME = ['=', '(', '{', '...'];
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** `reference to x` becomes `& x`, and `copy by default` becomes `=`. */
function withoutEnglish(words: readonly string[]): readonly string[] {
  const [first = '', ...rest] = words;
  const row = ENGLISH.get(first);
  if (!row) return words;
  if (DEFAULT_ENDINGS.includes(rest.join(' '))) return [row.alone];
  return [...row.sign, ...(rest[0] === row.link && rest.length > 1 ? rest.slice(1) : rest)];
}

/** `=`, `&`, `this`, `*this`, `x` or `&x`. Undefined if the words are no capture. */
function captureOf(words: readonly string[]): string | undefined {
  const [first, second] = words;
  if (words.length === 1 && (first === '=' || first === '&')) return first;
  if (words.length === 2 && first === '*' && second === 'this') return '*this';
  const sign = first === '&' ? '&' : '';
  const afterSign = words.slice(sign.length);
  const [name = '', next] = afterSign[0] === '...' ? afterSign.slice(1) : afterSign;
  const isCapture = NAME.test(name) && (next === undefined || AFTER_NAME.includes(next)) && !(sign && name === 'this');
  return isCapture ? sign + name : undefined;
}

/** The captures of a lambda, in C++ or in English. */
export function capturesIn(
  nodes: Nodes,
  tokens: readonly Token[],
  opener: Token,
  isEnglish = false,
): Labelled<'capture'>[] {
  return itemsIn(tokens, opener).map((item) => {
    const words = item.map(({ image }) => ALTERNATIVE_TOKENS.get(image) ?? image);
    const capture =
      captureOf(isEnglish ? withoutEnglish(words) : words) ??
      fail(item[0] ?? opener, `${quote(words.join(' '))} is not something that a lambda can capture`);
    return nodes.withText('capture', capture, at(item, 0));
  });
}
