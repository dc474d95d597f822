import { englishWords } from '../../grammar/english/phrase-index.js';
import { COMMAND_NAMES } from '../input/split/command.js';
import { CAST_KINDS } from '../input/split/commands.js';
import { commonKeywords } from '../language/keywords.js';
import { C23, CXX26 } from '../language/versions.js';
import { LANGUAGE_NAMES, setWords } from '../session/settings.js';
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

/** The words that may come next. Those in `second` are offered only if none in `first` fits what has been typed. */
interface Candidates {
  readonly first: readonly string[];
  readonly second?: readonly string[];
}

function candidates(state: State, before: readonly string[]): Candidates {
  const { language } = state.options;
  const types = [...state.names.userTypes().keys(), ...state.names.predefined.all(language).keys()];
  const macros = state.macros.defined().map(({ name }) => name);
  const c = [...(language ? [language] : [C23, CXX26]).flatMap(commonKeywords), ...types, ...macros];
  const [command, ...rest] = CAST_KINDS.includes(before[0] ?? '') && before[1] === 'cast' ? before.slice(1) : before;

  if (command === undefined)
    return { first: [...COMMAND_NAMES, '#define', '#undef', '#include', 'typedef'], second: c };
  if (command === 'set')
    return { first: [...setWords(), ...LANGUAGE_NAMES], second: LANGUAGE_NAMES.map((name) => `language=${name}`) };
  if (command === 'help') return { first: HELP_TOPICS };
  if (command === 'show')
    return { first: rest.at(-1) === 'as' ? ['english', 'typedef', 'using'] : [...SHOW_WORDS, ...types, ...macros] };
  if (command === 'expand' || command === '#undef') return { first: macros };
  if (command === 'compare') return { first: rest.length > 0 && !rest.includes('with') ? ['with', ...c] : c };
  if (command === 'include' || command === 'quit' || command === 'exit') return { first: [] };
  if (command !== 'declare' && command !== 'define' && command !== 'cast') return { first: c };

  const connective = command === 'cast' ? 'into' : 'as';
  if (!rest.some((word) => word === 'as' || word === connective)) return { first: rest.length > 0 ? [connective] : [] };
  const follower = FOLLOWERS.get(rest.at(-1) ?? '');
  return { first: follower ? [follower] : [...englishWords().filter((word) => word.length > 1), ...types] };
}

/** The words that could complete the one before the cursor, and that word as far as it is typed. */
export function complete(state: State, lineUpToCursor: string): [completions: string[], typed: string] {
  const line = lineUpToCursor.slice(lineUpToCursor.lastIndexOf(';') + 1);
  const typed = (/^\s*set\s/.test(line) ? /\S*$/ : /[\w#:]*$/).exec(line)?.[0] ?? '';
  const { first, second = [] } = candidates(
    state,
    line
      .slice(0, line.length - typed.length)
      .split(/[^\w#]+/)
      .filter(Boolean),
  );
  const fitting = (words: readonly string[]): string[] =>
    [...new Set(words.filter((word) => word.startsWith(typed)))].sort();
  const found = fitting(first).length > 0 ? fitting(first) : fitting(second);
  return [found.length === 1 ? found.map((word) => (word.endsWith('=') ? word : `${word} `)) : found, typed];
}
