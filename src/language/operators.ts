import { ANY_CXX, CXX20, since, type Versions } from './versions.js';

/** The binary operators, from the loosest to the tightest. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<=>', '<< >>', '+ -', '* / %', '.* ->*'];

export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1] as const)),
);

export const ALTERNATIVE_TOKENS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: '&&',
    and_eq: '&=',
    bitand: '&',
    bitor: '|',
    compl: '~',
    not: '!',
    not_eq: '!=',
    or: '||',
    or_eq: '|=',
    xor: '^',
    xor_eq: '^=',
  }),
);

export const DIGRAPHS: Readonly<Record<string, string>> = { '[': '<:', ']': ':>', '{': '<%', '}': '%>', '#': '%:' };

export const TRIGRAPHS: Readonly<Record<string, string>> = {
  '[': '??(',
  ']': '??)',
  '{': '??<',
  '}': '??>',
  '#': '??=',
  '^': "??'",
  '|': '??!',
  '~': '??-',
  '\\': '??/',
};

/** An operator that C++ can overload. Its operands count the object, which is no parameter of a member. */
export interface Overloadable {
  readonly fewest: number;
  readonly most: number;
  readonly memberOnly: boolean;
  readonly versions: Versions;
}

function overloads(
  names: string,
  fewest: number,
  most: number,
  memberOnly = false,
  versions = ANY_CXX,
): [string, Overloadable][] {
  return names.split(' ').map((name) => [name, { fewest, most, memberOnly, versions }]);
}

export const OVERLOADABLE: ReadonlyMap<string, Overloadable> = new Map([
  ...overloads('! ~', 1, 1),
  ...overloads('co_await', 1, 1, false, since(CXX20)),
  ...overloads('+ - * & ++ --', 1, 2),
  ...overloads('/ % ^ | << >> == != < > <= >= && || , ->* += -= *= /= %= ^= &= |= <<= >>=', 2, 2),
  ...overloads('<=>', 2, 2, false, since(CXX20)),
  ...overloads('=', 2, 2, true),
  ...overloads('->', 1, 1, true),
  ...overloads('() []', 1, Infinity, true),
  ...overloads('new new[] delete delete[]', 1, Infinity),
]);

export function isAllocation(operator: string): boolean {
  return operator.startsWith('new') || operator.startsWith('delete');
}
