// What the spelling of a name alone suggests.

/** A name in an initializer's parentheses that is not spelt as types are: the `mutex` of `Guard g(mutex)`. */
export function looksLikeValue(name: string): boolean {
  return /^_?[a-z]/.test(name) && !/_t(?:ype)?$/.test(name);
}

/** `Widget` or `T`, as opposed to `size_t` or `DWORD`. */
export function looksLikeClass(name: string): boolean {
  return /^[A-Z](?:$|.*[a-z])/.test(name);
}
