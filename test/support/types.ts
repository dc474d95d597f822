// Random types, and what they mean in terms that owe nothing to the product.
import fc from 'fast-check';

const BASES = [
  'int',
  'char',
  'signed char',
  'unsigned long int',
  'long long int',
  'short int',
  'double',
  'struct node',
  'void',
];
const CXX_BASES = ['bool', 'wchar_t', 'ns::item'];

/** What can't stand directly inside what. */
const FORBIDDEN = {
  pointer: ['reference', 'rvalue'],
  reference: ['reference', 'rvalue', 'void'],
  rvalue: ['reference', 'rvalue', 'void'],
  member: ['reference', 'rvalue', 'void'],
  array: ['reference', 'rvalue', 'void', 'function'],
  function: ['array', 'function'],
  parameter: ['void'],
  object: ['void'],
  box: [],
};

function fitted(type, outer) {
  if (!FORBIDDEN[outer].includes(type.name ?? type.kind)) return type;
  return { kind: 'pointer', qualifiers: '', inner: FORBIDDEN.pointer.includes(type.kind) ? type.inner : type };
}

/** With `legal` off, anything may stand inside anything. */
export function types({ inCxx = false, legal = true } = {}) {
  const fit = (arbitrary, outer) => (legal ? arbitrary.map((type) => fitted(type, outer)) : arbitrary);
  const qualifiers = fc.constantFrom('', '', '', 'const ', 'volatile ', 'const volatile ');
  const { type } = fc.letrec((tie) => {
    const derived = (kind, more = {}) => fc.record({ kind: fc.constant(kind), inner: fit(tie('type'), kind), ...more });
    const base = fc.record({
      kind: fc.constant('base'),
      name: fc.constantFrom(...BASES, ...(inCxx && legal ? CXX_BASES : [])),
      qualifiers,
    });
    const parameters = fc.array(fit(tie('type'), 'parameter'), { maxLength: 3 });
    const inC = [
      derived('pointer', { qualifiers }),
      derived('pointer', { qualifiers }),
      derived('array', { size: legal ? fc.integer({ min: 1, max: 9 }) : fc.constantFrom(1, 2, 3, 4, 5, 6, 0, -1, '') }),
      derived('function', { parameters, isVariadic: fc.boolean() }),
    ];
    const onlyInCxx = [
      derived('reference'),
      derived('rvalue'),
      derived('member', { qualifiers }),
      derived('box', { qualifiers }),
    ];
    return { type: fc.oneof({ maxDepth: 6, depthSize: 'large' }, base, ...inC, ...(inCxx ? onlyInCxx : [])) };
  });
  return fit(type, 'object');
}

export const PRELUDE = {
  c: 'struct node { int n; };',
  cxx: 'struct node { int n; }; namespace ns { struct item {}; } class C {}; template <class> struct box {};',
};

export function english(type) {
  const inner = type.inner && english(type.inner);
  if (type.kind === 'base') return type.qualifiers + type.name;
  if (type.kind === 'box') return `${type.qualifiers}box<${inner}>`;
  if (type.kind === 'array') return `array ${type.size} of ${inner}`;
  if (type.kind === 'function') {
    const list = [
      ...type.parameters.map(english),
      ...(type.isVariadic && type.parameters.length > 0 ? ['variadic'] : []),
    ];
    return `function (${list.join(', ') || 'void'}) returning ${inner}`;
  }
  const phrase = {
    pointer: 'pointer to',
    reference: 'reference to',
    rvalue: 'rvalue reference to',
    member: 'pointer to member of class C',
  }[type.kind];
  return `${type.qualifiers ?? ''}${phrase} ${inner}`;
}

function oneStep(type, name, spell) {
  if (type.kind === 'array') return `${name}[${type.size}]`;
  if (type.kind === 'function') {
    const list = [...type.parameters.map(spell), ...(type.isVariadic && type.parameters.length > 0 ? ['...'] : [])];
    return `${name}(${list.join(', ') || 'void'})`;
  }
  return `${{ pointer: '*', reference: '&', rvalue: '&&', member: 'C::*' }[type.kind]} ${type.qualifiers ?? ''}${name}`;
}

/** A typedef for each step, so that no declarator has more than one. The last has the given name. */
export function typedefs(type, name) {
  const lines = [];
  const define = (part, own = `${name}_${lines.length}_${count++}`) => {
    const inner = part.inner && define(part.inner);
    const text =
      part.kind === 'base'
        ? `${part.qualifiers}${part.name} ${own}`
        : part.kind === 'box'
          ? `${part.qualifiers}box<${inner}> ${own}`
          : `${inner} ${oneStep(part, own, (one) => define(one))}`;
    lines.push(`typedef ${text};`);
    return own;
  };
  let count = 0;
  define(type, name);
  return lines.join(' ');
}

/** One declarator, with parentheses wherever a suffix follows a prefix. */
export function declaration(type, name = '') {
  if (type.kind === 'base') return `${type.qualifiers}${type.name} ${name}`.trim();
  if (type.kind === 'box') return `${type.qualifiers}box<${declaration(type.inner)}> ${name}`.trim();
  const isSuffix = ({ kind }) => kind === 'array' || kind === 'function';
  const text = oneStep(type, name, (one) => declaration(one));
  return declaration(type.inner, !isSuffix(type) && isSuffix(type.inner) ? `(${text})` : text);
}
