/** One bit. A set of versions is those bits together, and is what each keyword and feature carries. */
export type Version = number;
export type Versions = number;

export interface Dialect {
  readonly version: Version;
  readonly strict: boolean;
}

export const KNR = 1 << 0;
export const C89 = 1 << 1;
export const C95 = 1 << 2;
export const C99 = 1 << 3;
export const C11 = 1 << 4;
export const C17 = 1 << 5;
export const C23 = 1 << 6;
const CXX98 = 1 << 7;
export const CXX03 = 1 << 8;
export const CXX11 = 1 << 9;
export const CXX14 = 1 << 10;
export const CXX17 = 1 << 11;
export const CXX20 = 1 << 12;
export const CXX23 = 1 << 13;
export const CXX26 = 1 << 14;

export const ANY_C = CXX98 - 1;
export const ALL = 2 * CXX26 - 1;
export const ANY_CXX = ALL & ~ANY_C;
export const STANDARD = ALL & ~KNR;

export function isCxx(version: Version): boolean {
  return version >= CXX98;
}

/** All versions of the same language. */
function familyOf(version: Version): Versions {
  return isCxx(version) ? ANY_CXX : ANY_C;
}

export function since(version: Version): Versions {
  return familyOf(version) & ~(version - 1);
}

export function until(version: Version): Versions {
  return familyOf(version) & (2 * version - 1);
}

interface VersionRow {
  readonly version: Version;
  readonly title: string;
  /** What `--language` and `set` take. */
  readonly names: readonly string[];
  /** The value of `__STDC_VERSION__` or `__cplusplus`. */
  readonly date?: string;
}

export const VERSIONS: readonly VersionRow[] = [
  { version: KNR, title: 'K&R C', names: ['knr', 'k&r', 'kr', 'k&rc', 'knrc', 'cknr', 'ck&r', 'c78'] },
  { version: C89, title: 'C89', names: ['c89', 'c90'] },
  { version: C95, title: 'C95', names: ['c95'], date: '199409L' },
  { version: C99, title: 'C99', names: ['c99'], date: '199901L' },
  { version: C11, title: 'C11', names: ['c11'], date: '201112L' },
  { version: C17, title: 'C17', names: ['c17', 'c18'], date: '201710L' },
  { version: C23, title: 'C23', names: ['c23', 'c', 'c2x'], date: '202311L' },
  { version: CXX98, title: 'C++98', names: ['c++98'], date: '199711L' },
  { version: CXX03, title: 'C++03', names: ['c++03'], date: '199711L' },
  { version: CXX11, title: 'C++11', names: ['c++11'], date: '201103L' },
  { version: CXX14, title: 'C++14', names: ['c++14'], date: '201402L' },
  { version: CXX17, title: 'C++17', names: ['c++17'], date: '201703L' },
  { version: CXX20, title: 'C++20', names: ['c++20'], date: '202002L' },
  { version: CXX23, title: 'C++23', names: ['c++23', 'c++'], date: '202302L' },
  { version: CXX26, title: 'C++26', names: ['c++26'], date: '202400L' },
];

export function versionNamed(name: string): Version | undefined {
  return VERSIONS.find((row) => row.names.includes(name.toLowerCase()))?.version;
}

export function rowOf(version: Version): VersionRow {
  return VERSIONS[Math.log2(version)] as VersionRow;
}

/** Says that something is not in `version`, and which version has it. */
export function notIn(what: string, has: Versions, version: Version): string {
  const near = has & familyOf(version) || has;
  const oldest = near & -near;
  const newest = 1 << (31 - Math.clz32(near));
  const absent = `${what} is not in ${rowOf(version).title}`;
  if (near & familyOf(version) && newest < version) return `${absent}: it was last in ${rowOf(newest).title}`;
  if (near === ANY_CXX) return `${absent}: it needs C++`;
  if (isCxx(version) && (near | KNR) === ANY_C) return `${absent}: it needs C`;
  return near === 0 ? absent : `${absent}: it needs ${rowOf(oldest).title}`;
}
