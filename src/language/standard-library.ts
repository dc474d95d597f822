// What `--simplify` knows of the C++ standard library. `$0` and `$1` stand for a template's first two arguments.

const ALLOCATOR = 'std::allocator<$0>';
const PAIR_ALLOCATOR = 'std::allocator<std::pair<const $0, $1>>';
const TRAITS = 'std::char_traits<$0>';
const HASHING = ['std::hash<$0>', 'std::equal_to<$0>'];

const STREAMS = 'ios streambuf istream ostream iostream filebuf ifstream ofstream fstream';
const STRING_STREAMS = 'stringbuf istringstream ostringstream stringstream';
const basic = (names: string): string => names.replace(/\w+/g, 'basic_$&');

/** For each template: how many arguments have no default, and the defaults of the rest, in English. */
const ROWS: readonly (readonly [names: string, required: number, ...defaults: string[]])[] = [
  ['vector deque list forward_list', 1, ALLOCATOR],
  ['set multiset', 1, 'std::less<$0>', ALLOCATOR],
  ['map multimap', 2, 'std::less<$0>', PAIR_ALLOCATOR],
  ['unordered_set unordered_multiset', 1, ...HASHING, ALLOCATOR],
  ['unordered_map unordered_multimap', 2, ...HASHING, PAIR_ALLOCATOR],
  ['stack queue', 1, 'std::deque<$0>'],
  ['priority_queue', 1, 'std::vector<$0>', 'std::less<$0>'],
  ['unique_ptr', 1, 'std::default_delete<$0>'],
  [basic(`string ${STRING_STREAMS}`), 1, TRAITS, ALLOCATOR],
  [`${basic(`string_view ${STREAMS}`)} istreambuf_iterator ostreambuf_iterator`, 1, TRAITS],
  ['basic_regex', 1, 'std::regex_traits<$0>'],
];

export function defaultsOf(template: string): { required: number; defaults: readonly string[] } | undefined {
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
