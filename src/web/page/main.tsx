import { render, type JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Decoder } from '../../input/lines/decoder.js';
import { type Choices, LONGEST_INPUT, type PageFix } from '../messages.js';
import { choicesIn, showInAddress } from './address.js';
import { AnswerCard } from './card.js';
import { Examples, Settings, ViewChooser } from './controls.js';
import { Editor, replaceInEditor } from './editor.js';
import { isGood, type Replies, withReply } from './last-good.js';
import { Messages } from './message-list.js';
import { isReplaced } from './replaced.js';
import { LONG_TEXT, WorkerClient } from './worker-client.js';

const ANSWERS_AT_A_TIME = 100;
/** The filter is shown if there are more answers than this. */
const FEW_ANSWERS = 10;
/** Browsers limit how often a page may change its address. */
const ADDRESS_DELAY_MS = 300;
/** How many columns of a line a card's padding and its button take. */
const CARD_COLUMNS = 5;
const TOO_LONG = `This page reads up to ${LONGEST_INPUT.toLocaleString('en-US')} characters. The cdecl command reads a file of any size.`;

/** How many characters of an answer fit on a line. The ruler is ten of them wide. */
function useColumns(ruler: { current: HTMLElement | null }): number {
  const [columns, setColumns] = useState(80);
  useLayoutEffect(() => {
    const measure = (): void => {
      const { offsetWidth = 1, parentElement } = ruler.current ?? {};
      setColumns(Math.max(20, Math.floor((10 * (parentElement?.offsetWidth ?? 0)) / offsetWidth) - CARD_COLUMNS));
    };
    measure();
    addEventListener('resize', measure);
    return () => removeEventListener('resize', measure);
  }, [ruler]);
  return columns;
}

/** A change to the text that was not typed. A phone has no Ctrl-Z, so a button undoes it. */
interface UndoableChange {
  readonly title: string;
  readonly before: string;
  readonly after: string;
}

