import type { TokenType } from 'chevrotain';
import type { DeclarationKind } from '../../src/ast/node.js';
import { EMBEDDED_C } from '../../src/language/dialects.js';
import { ALL_WORDS, type Word } from '../../src/language/word.js';
import { W } from '../../src/language/words.js';
import { T, tokenType } from '../tokens.js';

/** The tokens of English. The words of C (`const`, `int`) and their synonyms keep the types that they have in C. */
export const E = {
  As: tokenType("'as'"),
  Into: tokenType("'into'"),
  Of: tokenType("'of'"),
  OfType: tokenType("'of type'"),
  /** `of scope`, `of namespace`, `of class`… */
  OfScope: tokenType("'of scope'"),
  PointerTo: tokenType("'pointer to'"),
  PointerToMember: tokenType("'pointer to member of'"),
  ReferenceTo: tokenType("'reference to'"),
  RvalueReferenceTo: tokenType("'rvalue reference to'"),
  BlockOf: tokenType("'block of'"),
  Array: tokenType("'array'"),
  /** `function`, and its kin: `operator`, `constructor`, `block`… */
  Function: tokenType("'function'"),
  Returning: tokenType("'returning'"),
  Capturing: tokenType("'capturing'"),
  Aligned: tokenType("'aligned as'"),
  Bytes: tokenType("'bytes'"),
  Width: tokenType("'width'"),
  Bits: tokenType("'bits'"),
  Pack: tokenType("'parameter pack'"),
  Binding: tokenType("'structured binding'"),
  Unnamed: tokenType("'unnamed'"),
  /** What stands for a name and is none: an operator, or the operand of a cast. */
  Verbatim: tokenType('a name'),
};

export interface Phrase {
  readonly words: readonly string[];
  readonly type: TokenType;
  readonly word?: Word | undefined;
  /** The one spelling that the grammar sees. */
  readonly image: string;
}

export const FUNCTION_KINDS: Readonly<Record<string, DeclarationKind>> = {
  function: 'declaration',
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
  [E.Unnamed, 'unnamed'],
  [T.Template, 'template'],
  [T.Requires, 'requires'],
  [T.Concept, 'concept'],
];

const SCOPES: readonly (readonly [Word | undefined, string])[] = [
  [undefined, 'of scope'],
  [W.namespace, 'of namespace'],
  [W.namespace, 'of inline namespace'],
  [W.namespace, 'of unnamed namespace'],
  [W.class, 'of class'],
  [W.struct, 'of struct|of structure'],
  [W.union, 'of union'],
  [W.enum, 'of enum|of enumeration'],
];

/** Beyond each word's own name, its keywords, and what `--english-types` calls it. */
const SYNONYMS: readonly (readonly [Word, string])[] = [
  [W.bitInt, 'bit precise int|bit precise'],
  [W.char8, 'char 8'],
  [W.char16, 'char 16'],
  [W.char32, 'char 32'],
  [W.wchar, 'wide char'],
  [W.float, 'floating'],
  [W.consteval, 'const evaluation|const eval|constant eval'],
  [W.constexpr, 'const expression|const expr|constant expr'],
  [W.constinit, 'const initialization|const init|constant init'],
  [W.externC, 'extern "C" linkage|external "C"'],
  [W.extern, 'extern "C++"|extern "C++" linkage|external "C++"|external "C++" linkage'],
  [W.nodiscard, 'no discard'],
  [W.noreturn, 'no return'],
  [W.noUniqueAddress, 'no unique address'],
  [W.noexcept, 'no except'],
  [EMBEDDED_C.saturated, 'sat'],
  [W.lvalueOnly, 'ref'],
  [W.rvalueOnly, 'rvalue ref'],
  [W.variableLength, 'variable|var|variable len|var len|var length'],
  [W.member, 'mbr'],
  [W.nonMember, 'non mbr'],
];

function typeOf(word: Word): TokenType {
  if (word === W.bitInt) return T.BitInt;
  return word.role === 'tag' ? T.Tag : T.Specifier;
}

function buildPhrases(): Map<string, Phrase[]> {
  const table = new Map<string, Phrase[]>();
  const add = (spellings: string, type: TokenType, word?: Word): void => {
    const all = spellings.split('|');
    for (const spelling of all) {
      const words = spelling.split(/[ -]/);
      const [first = ''] = words;
      table.set(first, [...(table.get(first) ?? []), { words, type, word, image: all[0] ?? '' }]);
    }
  };
  for (const [type, spellings] of PHRASES) add(spellings, type);
  for (const [word, spellings] of SCOPES) add(spellings, E.OfScope, word);
  // These share their spelling with another word, and are told from it by their place.
  const homonyms = [W.automatic, W.namespace];
  for (const word of ALL_WORDS) {
    if (word.role === 'marker' || homonyms.includes(word)) continue;
    const names =
      word === W.nonEmpty ? [word.english] : [word.name, word.english, ...word.spellings.map(({ text }) => text)];
    add([...new Set(names)].join('|'), typeOf(word), word);
  }
  for (const [word, spellings] of SYNONYMS) add(spellings, typeOf(word), word);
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
  const isCommon = ({ word }: Phrase): boolean => !word?.spellings.some(({ soft }) => soft === 'besideType');
  const all = [...phraseTable().values()]
    .flat()
    .filter(isCommon)
    .flatMap(({ words }) => words.slice(0, 1));
  return [...new Set([...all, 'bits', 'bytes', 'into', 'to', 'member', 'namespace', 'scope'])].filter((word) =>
    /^[a-z][a-z_\d]+$/.test(word),
  );
}
