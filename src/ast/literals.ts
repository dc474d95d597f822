/** An integer with its C type. The sizes are those of 64-bit Linux and macOS: a 32-bit `int`, a 64-bit `long`. */
export interface Integer {
  readonly value: bigint;
  readonly bits: number;
  readonly unsigned: boolean;
}

export function wrap(value: bigint, bits: number, unsigned: boolean): Integer {
  return { value: unsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value), bits, unsigned };
}

export function int(value: bigint | boolean): Integer {
  return { value: BigInt(value), bits: 32, unsigned: false };
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll?|z|wb|i64)?|(?:ll?|z|wb)u)$/i;

export function isFloating(text: string): boolean {
  return /^(?:0x[\da-f.']+p[+-]?\d|[\d']*\.|[\d']+e[+-]?\d)/i.test(text);
}

/** Most sizes are one of a few small numbers, and making a `bigint` is slow. */
const SHORT_LITERALS = new Map<string, Integer>();

export function integerLiteral(text: string): Integer | 'malformed' | 'too large' {
  const known = SHORT_LITERALS.get(text);
  if (known) return known;
  const integer = parseInteger(text);
  if (text.length <= 3 && typeof integer === 'object') SHORT_LITERALS.set(text, integer);
  return integer;
}

/** An integer constant has the first type of its list that can hold it (C23 6.4.4.1). */
function parseInteger(text: string): Integer | 'malformed' | 'too large' {
  const [, digits, suffix = ''] = INTEGER.exec(text.replace(/(?<=[\da-f])'(?=[\da-f])/gi, '')) ?? [];
  if (digits === undefined) return 'malformed';
  if (digits.length > 200) return 'too large';
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const isUnsigned = /u/i.test(suffix);
  for (const bits of /[lzwi]/i.test(suffix) ? [64] : [32, 64]) {
    if (!isUnsigned && BigInt.asIntN(bits, value) === value) return { value, bits, unsigned: false };
    const mayBeUnsigned = isUnsigned || digits.startsWith('0') || bits === 64;
    if (mayBeUnsigned && BigInt.asUintN(bits, value) === value) return { value, bits, unsigned: true };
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

/** Undefined where the value is the compiler's choice, as it is for `'ab'` and `'\xff'`. */
export function characterLiteral(text: string): Integer | undefined {
  const [, prefix, character] =
    /^(\w*)'(\\x[\da-fA-F]{1,7}|\\[uU][\da-fA-F]{4,8}|\\[0-7]{1,3}|\\.|[^\\])'$/u.exec(text) ?? [];
  if (character === undefined) return undefined;
  const code = characterCode(character);
  return prefix === '' && code > 127 ? undefined : { value: BigInt(code), bits: 32, unsigned: prefix === 'U' };
}
