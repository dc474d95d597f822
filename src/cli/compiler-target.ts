// The target of `--cc`, from the macros that the compiler defines. Those macros reflect flags such as `-m32` too.
import { TARGETS, type Target } from '../language/targets.js';
import { commandWords } from './compiler.js';

/** Flags that change a layout without defining any macro. */
const UNSEEN_FLAGS = /(?:^|\s)-(?:fpack-struct|m(?:no-)?ms-bitfields|malign-double|mstructure-size-boundary)/;

function targetOf(macros: ReadonlyMap<string, string>, command: string): Target | undefined {
  const sizeOf = (type: string): number => Number(macros.get(`__SIZEOF_${type}__`));
  const row = TARGETS.find(
    (one) =>
      one.macros.every((name) => macros.has(name)) &&
      one.pointer === sizeOf('POINTER') &&
      one.int === sizeOf('INT') &&
      one.long === sizeOf('LONG'),
  );
  if (!row || UNSEEN_FLAGS.test(command)) return undefined;
  const own: Partial<Target> = {
    double: sizeOf('DOUBLE'),
    longDouble: sizeOf('LONG_DOUBLE'),
    isCharSigned: !macros.has('__CHAR_UNSIGNED__'),
    wchar: sizeOf('WCHAR_T') === 2 && row.int > 2 ? 'unsigned short' : row.wchar,
    hasShortEnums: macros.get('__ARM_SIZEOF_MINIMAL_ENUM') === '1' || /(?:^|\s)-fshort-enums/.test(command),
  };
  return Object.entries(own).every(([key, value]) => row[key as keyof Target] === value) ? row : { ...row, ...own };
}

/** Undefined if the target is not a known one, or if the compiler cannot be run. */
export async function targetOfCompiler(command: string, inCxx: boolean): Promise<Target | undefined> {
  const { spawnSync } = await import('node:child_process');
  const [program, ...given] = commandWords({ command, inCxx });
  const { stdout, status } = spawnSync(program, [...given, '-dM', '-E', '-x', inCxx ? 'c++' : 'c', '-'], {
    input: '',
    encoding: 'utf8',
  });
  if (status !== 0) return undefined;
  const macros = new Map(
    [...stdout.matchAll(/^#define (\w+) ?(.*)/gm)].map(([, name = '', value = '']) => [name, value]),
  );
  return targetOf(macros, given.join(' '));
}
