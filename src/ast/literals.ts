import type { Target } from '../language/targets.js';
import type { StringLength } from './initializer.js';

/** An integer with its C type. */
export interface Integer {
  readonly value: bigint;
  readonly bits: number;
  readonly unsigned: boolean;
}

export function wrap(value: bigint, bits: number, unsigned: boolean): Integer {
  return { value: unsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value), bits, unsigned };
}

export function int(value: bigint | boolean, target: Target): Integer {
  return { value: BigInt(value), bits: 8 * target.int, unsigned: false };
}

/** `int` and `long` may have one width, so a literal also says how many `long`s its type has. */
export interface IntegerLiteral extends Integer {
  readonly longs: number;
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll?|z|wb|i64)?|(?:ll?|z|wb)u)$/i;

export function isFloating(text: string): boolean {
  return /^(?:0x[\da-f.']+p[+-]?\d|[\d']*\.|[\d']+e[+-]?\d)/i.test(text);
}

/** Undefined for the forms that a JavaScript number would not hold exactly as C does. */
export function floatingValue(text: string): number | undefined {
  const [, digits, suffix] = /^([\d.]+(?:e[+-]?\d+)?)(f?)$/i.exec(text) ?? [];
  const value = suffix ? Math.fround(Number(digits)) : Number(digits);
  return Number.isFinite(value) ? value : undefined;
}

/** Most sizes are one of a few small numbers, and making a `bigint` is slow. */
const SHORT_NUMBERS = new Map<string, bigint>();

export function integerLiteral(text: string, target: Target): IntegerLiteral | 'malformed' | 'too large' {
  const known = SHORT_NUMBERS.get(text);
  if (known !== undefined) return { value: known, bits: 8 * target.int, unsigned: false, longs: 0 };
  const integer = parseInteger(text, target);
  if (typeof integer === 'object' && /^\d{1,3}$/.test(text)) SHORT_NUMBERS.set(text, integer.value);
  return integer;
}

/** How many `long`s there are in the types that the target's `size_t` and `ptrdiff_t` stand for. */
export function longsInIntptr({ intptr }: Target): number {
  return ['int', 'long', 'long long'].indexOf(intptr);
}

/** The types that a suffix allows, each given by the number of `long`s in its name. */
function longsFor(suffix: string, target: Target): number[] {
  if (/ll|w|i/i.test(suffix)) return [2];
  if (/z/i.test(suffix)) return [longsInIntptr(target)];
  return /l/i.test(suffix) ? [1, 2] : [0, 1, 2];
}

/** An integer constant has the first type of its list that can hold it (C23 6.4.4.1). */
function parseInteger(text: string, target: Target): IntegerLiteral | 'malformed' | 'too large' {
  const [, digits, suffix = ''] = INTEGER.exec(text.replace(/(?<=[\da-f])'(?=[\da-f])/gi, '')) ?? [];
  if (digits === undefined) return 'malformed';
  if (digits.length > 200) return 'too large';
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const isUnsigned = /u/i.test(suffix);
  for (const longs of longsFor(suffix, target)) {
    const bits = 8 * ([target.int, target.long][longs] ?? 8);
    if (!isUnsigned && BigInt.asIntN(bits, value) === value) return { value, bits, unsigned: false, longs };
    const mayBeUnsigned = isUnsigned || digits.startsWith('0') || bits === 64;
    if (mayBeUnsigned && BigInt.asUintN(bits, value) === value) return { value, bits, unsigned: true, longs };
  }
  return 'too large';
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

function characterCode(text: string): number {
  if (!text.startsWith('\\')) return text.codePointAt(0) ?? 0;
  if (/^\\[xuU]./.test(text)) return parseInt(text.slice(2), 16);
  if (/^\\[0-7]/.test(text)) return parseInt(text.slice(1), 8);
  return ESCAPES[text.charAt(1)] ?? text.charCodeAt(1);
}

/** Undefined where the value is the compiler's choice, as it is for `'ab'` and `'é'`. */
export function characterLiteral(text: string, target: Target): Integer | undefined {
  const [, prefix, character] =
    /^(\w*)'(\\x[\da-fA-F]{1,7}|\\[uU][\da-fA-F]{4,8}|\\[0-7]{1,3}|\\.|[^\\])'$/u.exec(text) ?? [];
  if (character === undefined) return undefined;
  const code = characterCode(character);
  if (prefix === 'U') return { value: BigInt(code), bits: 32, unsigned: true };
  if (prefix !== '' || code <= 127) return int(BigInt(code), target);
  // C23 6.4.4.5: `'\xff'` is a `char` with those bits, converted to `int`.
  const isOneByte = /^\\[x0-7]/.test(character) && code <= 0xff;
  return isOneByte ? int(wrap(BigInt(code), 8, !target.isCharSigned).value, target) : undefined;
}

/** Matches an escape or a non-ASCII character, whose number of code units is not its length in the source. */
const NOT_ONE_UNIT = /\\(?:x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|.)|[^\0-\x7f]/gu;

/** The length of a string literal. It is undefined if the literal has a suffix, or an escape such as `\N{…}`. */
export function stringLength(text: string): StringLength | undefined {
  const [opening = '', prefix = '', raw] = /^(u8|[uUL]|)(?:"|R"([^(]*)\()/.exec(text) ?? [];
  const body = text.slice(opening.length, raw === undefined ? -1 : -raw.length - 2);
  if (opening === '' || !text.endsWith('"') || (raw === undefined && /\\[Nuxo]\{/.test(body))) return undefined;
  const units: [number, number, number] = [body.length + 1, body.length + 1, body.length + 1];
  for (const [written] of body.matchAll(raw === undefined ? NOT_ONE_UNIT : /[^\0-\x7f]/gu)) {
    const code = /^\\[^uU]/.test(written) ? 0 : characterCode(written);
    units[0] += 1 + Number(code > 0x7f) + Number(code > 0x7ff) + Number(code > 0xffff) - written.length;
    units[1] += 1 + Number(code > 0xffff) - written.length;
    units[2] += 1 - written.length;
  }
  return { prefix, units };
}

/** Two strings that follow each other are one, with one null. */
export function joined(first: StringLength, second: StringLength | undefined): StringLength | undefined {
  const sum = (index: 0 | 1 | 2): number => first.units[index] + (second?.units[index] ?? 0) - 1;
  return second && { prefix: first.prefix || second.prefix, units: [sum(0), sum(1), sum(2)] };
}
