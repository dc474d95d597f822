import fc from 'fast-check';

const INTEGERS = { char: 8, 'unsigned short': 16, int: 16, 'unsigned long': 32, 'long long': 64 };
const SCALARS = [...Object.keys(INTEGERS), 'float', 'double', 'long double', 'char *', 'enum few', 'enum many', 'wide'];
const PRELUDE = [
  'struct host { int n; };',
  'enum few { ONE = 1, TWO, THREE };',
  'enum many { LEAST = -200, MOST = 20000 };',
  'typedef short wide __attribute__((aligned(2)));',
];

const scalar = fc.constantFrom(...SCALARS);
const rarely = (...choices) => fc.oneof({ weight: 4, arbitrary: fc.constant('') }, fc.constantFrom(...choices));
const aligned = [2, 8, 16].map((bytes) => ` __attribute__((aligned(${bytes})))`);
const PACKED = ' __attribute__((packed))';

/** In a member, `@` stands for its name and `$` for the name of an earlier type. */
const bitField = fc
  .tuple(fc.constantFrom(...Object.entries(INTEGERS)), fc.nat(), fc.nat(5), rarely(PACKED))
  .map(([[type, most], width, form, attribute]) =>
    form === 0 ? `${type} : 0;` : `${type} ${form === 1 ? '' : '@'} : ${1 + (width % most)}${attribute};`,
  );
const field = fc
  .tuple(
    fc.oneof({ weight: 3, arbitrary: scalar }, fc.constant('$')),
    rarely('[3]', '[THREE][2]', '[sizeof(void *) + 1]'),
    rarely(PACKED, ...aligned),
  )
  .map(([type, sizes, attribute]) => `${type} @${sizes}${attribute};`);
const anonymous = fc
  .tuple(fc.constantFrom('struct', 'union'), scalar, scalar)
  .map(([tag, one, other]) => `${tag} { ${one} @x; ${other} @y; };`);
const classMember = fc.constantFrom(
  'virtual void f@();',
  '~%();',
  'private:',
  'static int @;',
  'int host::*@;',
  'void (host::*@)();',
  '$ @;',
);

/** Where GCC and Clang differ, and where compilers differ from their ABI's document. */
const RARE_PRELUDE = [
  'typedef int loose __attribute__((aligned(2)));',
  'typedef short tight __attribute__((aligned(8)));',
  'typedef char lanes __attribute__((vector_size(8)));',
];
const rareMember = fc
  .tuple(
    fc.constantFrom('char', 'short', 'long long', 'loose', 'tight'),
    fc.nat(8),
    fc.nat(4),
    rarely(PACKED),
    rarely(...aligned),
  )
  .map(([type, width, form, packed, alignment]) => {
    if (form === 0)
      return `${type === 'char' ? 'lanes' : type} @${type === 'loose' ? '[3]' : ''}${packed}${alignment};`;
    return `${type} ${width === 0 ? '' : '@'} : ${width === 7 && type !== 'char' ? 16 : width}${packed}${alignment};`;
  });

function record(inCxx, hasRare) {
  const members = [
    field,
    field,
    bitField,
    anonymous,
    ...(inCxx ? [classMember, classMember] : []),
    ...(hasRare ? [rareMember, rareMember] : []),
  ];
  return fc.record({
    isUnion: fc.nat(6).map((roll) => roll === 0 && !inCxx),
    members: fc.array(fc.oneof(...members), { maxLength: inCxx ? 3 : 6 }),
    attribute: rarely(PACKED, ...aligned),
    packing: rarely(1, 2, 4, 8),
    earlier: fc.nat(),
    hasBase: fc.boolean().map((roll) => roll && inCxx),
  });
}

/** The lines of a random translation unit, whose types are named r0, r1 and so on. */
export function randomRecords(seed, count, inCxx, hasRare = false) {
  const tags = [];
  const lines = fc.sample(record(inCxx, hasRare), { seed, numRuns: count }).map((one, index) => {
    const name = `r${index}`;
    const earlier = tags[one.earlier % Math.min(index, 12)];
    const base = one.hasBase && index > 0 ? ` : r${one.earlier % index}` : '';
    const members = [...new Set(inCxx ? one.members : ['char @;', ...one.members])].map((text, position) =>
      text
        .replaceAll('@', `m${index}_${position}`)
        .replaceAll('%', name)
        .replace('$', earlier ?? 'int'),
    );
    tags.push(`${one.isUnion ? 'union' : 'struct'} ${name}`);
    const line = `${tags[index]}${base} { ${members.join(' ')} }${one.attribute};`;
    return one.packing ? `#pragma pack(push, ${one.packing})\n${line}\n#pragma pack(pop)` : line;
  });
  return { text: [...PRELUDE, ...(hasRare ? RARE_PRELUDE : []), ...lines].join('\n'), tags, lines };
}
