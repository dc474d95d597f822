// The standard library of C++ has several ABIs, and code that was compiled for one does not link with another.

const MISSING_SYMBOL = /undefined (?:hidden )?(?:references? to|symbol)|Symbol not found|", referenced from:/;

/** The first row that matches counts. */
const ABIS: readonly (readonly [mark: RegExp, name: string])[] = [
  [/std::__cxx11::/, "libstdc++'s C++11 ABI (std::__cxx11, _GLIBCXX_USE_CXX11_ABI=1)"],
  [/std::__ndk1::/, "the Android NDK's libc++ (std::__ndk1)"],
  [/std::__1::/, 'libc++ (std::__1)'],
  // A demangler writes `std::string` only for the old string, whose mangled name has a short form.
  [/(?<!class )std::(?:basic_string<|list<|string\b)/, "libstdc++'s old ABI (_GLIBCXX_USE_CXX11_ABI=0)"],
];

export function isMissingSymbol(line: string): boolean {
  return MISSING_SYMBOL.test(line);
}

/** A sentence that names the ABI which a demangled symbol shows, if it shows one. */
export function abiOf(symbol: string): string | undefined {
  const [, name] = ABIS.find(([mark]) => mark.test(symbol)) ?? [];
  return name && `the symbol is for ${name}`;
}
