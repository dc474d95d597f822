// Lays a declarator out as a row of pieces, with its parentheses and spaces, before any of it is written.

import type { ArrayType, Declaration, DerivedType, FunctionType, Name, NamedType, Type } from '../../ast/node.js';
import { hasName, isGlobalScope, isPrefix, scopesOf } from '../../ast/types.js';
import { isQualifier } from '../../language/specifier.js';
import { alternativeToken } from '../style.js';
import type { CWriter } from './writer.js';

/**
 * Where a type is written. cdecl spaces a cast and a `using` more tightly, and names no parameters in them. A `list`
 * has several declarators, and a `bare` type stands alone on its line.
 */
export type TypeContext = 'declaration' | 'templateParameter' | 'list' | 'bare' | 'cast' | 'alias' | 'argument';

export type DeclaratorPiece =
  | { readonly kind: 'space' | 'open' | 'close' | 'pack' | 'star' | 'sign' | 'word'; readonly text: string }
  /** The `C::` of a pointer to a member. */
  | { readonly kind: 'class'; readonly node: NamedType }
  | { readonly kind: 'name'; readonly node: Declaration }
  | { readonly kind: 'array'; readonly node: ArrayType }
  | { readonly kind: 'function'; readonly node: FunctionType };

type Pieces = DeclaratorPiece[];

const SPACE: DeclaratorPiece = { kind: 'space', text: ' ' };
const OPEN: DeclaratorPiece = { kind: 'open', text: '(' };
const CLOSE: DeclaratorPiece = { kind: 'close', text: ')' };
const PACK: DeclaratorPiece = { kind: 'pack', text: '...' };

const SIGNS: Partial<Record<Type['kind'], string>> = { block: '^', reference: '&', rvalueReference: '&&' };

/** The letters of `--west-decl` for the functions that have one of their own. */
const WEST_LETTERS: ReadonlyMap<string | undefined, string> = new Map([
  ['operator', 'o'],
  ['userLiteral', 'l'],
]);

export interface DeclaratorParts {
  /** Undefined for an abstract declarator. */
  readonly declaration: Declaration | undefined;
  /** From the name outward. */
  readonly derivations: readonly DerivedType[];
  readonly base: Type;
}

function isWordLike(piece: DeclaratorPiece | undefined): boolean {
  return piece?.kind === 'word' || piece?.kind === 'class' || piece?.kind === 'name';
}

function isSign({ kind }: DeclaratorPiece): boolean {
  return kind === 'star' || kind === 'sign';
}

function beginsGlobally(name: Name): boolean {
  const [outermost] = scopesOf(name);
  return outermost !== undefined && isGlobalScope(outermost);
}

/** `T ::n` is the one name `T::n`, so a declarator that begins with `::` needs parentheses after a type's name. */
function partedFrom(base: Type, pieces: Pieces): Pieces {
  const start = Number(pieces[0] === SPACE);
  const first = pieces[start];
  const wouldJoin =
    (hasName(base) || base.kind === 'computed') &&
    (first?.kind === 'name' || first?.kind === 'class') &&
    beginsGlobally(first.node);
  return wouldJoin ? [...pieces.toSpliced(start, 0, OPEN), CLOSE] : pieces;
}

/** The `*const` of a pointer, or the like for a reference, a block or a pointer to a member. */
function prefixOf(writer: CWriter, derivation: DerivedType, isWest: boolean): Pieces {
  const sign = SIGNS[derivation.kind] ?? '*';
  const word = alternativeToken(sign, writer.style, writer.version);
  const qualifiers = writer.spelled(derivation.specifiers.filter(isQualifier));
  const pieces: Pieces = derivation.kind === 'memberPointer' ? [{ kind: 'class', node: derivation.scope }] : [];
  pieces.push(word ? { kind: 'word', text: word } : { kind: sign === '*' ? 'star' : 'sign', text: sign });
  if (qualifiers !== '' && (word || isWest)) pieces.push(SPACE);
  if (qualifiers !== '') pieces.push({ kind: 'word', text: qualifiers });
  return pieces;
}

/** Puts a prefix before the rest of a declarator. Only a prefix that ends in a word may need a space after it. */
function addPrefix(writer: CWriter, derivation: DerivedType, rest: Pieces, context: TypeContext): void {
  const prefix = prefixOf(writer, derivation, false);
  const [next] = rest;
  if (next && prefix.at(-1)?.kind === 'word') {
    const isAlternativeToken = prefix[0]?.kind === 'word';
    if (next.kind !== 'star') {
      const isTight = context === 'cast' || (context === 'bare' && next.kind === 'array');
      if (!isTight || isWordLike(next)) prefix.push(SPACE);
    } else if (context !== 'cast' && !isAlternativeToken) {
      const afterStars = rest.findIndex(({ kind }) => kind !== 'star');
      if (!writer.style.westDecl.includes('t')) prefix.push(SPACE);
      else if (isWordLike(rest[afterStars])) rest.splice(afterStars, 0, SPACE);
    }
  }
  rest.unshift(...prefix);
}

