// What a hover says: the sentence, then what its typedefs stand for, its attributes, its size, and what was guessed.
import { is, T } from '../../grammar/tokens/tokens.js';
import { has, type NamedType, type Type } from '../ast/node.js';
import { eachNode } from '../ast/slot.js';
import { substituteTypedefs } from '../ast/substitute-typedefs.js';
import { baseOf, isDeduced, isImplicitTag, pathOf, unaliased } from '../ast/types.js';
import { measure } from '../commands/layout.js';
import { unlessFailing } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { S } from '../language/specifiers.js';
import { English } from '../print/english/english.js';
import { bodyTitle, enumeratorText, sentences } from '../print/english/sentences.js';
import { simplified } from '../print/simplify.js';
import { attributeLines } from '../print/views/attributes.js';
import { hasRows, type Measurement, summaryOf, tableLines } from '../print/views/layout.js';
import { typeOfObject, withoutTypeof } from '../sema/desugar.js';
import { findMember } from '../sema/find-member.js';
import { innermostOf, leastBitOf } from '../sema/layout/layout.js';
import { placeOfMember } from '../sema/layout/records.js';
import type { Sema } from '../sema/sema.js';
import { orUnknown, Unknown } from '../sema/unknown.js';
import { castAt } from './casts.js';
import { meaningOfDesignator } from './designators.js';
import { meaningOfInitializedMember, meaningOfMember } from './members.js';
import { isMemberInitializer, isOrdinaryName } from './name-spaces.js';
import {
  declaredAt,
  type Meaning,
  meaningOfName,
  meaningOfScopedName,
  meaningOfTag,
  type Named,
  semaAt,
  versionOf,
} from './names.js';
import { type Dependencies, dependenciesOf } from './dependencies.js';
import type { Reading } from './reading.js';
import { askAbout, columnOf, type Context, type Spot } from './spot.js';

export interface Paragraph {
  readonly lines: readonly string[];
  /** Its spaces matter. */
  readonly isTable?: boolean;
}

export interface Hover {
  readonly paragraphs: readonly Paragraph[];
  /** The columns of the token. */
  readonly start: number;
  readonly end: number;
  /** Given if the answer needs nothing from a header. */
  readonly dependencies: Dependencies | undefined;
}

/** What fits in a hover. */
const MOST_LINES = 40;
const MOST_TYPEDEFS = 8;

function meaningAt(context: Context): Meaning | undefined {
  const { token, walk } = context;
  const before = walk.ahead.previous(token);
  const found = declaredAt(context) ?? castAt(context);
  if (found || !is(token, T.Identifier)) return found;
  if (is(before, T.Dot, T.Arrow)) return meaningOfDesignator(context) ?? meaningOfMember(context);
  if (is(before, T.Scope) || is(walk.ahead.next(token), T.Scope)) return meaningOfScopedName(context);
  if (isMemberInitializer(walk.ahead, token)) return meaningOfInitializedMember(context);
  if (is(before, T.Tag)) return meaningOfTag(context, token);
  return isOrdinaryName(walk.ahead, token) ? meaningOfName(context, token.image, token.position) : undefined;
}

function shortened(lines: readonly string[]): readonly string[] {
  return lines.length <= MOST_LINES
    ? lines
    : [...lines.slice(0, MOST_LINES), `  and ${lines.length - MOST_LINES} more`];
}

function namesIn(node: Named): NamedType[] {
  const names: NamedType[] = [];
  if (node.kind !== 'enumerator' && node.kind !== 'body')
    eachNode(node.type, (part) => part.kind === 'named' && !has(part, S.namespace) && names.push(part));
  return names;
}

function typedefLines(sema: Sema, english: English, names: readonly NamedType[]): string[] {
  const { nodes } = sema;
  const lines = names.flatMap((name) => {
    const type: Type | null =
      name.definition ?? (name.referent?.kind === 'declaration' && !name.arguments ? name.referent.type : null);
    if (!type || (isImplicitTag(type) && type.name === name.name)) return [];
    const resolved = unlessFailing(() => simplified(substituteTypedefs(nodes, nodes.declare('', type, null)), sema));
    return `${pathOf(name)} is ${resolved ? english.type(resolved.type) : 'too large to spell out'}`;
  });
  return [...new Set(lines)].slice(0, MOST_TYPEDEFS);
}

