import type { JSX } from 'preact';
import { TARGETS } from '../../language/targets.js';
import { VERSIONS } from '../../language/versions.js';
import { type Choices, type Switch, SWITCHES, type View, VIEWS } from '../messages.js';
import { linkTo } from './address.js';
import { CopyButton } from './copy-button.js';
import { TARGET_LABELS } from './target-labels.js';

interface Props {
  readonly choices: Choices;
  readonly choose: (change: Partial<Choices>) => void;
}

const EXAMPLES: readonly (readonly [title: string, text: string])[] = [
  ['An array of arrays', 'int a[2][3]'],
  ['The famous signal', 'void (*signal(int sig, void (*handler)(int)))(int);'],
  ['English into C', 'declare p as a pointer to an array of 10 ints'],
  ['A line from a header', 'ZEXTERN int ZEXPORT deflate OF((z_streamp strm, int flush));'],
  ['A register', '*(volatile uint32_t *)0x40021000 |= 1;'],
  ['A C++ template', 'template <class T, int N> T *begin(T (&array)[N]) noexcept;'],
  [
    "A compiler's complaint",
    "sort.c:9:3: note: expected 'int (*)(const void *)' but argument is of type 'int (*)(int *)'",
  ],
  ['A linker error', "main.o: undefined reference to `db::Store::open(char const*, bool)'"],
];

export function Examples({ choose }: Pick<Props, 'choose'>): JSX.Element {
  return (
    <section class="examples">
      <h2>Try one</h2>
      <ul>
        {EXAMPLES.map(([title, text]) => (
          <li>
            <button onClick={() => choose({ text })}>
              {title}
              <code>{text}</code>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Settings({ choices, choose, open }: Props & { open: (file: File | undefined) => void }): JSX.Element {
  const { language, target, otherTarget, view, switches } = choices;
  const openChosen = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    open(currentTarget.files?.[0]);
    // Otherwise choosing the same file again would be no change.
    currentTarget.value = '';
  };
  return (
    <div class="settings">
      <label>
        <span class="title">Language </span>
        <select value={language} onChange={({ currentTarget }) => choose({ language: currentTarget.value })}>
          <option value="auto">C or C++</option>
          {VERSIONS.map(({ names, title }) => (
            <option value={names[0]}>{title}</option>
          ))}
        </select>
      </label>
      <label class="target">
        <span class="title">Target </span>
        <select value={target} onChange={({ currentTarget }) => choose({ target: currentTarget.value })}>
          {TARGETS.map(({ triple }) => (
            <option value={triple}>{TARGET_LABELS[triple] ?? triple}</option>
          ))}
        </select>
      </label>
      {view === 'layout' && (
        <label class="target">
          <span>Compare with </span>
          <select value={otherTarget} onChange={({ currentTarget }) => choose({ otherTarget: currentTarget.value })}>
            <option value="">No other machine</option>
            {TARGETS.map(({ triple }) => (
              <option value={triple}>{TARGET_LABELS[triple] ?? triple}</option>
            ))}
          </select>
        </label>
      )}
      <label class="file">
        Open a file
        <input type="file" class="unseen" onChange={openChosen} />
      </label>
      <CopyButton kind="share" text={linkTo(choices)} />
      <details>
        <summary>Options</summary>
        {Object.entries(SWITCHES).map(([name, [label]]) => (
          <label>
            <input
              type="checkbox"
              checked={switches[name as Switch]}
              onChange={({ currentTarget }) => choose({ switches: { ...switches, [name]: currentTarget.checked } })}
            />{' '}
            {label}
          </label>
        ))}
      </details>
    </div>
  );
}

export function ViewChooser({ choices, choose }: Props): JSX.Element {
  return (
    <fieldset class="views">
      <legend class="unseen">View</legend>
      {Object.entries(VIEWS).map(([view, label]) => (
        <label>
          <input
            type="radio"
            name="view"
            class="unseen"
            checked={choices.view === view}
            onChange={() => choose({ view: view as View })}
          />
          <span>{label}</span>
        </label>
      ))}
    </fieldset>
  );
}
