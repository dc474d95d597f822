import { ALIASES } from './dialects.js';
import { ALL_SPECIFIERS, type Softness, type Specifier, type Spelling } from './specifier.js';
import { S } from './specifiers.js';
import { ALL, ANY_CXX, C11, C17, C23, CXX11, CXX20, since, type Version, type Versions } from './versions.js';

/** The part that a keyword plays in the grammar. Each is a token type of the same name. */
export type Syntax =
  | 'Specifier'
  | 'Qualifier'
  | 'Convention'
  | 'Tag'
  | 'BitInt'
  | 'Typeof'
  | 'Alignas'
  | 'VendorAttribute'
  | 'Extension'
  | 'Asm'
  | 'StaticAssert'
  | 'Sizeof'
  | 'Statement'
  | 'Template'
  | 'Typename'
  | 'Operator'
  | 'Namespace'
  | 'Using'
  | 'Noexcept'
  | 'Throw'
  | 'Requires'
  | 'Concept'
  | 'Access'
  | 'NamedCast'
  | 'This'
  | 'New'
  | 'Delete'
  | 'Try'
  | 'Catch'
  | 'Typeid'
  | 'TypeBuiltin'
  | 'UnaryKeyword'
  | 'FunctionMode'
  | 'At'
  | 'Slots';

export interface Keyword extends Spelling {
  readonly syntax: Syntax;
  readonly specifier: Specifier | undefined;
  /** A second specifier that it stands for. */
  readonly implies: { readonly specifier: Specifier; readonly isOnlyInC: boolean } | undefined;
  /** What the same text means in other versions. */
  readonly otherwise: Keyword | undefined;
}

export const KEYWORDS = new Map<string, Keyword>();

function add(
  { text, versions, soft, lenient = false }: Spelling,
  syntax: Syntax,
  specifier?: Specifier,
  implies?: Keyword['implies'],
): void {
  KEYWORDS.set(text, { text, versions, soft, lenient, syntax, specifier, implies, otherwise: KEYWORDS.get(text) });
}

function reserve(syntax: Syntax, versions: Versions, texts: string, soft?: Softness): void {
  for (const text of texts.split(' ')) add({ text, versions, soft, lenient: versions === 0 }, syntax);
}

function syntaxOf(specifier: Specifier, soft: Softness | undefined): Syntax {
  if (soft === 'afterParameters') return 'FunctionMode';
  if (specifier === S.bitInt) return 'BitInt';
  if (specifier.role === 'qualifier') return 'Qualifier';
  if (specifier.role === 'convention') return 'Convention';
  return specifier.role === 'tag' ? 'Tag' : 'Specifier';
}

/** What GCC and Clang have built in, to make one type from another. */
const TYPE_TRAITS = [
  '__underlying_type __decay __make_signed __make_unsigned __add_pointer __add_lvalue_reference __add_rvalue_reference',
  '__remove_const __remove_volatile __remove_cv __remove_cvref __remove_reference __remove_reference_t __remove_pointer',
  '__remove_extent __remove_all_extents',
];

/** The families of functions that they have built in, whose arguments may be types: `__is_same(int, T)`. */
export function isBuiltInFunction(name: string): boolean {
  return /^__(?:is|has|builtin|reference|array|can)_/.test(name);
}

for (const specifier of ALL_SPECIFIERS)
  for (const spelling of specifier.spellings) add(spelling, syntaxOf(specifier, spelling.soft), specifier);
for (const { text, soft, means, impliesOnlyInC: isOnlyInC = false } of ALIASES) {
  const [first, second] = means;
  add(
    { text, versions: 0, soft, lenient: true },
    syntaxOf(first, soft),
    first,
    second && { specifier: second, isOnlyInC },
  );
}
add({ text: 'auto', versions: ALL & ~(C23 | since(CXX11)) }, 'Specifier', S.automatic);

reserve('Typeof', C23, 'typeof typeof_unqual');
reserve('Typeof', ANY_CXX, 'typeof', 'beforeParenthesis');
reserve('Typeof', ALL, '__typeof __typeof__ __typeof_unqual__');
reserve('Typeof', since(CXX11), 'decltype');
reserve('Typeof', ANY_CXX, '__decltype');
reserve('TypeBuiltin', ANY_CXX, TYPE_TRAITS.join(' '), 'beforeParenthesis');
reserve('Alignas', since(C11), '_Alignas');
reserve('Alignas', C23 | since(CXX11), 'alignas');
reserve('Alignas', C11 | C17, 'alignas', 'beforeParenthesis');
reserve('VendorAttribute', ALL, '__attribute__ __attribute __declspec _declspec _Pragma __pragma');
reserve('Extension', ALL, '__extension__');
reserve('Asm', ALL, '__asm__ __asm');
reserve('Asm', ALL, 'asm', 'beforeParenthesis');
reserve('StaticAssert', since(C11), '_Static_assert');
reserve('StaticAssert', since(C11) | since(CXX11), 'static_assert');
reserve('Sizeof', ALL, 'sizeof __alignof __alignof__');
reserve('Sizeof', since(C11), '_Alignof');
reserve('Sizeof', C23 | since(CXX11), 'alignof');
reserve('Statement', ALL, 'break case continue default do else for goto if return switch while');

