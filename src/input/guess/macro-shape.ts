// How much the spelling of an unknown word suggests a macro. No list here names the macros of any one library.
import { findOutside, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { is, T, type Token } from '../../../grammar/tokens/tokens.js';

/** From the most like a macro to the least. */
export type NameShape =
  | 'macroWord' // `LIB_API`, `WINBASEAPI`, `_In_opt_`, `z_const`, `__packed`
  | 'underscored' // `MAX_SIZE`, `__THROW`
  | 'reserved' // `__wur`, but also a library's `__first`
  | 'capitals' // `DWORD`, `SIZE_T`, `_Xconst`, `PyObject_HEAD`
  | 'plain'; // `handle_t`, `Widget`, `T`

/** English words that macros around declarations are named with. Each must be a whole part of the name. */
const MACRO_WORD = new RegExp(
  `(?:^|_)(?:${[
    'API EXPORTS? IMPORT EXTERN(?:AL|C)? DECLS? DECLSPEC DLL\\w* CALL CALLCONV CDECL PUBLIC VISIB\\w+ HIDDEN LINKAGE',
    '(?:FORCE|NO)?INLINE DEPRECATED? ATTR(?:IBUTE)?(?=_) UNUSED NO_?(?:RETURN|DISCARD|EXCEPT|THROW|ESCAPE) N(?:ON|OT_?)NULL',
    'NULLABLE RESTRICT CONSTEXPR MUST WARN PACKED (?:UN)?ALIGN(?:ED|AS)? NAMESPACE TYPENAME',
  ]
    .join(' ')
    .replaceAll(' ', '|')})\\d*(?:_|$)`,
);
/** These count only at the end of a name, and the first few even with no `_` before them: `ZEXPORT`, `XMLCALL`. */
const MACRO_WORD_AT_END =
  /(?:API[A-Z]?|EXPORT|EXTERN|IMP(?:ORT)?|(?<!SYS|RE)CALL(?:TYPE)?|APIENTRY|DECL|PUB(?:LIC|FUN|VAR))_*$|(?:^|_)(?:IN|OUT|INOUT|OPTIONAL|CONST|STATIC|VOLATILE|FAR|NEAR|PURE|WEAK|LOCAL|PRIVATE|INTERNAL|EXPLICIT|VIRTUAL|OVERRIDE|FINAL|LIB)_*$/;
const LOWER_CASE_MACRO_WORD =
  /(?:^|_)(?:asmlinkage|(?:no|force)inline|no(?:discard|return|throw|trace)|api|export|extern(?:al)?(?:ref|def)?|inline|const|restrict|deprecated|unused)_*$|_attr(?:ibute)?_|^__(?:attr|bitwise|force|packed|aligned|nonnull|must_|maybe_|init$|exit$|cold$|weak$|wur$)/;

/** Microsoft's source annotations, old and new. */
export function isAnnotation(name: string): boolean {
  return /^_(?:[A-Z]+_)?[A-Z]?[a-z]\w*_$(?<!^_[a-z]\w*)|^(?:IN|OUT|INOUT)$|^__(?:RPC__\w+|drv_\w+|(?:in|out|inout)_(?:opt|[be]count\w*))$/.test(
    name,
  );
}

export function shapeOf(name: string): NameShape {
  if (/_t$|^_*[su]?(?:int|le|be)?\d+$/.test(name)) return 'plain';
  if (isAnnotation(name) || LOWER_CASE_MACRO_WORD.test(name)) return 'macroWord';
  const hasMacroWord = (capitals: string): boolean => MACRO_WORD.test(capitals) || MACRO_WORD_AT_END.test(capitals);
  if (/[a-z]/.test(name)) {
    if (name.startsWith('__')) return 'reserved';
    // In `PyAPI_FUNC` and `Py_LOCAL` the capitals end the word; in `SSL_new` and `XMLNode` they do not.
    if (/_[A-Z][A-Z\d]+$|^[a-z]+[A-Z]{3,}$/.test(name))
      return hasMacroWord(name.replace(/[A-Z]?[a-z][a-z\d]*/g, '_')) ? 'macroWord' : 'capitals';
    return /^_[A-Z]|^[A-Z]\w*(?:Export|Api|Extern|API)$/.test(name) ? 'capitals' : 'plain';
  }
  if (!/[A-Z].*[A-Z\d]|^__?[A-Z]$/.test(name) || /^[A-Z]\d+$|[^\w$]/.test(name)) return 'plain';
  if (hasMacroWord(name)) return 'macroWord';
  return name.includes('_') && !/_(?:T|PTR|TYPE|HANDLE)$/.test(name) ? 'underscored' : 'capitals';
}

export function looksLikeMacro(token: Token): boolean {
  return token.tokenType === T.Identifier && !token.keyword && shapeOf(token.image) !== 'plain';
}

/** Whether tokens are nothing but words that look like macros, with their arguments. */
export function areOnlyMacros(tokens: readonly Token[]): boolean {
  return findOutside(tokens, PARENTHESES, (token) => !is(token, T.LParen) && !looksLikeMacro(token)) < 0;
}
