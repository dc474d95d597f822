import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  readonly kind: 'copy' | 'share';
  /** What to copy. It is undefined if the page's text is too long for a link. */
  readonly text: string | undefined;
}

const LABELS = {
  copy: { ready: 'Copy', done: 'Copied', failed: 'Select it to copy' },
  share: { ready: 'Share', done: 'Link copied', failed: "Copy the page's address" },
};

export function CopyButton({ kind, text }: Props): JSX.Element {
  const [outcome, setOutcome] = useState<{ text: string | undefined; label: string }>();
  const { ready, done, failed } = LABELS[kind];
  const copy = async (): Promise<void> => {
    if (text === undefined) return setOutcome({ text, label: 'This text is too long for a link' });
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, label: done });
    } catch {
      // A browser has no clipboard for a page that came over plain HTTP.
      setOutcome({ text, label: failed });
    }
  };
  return (
    <button class={kind} aria-live="polite" onClick={() => void copy()} onBlur={() => setOutcome(undefined)}>
      {outcome && outcome.text === text ? outcome.label : ready}
    </button>
  );
}