reserve('Template', ANY_CXX, 'template');
reserve('Typename', ANY_CXX, 'typename');
reserve('Operator', ANY_CXX, 'operator');
reserve('Namespace', ANY_CXX, 'namespace');
reserve('Using', ANY_CXX, 'using');
reserve('Noexcept', since(CXX11), 'noexcept');
reserve('Throw', ANY_CXX, 'throw');
reserve('Requires', since(CXX20), 'requires');
reserve('Concept', since(CXX20), 'concept');
reserve('Access', ANY_CXX, 'public protected private');
reserve('NamedCast', ANY_CXX, 'const_cast dynamic_cast reinterpret_cast static_cast');
reserve('This', ANY_CXX, 'this');
reserve('New', ANY_CXX, 'new');
reserve('Delete', ANY_CXX, 'delete');
reserve('Try', ANY_CXX, 'try');
reserve('Catch', ANY_CXX, 'catch');
reserve('Typeid', ANY_CXX, 'typeid');
reserve('UnaryKeyword', ALL, '__real__ __imag__');
reserve('UnaryKeyword', since(CXX20), 'co_await co_yield');
reserve('Statement', since(CXX20), 'co_return');

// Keil, SDCC and IAR: a bank of registers, and the address of an object. Neither is a part of the type.
reserve('FunctionMode', 0, 'using __using', 'afterParameters');
reserve('VendorAttribute', 0, '__at', 'beforeAddress');
reserve('At', 0, '_at_', 'beforeAddress');

// Qt's labels, in both spellings.
reserve('Access', ANY_CXX, 'signals Q_SIGNALS', 'asLabel');
reserve('Slots', ANY_CXX, 'slots Q_SLOTS', 'asLabel');

/** The keywords by their first letter and their length. Few have both in common. */
const BY_SHAPE = new Array<Keyword[] | undefined>(1024).fill(undefined);

function shapeOf(text: string): number {
  return ((text.charCodeAt(0) & 31) << 5) | (text.length & 31);
}

for (const keyword of KEYWORDS.values()) (BY_SHAPE[shapeOf(keyword.text)] ??= []).push(keyword);

/** `KEYWORDS.get`, for a string that was just cut from the input, which a `Map` takes long to hash. */
export function keywordNamed(text: string): Keyword | undefined {
  return BY_SHAPE[shapeOf(text)]?.find((keyword) => keyword.text === text);
}

/** What a keyword means in that version, if it is one there. */
export function meaningIn(keyword: Keyword | undefined, version: Version, strict: boolean): Keyword | undefined {
  let lenient: Keyword | undefined;
  for (let meaning = keyword; meaning; meaning = meaning.otherwise) {
    if (meaning.versions & version) return meaning;
    if (meaning.lenient && !strict) lenient ??= meaning;
  }
  return lenient;
}

/** The versions in which a text can't be a name. */
export function reservedIn(keyword: Keyword | undefined): Versions {
  let versions = 0;
  for (let meaning = keyword; meaning; meaning = meaning.otherwise) {
    if (!meaning.soft || meaning.soft === 'unlessDefined') versions |= meaning.versions;
  }
  return versions;
}

const commonByVersion = new Map<Version, string[]>();

/** The keywords that a mistyped word may have been meant as. */
export function commonKeywords(version: Version): string[] {
  const isCommon = (keyword: Keyword): boolean =>
    (reservedIn(keyword) & version) !== 0 && keyword.syntax !== 'Statement' && !keyword.text.startsWith('_');
  const texts = commonByVersion.get(version) ?? [...KEYWORDS.values()].filter(isCommon).map(({ text }) => text);
  commonByVersion.set(version, texts);
  return texts;
}

/** Values that no header has to declare. They are no keywords here, since old C defines them for itself. */
export const CONSTANTS = new Set(['true', 'false', 'nullptr', 'NULL', '__null']);
