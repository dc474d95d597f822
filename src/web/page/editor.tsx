import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Extent, Reply } from '../messages.js';

/** A longer text gets no underlines, because they need a second copy of it to be laid out at each keystroke. */
const LONGEST_MARKED = 20_000;

interface Props {
  readonly text: string;
  readonly reply: Reply | undefined;
  readonly onChange: (text: string) => void;
}

/** A copy of the text that lies under the box, and shows only its underlines and strikes. */
function marked(text: string, { messages, skipped }: Reply): (JSX.Element | string)[] {
  const marks = [
    ...messages
      .filter(({ severity }) => severity !== 'note')
      .map(({ extent, severity }) => ({ extent, kind: severity })),
    ...skipped.map((extent) => ({ extent, kind: 'skipped' })),
  ].sort((one, other) => one.extent[0] - other.extent[0]);
  const runs: (JSX.Element | string)[] = [];
  let done = 0;
  for (const {
    extent: [from, to],
    kind,
  } of marks) {
    // What is missing at the end of a line is marked on the character before it.
    const start = from === to ? from - 1 : from;
    if (start < done) continue;
    runs.push(text.slice(done, start), <span class={`mark-${kind}`}>{text.slice(start, to)}</span>);
    done = to;
  }
  return [...runs, `${text.slice(done)}\n`];
}

/** A longer text gets a lower box, so that its first answers are on the first screen. */
const MOST_ROWS = 10;
const ROWS_OF_LONG_TEXT = 5;

/** Edits through `execCommand`, because Ctrl-Z undoes no other edit by a script. Tells whether the browser made the edit. */
export function replaceInEditor([start, end]: Extent, text: string): boolean {
  const box = document.getElementById('text') as HTMLTextAreaElement;
  box.focus();
  box.setSelectionRange(start, end);
  return document.execCommand('insertText', false, text);
}

export function Editor({ text, reply, onChange }: Props): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const backdrop = useRef<HTMLDivElement>(null);
  const follow = (): void => backdrop.current?.scrollTo(0, box.current?.scrollTop ?? 0);
  useLayoutEffect(follow);
  const lines =
    text.length > LONGEST_MARKED ? Infinity : Math.max(2, text.split('\n').length, Math.ceil(text.length / 70));
  const rows = lines > 3 * MOST_ROWS ? ROWS_OF_LONG_TEXT : Math.min(MOST_ROWS, lines);
  return (
    <div class="editor">
      <div class="backdrop" ref={backdrop} aria-hidden="true">
        {reply && text.length <= LONGEST_MARKED && marked(text, reply)}
      </div>
      <textarea
        id="text"
        ref={box}
        rows={rows}
        value={text}
        autofocus
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        // Preact would assign "off" to the boolean property `autocorrect`, which turns it on. This spelling sets the attribute.
        autoCorrect="off"
        placeholder="int (*table[4])(void)"
        aria-invalid={reply?.hasErrors}
        aria-describedby="messages"
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
        onScroll={follow}
      />
    </div>
  );
}
