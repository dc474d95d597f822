import { useState } from 'preact/hooks';
import type { JSX } from 'preact';
import { type Cell, type Drawing, ROW_BITS } from '../messages.js';
import { partClass } from './parts.js';

/** The members that have no cell as wide as a byte. */
function narrowMembers({ rows }: Drawing): Cell[] {
  const cells = rows.flatMap((row) => row.cells).filter(({ isPadding }) => !isPadding);
  const wide = new Set(cells.filter(({ bits }) => bits >= 8).map(({ part }) => part));
  return [...new Map(cells.filter(({ part }) => !wide.has(part)).map((cell) => [cell.part, cell])).values()];
}

/** Rows of eight bytes. The table beside it says the same in words, so a screen reader passes over it. */
export function Bytes({ drawing, active }: { drawing: Drawing; active: number | undefined }): JSX.Element {
  const [pointedAt, setPointedAt] = useState('');
  const point = (
    bytes: readonly string[],
    { clientX, currentTarget }: { clientX: number; currentTarget: HTMLElement },
  ): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointedAt(bytes[Math.floor(((clientX - left) / width) * (ROW_BITS / 8))] ?? '');
  };
  return (
    <div class="bytes" aria-hidden="true">
      {drawing.rows.map(({ offset, cells, bytes }) => (
        <div class="row">
          <span class="offset">{offset}</span>
          <div
            class="cells"
            onPointerMove={(event) => point(bytes, event)}
            onPointerDown={(event) => point(bytes, event)}
            style={{ gridTemplateColumns: `repeat(${ROW_BITS}, minmax(0, 1fr))` }}
          >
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
      <p class="aside pointed-at">{pointedAt || 'Point at a byte to see what lies there.'}</p>
      <div class="narrow-members">
        {narrowMembers(drawing).map(({ label, part = 0, description }) => (
          <span class={`cell ${partClass(part, active)}`} data-part={part} title={description}>
            {label}
          </span>
        ))}
      </div>
      {drawing.isCut && <p class="aside">The rest is in the table.</p>}
    </div>
  );
}