/** What `auto` or `typeof` comes to. */
function deducedLines(sema: Sema, english: English, node: Named): string[] {
  if (node.kind !== 'declaration' || !(isDeduced(baseOf(node.type)) || baseOf(node.type).kind === 'computed'))
    return [];
  const type = orUnknown(() => withoutTypeof(typeOfObject(node, sema), sema));
  return type instanceof Unknown || type === node.type ? [] : [`its type is ${english.type(simplified(type, sema))}`];
}

function measured(context: Context, node: Named): Measurement | undefined {
  return unlessFailing(() => measure(context, node, semaAt(context)));
}

function offsetLines(context: Context, english: English, { node, holder }: Meaning): string[] {
  if (!holder || node.kind !== 'declaration') return [];
  const sema = semaAt(context);
  const outcome = measured(context, holder)?.outcome;
  // The members before what is unknown have their places all the same.
  const record = outcome instanceof Unknown ? outcome.known : outcome?.record;
  const found = findMember(holder, node.name, sema);
  const place = record && found && !(found instanceof Unknown) && placeOfMember(record, found);
  if (!place) return [];
  const { offset, field } = place;
  const least = leastBitOf(offset, field.width ?? 0n, record.isBigEndian);
  const where =
    field.width === undefined
      ? `at offset ${offset / 8n}`
      : `${field.width} bits from bit ${least % 8n} of byte ${least / 8n}`;
  return [`${where} in ${bodyTitle(english, holder).replace(/,.*/, '')}`];
}

function hoverFor(context: Context, meaning: Meaning): Omit<Hover, 'start' | 'end'> {
  const { state } = context;
  const { node, holder } = meaning;
  const english = new English(state.options, versionOf(context), PLAIN);
  const decays =
    node.kind === 'declaration' && node.isParameter && ['array', 'function'].includes(unaliased(node.type).kind);
  const size = decays ? undefined : measured(context, node);
  const isSized = size !== undefined && !(size.outcome instanceof Unknown);
  const offset = offsetLines(context, english, meaning);
  const sentence =
    node.kind === 'enumerator'
      ? [`${enumeratorText(english, node)}, a value of ${bodyTitle(english, node.referent)}`]
      : sentences(english.writer, [simplified(node, semaAt(context))]);
  const table = node.kind === 'body' && isSized && hasRows(size) ? tableLines(english, size, 0) : [];
  const names = namesIn(node);
  const guesses = node.remarks.guesses.map((text) => `A guess: ${text}`);
  const paragraphs: Paragraph[] = [
    { lines: shortened(sentence), isTable: sentence.length > 1 },
    { lines: [...deducedLines(semaAt(context), english, node), ...typedefLines(semaAt(context), english, names)] },
    { lines: shortened(attributeLines(english, node).map((line) => line.trim())) },
    { lines: shortened(table), isTable: true },
    {
      lines: [
        ...(size && (isSized || size.target.doubt) ? [summaryOf(size)] : []),
        ...offset,
        ...(decays ? ['as a parameter, it is a pointer'] : []),
      ],
    },
    { lines: guesses },
  ];
  const isSettled = !holder && (!size || isSized);
  const usesPacking = isSized && innermostOf(size.outcome).record !== undefined;
  return {
    paragraphs: paragraphs.filter(({ lines }) => lines.length > 0),
    dependencies: isSettled ? dependenciesOf(node, usesPacking) : undefined,
  };
}

/** A macro may put one written name in several places, and all must mean the same. */
export function hoverOn(reading: Reading, spot: Spot): Hover | undefined {
  const hovers = askAbout(reading, spot, (context) => {
    const meaning = meaningAt(context);
    const start = columnOf(context.token, spot) ?? spot.character;
    return meaning && { ...hoverFor(context, meaning), start, end: start + context.token.image.length };
  });
  const sentencesOf = new Set(hovers.map((hover) => hover?.paragraphs[0]?.lines.join()));
  return sentencesOf.size === 1 ? hovers[0] : undefined;
}
