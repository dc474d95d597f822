import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { drawTree, type Branch } from '../../print/views/tree.js';
import type { Card, Piece } from '../messages.js';
import { Bytes } from './bytes.js';
import { CopyButton } from './copy-button.js';
import { partClass } from './parts.js';
import { PictureOf } from './picture.js';
import { Stepper } from './stepper.js';
import { Steps } from './steps.js';

/** Longer code scrolls, so that its English stays near. */
const MOST_UNSCROLLED_LINES = 30;

function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

function Pieces({ pieces, active }: { pieces: readonly Piece[]; active: number | undefined }): JSX.Element {
  const runs = pieces.map(({ text, part, isSkipped }) => {
    if (isSkipped) return <s title="Skipped as a macro">{text}</s>;
    return part ? (
      <span data-part={part} class={partClass(part, active)}>
        {text}
      </span>
    ) : (
      text
    );
  });
  return <>{runs}</>;
}

/** The code and its English. Pointing at a part of either, or reaching it with the arrow keys, marks it in both. */
function Linked({ card, showsEnglish }: { card: Card; showsEnglish: boolean }): JSX.Element {
  const { code, english, isCodeTheAnswer, drawings = [], steps = [] } = card;
  const cells = drawings.flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  const isLong = textOf(code).split('\n').length > MOST_UNSCROLLED_LINES;
  const isTable = drawings.length > 0;
  const [active, setActive] = useState<number>();
  const parts = [...new Set([...english, ...cells, ...steps.flat()].flatMap(({ part }) => part ?? []))];
  const point = ({ target }: Event): void => setActive(Number((target as HTMLElement).dataset.part) || undefined);
  const move = (event: KeyboardEvent): void => {
    const distance = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    if (distance === 0) return;
    event.preventDefault();
    setActive(parts.at((parts.indexOf(active ?? 0) + distance) % parts.length));
  };
  const said = (pieces: readonly Piece[]): string =>
    pieces
      .filter(({ part }) => part === active)
      .map(({ text }) => text)
      .join(' ');
  const member = active === undefined ? undefined : cells.find(({ part }) => part === active);
  return (
    <div
      class="linked"
      role="group"
      tabIndex={parts.length > 0 ? 0 : undefined}
      aria-label="Code and English. The left and right arrow keys go through the parts."
      onPointerOver={point}
      onClick={point}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setActive(undefined)}
      onFocus={() => setActive((part) => part ?? parts[0])}
      onBlur={() => setActive(undefined)}
      onKeyDown={move}
    >
      {code.length > 0 && (
        <pre
          class={`code${isCodeTheAnswer ? ' answer' : ''}${isLong ? ' long' : ''}`}
          tabIndex={isLong ? 0 : undefined}
        >
          <Pieces pieces={code} active={active} />
        </pre>
      )}
      {steps.map((rows) => (
        <Steps rows={rows} active={active} />
      ))}
      {drawings.map((drawing) => (
        <Bytes drawing={drawing} active={active} />
      ))}
      {drawings.length > 0 && (
        <p class="aside" aria-live="polite">
          {member?.description ?? 'Point at a member, or use the arrow keys.'}
        </p>
      )}
      {showsEnglish && english.length > 0 && (
        <pre
          class={`english${isCodeTheAnswer ? '' : ' answer'}${isTable ? ' table' : ''}`}
          tabIndex={isTable ? 0 : undefined}
        >
          <Pieces pieces={english} active={active} />
        </pre>
      )}
      <span class="unseen" aria-live="polite">
        {active && !member && steps.length === 0 && `${said(code)} means ${said(english)}`}
      </span>
    </div>
  );
}

function Tree({ branches }: { branches: readonly Branch[] }): JSX.Element {
  return (
    <ul>
      {branches.map(({ label, children }) => (
        <li>
          <span>{label}</span>
          {children.length > 0 && <Tree branches={children} />}
        </li>
      ))}
    </ul>
  );
}

export function AnswerCard({ card }: { card: Card }): JSX.Element {
  const { code, english, isCodeTheAnswer, lines, steps, pictures, tree, traces: [trace] = [], whyNot } = card;
  const drawn =
    lines ??
    steps?.flat().map((row) => `${'  '.repeat(row.depth)}${row.code}\t${row.words}`) ??
    tree?.flatMap((branch) => drawTree(branch, true));
  return (
    <article class="card">
      <div class="content">
        {trace ? (
          <Stepper key={textOf(code)} trace={trace} code={textOf(code)} />
        ) : (
          <Linked card={card} showsEnglish={!drawn && !pictures} />
        )}
        {lines && <pre class="answer lines untangled">{lines.join('\n')}</pre>}
        {pictures?.map((picture) => (
          <PictureOf picture={picture} />
        ))}
        {tree && (
          <div class="tree" role="group" aria-label="The type as a tree" tabIndex={0}>
            <Tree branches={tree} />
          </div>
        )}
        {whyNot && <p class="aside why-not">{whyNot}</p>}
      </div>
      <CopyButton kind="copy" text={drawn?.join('\n') ?? textOf(isCodeTheAnswer ? code : english)} />
    </article>
  );
}
