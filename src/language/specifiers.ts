import { specifier, spelled, type Role, type Specifier } from './specifier.js';
import {
  ALL,
  ANY_C,
  ANY_CXX,
  C11,
  C17,
  C23,
  C89,
  C95,
  C99,
  CXX03,
  CXX11,
  CXX14,
  CXX17,
  CXX20,
  CXX23,
  CXX26,
  since,
  STANDARD,
  until,
  type Versions,
} from './versions.js';

/** A word that the grammar finds by its place, and that is no keyword of its own. */
function unreserved(name: string, role: Role, versions: Versions, english?: string): Specifier {
  return specifier(name, role, versions, { english, keyword: false });
}

/** A keyword in C++, and a typedef from a header in C. */
function characterType(name: string, versions: Versions, english: string): Specifier {
  return specifier(name, 'type', versions, { english, keyword: { soft: 'unlessDefined' } });
}

const SIGNS = 'signed unsigned';

/** The words of standard C and C++, with GNU's other spellings for them. */
export const S = {
  carriesDependency: unreserved('carries_dependency', 'attribute', since(CXX11), 'carries dependency'),
  deprecated: unreserved('deprecated', 'attribute', C23 | since(CXX14)),
  indeterminate: unreserved('indeterminate', 'attribute', CXX26),
  maybeUnused: unreserved('maybe_unused', 'attribute', C23 | since(CXX17), 'maybe unused'),
  nodiscard: unreserved('nodiscard', 'attribute', C23 | since(CXX17), 'non-discardable'),
  noreturn: specifier('noreturn', 'attribute', since(CXX11), {
    english: 'non-returning',
    keyword: false,
    also: [
      { text: 'noreturn', versions: C23, soft: 'besideType' },
      { text: '_Noreturn', versions: since(C11) },
      { text: 'noreturn', versions: C11 | C17, soft: 'besideType' },
    ],
  }),
  noUniqueAddress: unreserved('no_unique_address', 'attribute', since(CXX20), 'non-unique-address'),
  reproducible: unreserved('reproducible', 'attribute', C23),
  unsequenced: unreserved('unsequenced', 'attribute', C23),

  default: unreserved('default', 'specifier', since(CXX11)),
  delete: unreserved('delete', 'specifier', since(CXX11), 'deleted'),
  externC: unreserved('extern "C"', 'specifier', ANY_CXX, 'external "C" linkage'),
  automatic: unreserved('auto', 'storage', ANY_C | until(CXX03), 'automatic'),
  export: specifier('export', 'specifier', since(CXX20), { english: 'exported' }),
  extern: specifier('extern', 'storage', ALL, { english: 'external' }),
  instantiated: unreserved('instantiated', 'specifier', ANY_CXX),
  friend: specifier('friend', 'specifier', ANY_CXX),
  register: specifier('register', 'storage', ALL),
  mutable: specifier('mutable', 'storage', ANY_CXX),
  static: specifier('static', 'storage', ALL),
  this: unreserved('this', 'specifier', since(CXX23)),
  threadLocal: specifier('thread_local', 'specifier', C23 | since(CXX11), {
    english: 'thread local',
    also: [
      ...spelled(since(C11), '_Thread_local'),
      { text: 'thread_local', versions: C11 | C17 },
      { text: '__thread', versions: ALL, soft: 'besideType' },
    ],
  }),
  typedef: specifier('typedef', 'storage', ALL, { english: 'type' }),
  explicit: specifier('explicit', 'specifier', ANY_CXX),
  inline: specifier('inline', 'specifier', since(C99) | ANY_CXX, {
    also: spelled(ALL, '__inline', '__inline__', '__forceinline'),
  }),
  override: unreserved('override', 'specifier', since(CXX11), 'overridden'),
  final: unreserved('final', 'specifier', since(CXX11)),
  pure: unreserved('pure', 'specifier', ANY_CXX),
  virtual: specifier('virtual', 'specifier', ANY_CXX),
  noexcept: unreserved('noexcept', 'exception', since(CXX11), 'no-exception'),
  throw: unreserved('throw', 'exception', ANY_CXX, 'non-throwing'),
  consteval: specifier('consteval', 'specifier', since(CXX20), { english: 'constant evaluation' }),
  constexpr: specifier('constexpr', 'specifier', C23 | since(CXX11), { english: 'constant expression' }),
  constinit: specifier('constinit', 'specifier', since(CXX20), { english: 'constant initialization' }),

  const: specifier('const', 'qualifier', STANDARD, { english: 'constant', also: spelled(ALL, '__const', '__const__') }),
  restrict: specifier('restrict', 'qualifier', since(C99), {
    english: 'restricted',
    also: spelled(ALL, '__restrict', '__restrict__'),
  }),
  volatile: specifier('volatile', 'qualifier', STANDARD, { also: spelled(ALL, '__volatile', '__volatile__') }),
  atomic: specifier('_Atomic', 'qualifier', since(C11) | since(CXX23), { english: 'atomic' }),
  /** The `&` and `&&` after a member function's parameters. */
  lvalueOnly: unreserved('reference', 'qualifier', since(CXX11)),
  rvalueOnly: unreserved('rvalue reference', 'qualifier', since(CXX11)),
  /** The `static` of `int a[static 10]`. */
  nonEmpty: unreserved('static', 'membership', since(C99), 'non-empty'),
  variableLength: unreserved('variable length', 'membership', since(C99)),
  member: unreserved('member', 'membership', ANY_CXX),
  nonMember: unreserved('non-member', 'membership', ANY_CXX),

  signed: specifier('signed', 'modifier', STANDARD, { also: spelled(ALL, '__signed', '__signed__') }),
  unsigned: specifier('unsigned', 'modifier', ALL),
  short: specifier('short', 'modifier', ALL),
  long: specifier('long', 'modifier', ALL),
  complex: specifier('_Complex', 'modifier', since(C99), {
    english: 'complex',
    also: [
      ...spelled(ALL, '__complex', '__complex__'),
      { text: '_Complex', versions: 0, lenient: true },
      { text: 'complex', versions: since(C99), soft: 'besideFloat' },
    ],
  }),
  imaginary: specifier('_Imaginary', 'modifier', since(C99), {
    english: 'imaginary',
    also: [{ text: 'imaginary', versions: since(C99), soft: 'besideFloat' }],
  }),

  void: specifier('void', 'type', STANDARD),
  /** `auto` as a type. Beside another type it is the storage class. */
  deduced: specifier('auto', 'type', C23 | since(CXX11), {
    english: 'automatic',
    also: spelled(since(C89), '__auto_type'),
  }),
  bool: specifier('bool', 'type', C23 | ANY_CXX, {
    english: 'boolean',
    keyword: { soft: 'unlessDefined' },
    also: [...spelled(since(C99), '_Bool'), { text: 'bool', versions: since(C99), soft: 'unlessDefined' }],
  }),
  char: specifier('char', 'type', ALL, { english: 'character', takes: `${SIGNS} _Complex` }),
  char8: characterType('char8_t', C23 | since(CXX20), 'character 8'),
  char16: characterType('char16_t', since(C11) | since(CXX11), 'character 16'),
  char32: characterType('char32_t', since(C11) | since(CXX11), 'character 32'),
  wchar: characterType('wchar_t', since(C95) | ANY_CXX, 'wide character'),
  int: specifier('int', 'type', ALL, { english: 'integer', takes: `${SIGNS} short long long _Complex` }),
  bitInt: specifier('_BitInt', 'type', C23, {
    english: 'bit-precise integer',
    takes: SIGNS,
    also: [{ text: '_BitInt', versions: 0, lenient: true, soft: 'beforeParenthesis' }],
  }),
  float: specifier('float', 'type', ALL, { english: 'floating point', takes: 'long _Complex _Imaginary' }),
  double: specifier('double', 'type', ALL, { english: 'double precision', takes: 'long _Complex _Imaginary' }),

  enum: specifier('enum', 'tag', STANDARD, { english: 'enumeration' }),
  struct: specifier('struct', 'tag', ALL, { english: 'structure' }),
  union: specifier('union', 'tag', ALL),
  class: specifier('class', 'tag', ANY_CXX),
  namespace: unreserved('namespace', 'tag', ANY_CXX),
} as const;
