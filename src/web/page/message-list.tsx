import type { JSX } from 'preact';
import type { Message, PageFix, Reply } from '../messages.js';

interface Props {
  readonly reply: Reply;
  /** Undefined while the reply is to an older text, to which its fixes do not apply. */
  readonly applyFix: ((fix: PageFix) => void) | undefined;
}

/** More messages than this are folded away, so that they leave room for the answers. */
const MOST_UNFOLDED = 3;

function MessageList({ reply, applyFix, messages }: Props & { messages: readonly Message[] }): JSX.Element {
  const unlisted = messages === reply.messages ? reply.messageCount - messages.length : 0;
  return (
    <ul class="messages" tabIndex={messages.length > MOST_UNFOLDED ? 0 : undefined} aria-label="Messages">
      {messages.map(({ severity, text, notes, line, fix }) => (
        <li class={severity}>
          <b>{severity}</b>
          {reply.text.includes('\n') && `, line ${line}`}: {text}
          {notes.map((note) => (
            <div class="aside">{note}</div>
          ))}
          {fix && applyFix && (
            <button onClick={() => applyFix(fix)}>
              Change to <code>{fix.label}</code>
            </button>
          )}
        </li>
      ))}
      {unlisted > 0 && <li>and {unlisted} more</li>}
    </ul>
  );
}

/** Where the messages are folded, the first error that has a fix stays in sight. */
export function Messages(props: Props): JSX.Element {
  const { messages, messageCount, hasErrors } = props.reply;
  if (messageCount <= MOST_UNFOLDED) return <MessageList {...props} messages={messages} />;
  const fixable = messages.find(({ severity, fix }) => severity === 'error' && fix);
  return (
    <>
      {fixable && <MessageList {...props} messages={[fixable]} />}
      <details class="folded-messages">
        <summary>
          {messageCount} messages{hasErrors && ', with errors among them'}
        </summary>
        <MessageList {...props} messages={messages} />
      </details>
    </>
  );
}
