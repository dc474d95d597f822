import { englishWords } from '../../grammar/english/phrase-index.js';
import { COMMAND_NAMES } from '../input/split/command.js';
import { CAST_KINDS } from '../input/split/commands.js';
import { commonKeywords } from '../language/keywords.js';
import { C23, CXX26 } from '../language/versions.js';
import { LANGUAGE_NAMES, setWords } from '../session/options.js';
import type { State } from '../session/state.js';
import { HELP_TOPICS } from './help.js';
import { SHOW_WORDS } from './show.js';

/** The word that must come next, after some words of English. */
const FOLLOWERS = new Map(
  Object.entries({
    pointer: 'to',
    ptr: 'to',
    aligned: 'as',
    rvalue: 'reference',
    parameter: 'pack',
    structured: 'binding',
  }),
);

function candidates(state: State, before: readonly string[]): string[] {
  const { language } = state.options;
  const types = [...state.names.userTypes().keys(), ...state.names.predefined.all(language).keys()];
  const macros = state.macros.defined().map(({ name }) => name);
  const c = [...(language ? [language] : [C23, CXX26]).flatMap(commonKeywords), ...types, ...macros];
  const [command, ...rest] = CAST_KINDS.includes(before[0] ?? '') && before[1] === 'cast' ? before.slice(1) : before;

  if (command === undefined)
    return [...COMMAND_NAMES, '#define', '#undef', '#include', 'typedef', ...c.map((word) => `\0${word}`)];
  if (command === 'set')
    return [...setWords(), ...LANGUAGE_NAMES, ...LANGUAGE_NAMES.map((name) => `\0language=${name}`)];
  if (command === 'help') return HELP_TOPICS;
  if (command === 'show')
    return rest.at(-1) === 'as' ? ['english', 'typedef', 'using'] : [...SHOW_WORDS, ...types, ...macros];
  if (command === 'expand' || command === '#undef') return macros;
  if (command === 'compare') return rest.length > 0 && !rest.includes('with') ? ['with', ...c] : c;
  if (command === 'include' || command === 'quit' || command === 'exit') return [];
  if (command !== 'declare' && command !== 'define' && command !== 'cast') return c;

  const connective = command === 'cast' ? 'into' : 'as';
  if (!rest.some((word) => word === 'as' || word === connective)) return rest.length > 0 ? [connective] : [];
  const follower = FOLLOWERS.get(rest.at(-1) ?? '');
  return follower ? [follower] : [...englishWords().filter((word) => word.length > 1), ...types];
}

/** The words that could complete the one before the cursor, and that word as far as it is typed. */
export function complete(state: State, lineUpToCursor: string): [completions: string[], typed: string] {
  const line = lineUpToCursor.slice(lineUpToCursor.lastIndexOf(';') + 1);
  const typed = (/^\s*set\s/.test(line) ? /\S*$/ : /[\w#:]*$/).exec(line)?.[0] ?? '';
  const all = candidates(
    state,
    line
      .slice(0, line.length - typed.length)
      .split(/[^\w#]+/)
      .filter(Boolean),
  );
  // Those marked with a NUL are a second choice, offered only where no first choice fits.
  const fitting = (mark: string): string[] =>
    [...new Set(all.filter((word) => word.startsWith(mark + typed) && (mark || !word.startsWith('\0'))))]
      .map((word) => word.slice(mark.length))
      .sort();
  const found = fitting('').length > 0 ? fitting('') : fitting('\0');
  return [found.length === 1 ? found.map((word) => (word.endsWith('=') ? word : `${word} `)) : found, typed];
}
