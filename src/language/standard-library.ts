// What `--simplify` knows of the C++ standard library.

/** A default argument: one of the template's own arguments by its index, perhaps const, or a template of `std`. */
export type DefaultArgument =
  | { readonly index: number; readonly isConst?: true }
  | { readonly template: string; readonly arguments: readonly DefaultArgument[] };

const FIRST = { index: 0 };

function std(template: string, ...given: DefaultArgument[]): DefaultArgument {
  return { template, arguments: given.length > 0 ? given : [FIRST] };
}

const ALLOCATOR = std('allocator');
const PAIR_ALLOCATOR = std('allocator', std('pair', { index: 0, isConst: true }, { index: 1 }));
const TRAITS = std('char_traits');
const HASHING = [std('hash'), std('equal_to')];

const STREAMS = 'ios streambuf istream ostream iostream filebuf ifstream ofstream fstream';
const STRING_STREAMS = 'stringbuf istringstream ostringstream stringstream';
const basic = (names: string): string => names.replace(/\w+/g, 'basic_$&');

/** For each template: how many arguments have no default, and the defaults of the rest. */
const ROWS: readonly (readonly [names: string, required: number, ...defaults: DefaultArgument[]])[] = [
  ['vector deque list forward_list', 1, ALLOCATOR],
  ['set multiset', 1, std('less'), ALLOCATOR],
  ['map multimap', 2, std('less'), PAIR_ALLOCATOR],
  ['unordered_set unordered_multiset', 1, ...HASHING, ALLOCATOR],
  ['unordered_map unordered_multimap', 2, ...HASHING, PAIR_ALLOCATOR],
  ['stack queue', 1, std('deque')],
  ['priority_queue', 1, std('vector'), std('less')],
  ['unique_ptr', 1, std('default_delete')],
  [basic(`string ${STRING_STREAMS}`), 1, TRAITS, ALLOCATOR],
  [`${basic(`string_view ${STREAMS}`)} istreambuf_iterator ostreambuf_iterator`, 1, TRAITS],
  ['basic_regex', 1, std('regex_traits')],
];

export function defaultsOf(template: string): { required: number; defaults: readonly DefaultArgument[] } | undefined {
  const [, required, ...defaults] = ROWS.find(([names]) => names.split(' ').includes(template)) ?? [];
  return required === undefined ? undefined : { required, defaults };
}

const PREFIXES = new Map(Object.entries({ char: '', wchar_t: 'w', char8_t: 'u8', char16_t: 'u16', char32_t: 'u32' }));

/** `string` for `basic_string<char>`. Only strings have typedefs for the Unicode characters. */
export function typedefOf(template: string, character: string): string | undefined {
  const prefix = PREFIXES.get(character);
  const [, name] = /^basic_(\w+)$/.exec(template) ?? [];
  if (prefix === undefined || !name || !defaultsOf(template)) return undefined;
  return prefix.length < 2 || /^string(?:_view)?$/.test(name) ? prefix + name : undefined;
}

/** Those of libstdc++, libc++ and Android's NDK. */
export function isInlineNamespace(name: string): boolean {
  return /^(?:__cxx11|__\d|__ndk1|__fs|_V2)$/.test(name);
}
