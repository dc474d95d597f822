import { expect, test } from 'vitest';
import { run } from '../../support/run.js';

const BODY = '{ char c; int x; }';

/** Each row is a source file, the size of each struct in it, and a part of a note that it gets. */
test.each([
  [`typedef struct __packed ${BODY} T;`, [5], "'__packed' is taken for the macro"],
  [`typedef struct MY_PACKED ${BODY} T;`, [8], "'MY_PACKED' is taken for a tag"],
  [`typedef __packed struct ${BODY} T;`, [5], "is taken as Keil's"],
  [`#define __packed __attribute__((packed))\ntypedef __packed struct ${BODY} T;`, [8], 'which GCC ignores'],
  [`#pragma push\n#pragma pack(1)\nstruct a ${BODY};\n#pragma pop\nstruct b ${BODY};`, [5, 'unknown']],
  [`LIB_PACKED(struct) s ${BODY};`, ['unknown'], 'wraps the type'],
  [`typedef LIB_PACKED(struct) ${BODY} T;`, ['unknown'], 'wraps the type'],
  [`typedef LIB_PACKED(struct s)\n${BODY} T;\nstruct t ${BODY};`, ['unknown', 8], 'wraps the type'],
  [`struct s ${BODY} ALIGN16;`, ['unknown'], "'ALIGN16' is taken for a macro"],
  [`struct s ${BODY} CACHE_ALIGN;`, ['unknown'], "'CACHE_ALIGN' is taken for a macro"],
  [
    `PACK_BEGIN\nstruct a ${BODY};\nstruct b ${BODY};\nPACK_END\nstruct c ${BODY};`,
    ['unknown', 'unknown', 8],
    'PACK_END',
  ],
  [
    `PACK_STRUCT_BEGIN\nstruct a { PACK_STRUCT_FLD_8(char c); PACK_STRUCT_FIELD(int x); } PACK_STRUCT_STRUCT;\nPACK_STRUCT_END\nstruct b ${BODY};`,
    [5, 8],
    'lwIP',
  ],
  [`enum {\nPACK_OFF,\nPACK_ON\n};\nstruct packed_header ${BODY};`, [8], undefined],
  [`#pragma pack(1)\n#pragma ms_struct on\n#pragma ms_struct off\nstruct s ${BODY};`, [5], undefined],
  [`PRAGMA_PACK(1)\nstruct a ${BODY};\nstruct b ${BODY};`, ['unknown', 'unknown'], 'PRAGMA_PACK'],
  [`#pragma pack(push, 1)\n#pragma pack(pop, 2)\nstruct s ${BODY};`, ['unknown'], undefined],
  [`#pragma pack 1\nstruct s ${BODY};`, ['unknown'], undefined],
  [`#pragma align=packed\nstruct a ${BODY};\n#pragma align=reset\nstruct b ${BODY};`, ['unknown', 8], undefined],
  [`#pragma GCC optimize("pack-struct")\nstruct s ${BODY};`, ['unknown'], undefined],
])('%j', (text, sizes, note) => {
  const { results, notes } = run(text, { name: 'a.h', set: 'layout json' });
  const structs = results.filter(({ type }) => type.kind === 'struct' && type.members);
  expect(structs.map(({ layout }) => layout.size ?? 'unknown')).toEqual(sizes);
  expect(notes).toEqual(note ? expect.arrayContaining([expect.stringContaining(note)]) : []);
});

test.each([
  ['linux', undefined],
  ['macos', 5],
  ['win64', 5],
])('a macro in #pragma pack, which GCC does not expand, on %s', (target, size) => {
  const text = `#define N 1\n#pragma pack(N)\nstruct s ${BODY};`;
  expect(run(text, { set: `layout json target=${target}` }).results.at(-1).layout.size).toBe(size);
});
