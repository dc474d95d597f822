import { T, type Token } from '../../grammar/tokens/tokens.js';

/** How much a word looks like a macro. Of several words, the lowest is taken for the type or the name. */
export const LIKENESS = {
  /** `handle_t`, `Widget`, `T` */
  none: 0,
  /** `DWORD`, `_Xconst`, `PyObject_HEAD` */
  slight: 1,
  /** `MAX_SIZE` */
  likely: 2,
  /** `__wur` */
  reserved: 3,
  /** `LIB_API`, `WINBASEAPI`, `_In_opt_` */
  sure: 5,
} as const;

/** The English that macros around declarations are named with, in any library. */
const TELLING_PARTS =
  /API|EXPORT|IMPORT|EXTERN|DECL|DLL|CALL(?!BACK|ER)|ENTRY$|PUB(?:LIC|FUN|VAR)|VISIB|HIDDEN|LINKAGE|INLINE|DEPRECAT|ATTR(?:IBUTE)?(?:_|$)|UNUSED|NO_?(?:RETURN|DISCARD|EXCEPT|THROW)|N(?:ON|OT_?)NULL|NULLABLE|RESTRICT|CONSTEXPR|MUST_|WARN_|PACKED|ALIGN|PROGMEM|NAMESPACE/;
const TELLING_WORDS =
  /(?:^|_)(?:IN|OUT|INOUT|OPTIONAL|CONST|STATIC|VOLATILE|FAR|NEAR|PURE|WEAK|LOCAL|PRIVATE|INTERNAL|EXPLICIT|VIRTUAL|OVERRIDE|FINAL|LIB)_*$/;
/** The same in small letters, where only a whole part of a word can tell: `z_const`, `lib_attr_pure`. */
const TELLING_SMALL =
  /(?:^|_)(?:asmlinkage|(?:no|force)inline|no(?:discard|return|throw)|api|export|extern(?:al)?(?:ref|def)?|inline|const|restrict|deprecated|unused)_*$|_attr(?:ibute)?_/;
const TELLING_RESERVED = /^__(?:attr|bitwise|force|packed|aligned|nonnull|must_|maybe_|init|exit|cold|weak|wur)/;
/** Microsoft's source annotations. */
const ANNOTATION = /^_[A-Z][a-z]\w*_$/;

export function likenessOf(name: string): number {
  if (/_t$|^_*[su]?(?:int|le|be)?\d+$/.test(name)) return LIKENESS.none;
  const capitals = name.replace(/[A-Z]?[a-z][a-z\d]*/g, '_');
  if (ANNOTATION.test(name)) return LIKENESS.sure;
  if (name.startsWith('__') && /[a-z]/.test(name))
    return LIKENESS.reserved + Number(TELLING_RESERVED.test(name) || TELLING_SMALL.test(name));
  if (/[a-z]/.test(name)) {
    if (TELLING_SMALL.test(name)) return LIKENESS.reserved;
    // In `PyAPI_FUNC` and `Py_LOCAL` the capitals end the word; in `SSL_new` and `XMLNode` they do not.
    if (/_[A-Z][A-Z\d]+$|^[a-z]+[A-Z]{3,}$/.test(name))
      return TELLING_PARTS.test(capitals) ? LIKENESS.sure : LIKENESS.slight;
    return /^_[A-Z]|^[A-Z]\w*(?:Export|Api|Extern|API)$/.test(name) ? LIKENESS.slight : LIKENESS.none;
  }
  if (!/[A-Z].*[A-Z\d]|^__?[A-Z]$/.test(name) || /^[A-Z]\d+$|[^\w$]/.test(name)) return LIKENESS.none;
  if (TELLING_PARTS.test(name) || TELLING_WORDS.test(name)) return LIKENESS.sure;
  return name.startsWith('__') ? LIKENESS.reserved : name.includes('_') ? LIKENESS.likely : LIKENESS.slight;
}

export function looksLikeMacro(token: Token): boolean {
  return token.tokenType === T.Identifier && !token.keyword && likenessOf(token.image) > LIKENESS.none;
}
