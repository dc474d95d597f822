// The page has no flags, so advice that names one is given in the page's own terms.

const PASTE_PREPROCESSED = "paste the output of your compiler's preprocessor";

/** Each phrase of the command's advice, and what the page says in its place. A longer phrase comes before its parts. */
const REWORDINGS: readonly (readonly [command: string, page: string])[] = [
  ['use --cc', PASTE_PREPROCESSED],
  ['name a cross compiler with --cc=COMMAND', 'choose another target in the menu'],
  ['define it first, or with -D', 'define it above'],
  ['with -D or -U', 'with a #define or an #undef above'],
  ['leave out --strict', 'turn off Strict under Options'],
];

/** Where only a compiler could tell, no text that can be pasted helps. */
const ONLY_A_COMPILER = 'use --cc';

export function adviceForPage(advice: string): string {
  if (advice === ONLY_A_COMPILER) return 'ask your compiler';
  return REWORDINGS.reduce((text, [command, page]) => text.replace(command, page), advice);
}
