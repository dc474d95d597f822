// `--attributes`: what a declaration says beside its type.
import {
  type Attributed,
  type Body,
  type Declaration,
  type Enumerator,
  isDeclaration,
  type Member,
} from '../../ast/node.js';
import { isConditional } from '../../ast/remarks.js';
import { derivationsOf } from '../../ast/types.js';
import type { Paint } from '../../diagnostics/paint.js';
import { IGNORED_ATTRIBUTE, meaningOfAttribute } from '../../language/attributes.js';
import type { English } from '../english/english.js';

/** An attribute as users see it. A `#pragma pack` is shown as one. */
export interface ShownAttribute {
  readonly name: string;
  readonly text: string;
  readonly meaning: string | undefined;
}

/** A declaration, or one of its parameters or members. */
interface Part {
  readonly node: Attributed;
  /** "parameter 2 of member f". It is empty for the declaration itself. */
  readonly title: string;
}

export function shownAttributes({ attributes, remarks: { pragmas = [] } }: Attributed): ShownAttribute[] {
  const shown = attributes.map(({ name, text, isIgnored }) => ({ name: isIgnored ? IGNORED_ATTRIBUTE : name, text }));
  // A packing that comes from an unknown macro, such as `PACK_BEGIN`, is not listed, since it has had a note already.
  for (const { name, text } of pragmas) if (text.startsWith('#')) shown.push({ name: `#pragma ${name}`, text });
  return shown.map((one) => ({ ...one, meaning: meaningOfAttribute(one, shown) }));
}

function titleOf(member: Declaration | Body | Enumerator): string {
  if (member.kind === 'enumerator') return member.name;
  if (member.kind !== 'body') return `member ${member.name || 'with no name'}`;
  return `${member.type.specifiers.find(({ role }) => role === 'tag')?.name} ${member.type.name || 'with no name'}`;
}

/** Lists everything in a member that may have attributes: the member itself, and then its parameters or members. */
export function partsOf(member: Member, title = '', found: Part[] = []): Part[] {
  if (member.kind !== 'body' && member.kind !== 'enumerator' && !isDeclaration(member)) return found;
  const within = (inner: string): string => (title === '' ? inner : `${inner} of ${title}`);
  found.push({ node: member, title });
  if (member.kind === 'enumerator') return found;
  if (member.kind === 'body') {
    for (const one of member.members)
      if (one.kind === 'body' || one.kind === 'enumerator' || isDeclaration(one))
        partsOf(one, within(titleOf(one)), found);
    return found;
  }
  for (const fn of derivationsOf(member.type))
    for (const [index, parameter] of fn.kind === 'function' ? fn.parameters.entries() : [])
      partsOf(parameter, within(`parameter ${parameter.name || index + 1}`), found);
  return found;
}

/** How many answers in a row name the same condition. The last of these says that the next answers depend on it too. */
const MOST_REPEATS = 3;

/** The lines for an answer's own conditions, without those that `runs` shows to have been said enough. Updates `runs`. */
function conditionRunLines(paint: Paint, conditions: readonly string[], runs: Map<string, number>): string[] {
  const lines: string[] = [];
  for (const [text, length] of runs) {
    if (conditions.includes(text)) continue;
    if (length >= MOST_REPEATS) lines.push(`  no longer depends on ${paint('keyword', text)}`);
    runs.delete(text);
  }
  for (const text of new Set(conditions)) {
    const length = (runs.get(text) ?? 0) + 1;
    runs.set(text, length);
    if (length <= MOST_REPEATS)
      lines.push(
        `  depends on ${paint('keyword', text)}${length === MOST_REPEATS ? ', and so does what follows' : ''}`,
      );
  }
  return lines;
}

/** With `runs`, a condition that many answers in a row depend on is said only where the run begins and ends. */
export function attributeLines({ paint }: English, member: Member, runs?: Map<string, number>): string[] {
  return partsOf(member).flatMap(({ node, title }) => [
    ...shownAttributes(node).map(({ text, meaning }) => {
      return `  attribute ${paint('keyword', text)}${title && ` of ${title}`}${meaning ? `: ${meaning}` : ''}`;
    }),
    ...(runs && node === member
      ? conditionRunLines(paint, node.remarks.conditions, runs)
      : node.remarks.conditions.map((text) => `  ${title && `${title} `}depends on ${paint('keyword', text)}`)),
  ]);
}

export function hasAttributeLines(member: Member): boolean {
  return partsOf(member).some(({ node }) => shownAttributes(node).length > 0 || isConditional(node));
}
