// Boxes and arrows. The boxes of an array touch, and an arrow leads to what lies elsewhere.
import type { JSX } from 'preact';
import type { Picture, Shape } from '../messages.js';

function hasArrow(shape: Shape): boolean {
  return shape.kind === 'array' ? hasArrow(shape.of) : shape.kind !== 'box';
}

/** A function counts double, since it takes as much room as an array of arrays. */
function arraysIn(shape: Shape): number {
  if (shape.kind === 'function') return 2;
  return shape.kind === 'box' ? 0 : shape.kind === 'array' ? 1 + arraysIn(shape.of) : arraysIn(shape.to);
}

/** Arrays of arrays multiply, so where there are many, only the first element of each is drawn in full. */
function Boxes({ shape, isBrief = false }: { shape: Shape; isBrief?: boolean }): JSX.Element {
  if (isBrief || shape.kind === 'box') return <span class="box">{shape.kind === 'box' ? shape.label : '\u2026'}</span>;
  if (shape.kind === 'function') return <FunctionBoxes shape={shape} />;
  if (shape.kind !== 'array')
    return (
      <div class={`link ${shape.kind}`}>
        <span class="box dot" />
        <span class="arrow" />
        <div class="far">
          <Boxes shape={shape.to} />
        </div>
      </div>
    );
  const { of, count, hasMore } = shape;
  return (
    <div class={hasArrow(of) || of.kind === 'array' ? 'array down' : 'array'}>
      {Array.from({ length: count }, (_unused, index) => (
        <Boxes shape={of} isBrief={index > 0 && arraysIn(of) > 1} />
      ))}
      {hasMore && <span class="box more">{'\u2026'}</span>}
    </div>
  );
}

/** A function has a row for each parameter, and one for its result. */
function FunctionBoxes({
  shape: { parameters, hasMore, result },
}: {
  shape: Shape & { kind: 'function' };
}): JSX.Element {
  return (
    <div class="function">
      <i>a function</i>
      {parameters.map(({ name, shape }) => (
        <>
          <span>takes {name}</span>
          <Boxes shape={shape} />
        </>
      ))}
      {hasMore && (
        <>
          <span>takes</span>
          <span class="box more">{'\u2026'}</span>
        </>
      )}
      <span>returns</span>
      {result ? <Boxes shape={result} /> : <span>nothing</span>}
    </div>
  );
}

/** The list says in words what the boxes show, so a screen reader passes over them. */
export function PictureOf({ picture: { name, caption, shape, expressions } }: { picture: Picture }): JSX.Element {
  return (
    <div class="picture" role="group" aria-label={`A picture of ${name}`} tabIndex={0}>
      {caption && <p class="aside">{caption}</p>}
      <div class="scene" aria-hidden="true">
        <b>{name}</b>
        <Boxes shape={shape} />
      </div>
      <dl>
        {expressions.map(({ code, english }) => (
          <>
            <dt>
              <code>{code}</code>
            </dt>
            <dd>{english}</dd>
          </>
        ))}
      </dl>
    </div>
  );
}
