// What the name of a compiler says.
import { programName } from './command.js';

export interface Compiler {
  /** `system` is `cc` or `c++`, which may be either GCC or Clang. */
  readonly family: 'gcc' | 'clang' | 'microsoft' | 'system';
  /** It takes Microsoft's flags, such as `/FI`. */
  readonly hasMicrosoftFlags: boolean;
  /** It compiles even a `.c` file as C++. */
  readonly isCxx: boolean;
  /** A cross compiler has its target in its name. */
  readonly triple: string | undefined;
  /** The 13 of `gcc-13`. */
  readonly release: number | undefined;
}

const GNU_NAME = /^(?:(.+)-)?(gcc|g\+\+|cc|c\+\+|clang|clang\+\+)(?:-(\d+)[\d.]*)?(?:-posix|-win32)?$/;

/** Undefined for any other compiler, such as IAR's, Keil's or SDCC. */
export function compilerNamed(program: string): Compiler | undefined {
  const name = programName(program);
  if (/^(?:cl|clang-cl(?:-\d+)?)$/.test(name)) {
    // Visual Studio has a compiler for each machine, in folders such as `bin\Hostx64\x86`.
    const [, machine = 'x64'] = /[/\\]host\w+[/\\](\w+)[/\\][^/\\]+$/.exec(program.toLowerCase()) ?? [];
    const triple = `${{ x64: 'x86_64', x86: 'i686' }[machine] ?? machine}-pc-windows-msvc`;
    const family = name === 'cl' ? 'microsoft' : 'clang';
    return { family, hasMicrosoftFlags: true, isCxx: false, triple, release: undefined };
  }
  const [, triple, driver, release] = GNU_NAME.exec(name) ?? [];
  if (driver === undefined) return undefined;
  const family = driver.startsWith('clang') ? 'clang' : driver.startsWith('g') || triple ? 'gcc' : 'system';
  return {
    family,
    hasMicrosoftFlags: false,
    isCxx: driver.endsWith('++'),
    triple,
    release: Number(release) || undefined,
  };
}
