// What the spelling of a name suggests, where the parser has met text that no compiler would take.
import type { NameHeuristics } from '../../../grammar/actions/settings.js';
import type { Declaration, FunctionType } from '../../ast/node.js';
import { baseOf, definitionOf, isLoneName, nameOf, parametersOf } from '../../ast/types.js';
import { nearestWord } from '../../diagnostics/suggest.js';
import { commonKeywords } from '../../language/keywords.js';
import type { Version } from '../../language/versions.js';
import { evidenceOfObject } from './object-evidence.js';
import { looksLikeValue } from './spelling.js';

/** Words such as `uint` and `cost` are one letter from a keyword, and still more likely meant than mistyped. */
const NOT_TYPOS = /^[us](?:int|char|short|long)$|^(?:cost|point|list|lock|load|unit|site|state|using|nint|hint|cint)$/;

export function keywordMeantBy(name: string, version: Version): string | undefined {
  // `Bool` is left out, since X11 has it.
  if (/^(?:Int|Char|Short|Long|Float|Double|Void|Unsigned|Signed|Const|Static|Struct)$/.test(name))
    return name.toLowerCase();
  return /^[a-z]{3,12}$/.test(name) && !NOT_TYPOS.test(name)
    ? nearestWord(name, commonKeywords(version), 1)
    : undefined;
}

/** The `p` of `free(p)`. */
function isArgument(parameter: Declaration): boolean {
  return isLoneName(parameter) && /^[a-z\d]+$/.test(nameOf(parameter.type));
}

function areArguments({ parameters }: FunctionType): boolean {
  return parameters.length > 0 && parameters.every(isArgument);
}

/**
 * Whether the parameters look like a macro's arguments, as `(max_depth, int, READ_ONLY)` does: none has a name, and one
 * is an unknown word that `isOdd` finds unlikely for a type.
 */
function mixesArguments({ parameters }: FunctionType, isOdd: (name: string) => boolean): boolean {
  const isWord = (one: Declaration): boolean => isLoneName(one) && !definitionOf(one.type) && isOdd(nameOf(one.type));
  return parameters.every(({ name }) => name === '') && parameters.some(isWord);
}

export const NAME_HEURISTICS: NameHeuristics = {
  // `Pen(int)` is more likely a constructor, and `static DEFINE_LOCK(x)` a macro. `Twice(n) {` is neither.
  namesOldFunction(name, fn, use) {
    if (use !== 'defined' && mixesArguments(fn, () => true)) return false;
    return use === 'bare' || (use === 'defined' && !areArguments(fn))
      ? !/^_*[A-Z]/.test(name)
      : !/^[A-Z\d_]{3,}$/.test(name);
  },

  // Alone, `REGISTER_ALL(x)` is more likely a macro, and `free(p)` a statement.
  namesClass(name, fn) {
    const { parameters } = fn;
    const isMacro =
      /^[A-Z\d]*_[A-Z\d_]*$|[A-Z]{3}_[A-Z]+$/.test(name) ||
      (/^[A-Z\d]{2,}$/.test(name) && parameters.length > 0 && parameters.every(isLoneName));
    const isOdd = (word: string): boolean =>
      /^[A-Z]{2,}[A-Z\d]*_/.test(name) ||
      /^[A-Z\d]+_[A-Z\d_]+$/.test(word) ||
      (parameters.length > 1 && looksLikeValue(word));
    return (
      !isMacro &&
      !(/^[a-z]/.test(name) && areArguments(fn)) &&
      !(/[A-Z]|_.*_|^\w+_/.test(name) && mixesArguments(fn, isOdd))
    );
  },

  namesSymbol: (name, fn) =>
    /^_*[a-z]/.test(name) &&
    parametersOf(fn).length > 0 &&
    fn.parameters.every((one) => one.name === '' && nameOf(baseOf(one.type)) !== name && !isArgument(one)),

  namesType: (name) => name.endsWith('_t'),
  namesInterface: (name) => /^I[A-Z]/.test(name),
  namesValue: looksLikeValue,
  evidenceOfObject,
  keywordMeantBy,
};
