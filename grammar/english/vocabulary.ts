import type { TokenType } from 'chevrotain';
import type { Declaration } from '../../src/ast/node.js';
import { EMBEDDED_C } from '../../src/language/dialects.js';
import { ALL_SPECIFIERS, type Specifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { T, tokenTypes, type Token } from '../tokens/tokens.js';

/** The tokens of English. The words of C (`const`, `int`) and their synonyms keep the types that they have in C. */
export const E = tokenTypes({
  As: ["'as'"],
  Into: ["'into'"],
  Of: ["'of'"],
  OfType: ["'of type'"],
  /** `of scope`, `of namespace`, `of class`… */
  OfScope: ["'of scope'"],
  PointerTo: ["'pointer to'"],
  PointerToMember: ["'pointer to member of'"],
  ReferenceTo: ["'reference to'"],
  RvalueReferenceTo: ["'rvalue reference to'"],
  BlockOf: ["'block of'"],
  Array: ["'array'"],
  Vector: ["'SIMD vector of'"],
  /** `function`, and its kin: `operator`, `constructor`, `block`… */
  Function: ["'function'"],
  Returning: ["'returning'"],
  Capturing: ["'capturing'"],
  Aligned: ["'aligned as'"],
  Bytes: ["'bytes'"],
  Width: ["'width'"],
  Bits: ["'bits'"],
  Pack: ["'parameter pack'"],
  Binding: ["'structured binding'"],
  Unspecified: ["'unspecified type'"],
  Unnamed: ["'unnamed'"],
  // These are only in everyday English.
  /** A word that says nothing of the type: `a`, `argument`. */
  Filler: ['an article'],
  /** `pointer` or `reference` after its type: `int pointer`. */
  PointerNoun: ["'pointer'"],
  /** `10-element`, `2 by 3`, `[10]`, or the `two` of `two ints`. */
  Dimensions: ['a size'],
  Taking: ["'taking'"],
  /** After the result: `returning int and taking char`. */
  AndTaking: ["'and taking'"],
  And: ["'and'"],
  Named: ["'named'"],
  /** A type that everyday words stand for: `string`, `32-bit integer`. Its image is the name of that. */
  Noun: ['a type'],
  /** `shared pointer to`, `map from`. Its image is the name of a template of the C++ library. */
  Container: ['a type'],
  /** A parameter that is written in C. */
  CodeParameter: ['a parameter'],
  /** What stands for a name and is none: an operator, or the operand of a cast. */
  Verbatim: ['a name'],
  /** A size or a width, which is C. */
  Code: ['an expression'],
});

export interface CodeToken extends Token {
  readonly tokens: readonly Token[];
}

export interface Phrase {
  readonly words: readonly string[];
  readonly type: TokenType;
  readonly specifier?: Specifier | undefined;
  /** The one spelling that the grammar sees. */
  readonly image: string;
  /** It is everyday English, which `--strict` does not take. */
  readonly isPlain: boolean;
  /** Formal English reads these words another way, so they count only once the sentence has had an everyday word. */
  readonly isSecondary: boolean;
}

/** In a phrase, this stands for the name that is declared: `a pointer p to int`. */
export const NAME = '_';

export const FUNCTION_KINDS: Readonly<Record<string, Declaration['kind']>> = {
  function: 'declaration',
  'function pointer': 'declaration',
  block: 'declaration',
  operator: 'operator',
  constructor: 'constructor' as const,
  destructor: 'destructor',
  lambda: 'lambda',
  'user-defined literal': 'userLiteral',
  'user-defined conversion operator': 'conversion',
  'deduction guide': 'guide',
};

/** Each row is a phrase and its synonyms. Between the words of a phrase, a hyphen is as good as a space. */
const PHRASES: readonly (readonly [TokenType, string])[] = [
  [E.As, 'as'],
  [E.Of, 'of'],
  [E.OfType, 'of type'],
  [E.PointerTo, 'pointer to|ptr to'],
  [E.PointerToMember, 'pointer to member of|ptr to member of|pointer to mbr of|ptr to mbr of'],
  [E.ReferenceTo, 'reference to|ref to|lvalue reference to'],
  [E.RvalueReferenceTo, 'rvalue reference to|rvalue ref to'],
  [E.BlockOf, 'block of'],
  [E.Array, 'array|vector'],
  [E.Vector, 'SIMD vector of|simd vector of'],
  [E.Function, 'function|func'],
  [E.Function, 'block|Apple block'],
  [E.Function, 'operator|oper'],
  [E.Function, 'constructor|ctor'],
  [E.Function, 'destructor|dtor'],
  [E.Function, 'lambda'],
  [E.Function, 'user-defined literal'],
  [
    E.Function,
    'user-defined conversion operator|user-defined conversion|user-defined conv operator|conversion operator',
  ],
  [E.Function, 'deduction guide'],
  [E.Returning, 'returning|ret'],
  [E.Capturing, 'capturing|captures|capture'],
  [T.Ellipsis, 'variadic|varargs'],
  [E.Aligned, 'aligned as|aligned to|aligned|align as|align'],
  [E.Width, 'width'],
  [E.Pack, 'parameter pack'],
  [E.Binding, 'structured binding'],
  [E.Unspecified, 'unspecified type'],
  [E.Unnamed, 'unnamed'],
  [T.Template, 'template'],
  [T.Requires, 'requires'],
  [T.Concept, 'concept'],
];

const SCOPES: readonly (readonly [Specifier | undefined, string])[] = [
  [undefined, 'of scope'],
  [S.namespace, 'of namespace'],
  [S.namespace, 'of inline namespace'],
  [S.namespace, 'of unnamed namespace'],
  [S.class, 'of class'],
  [S.struct, 'of struct|of structure'],
  [S.union, 'of union'],
  [S.enum, 'of enum|of enumeration'],
];

/** Beyond each word's own name, its keywords, and what `--english-types` calls it. */
const SYNONYMS: readonly (readonly [Specifier, string])[] = [
  [S.bitInt, 'bit precise int|bit precise'],
  [S.char8, 'char 8'],
  [S.char16, 'char 16'],
  [S.char32, 'char 32'],
  [S.wchar, 'wide char'],
  [S.float, 'floating'],
  [S.consteval, 'const evaluation|const eval|constant eval'],
  [S.constexpr, 'const expression|const expr|constant expr'],
  [S.constinit, 'const initialization|const init|constant init'],
  [S.externC, 'extern "C" linkage|external "C"'],
  [S.extern, 'extern "C++"|extern "C++" linkage|external "C++"|external "C++" linkage'],
  [S.nodiscard, 'no discard'],
  [S.noreturn, 'no return'],
  [S.noUniqueAddress, 'no unique address'],
  [S.noexcept, 'no except'],
  [EMBEDDED_C.saturated, 'sat'],
  [S.lvalueOnly, 'ref'],
  [S.rvalueOnly, 'rvalue ref'],
  [S.variableLength, 'variable|var|variable len|var len|var length'],
  [S.member, 'mbr'],
  [S.nonMember, 'non mbr'],
];

/** Everyday English. Braces hold choices, so `{that,} takes` is both `that takes` and `takes`. */
const PLAIN_PHRASES: readonly (readonly [TokenType, string])[] = [
  [
    E.Filler,
    'a|an|the|please|another|one more|{argument,parameter,variable,value,number,object}{,s}{, of type, of the type}|of type|as {,its ,an }{input,argument,arguments,parameter,parameters}|with no return {value,type}|{that,which,and} {does not return,has no return} {anything,a value,value}|each {,of which }{is,being}|{that,which} {is,are}|{where,in which} each {element,one} is|whose elements are|{containing,holding,storing}',
  ],
  [
    E.PointerTo,
    'pointer to|{pointers,ptrs,points,point,pointing} to|pointer{,s} {that points,which points,that point,which point,pointing} to|{that,which} points to|pointer{,s} of type|address of',
  ],
  [E.PointerTo, 'double pointer to'],
  [E.PointerTo, 'triple pointer to'],
  [E.PointerToMember, 'pointer to member of|pointer{,s} to {a ,}member of'],
  [E.PointerToMember, 'member function pointer {of,to,for}|pointer{,s} to {a ,}{member function,method}{,s} {of,in}'],
  [
    E.PointerToMember,
    'const member function pointer {of,to,for}|pointer{,s} to {a ,}{const,constant} {member function,method}{,s} {of,in}',
  ],
  [E.ReferenceTo, 'reference to|references to|reference {that,which} refers to'],
  [E.PointerNoun, 'pointer|pointers|ptr'],
  [E.PointerNoun, 'const pointer|{const,constant} pointer{,s}'],
  [E.PointerNoun, 'reference|references'],
  [E.Array, 'array|arrays|matrix'],
  [E.Function, 'function|functions'],
  [E.Function, 'function pointer|function pointers|function pointer{,s} to {a ,}function{,s}'],
  [
    E.Taking,
    'taking|{that ,which ,}{takes,take,accepts,accept,receives,expects}{, in}|{accepting,receiving,expecting,taking in}|with|of|from|having|{that,which} has|with {argument,parameter}{,s}{, of type}',
  ],
  [E.Taking, 'without arguments|without {,any }{argument,parameter}{,s}'],
  [E.AndTaking, 'and taking|and {takes,take,accepts,accepting,that takes}'],
  [
    E.Returning,
    'returning|{that ,which ,and ,and that ,and which ,}{returns,return,gives back,gives,yields,produces}|and returning|to|{with,and} {a ,}return type{, of}',
  ],
  [E.And, 'and'],
  [E.Named, 'named|called'],
  [T.Ellipsis, 'variadic|{a variable,any} number of {,other ,more }{arguments,parameters}|variable arguments'],
];

const SECONDARY_PHRASES: readonly (readonly [TokenType, string])[] = [
  [E.PointerTo, 'pointer to|pointer {,called ,named }_ to|pointer _ {that,which} points to'],
  [E.ReferenceTo, 'reference to|reference {,called ,named }_ to'],
  [E.ReferenceTo, 'const reference to|{constant,read only} reference{,s} to|const {references,ref} to'],
  [E.Array, 'array _'],
  [E.Function, 'function|function _'],
  [E.Function, 'function pointer|function pointer _'],
  [E.Noun, 'string'],
  [E.Noun, 'uint8_t|byte{,s}'],
  [E.Container, 'shared_ptr|shared pointer{,s} to'],
];

const NOUNS: readonly (readonly [name: string, spellings: string])[] = [
  ['string', 'strings'],
  ['C string', '{C,c,null terminated} {,style }string{,s}'],
  ...[8, 16, 32, 64].flatMap((bits) => [
    [`int${bits}_t`, `{${bits} bit,signed ${bits} bit,${bits} bit signed} {int,integer}{,s}`] as const,
    [`uint${bits}_t`, `{unsigned ${bits} bit,${bits} bit unsigned}{, int, ints, integer, integers}`] as const,
  ]),
];

/** Each may also be written with `std::` before its own name. `vector of` alone is an array. */
const CONTAINERS: readonly (readonly [name: string, spellings: string])[] = [
  ['unique_ptr', '{unique,smart} pointer{,s} to|unique_ptr{,s} {to,of}'],
  ['shared_ptr', 'shared_ptr{,s} {to,of}'],
  ['weak_ptr', 'weak pointer{,s} to|weak_ptr{,s} {to,of}'],
  ['vector', '{std,standard,STL} vector{,s} of'],
  ['array', 'std array{,s} of'],
  ['list', '{,linked }list{,s} of'],
  ['map', '{map,maps,dictionary} {from,of}'],
  ['unordered_map', '{unordered,hash} map{,s} {from,of}|unordered_map {from,of}'],
  ['unordered_set', '{unordered,hash} set{,s} of|unordered_set of'],
  ['optional', 'optional{, of}'],
  ...['set', 'deque', 'queue', 'stack', 'span', 'pair', 'tuple'].map((name) => [name, `${name}{,s} of`] as const),
];

/** How many types a container takes, and the word between them. */
export function argumentsOf(container: string): { fewest: number; most: number; link: string } {
  if (container.endsWith('map')) return { fewest: 2, most: 2, link: 'to' };
  return {
    fewest: container === 'pair' ? 2 : 1,
    most: container === 'tuple' ? Infinity : container === 'pair' ? 2 : 1,
    link: 'and',
  };
}

const PLAIN_SYNONYMS: readonly (readonly [Specifier, string])[] = [
  [S.void, 'nothing|no {argument,parameter,value,input}{,s}'],
  [S.int, 'ints|integers|whole number{,s}'],
  [S.char, 'chars|characters'],
  [S.float, 'floats|floating points|{single precision,32 bit} {float,floats,floating point}'],
  [S.double, 'doubles|{double precision,64 bit} {float,floats,floating point}'],
  [S.long, 'longs'],
  [S.short, 'shorts'],
  [S.bool, 'bools|booleans'],
  [S.struct, 'structs|structures|struct{,s,ure,ures} {named,called,of type}'],
  [S.union, 'unions'],
  [S.enum, 'enums'],
  [S.const, 'read only'],
];

function choices(pattern: string): string[] {
  const [, before, inside, rest = ''] = /^(.*?)\{(.*?)\}(.*)$/.exec(pattern) ?? [];
  return inside === undefined ? [pattern] : inside.split(',').flatMap((choice) => choices(before + choice + rest));
}

function typeOf(specifier: Specifier): TokenType {
  if (specifier === S.bitInt) return T.BitInt;
  return specifier.role === 'tag' ? T.Tag : T.Specifier;
}

function buildPhrases(): Map<string, Phrase[]> {
  const table = new Map<string, Phrase[]>();
  const add = (
    spellings: string,
    type: TokenType,
    specifier?: Specifier,
    isPlain = false,
    more: Partial<Phrase> = {},
  ): void => {
    const all = spellings.split('|').flatMap(choices);
    for (const spelling of all) {
      const words = spelling.split(/[ -]/);
      const [first = ''] = words;
      const phrase = { words, type, specifier, image: all[0] ?? '', isPlain, isSecondary: false, ...more };
      table.set(first, [...(table.get(first) ?? []), phrase]);
    }
  };
  for (const [type, spellings] of PHRASES) add(spellings, type);
  for (const [specifier, spellings] of SCOPES) add(spellings, E.OfScope, specifier);
  // These share their spelling with another word, and are told from it by their place.
  const homonyms = [S.automatic, S.namespace];
  for (const specifier of ALL_SPECIFIERS) {
    if (homonyms.includes(specifier)) continue;
    const names =
      specifier === S.nonEmpty
        ? [specifier.english]
        : [specifier.name, specifier.english, ...specifier.spellings.map(({ text }) => text)];
    add([...new Set(names)].join('|'), typeOf(specifier), specifier);
  }
  for (const [specifier, spellings] of SYNONYMS) add(spellings, typeOf(specifier), specifier);
  for (const [type, spellings] of PLAIN_PHRASES) add(spellings, type, undefined, true);
  for (const [specifier, spellings] of PLAIN_SYNONYMS) add(spellings, typeOf(specifier), specifier, true);
  for (const [image, spellings] of NOUNS) add(spellings, E.Noun, undefined, true, { image });
  for (const [image, spellings] of CONTAINERS)
    add(`${spellings}|std :: ${image} {of,to,from}`, E.Container, undefined, true, { image });
  for (const [type, spellings] of SECONDARY_PHRASES) {
    const [image = '', others = image] = spellings.split(/\|(.*)/);
    add(type === E.ReferenceTo ? spellings : others, type, undefined, true, {
      image: image.replace(' _', ''),
      isSecondary: true,
    });
  }
  for (const phrases of table.values()) phrases.sort((one, other) => other.words.length - one.words.length);
  return table;
}

let phrases: Map<string, Phrase[]> | undefined;

/** The phrases by their first word, the longest first. */
export function phraseTable(): ReadonlyMap<string, readonly Phrase[]> {
  return (phrases ??= buildPhrases());
}

/** The words to offer for a mistyped one, or for completion. */
export function englishWords(): string[] {
  const isCommon = ({ specifier, isPlain }: Phrase): boolean =>
    !isPlain &&
    !specifier?.spellings.some(({ soft }) => soft !== undefined && soft !== 'unlessDefined' && soft !== 'besideFloat');
  const all = [...phraseTable().values()]
    .flat()
    .filter(isCommon)
    .flatMap(({ words }) => words.slice(0, 1));
  return [...new Set([...all, 'bits', 'bytes', 'into', 'to', 'member', 'namespace', 'scope'])].filter((word) =>
    /^[a-z][a-z_\d]+$/.test(word),
  );
}
