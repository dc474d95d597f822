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
} as const;

export type Role = keyof typeof ROLES;

/** Where a spelling is a keyword, for those that are ordinary names elsewhere. `grammar/tokens/soft-keywords.ts` has the tests. */
export type Softness =
  | 'unlessDefined'
  | 'afterPointer'
  | 'besideType'
  | 'besideFloat'
  | 'beforeParenthesis'
  | 'beforeWord'
  | 'beforeAddress'
  | 'beforeKernel'
  | 'startsParameter'
  | 'afterParameters'
  | 'asTag'
  | 'asLabel';

export interface Spelling {
  readonly text: string;
  readonly versions: Versions;
  readonly soft?: Softness;
  /** It belongs to one vendor or code base, and is taken in every version unless `--strict` is on. */
  readonly lenient?: boolean;
}

/** A specifier, qualifier or attribute, whichever way it was spelled. */
export interface Specifier {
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
  readonly alone: SpecifierList;
}

/** Sorted by rank and never changed, so that nodes can share one. `long long` has its word twice. */
export type SpecifierList = readonly Specifier[];

export const NO_SPECIFIERS: SpecifierList = [];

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

export const ALL_SPECIFIERS: Specifier[] = [];

/** Adds a row to the table of specifiers. Among those of one role, the earlier row is printed first. */
export function specifier(name: string, role: Role, versions: Versions, details: Details = {}): Specifier {
  const { english = name, takes, also = [], keyword } = details;
  const alone: Specifier[] = [];
  const row: Specifier = {
    name,
    english,
    role,
    versions: also.reduce((all, spelling) => all | spelling.versions, versions),
    spellings: keyword === false ? also : [{ text: name, versions, ...keyword }, ...also],
    takes: takes ? counted(takes.split(' ')) : TAKES_NOTHING,
    rank: ROLES[role] * 1000 + ALL_SPECIFIERS.length,
    alone,
  };
  alone.push(row);
  ALL_SPECIFIERS.push(row);
  return row;
}

export function spelled(versions: Versions, ...texts: string[]): Spelling[] {
  return texts.map((text) => ({ text, versions }));
}

export function withSpecifier(specifiers: SpecifierList, added: Specifier): SpecifierList {
  if (specifiers.length === 0) return added.alone;
  if (specifiers.length === 1 && (specifiers[0] as Specifier).rank <= added.rank)
    return [specifiers[0] as Specifier, added];
  let place = specifiers.length;
  while (place > 0 && (specifiers[place - 1] as Specifier).rank > added.rank) place--;
  return specifiers.toSpliced(place, 0, added);
}

/** Both lists as one, without repeating a word that is in each. */
export function mergeSpecifiers(specifiers: SpecifierList, added: SpecifierList): SpecifierList {
  if (specifiers.length === 0) return added;
  let all = specifiers;
  for (const one of added) if (!specifiers.includes(one)) all = withSpecifier(all, one);
  return all;
}

/** How a version of the language writes the word. */
export function spellingOf(row: Specifier, version: Version): string {
  if (row.role === 'attribute' && row.name !== 'noreturn') return row.name;
  for (const spelling of row.spellings) if (spelling.versions & version) return spelling.text;
  return row.name;
}

export function isQualifier({ role }: Specifier): boolean {
  return role === 'qualifier';
}
