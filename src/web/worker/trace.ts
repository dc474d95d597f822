// Replays a parse from what it left: the arena's slots are in the order in which they were taken.
import type { Node, Type } from '../../ast/node.js';
import { slotOf } from '../../ast/slot.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { PLAIN } from '../../diagnostics/paint.js';
import type { Parse } from '../../input/parse-result.js';
import { English } from '../../print/english/english.js';
import { sentences } from '../../print/english/sentences.js';
import type { Task } from '../../session/task.js';
import type { Extent, Trace, TraceEvent } from '../messages.js';

/** A parse that takes more slots than this is too large to draw. */
const MOST_SLOTS = 120;

function labelOf(english: English, node: Node, target: string): string {
  const { kind, name, text } = slotOf(node);
  if (slotOf(node).target) return `${english.outermost(node as Type).replace(/ \(.*\)/, ' (\u2026)')}${target}`;
  if (kind === 'placeholder') return kind;
  if (kind === 'basic' || kind === 'named' || kind === 'tag') return english.type(node as Type);
  return `${kind.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)} ${name || text}`.trim();
}

function captionOf(node: Node, label: string): string {
  if (node.kind === 'placeholder') return 'What it is made of is not known yet, so a placeholder takes the next slot.';
  if (slotOf(node).target) return `The parser meets "${label.replace(/ placeholder$/, '')}", and takes a slot for it.`;
  return `"${label}" takes the next slot.`;
}

export function traceOf(
  { state }: Task,
  { trace, declarations, version }: Parse,
  extentOf: (span: Span) => Extent | undefined,
): Trace | undefined {
  const { arena } = state.nodes;
  if (arena.live > MOST_SLOTS) return undefined;
  const english = new English(state.options, version, PLAIN);
  const nodes = [...arena.slots()] as unknown as Node[];
  const slots = nodes.map((node) => {
    const { target } = slotOf(node);
    return {
      label: labelOf(english, node, 'placeholder'),
      filledLabel: target ? labelOf(english, node, `#${nodes.indexOf(target) + 1}`) : undefined,
    };
  });

  const events = nodes.flatMap((node, slot): TraceEvent[] => {
    const fills = trace.filter(({ live }) => live === slot).flatMap(({ derivations }) => derivations.toReversed());
    const filled = fills.map(([derivation, placeholder]): TraceEvent => ({
      kind: 'fill',
      caption: `The declarator is complete, so this placeholder is filled: ${english.type(derivation)}.`,
      slot: nodes.indexOf(derivation),
      placeholder: placeholder.kind === 'placeholder' ? nodes.indexOf(placeholder) : undefined,
      target: nodes.indexOf(derivation.target),
      extent: extentOf(derivation),
    }));
    return [
      ...filled,
      { kind: 'allocate', caption: captionOf(node, slots[slot]?.label ?? ''), slot, extent: extentOf(node) },
    ];
  });
  events.push(
    {
      kind: 'print',
      caption: `Following the links gives the answer: ${sentences(english.writer, declarations).join('; ')}.`,
    },
    { kind: 'free', caption: `The arena is freed. All ${nodes.length} slots go back at once, and no tree is walked.` },
  );
  return { blockSizes: arena.blockSizes, slots, events };
}
