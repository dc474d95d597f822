// The sizes of the common classes of the C++ standard library. The tests hold each row to the library itself.

import type { Target } from './targets.js';

export type Library = 'libstdc++' | 'libc++';

/** A class that is as large as some pointers, whatever its arguments are. */
interface Row {
  readonly names: string;
  /** How many template arguments have no default. With more, such as an allocator, the size may differ. */
  readonly arguments: number;
  readonly pointers: Readonly<Record<Library, number>>;
  /** What libstdc++'s class has beside them: the buffer of a short string. */
  readonly moreBytes?: number;
}

function row(names: string, count: number, inLibstdcxx: number, inLibcxx: number, moreBytes?: number): Row {
  return { names, arguments: count, pointers: { 'libstdc++': inLibstdcxx, 'libc++': inLibcxx }, moreBytes };
}

export const LIBRARY_CLASSES: readonly Row[] = [
  row('string wstring u16string u32string', 0, 2, 3, 16),
  row('basic_string', 1, 2, 3, 16),
  row('string_view wstring_view u16string_view u32string_view', 0, 2, 2),
  row('basic_string_view span initializer_list', 1, 2, 2),
  row('vector list', 1, 3, 3),
  row('forward_list unique_ptr reference_wrapper', 1, 1, 1),
  row('shared_ptr weak_ptr', 1, 2, 2),
  row('deque stack queue', 1, 10, 6),
  row('set multiset', 1, 6, 3),
  row('map multimap', 2, 6, 3),
  row('unordered_set unordered_multiset', 1, 7, 5),
  row('unordered_map unordered_multimap', 2, 7, 5),
  row('function', 1, 4, 4),
  row('any', 0, 2, 4),
];

/** libstdc++'s `vector<bool>` has two iterators of two words each, and an end. */
export const BIT_VECTOR_POINTERS = 5;

/** A mutex is the C library's, so it is known only for the machines whose headers the tests have. */
export const MUTEX_BYTES: Readonly<Record<string, number>> = { 'x86_64-linux-gnu': 40, 'i686-linux-gnu': 24 };

/** The library that programs for a target usually have, if its classes are known. */
export function libraryOf({ triple }: Target): Library | undefined {
  if (triple === 'arm64-apple-darwin') return 'libc++';
  return /^(?:x86_64|i686|aarch64|arm|riscv64)-linux-gnu/.test(triple) ? 'libstdc++' : undefined;
}
