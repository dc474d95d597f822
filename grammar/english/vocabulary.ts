// Every phrase of English that cdecl reads, with its meaning.
//
// In `words`, `|` separates spellings and braces hold choices, so `{that ,}takes` is both `that takes` and `takes`.
// The first spelling is the canonical one. A user may write a hyphen between any two words of a phrase.
import type { TokenType } from 'chevrotain';
import type { Declaration } from '../../src/ast/node.js';
import { EMBEDDED_C } from '../../src/language/dialects.js';
import { ALL_SPECIFIERS, type Specifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { ANY_C } from '../../src/language/versions.js';
import { T } from '../tokens/tokens.js';
import { E, Everyday } from './tokens.js';

/** Stands for a name, as in `a pointer p to int`. */
export const NAME = '_';

/** Where an everyday phrase is English. Anywhere else its words are names. `places.ts` has the test for each. */
export type PhrasePlace =
  | 'anywhere'
  | 'beforeWord'
  | 'beforeNoun'
  | 'beforeName'
  | 'beforeClause'
  | 'startOfType'
  | 'beforeElement'
  | 'afterType'
  | 'besideType'
  | 'besideElementOrSize'
  | 'afterFunction'
  | 'afterFunctionOrName'
  | 'afterClause'
  | 'afterFrom';

export interface VocabularyRow {
  readonly words: string;
  readonly type: TokenType;
  readonly specifier?: Specifier | undefined;
  /** The kind of declaration, for a phrase such as `constructor` that takes the place of `function`. */
  readonly declares?: Declaration['kind'];
  /** The phrase is a reason to read its sentence as C++. */
  readonly isCxx?: boolean;
  /** Only everyday rows have a place. `--strict` does not take them. */
  readonly place?: PhrasePlace;
  /** The formal phrases that an everyday derivation stands for. */
  readonly formal?: readonly string[];
  /** The type or template that a noun stands for. */
  readonly name?: string;
  /** The least and the greatest number of types that a container takes. */
  readonly arity?: readonly [fewest: number, most: number];
  /** Formal English reads these words another way, so the row applies only after another everyday phrase. */
  readonly isAmbiguous?: boolean;
  /** The words are too rare as names in C to be mistaken for them, when a line is tested for English. */
  readonly isDistinctive?: boolean;
}

const FORMAL: readonly VocabularyRow[] = [
  { type: E.As, words: 'as' },
  { type: E.Of, words: 'of' },
  { type: E.OfType, words: 'of type' },
  { type: E.OfScope, words: 'of scope', isCxx: true },
  { type: E.OfScope, words: 'of namespace', specifier: S.namespace },
  { type: E.OfScope, words: 'of inline namespace', specifier: S.namespace },
  { type: E.OfScope, words: 'of unnamed namespace', specifier: S.namespace },
  { type: E.OfScope, words: 'of class', specifier: S.class },
  { type: E.OfScope, words: 'of {struct,structure}', specifier: S.struct },
  { type: E.OfScope, words: 'of union', specifier: S.union },
  { type: E.OfScope, words: 'of {enum,enumeration}', specifier: S.enum },
  { type: E.PointerTo, words: '{pointer,ptr} to' },
  { type: E.PointerToMember, words: '{pointer,ptr} to {member,mbr} of', isCxx: true },
  { type: E.ReferenceTo, words: '{reference,ref,lvalue reference} to', isCxx: true },
  { type: E.RvalueReferenceTo, words: 'rvalue {reference,ref} to', isCxx: true },
  { type: E.BlockOf, words: 'block of' },
  { type: E.Array, words: 'array|vector' },
  { type: E.Vector, words: '{SIMD,simd} vector of' },
  { type: E.Function, words: 'function|func' },
  { type: E.Function, words: 'block|Apple block' },
  { type: E.Function, words: 'operator|oper', declares: 'operator' },
  { type: E.Function, words: 'constructor|ctor', declares: 'constructor', isCxx: true },
  { type: E.Function, words: 'destructor|dtor', declares: 'destructor', isCxx: true },
  { type: E.Function, words: 'lambda', declares: 'lambda', isCxx: true },
  { type: E.Function, words: 'user-defined literal', declares: 'userLiteral', isCxx: true },
  { type: E.Function, words: 'deduction guide', declares: 'guide' },
  {
    type: E.Function,
    words: 'user-defined {conversion operator,conversion,conv operator}|conversion operator',
    declares: 'conversion',
    isCxx: true,
  },
  { type: E.Returning, words: 'returning|ret' },
  { type: E.Capturing, words: 'capturing|captures|capture' },
  { type: T.Ellipsis, words: 'variadic|varargs' },
  { type: E.Aligned, words: 'aligned{ as, to,}|align{ as,}' },
  { type: E.Width, words: 'width' },
  { type: E.Pack, words: 'parameter pack', isCxx: true },
  { type: E.Binding, words: 'structured binding', isCxx: true },
  { type: E.Unspecified, words: 'unspecified type' },
  { type: E.Unnamed, words: 'unnamed' },
  { type: T.Template, words: 'template' },
  { type: T.Requires, words: 'requires' },
  { type: T.Concept, words: 'concept' },
];

/** A specifier is also known by its own name, by its keywords, and by what `--english-types` calls it. */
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
  [S.extern, '{extern,external} "C++"{, linkage}'],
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

const EVERYDAY_SYNONYMS: readonly (readonly [Specifier, string])[] = [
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

const POINTER = 'pointer to';
const REFERENCE = 'reference to';
const MEMBER = 'pointer to member of';

// prettier-ignore
const EVERYDAY: readonly VocabularyRow[] = [
  { type: Everyday.Article, place: 'beforeNoun', words: 'a|an|the' },
  { type: Everyday.Filler, place: 'besideType', words: 'please|another|one more|containing|holding|storing|of type' },
  { type: Everyday.Filler, place: 'besideType',
    words: '{argument,parameter,variable,value,number,object}{,s}{, of type, of the type}' },
  { type: Everyday.Filler, place: 'anywhere', words: 'as {,its ,an }{input,argument,arguments,parameter,parameters}' },
  { type: Everyday.Filler, place: 'anywhere',
    words: 'with no return {value,type}|{that,which,and} {does not return,has no return} {anything,a value,value}' },
  { type: Everyday.Filler, place: 'anywhere',
    words: 'each {,of which }{is,being}|{that,which} {is,are}|{where,in which} each {element,one} is|whose elements are' },
  { type: T.Specifier, place: 'afterType', specifier: S.const, words: 'constant{,s}' },
  { type: Everyday.And, place: 'afterClause', words: 'and' },
  { type: Everyday.Named, place: 'beforeName', words: 'named|called' },

  { type: E.PointerTo, place: 'anywhere', formal: [POINTER],
    words: '{pointers,ptrs,points,point,pointing} to|{that,which} points to|pointer{,s} of type|address of' },
  { type: E.PointerTo, place: 'anywhere', formal: [POINTER],
    words: 'pointer{,s} {that points,which points,that point,which point,pointing} to' },
  { type: E.PointerTo, place: 'anywhere', formal: [POINTER], isAmbiguous: true,
    words: 'pointer {,called ,named }_ to|pointer _ {that,which} points to' },
  { type: E.PointerTo, place: 'anywhere', formal: [POINTER, POINTER], words: 'double pointer to' },
  { type: E.PointerTo, place: 'anywhere', formal: [POINTER, POINTER, POINTER], words: 'triple pointer to' },
  { type: Everyday.PointerNoun, place: 'afterType', formal: [POINTER], words: 'pointer{,s}', isDistinctive: true },
  { type: Everyday.PointerNoun, place: 'afterType', formal: [POINTER], words: 'ptr' },
  { type: Everyday.PointerNoun, place: 'afterType', formal: ['const', POINTER], words: '{const,constant} pointer{,s}' },

  { type: E.PointerToMember, place: 'anywhere', formal: [MEMBER, NAME], isCxx: true,
    words: 'pointer{,s} to {a ,}member of' },
  { type: E.PointerToMember, place: 'anywhere', formal: [MEMBER, NAME, 'function'], isCxx: true,
    words: 'member function pointer {of,to,for}|pointer{,s} to {a ,}{member function,method}{,s} {of,in}' },
  { type: E.PointerToMember, place: 'anywhere', formal: [MEMBER, NAME, 'const', 'function'], isCxx: true,
    words: 'const member function pointer {of,to,for}|pointer{,s} to {a ,}{const,constant} {member function,method}{,s} {of,in}' },

  { type: E.ReferenceTo, place: 'anywhere', formal: [REFERENCE], isCxx: true,
    words: 'references to|reference {that,which} refers to' },
  { type: E.ReferenceTo, place: 'anywhere', formal: [REFERENCE], isAmbiguous: true,
    words: 'reference {,called ,named }_ to' },
  // No reference is const, so people say "const reference" for a reference to const.
  { type: E.ReferenceTo, place: 'anywhere', formal: [REFERENCE, 'const'], isAmbiguous: true,
    words: '{const,constant,read only} reference{,s} to|const ref to' },
  { type: Everyday.PointerNoun, place: 'afterType', formal: [REFERENCE], isCxx: true, words: 'reference{,s}' },

  { type: E.Array, place: 'besideElementOrSize', formal: ['array'], words: 'array|arrays|matrix' },
  { type: E.Array, place: 'beforeClause', formal: ['array'], isAmbiguous: true, words: 'array _' },

  { type: E.Function, place: 'anywhere', formal: ['function'], words: 'functions' },
  { type: E.Function, place: 'beforeClause', formal: ['function'], isAmbiguous: true, words: 'function _' },
  { type: E.Function, place: 'anywhere', formal: [POINTER, 'function'],
    words: 'function pointer{,s}|function pointer{,s} to {a ,}function{,s}' },
  { type: E.Function, place: 'beforeClause', formal: [POINTER, 'function'], isAmbiguous: true,
    words: 'function pointer _' },
  { type: Everyday.Taking, place: 'afterClause', words: 'taking|takes', isDistinctive: true },
  { type: Everyday.Taking, place: 'afterClause',
    words: '{that ,which ,}{takes,take,accepts,accept,receives,expects}{, in}|accepting|receiving|expecting|taking in|{that,which} has' },
  { type: Everyday.Taking, place: 'afterFunction', words: 'of|from|having' },
  { type: Everyday.Taking, place: 'afterFunctionOrName', words: 'with|with {argument,parameter}{,s}{, of type}' },
  { type: Everyday.TakingNothing, place: 'afterClause', words: 'without {,any }{argument,parameter}{s,}' },
  { type: Everyday.AndTaking, place: 'afterClause', words: 'and {taking,takes,take,accepts,accepting,that takes}' },
  { type: T.Ellipsis, place: 'anywhere',
    words: '{a variable,any} number of {,other ,more }{arguments,parameters}|variable arguments' },
  { type: E.Returning, place: 'afterClause', words: 'returning|returns', isDistinctive: true },
  { type: E.Returning, place: 'afterClause',
    words: '{that ,which ,}{returns,return,gives back,gives,yields,produces}|with {a ,}return type{, of}' },
  { type: Everyday.AndReturning, place: 'afterClause',
    words: 'and {,that ,which }{returns,return,gives back,gives,yields,produces}|and returning|and {a ,}return type{, of}' },
  { type: E.Returning, place: 'afterFrom', words: 'to' },

  { type: Everyday.Noun, place: 'startOfType', name: 'string', words: 'string', isAmbiguous: true },
  { type: Everyday.Noun, place: 'startOfType', name: 'string', words: 'strings' },
  { type: Everyday.Noun, place: 'startOfType', name: 'C string', words: '{C,c,null terminated} {,style }string{,s}' },
  { type: Everyday.Noun, place: 'startOfType', name: 'uint8_t', words: 'byte{,s}', isAmbiguous: true },
  ...[8, 16, 32, 64].flatMap((bits): VocabularyRow[] => [
    { type: Everyday.Noun, place: 'startOfType', name: `int${bits}_t`,
      words: `{${bits} bit,signed ${bits} bit,${bits} bit signed} {int,integer}{,s}` },
    { type: Everyday.Noun, place: 'startOfType', name: `uint${bits}_t`,
      words: `{unsigned ${bits} bit,${bits} bit unsigned}{, int, ints, integer, integers}` },
  ]),

  container('unique_ptr', '{unique,smart} pointer{,s} to|unique_ptr{,s} {to,of}'),
  container('shared_ptr', 'shared_ptr{,s} {to,of}'),
  // In Unified Parallel C, `shared` is a qualifier.
  { ...container('shared_ptr', ''), words: 'shared pointer{,s} to', isAmbiguous: true },
  container('weak_ptr', 'weak pointer{,s} to|weak_ptr{,s} {to,of}'),
  container('vector', '{std,standard,STL} vector{,s} of'),
  container('array', 'std array{,s} of'),
  container('list', '{,linked }list{,s} of'),
  container('map', '{map,maps,dictionary} {from,of}', [2, 2]),
  container('unordered_map', '{unordered,hash} map{,s} {from,of}|unordered_map {from,of}', [2, 2]),
  container('unordered_set', '{unordered,hash} set{,s} of|unordered_set of'),
  container('optional', 'optional{, of}'),
  container('pair', 'pair{,s} of', [2, 2]),
  container('tuple', 'tuple{,s} of', [1, Infinity]),
  ...['set', 'deque', 'queue', 'stack', 'span'].map((name) => container(name, `${name}{,s} of`)),
];

function container(name: string, spellings: string, arity: VocabularyRow['arity'] = [1, 1]): VocabularyRow {
  const words = `${spellings}|std :: ${name} {of,to,from}`;
  return { type: Everyday.Container, place: 'beforeElement', words, name, arity, isCxx: true };
}

function specifierRow(specifier: Specifier, words: string): VocabularyRow {
  const type = specifier === S.bitInt ? T.BitInt : specifier.role === 'tag' ? T.Tag : T.Specifier;
  return { type, words, specifier, isCxx: !(specifier.versions & ANY_C) };
}

function ownNames(specifier: Specifier): string {
  const { name, english, spellings } = specifier;
  if (specifier === S.nonEmpty) return english;
  return [...new Set([name, english, ...spellings.map(({ text }) => text)])].join('|');
}

/** The phrases that describe a type. Of two with the same words, the earlier is tried first. */
export function typeRows(): VocabularyRow[] {
  // `auto` and `namespace` have rows already, as the deduced type and in `of namespace`.
  const specifiers = ALL_SPECIFIERS.filter((one) => one !== S.automatic && one !== S.namespace);
  return [
    ...FORMAL,
    ...specifiers.map((specifier) => specifierRow(specifier, ownNames(specifier))),
    ...SYNONYMS.map(([specifier, words]) => specifierRow(specifier, words)),
    ...EVERYDAY,
    ...EVERYDAY_SYNONYMS.map(([specifier, words]): VocabularyRow => {
      const place = specifier.role === 'tag' ? 'beforeWord' : 'anywhere';
      return { ...specifierRow(specifier, words), place };
    }),
  ];
}

/** The words around the numbers of an array's size, as in `of size 2 by 3 elements`. */
export const SIZE_WORDS = {
  lead: '{,of ,with ,having }{,a }{size,length,dimension,dimensions}{, of}|sized|with|having|containing|holding|that {holds,has,contains,can hold}',
  separator: 'by|x|\u00d7|rows {and,by,of}',
  unit: '{,- }{element,elements,item,items,entries,slots,columns}{, long}',
  /** Makes the size an adjective: `10-element array`. */
  adjective: '{,- }element',
  rank: '{,- }{dimensional,d,D}',
};

/** The words around the declared names, as in `let p be`. */
export const SUBJECT_WORDS = { before: 'let|make|Let|Make|LET|MAKE', after: 'is|are|:|be|to be' };

/** The words that open a request in place of a command's name. */
export interface RequestRow {
  readonly words: string;
  /** `other` is a question that cdecl cannot answer. */
  readonly asks: 'size' | 'sizeOfEnglish' | 'comparison' | 'declaration' | 'type' | 'meaning' | 'other';
  /** What must follow the words, if they could also begin something else. `requests.ts` has the test for each. */
  readonly before?: 'type' | 'article' | 'english' | 'description' | 'code' | 'operand' | 'question' | 'lesson';
  /** A word that may close the request, before its `?`. */
  readonly closing?: readonly string[];
}

const WHAT_IS = "{what is,what are,what ' s,whats}";
const I_WANT = 'i {need,want,would like}';
const VERB = '{declare,define,write,make,create}{, me}';

const HOW_BIG =
  "{how big is,how large is,how many bytes is,how many bytes in,what is the size of,what ' s the size of}";
const TAKES_UP = ['take', 'use', 'occupy', 'need'];

/** What people ask a teacher for. In "give me a long example", the last word is not a name to declare. */
export const LESSON_NOUN =
  /^(?:example|answer|question|explanation|summary|hint|quiz|exercise|lesson|tutorial|introduction|overview)s?$/;

/** These tell a pointer's value or its use. In "a null pointer", the word before the noun is not a type. */
export const POINTER_ADJECTIVE = /^(?:null|dangling|wild|raw|smart|opaque|generic|valid|invalid|uninitialized)$/;

/** The first row that fits is taken. */
export const REQUEST_ROWS: readonly RequestRow[] = [
  {
    asks: 'type',
    before: 'operand',
    words: `${WHAT_IS} the {type,value} of the {expression,variable}|type of the {expression,variable}`,
  },
  { asks: 'type', before: 'operand', words: 'what type does', closing: ['have'] },
  { asks: 'type', before: 'operand', words: `{,the }type of|${WHAT_IS} {,the }{type,value} of|what type is` },
  { asks: 'sizeOfEnglish', before: 'english', words: HOW_BIG },
  { asks: 'size', words: `${HOW_BIG}{, a, an}` },
  { asks: 'sizeOfEnglish', before: 'english', words: 'how many bytes does', closing: TAKES_UP },
  { asks: 'size', words: 'how many bytes does{, a, an}', closing: TAKES_UP },
  { asks: 'comparison', words: `{,explain }{,the }difference between|${WHAT_IS} {,the }difference between` },
  { asks: 'declaration', before: 'type', words: `how {do,can,would,should} {i,you,we} ${VERB}` },
  { asks: 'declaration', before: 'type', words: `{how to,can you,could you,please} ${VERB}` },
  { asks: 'declaration', words: '{write,give me,show me,what is} {a,the} {,c ,c ++ }{declaration,syntax} {for,of}' },
  { asks: 'other', before: 'lesson', words: `{give,show} me|${I_WANT}` },
  { asks: 'declaration', before: 'article', words: `{make,create,write}{, me}|{give,show} me|${I_WANT}` },
  { asks: 'other', before: 'operand', words: `${WHAT_IS} the address of|how many bits` },
  { asks: 'declaration', before: 'description', words: WHAT_IS },
  { asks: 'meaning', before: 'code', words: `{,explain }${WHAT_IS}` },
  { asks: 'meaning', before: 'code', words: '{,explain }what does', closing: ['mean', 'declare', 'do'] },
  { asks: 'other', before: 'question', words: `${WHAT_IS}|what|why|how|when|where|which|who` },
  { asks: 'other', before: 'question', words: 'can|could|should|will|would|do|does|is|are' },
  { asks: 'other', before: 'question', words: `{give,show,tell,teach,make} me|please|${I_WANT}` },
];
