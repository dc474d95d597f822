// While the text is an error, the page shows the last good answer. The answer to a half-typed word does not count.
import type { Reply } from '../messages.js';

export interface Replies {
  readonly reply?: Reply | undefined;
  readonly lastGood?: Reply | undefined;
}

export function isGood(reply: Reply | undefined): reply is Reply {
  return reply !== undefined && !(reply.hasErrors && reply.cards.length === 0);
}

/** Whether an edit adds letters to a word or removes some, as on the way from `poi` to `pointer`. */
function continuesWord(before: string, after: string): boolean {
  let index = 0;
  while (index < before.length && before[index] === after[index]) index++;
  const changed = (after.length > before.length ? after : before).charAt(index);
  return /^\w\w$/.test(before.charAt(index - 1) + changed);
}

export function withReply({ reply, lastGood }: Replies, latest: Reply | undefined): Replies {
  const isWorthKeeping =
    isGood(reply) &&
    !reply.messages.some(({ severity }) => severity === 'warning') &&
    !continuesWord(reply.text, latest?.text ?? '');
  return { reply: latest, lastGood: isWorthKeeping ? reply : lastGood };
}
