import { describe, expect, test } from 'vitest';
import { answers, open, run, summarize } from '../../support/run.js';

const TEXT = 'int größe;\nchar *名前;\n';
const WANTED = 'declare größe as int\ndeclare 名前 as pointer to char';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file gives the same answer however it was saved', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE', utf16(TEXT)],
    ['UTF-16BE', utf16(TEXT).swap16()],
    ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['no last newline', Buffer.from(TEXT.trim())],
  ])('%s, whole or a byte at a time', (_name, bytes) => {
    const session = open();
    const reader = session.reader();
    for (const byte of bytes) reader.writeBytes(Uint8Array.of(byte));
    reader.end();
    expect([run(bytes).out, summarize(session).out]).toEqual([WANTED, WANTED]);
  });

  test('Windows-1252', () =>
    expect(run(Buffer.from('explain \x91int gr\xf6\xdfe\x92', 'latin1')).out).toBe('declare größe as int'));

  test('a CRLF that is split between two reads is one line end', () => {
    const session = open();
    const reader = session.reader();
    for (const piece of ['int a;\r', '\nvoid b;\r\n']) reader.write(piece);
    expect(summarize(session).drawn).toMatch(/^<stdin>:2:6:/);
  });

  test('a binary file gets one error', () => {
    const bytes = Uint8Array.from({ length: 50_000 }, (_unused, index) => (index * index * 31) % 251);
    expect(run(bytes).errors).toEqual(['this is a binary file, not text']);
  });
});

describe('text as it is copied', () => {
  answers(
    [
      'int\u00a0*\u200bp',
      '\fint\t*p',
      'int ∗p',
      '`int *p`',
      'explain “int *p”',
      "explain 'int *p'",
      '```c\nint *p;\n```',
      'cdecl> explain int *p',
      'Explain int *p',
      '\x1b[01;31mint\x1b[m *p',
    ].map((input) => [input, 'declare p as pointer to int']),
  );
  answers([
    ['int f(int a[4 − 1], …)', 'declare f as function (a as array 3 of int, variadic) returning int'],
    ['int a<:2:>', 'declare a as array 2 of int'],
    ['set c89\nint a??(2??)', 'declare a as array 2 of int'],
  ]);
});

describe('a diagnostic', () => {
  test.each([
    [
      'long a[2](int)',
      '1:10: error: an array cannot hold functions\n  long a[2](int)\n           ^~~~~\nnote: for an array of pointers to functions, write: long (*a[2])(int)\n',
    ],
    ['\tint 名前 @', "1:9: error: '@' cannot be part of a declaration\n          int 名前 @\n                   ^\n"],
    ['int \x1b[2J]', "1:5: error: '\\x1b' cannot be part of a declaration\n  int \\x1b[2J]\n      ^~~~\n"],
    ['int \\\n  a @', "2:5: error: '@' cannot be part of a declaration\n    a @\n      ^\n"],
  ])('points at its place in %j', (input, drawn) => expect(run(input).drawn).toBe(`<stdin>:${drawn}`));
});
