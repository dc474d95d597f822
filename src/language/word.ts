import type { Version, Versions } from './versions.js';

/** What a word does in a declaration. Words are printed in this order of roles. */
const ROLES = {
  attribute: 0,
  storage: 1,
  /** Says something else of the thing declared: `inline`, `virtual`. */
  specifier: 1,
  exception: 1,
  qualifier: 2,
  convention: 3,
  membership: 4,
  /** Changes a basic type: `unsigned`, `long`. */
  modifier: 5,
  type: 6,
  tag: 7,
  /** A fact about a node that is not printed as a word of its own. */
  marker: 8,
} as const;

export type Role = keyof typeof ROLES;

/** Where a spelling is a keyword, for those that are ordinary names elsewhere. `grammar/classify.ts` has the tests. */
export type Softness = 'unlessDefined' | 'besideType' | 'besideFloat' | 'beforeParenthesis';

export interface Spelling {
  readonly text: string;
  readonly versions: Versions;
  readonly soft?: Softness;
  /** It belongs to one vendor or code base, and is taken in every version unless `--strict` is on. */
  readonly lenient?: boolean;
}

/** A specifier, qualifier or attribute, whichever way it was spelled. */
export interface Word {
  readonly name: string;
  /** What `--english-types` prints. */
  readonly english: string;
  readonly role: Role;
  readonly versions: Versions;
  /** The keywords that mean it. The first that a version has is the one printed. */
  readonly spellings: readonly Spelling[];
  /** For a type: the modifiers that go with it, and how often each may stand. */
  readonly takes: ReadonlyMap<string, number>;
  readonly rank: number;
  /** The list of just this word, made once because most lists are that short. */
  readonly alone: Words;
}

/** Sorted by rank and never changed, so that nodes can share one. `long long` has its word twice. */
export type Words = readonly Word[];

export const NO_WORDS: Words = [];

interface Details {
  readonly english?: string;
  readonly takes?: string;
  /** Other keywords for it. */
  readonly also?: readonly Spelling[];
  /** Its own name is no keyword, or only a soft one. */
  readonly keyword?: false | Omit<Spelling, 'text' | 'versions'>;
}

const TAKES_NOTHING = new Map<string, number>();

function counted(names: readonly string[]): Map<string, number> {
  return new Map(names.map((name) => [name, names.filter((other) => other === name).length]));
}

export const ALL_WORDS: Word[] = [];

/** Adds a row to the table of words. Among words of one role, the earlier row is printed first. */
export function word(name: string, role: Role, versions: Versions, details: Details = {}): Word {
  const { english = name, takes, also = [], keyword } = details;
  const alone: Word[] = [];
  const row: Word = {
    name,
    english,
    role,
    versions: also.reduce((all, spelling) => all | spelling.versions, versions),
    spellings: keyword === false ? also : [{ text: name, versions, ...keyword }, ...also],
    takes: takes ? counted(takes.split(' ')) : TAKES_NOTHING,
    rank: ROLES[role] * 1000 + ALL_WORDS.length,
    alone,
  };
  alone.push(row);
  ALL_WORDS.push(row);
  return row;
}

export function spelled(versions: Versions, ...texts: string[]): Spelling[] {
  return texts.map((text) => ({ text, versions }));
}

export function withWord(words: Words, added: Word): Words {
  if (words.length === 0) return added.alone;
  if (words.length === 1 && (words[0] as Word).rank <= added.rank) return [words[0] as Word, added];
  let place = words.length;
  while (place > 0 && (words[place - 1] as Word).rank > added.rank) place--;
  return words.toSpliced(place, 0, added);
}

/** Both lists as one, without repeating a word that is in each. */
export function mergeWords(words: Words, added: Words): Words {
  if (words.length === 0) return added;
  let all = words;
  for (const one of added) if (!words.includes(one)) all = withWord(all, one);
  return all;
}

/** How a version of the language writes the word. */
export function spellingOf(row: Word, version: Version): string {
  if (row.role === 'attribute' && row.name !== 'noreturn') return row.name;
  for (const spelling of row.spellings) if (spelling.versions & version) return spelling.text;
  return row.name;
}

export function isQualifier({ role }: Word): boolean {
  return role === 'qualifier';
}
