import type { JSX } from 'preact';
import type { StepRow } from '../messages.js';
import { partClass } from './parts.js';

export function Steps({ rows, active }: { rows: readonly StepRow[]; active: number | undefined }): JSX.Element {
  return (
    <ol class="steps">
      {rows.map(({ part, depth, code, words, reason }) => (
        <li style={{ '--depth': depth }}>
          <code data-part={part} class={partClass(part, active)}>
            {code}
          </code>
          <span data-part={part} class={`words ${partClass(part, undefined)}`}>
            {words}
          </span>
          <span class="aside">{reason.split('`').map((text, index) => (index % 2 ? <code>{text}</code> : text))}</span>
        </li>
      ))}
    </ol>
  );
}
