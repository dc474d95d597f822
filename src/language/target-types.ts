// The predefined types that depend on the target.
import type { Definition } from './predefined.js';
import { DEFAULT_TARGET, type Target } from './targets.js';

function sized(target: Target, bits: string): string | undefined {
  return { 8: 'signed char', 16: target.int === 2 ? 'int' : 'short', 32: target.int32, 64: target.int64 }[bits];
}

/** Each gives the signed type. A name that begins with `u`, or is a size, has the unsigned one. */
const INTEGERS: readonly (readonly [RegExp, (target: Target, bits: string) => string | undefined])[] = [
  [/^u?int(?:_least)?(\d+)_t$/, sized],
  [/^u?int_fast(64)_t$/, sized],
  [/^u?intmax_t$/, ({ long }) => (long === 8 ? 'long' : 'long long')],
  [/^(?:u?intptr|[rs]?size|ptrdiff)_t$/, ({ intptr }) => intptr],
];

/** What no library has a say in. */
const SAME_EVERYWHERE =
  /^(?:VOID|errno_t|nullptr_t|__u?int128_t|_*(?:sfr|sfr16|sbit|bit)|atomic_[a-z]+|atomic_w?char\w*)$/;

/** Flags such as `-fshort-enums` leave the library's types as they are. */
function isLikeDefault({ triple, pointer, doubt }: Target): boolean {
  return triple === DEFAULT_TARGET.triple && pointer === DEFAULT_TARGET.pointer && !doubt;
}

/** Undefined where only the target's own library could tell, as for `time_t`. */
export function definitionOn(target: Target, name: string, onLinux: Definition): Definition | undefined {
  if (isLikeDefault(target) || SAME_EVERYWHERE.test(name)) return onLinux;
  if (typeof onLinux !== 'string') return /^(?:timer_t|iconv_t|nl_catd)$/.test(name) ? undefined : onLinux;
  if (/^(?:struct|class|enum)$/.test(onLinux)) return onLinux;
  const plain = name.replace(/^atomic_/, '');
  for (const [names, signedType] of INTEGERS) {
    const [found, bits = ''] = names.exec(plain) ?? [];
    const signed = found && signedType(target, bits);
    if (!signed) continue;
    const type = /^(?:u|r?size)/.test(plain) ? `unsigned ${signed.replace('signed ', '')}` : signed;
    return plain === name ? type : `_Atomic ${type}`;
  }
  return undefined;
}
