// The address holds the text and the choices, so that it can be shared. `?q=` is as on cdecl.org.
import { targetNamed } from '../../language/targets.js';
import { versionNamed, VERSIONS } from '../../language/versions.js';
import { DEFAULT_CHOICES, VIEWS, type Choices, type Switch, type View } from '../messages.js';

/** Servers refuse an address that is much longer than this. */
const LONGEST_QUERY = 6000;

/** The key in session storage of a text that is too long for the address. */
const STORED_TEXT = 'text';

/** The history entry tells that its text is stored, so that a reload finds the text and a new visit does not. */
function storedText(): string | null {
  return history.state === STORED_TEXT ? sessionStorage.getItem(STORED_TEXT) : null;
}

/** Tells whether the text was stored. A browser may forbid storage, or have no room. */
function store(text: string): boolean {
  try {
    sessionStorage.setItem(STORED_TEXT, text);
    return true;
  } catch {
    return false;
  }
}

export function choicesIn(search: string): Choices {
  const query = new URLSearchParams(search);
  const [language, view] = [query.get('x') ?? '', query.get('view') ?? ''];
  const switches = Object.entries(DEFAULT_CHOICES.switches).map(([name, isOn]) => [
    name,
    query.has(name) ? query.get(name) !== '0' : isOn,
  ]);
  return {
    text: query.get('q') ?? storedText() ?? '',
    language: VERSIONS.find(({ version }) => version === versionNamed(language))?.names[0] ?? DEFAULT_CHOICES.language,
    target: targetNamed(query.get('target') ?? '')?.triple ?? DEFAULT_CHOICES.target,
    otherTarget: targetNamed(query.get('compare') ?? '')?.triple ?? '',
    switches: Object.fromEntries(switches) as Choices['switches'],
    view: Object.hasOwn(VIEWS, view) ? (view as View) : DEFAULT_CHOICES.view,
  };
}

function addressOf({ text, language, target, otherTarget, switches, view }: Choices): URL {
  const query = new URLSearchParams(text !== '' && text.length <= LONGEST_QUERY ? { q: text } : {});
  if (String(query).length > LONGEST_QUERY) query.delete('q');
  if (language !== DEFAULT_CHOICES.language) query.set('x', language);
  if (target !== DEFAULT_CHOICES.target) query.set('target', target);
  if (otherTarget !== '') query.set('compare', otherTarget);
  if (view !== DEFAULT_CHOICES.view) query.set('view', view);
  for (const [name, isOn] of Object.entries(switches))
    if (isOn !== DEFAULT_CHOICES.switches[name as Switch]) query.set(name, isOn ? '1' : '0');
  const address = new URL(location.href);
  address.search = String(query);
  return address;
}

/** Replaces the address, which leaves the Back button alone. */
export function showInAddress(choices: Choices): void {
  const isStored = linkTo(choices) === undefined && store(choices.text);
  history.replaceState(isStored ? STORED_TEXT : null, '', addressOf(choices));
}

/** The address to share. It is undefined if the text is too long for an address. */
export function linkTo(choices: Choices): string | undefined {
  const { href, searchParams } = addressOf(choices);
  return choices.text === '' || searchParams.has('q') ? href : undefined;
}
