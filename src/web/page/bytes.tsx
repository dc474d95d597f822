import type { JSX } from 'preact';
import { ROW_BITS, type Drawing } from '../messages.js';
import { partClass } from './parts.js';

/** Rows of eight bytes. The table beside it says the same in words, so a screen reader passes over it. */
export function Bytes({ drawing, active }: { drawing: Drawing; active: number | undefined }): JSX.Element {
  return (
    <div class="bytes" aria-hidden="true">
      {drawing.rows.map(({ offset, cells }) => (
        <div class="row">
          <span class="offset">{offset}</span>
          <div class="cells" style={{ gridTemplateColumns: `repeat(${ROW_BITS}, minmax(0, 1fr))` }}>
            {cells.map(({ start, bits, label, description, part, isPadding, isFolded }) => (
              <span
                class={`cell ${isPadding ? 'padding' : partClass(part ?? 0, active)}${isFolded ? ' folded' : ''}`}
                style={{ gridColumn: `${start + 1} / span ${bits}` }}
                data-part={part}
                title={description}
              >
                {label}
              </span>
            ))}
          </div>
        </div>
      ))}
      {drawing.isCut && <p class="aside">The rest is in the table.</p>}
    </div>
  );
}
