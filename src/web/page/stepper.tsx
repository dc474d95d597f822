// "Watch it parse": the arena, as it was after each event of a real parse.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Trace, TraceEvent } from '../messages.js';

const PLAY_MS = 1300;

function Slot({ trace, past, index }: { trace: Trace; past: readonly TraceEvent[]; index: number }): JSX.Element {
  const now = past.at(-1);
  const slot = trace.slots[index];
  if (!slot || now?.kind === 'free' || !past.some((event) => event.slot === index))
    return (
      <li class="slot empty">
        <span class="unseen">empty</span>
      </li>
    );
  const isFilled = past.some((event) => event.kind === 'fill' && event.slot === index);
  const isDropped = past.some((event) => event.placeholder === index);
  const kind = isDropped ? 'dropped' : slot.label === 'placeholder' ? 'placeholder' : 'node';
  const role = now?.slot === index ? ' now' : now?.target === index ? ' target' : '';
  return (
    <li class={`slot ${kind}${role}`}>
      <b>#{index + 1}</b> {isDropped ? <s>{slot.label}</s> : isFilled ? slot.filledLabel : slot.label}
    </li>
  );
}

export function Stepper({ trace, code }: { trace: Trace; code: string }): JSX.Element {
  const { events, blockSizes } = trace;
  const [step, setStep] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying || step >= events.length) return setPlaying(false);
    const timer = setTimeout(() => setStep(step + 1), step === 0 ? 0 : PLAY_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, step, events.length]);

  const past = events.slice(0, step);
  const now = past.at(-1);
  const [from, to] = now?.extent ?? [0, 0];
  const taken = past.filter(({ kind }) => kind === 'allocate').length;
  const goTo = (next: number): void => {
    setPlaying(false);
    setStep(Math.max(0, Math.min(events.length, next)));
  };
  const play = (): void => {
    if (step >= events.length) setStep(0);
    setPlaying(!isPlaying);
  };
  const blocks = blockSizes.map((size, number) => ({
    size,
    number,
    first: blockSizes.slice(0, number).reduce((sum, one) => sum + one, 0),
  }));
  return (
    <div class="stepper">
      <pre class="code answer">
        {code.slice(0, from)}
        {to > from && <mark>{code.slice(from, to)}</mark>}
        {code.slice(to)}
      </pre>
      <p class="aside">These boxes are cdecl's own memory as it reads the declaration, and not your program's.</p>
      <div class="controls">
        <button onClick={() => goTo(step - 1)} aria-disabled={step === 0}>
          Back
        </button>
        <button onClick={() => goTo(step + 1)} aria-disabled={step >= events.length}>
          Next
        </button>
        <button onClick={play}>{isPlaying ? 'Pause' : 'Play'}</button>
        <input
          type="range"
          min={0}
          max={events.length}
          value={step}
          aria-label="Step"
          onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
        />
        <span class="aside">
          {step} of {events.length}
        </span>
      </div>
      <p class="caption" aria-live="polite">
        {now?.caption ?? 'The arena is a linked list of blocks, and each node takes the next slot. It starts empty.'}
      </p>
      {blocks
        .filter(({ first }) => first === 0 || first < taken)
        .map(({ size, number, first }) => (
          <div class="block">
            <p class="aside">
              {number > 0 && '\u21b3 '}Block {number + 1}: {size} slots
              {now?.kind === 'free' && ', back on the free list'}
            </p>
            <ol>
              {Array.from({ length: size }, (_unused, offset) => (
                <Slot trace={trace} past={past} index={first + offset} />
              ))}
            </ol>
          </div>
        ))}
    </div>
  );
}