function App(): JSX.Element {
  const [choices, setChoices] = useState(() => choicesIn(location.search));
  const [limit, setLimit] = useState(ANSWERS_AT_A_TIME);
  const [pageError, setPageError] = useState<string>();
  const [filter, setFilter] = useState('');
  const [lastChange, setLastChange] = useState<UndoableChange>();
  const [isWaiting, setWaiting] = useState(false);
  const [{ reply, lastGood }, setReplies] = useState<Replies>({});
  const good = isGood(reply) ? reply : lastGood;
  const ruler = useRef<HTMLSpanElement>(null);
  const columns = useColumns(ruler);
  const isTooLong = choices.text.length > LONGEST_INPUT;

  const worker = useMemo(
    () =>
      new WorkerClient((latest) => {
        if (!latest) setPageError('This is a fault in cdecl. Please report it, with the text that caused it.');
        setReplies((before) => withReply(before, latest));
        setWaiting(false);
      }),
    [],
  );
  useLayoutEffect(() => {
    setWaiting(choices.text.length > LONG_TEXT && !isTooLong);
    worker.ask({ ...choices, text: isTooLong ? '' : choices.text, columns, limit, filter: filter.trim() });
  }, [choices, columns, limit, filter]);
  useEffect(() => {
    const timer = setTimeout(() => showInAddress(choices), ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [choices]);

  const choose = (change: Partial<Choices>): void => {
    setPageError(undefined);
    if (change.text !== undefined) setLimit(ANSWERS_AT_A_TIME);
    if (change.text !== undefined && isReplaced(choices.text, change.text)) setFilter('');
    setChoices((before) => ({ ...before, ...change }));
  };
  /** Also moves the focus to the text box, because the button that was pressed is about to be removed. */
  const chooseText = (change: Partial<Choices>): void => {
    choose(change);
    document.getElementById('text')?.focus();
  };
  const read = async (file: File): Promise<void> => {
    // UTF-16 takes two bytes for a character.
    if (file.size > 2 * LONGEST_INPUT) return setPageError(TOO_LONG);
    const decoder = new Decoder();
    const text = decoder.decode(new Uint8Array(await file.arrayBuffer()), true);
    if (decoder.isBinary) setPageError(`${file.name} is a binary file, not text.`);
    else {
      const after = text.replace(/\r\n?/g, '\n').replace(/^\ufeff/, '');
      choose({ text: after });
      setFilter('');
      if (choices.text !== '' && choices.text !== after)
        setLastChange({ title: `opening ${file.name}`, before: choices.text, after });
    }
  };
  const applyFix = ({ extent, text }: PageFix): void => {
    const before = choices.text;
    const after = before.slice(0, extent[0]) + text + before.slice(extent[1]);
    if (!replaceInEditor(extent, text)) chooseText({ text: after });
    setLastChange({ title: 'the fix', before, after });
  };
  const open = (file: File | undefined): void =>
    void (file && read(file).catch(() => setPageError(`${file.name} cannot be read.`)));
  const drop = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') open(event.dataTransfer.files[0]);
  };

  const isStale = good !== reply;
  const cards = useMemo(() => good?.cards.map((card) => <AnswerCard card={card} />), [good]);
  const unseen = good ? good.answerCount - good.cards.length : 0;
  return (
    <div class="page" onDragOver={drop} onDrop={drop}>
      <header>
        <h1>cdecl</h1>
        <p>C and C++ declarations in English, and back</p>
      </header>
      <main>
        <span class="ruler" ref={ruler} aria-hidden="true" />
        <label for="text" class="aside">
          Type or paste C, C++, English, a symbol, a compiler's message or a whole header
        </label>
        <Editor text={choices.text} reply={reply} onChange={(text) => choose({ text })} />
        <Settings choices={choices} choose={choose} open={open} />
        {lastChange?.after === choices.text && (
          <button
            class="undo"
            onClick={() => {
              chooseText({ text: lastChange.before });
              setLastChange(undefined);
            }}
          >
            Undo {lastChange.title}
          </button>
        )}
        <div id="messages" aria-live="polite">
          {(isTooLong || pageError) && (
            <p class="trouble" role="alert">
              {pageError ?? TOO_LONG}
            </p>
          )}
          {reply && reply.messages.length > 0 && (
            <Messages reply={reply} applyFix={reply.text === choices.text ? applyFix : undefined} />
          )}
          {isWaiting && (
            <p class="aside reading">
              Reading {choices.text.length.toLocaleString('en-US')} characters{'\u2026'}
            </p>
          )}
        </div>
        {choices.text.trim() === '' ? (
          <Examples choose={chooseText} />
        ) : (
          <section class={isStale ? 'answers stale' : 'answers'} aria-label="Answers">
            <ViewChooser choices={choices} choose={choose} />
            {(filter !== '' || (good?.answerCount ?? 0) > FEW_ANSWERS) && (
              <input
                type="search"
                class="filter"
                aria-label="Filter by name"
                placeholder="Filter by name"
                autocapitalize="off"
                autoCorrect="off"
                value={filter}
                onInput={({ currentTarget }) => setFilter(currentTarget.value)}
              />
            )}
            {isStale && Boolean(cards?.length) && <p class="aside">The last good answer:</p>}
            {cards}
            {reply?.cards.length === 0 && !reply.hasErrors && !isTooLong && (
              <p class="aside">{filter === '' ? 'Nothing is declared here yet.' : 'No name has that in it.'}</p>
            )}
            {unseen > 0 && (
              <button onClick={() => setLimit(limit + ANSWERS_AT_A_TIME)}>
                Show more ({unseen.toLocaleString('en-US')} left)
              </button>
            )}
            <p class="unseen" role="status">
              {reply?.cards.length === 1
                ? reply.cards[0]?.[reply.cards[0].isCodeTheAnswer ? 'code' : 'english'].map(({ text }) => text).join('')
                : `${reply?.answerCount ?? 0} answers`}
            </p>
          </section>
        )}
      </main>
      <footer>This page works offline, and what you type stays in your browser.</footer>
    </div>
  );
}

render(<App />, document.body);
