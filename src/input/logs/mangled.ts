// The shapes of mangled names. What they mean is left to the tools that come with a compiler.

/** Itanium's and Microsoft's. macOS puts another `_` before each symbol, and Windows `__imp_` before an imported one. */
export const MANGLED = /_?_Z[A-Za-z\d][\w$]*|(?:\.(?=\?A)|__imp_)?\?(?:[\w?$@]|<[\w-]+>)+/;

/** `.?AVShape@@` is what `typeid` gives as a raw name. */
export function isMicrosoftName(name: string): boolean {
  return /^(?:\.|__imp_)?\?/.test(name);
}

/** The tool for a name that is mangled for sure. On macOS, `_ZSTD_compress` is only the C name `ZSTD_compress`. */
export function toolFor(name: string): 'c++filt' | 'undname' | undefined {
  if (isMicrosoftName(name)) return 'undname';
  return /^_?_Z(?:L?\d|N[rVKRO]*(?:L?\d|S[tabsiod])|Z(?:N|L?\d)|S[tabsiod]|[TG][VTISChvcHWAR](?:[\dNSPZn]|[a-z]$)|(?:n[wa]|d[la])[jmyP])/.test(
    name,
  )
    ? 'c++filt'
    : undefined;
}

/** What `typeid(x).name()` gives under GCC and Clang: `i`, `PKc`, `5Shape`, `St6vectorIiSaIiEE`. */
export function mayBeTypeid(word: string): boolean {
  return /^(?:[PRKV]*(?:[vwbcahstijlmxyfde]|Dn|Ss|(?:\d+[A-Za-z_]|[NZ]\w*\d|St\d|A\d*_|F\w+E$|M\w*\d)\w*))$/.test(word);
}