/** The index of the first derivation that stands with the type, as in `int* f()`. Only pointers next to the base can. */
function firstWestIndex(
  { style }: CWriter,
  { declaration, derivations }: DeclaratorParts,
  context: TypeContext,
): number {
  if (context === 'list' || context === 'bare' || context === 'cast') return derivations.length;
  const from = derivations.findLastIndex((derivation) => !isPrefix(derivation) || derivation.kind === 'block') + 1;
  const fn = derivations.findLastIndex((derivation) => derivation.kind === 'function');
  const functionLetter =
    derivations[fn - 1]?.kind === 'block' ? 'b' : (fn === 0 && WEST_LETTERS.get(declaration?.kind)) || 'f';
  if (!style.westDecl.includes(fn < 0 ? 't' : functionLetter)) return derivations.length;
  return fn < 0 ? Math.max(from, derivations.findLastIndex(({ kind }) => kind === 'memberPointer') + 1) : from;
}

/** Whether a parameter list begins with one word and a sign, as `(char*, int)` does. */
function beginsWithSignedWord(writer: CWriter, { parameters: [first] }: FunctionType): boolean {
  if (!first || !writer.hasOneWordType(first)) return false;
  const [piece] = declaratorPieces(writer, writer.partsOf(first, first.type), 'declaration');
  return piece !== undefined && isSign(piece);
}

/**
 * Whether a space stands between the specifiers and a declarator that has no name: `int *const`, `int (*)()`. A
 * parameter list gets one only in the form `int (char*)`, which scripts that compare the output rely on.
 */
function isAbstractSpaced(writer: CWriter, pieces: Pieces, context: TypeContext): boolean {
  if (context === 'bare') return pieces.length > 0 && pieces[0]?.kind !== 'array';
  const afterSigns = pieces.findIndex((piece) => !isSign(piece));
  const next = pieces[afterSigns];
  if (isWordLike(next)) return afterSigns === 0 || context !== 'cast';
  if (context !== 'declaration' && context !== 'templateParameter') return false;
  if (next?.kind === 'function') return beginsWithSignedWord(writer, next.node);
  if (next !== OPEN) return false;
  const inside = pieces.slice(afterSigns + 1).find((piece) => !isWordLike(piece));
  return inside !== undefined && isSign(inside);
}

/** In a template's list the `...` of a pack stands with the type: `typename... T`, `T...`. */
function withPackAfterType(pieces: Pieces): Pieces {
  const index = pieces.indexOf(PACK);
  if (pieces[index - 1] !== SPACE) return pieces;
  return pieces.toSpliced(index - 1, 2, ...(index + 1 < pieces.length ? [PACK, SPACE] : [PACK]));
}

/**
 * Builds a declarator from the name outward, which is the parser's work in reverse: a pointer goes before what
 * there is so far, an array or a function after it, and parentheses wherever the second follows the first.
 *
 *     a      a[3]      *a[3]      (*a[3])(void)
 *
 * The result begins with a space if one must part it from the specifiers.
 */
export function declaratorPieces(writer: CWriter, parts: DeclaratorParts, context: TypeContext): Pieces {
  const { declaration, derivations, base } = parts;
  const westFrom = firstWestIndex(writer, parts, context);
  let pieces: Pieces = base.isPack ? [PACK] : [];
  if (declaration && (declaration.name !== '' || declaration.kind === 'conversion' || declaration.scope))
    pieces.push({ kind: 'name', node: declaration });
  const isNamed = pieces.length > 0;
  if (!derivations.some(isPrefix)) pieces = partedFrom(base, pieces);

  for (const [index, derivation] of derivations.slice(0, westFrom).entries()) {
    if (derivation.kind !== 'array' && derivation.kind !== 'function') {
      addPrefix(writer, derivation, pieces, context);
      continue;
    }
    const convention = writer.spelled(derivation.specifiers.filter(({ role }) => role === 'convention'));
    if (convention !== '') pieces.unshift({ kind: 'word', text: convention }, ...(pieces.length > 0 ? [SPACE] : []));
    // After the `*` of a pointer to a function, a calling convention would belong to that other function.
    const isAmbiguous = convention !== '' && derivations.slice(index + 1).some(({ kind }) => kind === 'function');
    const inner = derivations[index - 1];
    if (isAmbiguous || (inner && isPrefix(inner))) pieces = [OPEN, ...pieces, CLOSE];
    pieces.push(
      derivation.kind === 'array' ? { kind: 'array', node: derivation } : { kind: 'function', node: derivation },
    );
  }

  const west = derivations
    .slice(westFrom)
    .reverse()
    .flatMap((derivation) => {
      const prefix = prefixOf(writer, derivation, true);
      return isWordLike(prefix[0]) ? [SPACE, ...prefix] : prefix;
    });
  const isDeclared = context === 'declaration' || context === 'templateParameter';
  const isSpaced =
    isNamed ||
    (west.length > 0
      ? pieces.length > 0 && (isDeclared || isWordLike(pieces[0]))
      : isAbstractSpaced(writer, pieces, context));
  const whole = partedFrom(base, [...west, ...(isSpaced ? [SPACE] : []), ...pieces]);
  return context === 'argument' || context === 'templateParameter' ? withPackAfterType(whole) : whole;
}
