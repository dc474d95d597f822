// Runs the same session as the command does, and turns what it says into data for the page.
import { DEFAULT_POOL, type PoolSettings } from '../../arena/pool.js';
import type { Member } from '../../ast/node.js';
import { runText } from '../../commands/run-input.js';
import type { Diagnostic, Span } from '../../diagnostics/diagnostic.js';
import { notesOf, positionOf } from '../../diagnostics/draw.js';
import { PLAIN } from '../../diagnostics/paint.js';
import type { Parse } from '../../input/parse-result.js';
import { Source } from '../../input/source.js';
import { DEFAULT_TARGET, targetNamed } from '../../language/targets.js';
import { versionNamed } from '../../language/versions.js';
import { English } from '../../print/english/english.js';
import type { Sink } from '../../print/sink.js';
import type { Measurement } from '../../print/views/layout.js';
import type { Answered, Host } from '../../session/host.js';
import { NameFilter } from '../../session/name-filter.js';
import { SETTINGS } from '../../session/options.js';
import { newPool, State } from '../../session/state.js';
import type { Task } from '../../session/task.js';
import {
  type Additions,
  type Card,
  type Extent,
  type Message,
  type Question,
  type Reply,
  type Switch,
  SWITCHES,
} from '../messages.js';
import { pageFix } from './fixes.js';
import { codePieces, LinkSink } from './linked-english.js';
import { Offsets } from './offsets.js';
import { VIEWERS } from './views.js';

/** Small enough that a short declaration shows one block linked to the next. */
const POOL_TO_WATCH: PoolSettings = { ...DEFAULT_POOL, smallestBlock: 8 };
const MOST_MESSAGES = 100;

/** What has been seen of the command that is running. */
interface Draft {
  readonly parts: Span[];
  readonly sink: LinkSink;
  readonly skipped: Extent[];
  /** Of the declaration and of each of its locals, if the view has something to add. */
  readonly additions: Additions[];
}

function newDraft(): Draft {
  const parts: Span[] = [];
  return { parts, sink: new LinkSink(parts), skipped: [], additions: [] };
}

/** Each field is a list. */
function merged(all: readonly Additions[]): Additions {
  const lists: Record<string, unknown[]> = {};
  for (const [field, list] of all.flatMap((one) => Object.entries(one) as [string, unknown[]][]))
    (lists[field] ??= []).push(...list);
  return lists;
}

/** The host of a session that answers one text. */
class Page implements Host {
  readonly paint = PLAIN;
  readonly isUnicode = true;
  readonly cards: Card[] = [];
  readonly messages: Message[] = [];
  readonly skipped: Extent[] = [];
  messageCount = 0;
  private offsets = new Offsets('');
  private draft: Draft | undefined;
  /** The index of the card whose C is being read back. */
  private replacing: number | undefined;

  constructor(private readonly question: Question) {}

  read(state: State, text: string, replacing?: number): void {
    this.offsets = new Offsets(text);
    this.replacing = replacing;
    const source = replacing === undefined ? new Source('<page>', 'page') : new Source('<page>', 'argument', 'explain');
    runText(state, source, text, 1, this.observe.bind(this));
  }

  columns(): number {
    return this.question.columns;
  }

  result(): void {
    // JSON is for programs, and the page never asks for it.
  }

  report(found: Diagnostic): void {
    if (this.replacing !== undefined || ++this.messageCount > MOST_MESSAGES) return;
    const { severity, message: text, range } = found;
    const extent = this.offsets.of({ first: range, last: range }) ?? [0, 0];
    const line = range ? positionOf(range).line : 1;
    this.messages.push({
      severity,
      text,
      notes: notesOf(found),
      line,
      extent,
      fix: found.fix && pageFix(found.fix, this.offsets),
    });
  }

  private observe(
    task: Task,
    parse: Parse,
    shown: readonly Member[],
    sizes: readonly (Measurement | undefined)[],
  ): Sink | undefined {
    const { options } = task.state;
    if (this.isFull) return undefined;
    const draft = (this.draft ??= newDraft());
    for (const { changes } of parse.edits) {
      const kept = new Set([...changes.values()].flat().map(({ position }) => position));
      const dropped = [...changes.keys()].filter((token) => !kept.has(token.position));
      for (const token of dropped) draft.skipped.push(this.offsets.of({ first: token, last: token }) as Extent);
    }
    const { offsets } = this;
    const { parts } = draft;
    const english = new English(options, parse.version, PLAIN);
    const [start] = this.codeExtent(task);
    const inCode = (span: Span): Extent | undefined => {
      const extent = offsets.of(span);
      return extent && [extent[0] - start, extent[1] - start];
    };
    const added = VIEWERS[this.question.view].add({ task, parse, shown, sizes, english, offsets, parts, inCode });
    if (added) draft.additions.push(added);
    // The colours go to the steps, or to the members in a drawing, and so not to the words.
    return added?.steps || sizes.length > 0 ? undefined : draft.sink;
  }

  write(output: string, task?: Answered): void {
    const { draft, offsets, replacing } = this;
    const text = output.replace(/\n$/, '');
    this.draft = undefined;
    if (this.isFull) return;
    // The lines that `--layout` adds are left to the reading back.
    const c = this.question.view === 'layout' ? text.replace(/(?<=;)\n {2}.*/s, '') : text;
    if (task?.writesC) return void this.cards.push({ code: [{ text: c }], english: [], isCodeTheAnswer: true });
    const code = draft && task ? codePieces(offsets, this.codeExtent(task), draft.parts, draft.skipped) : [];
    const views = draft?.additions.length
      ? merged(draft.additions)
      : { whyNot: draft && VIEWERS[this.question.view].whyNot };
    this.cards[replacing ?? this.cards.length] = {
      code,
      english: draft?.sink.piecesOf(text) ?? [{ text }],
      isCodeTheAnswer: replacing !== undefined,
      ...views,
    };
    if (replacing === undefined) for (const extent of draft?.skipped ?? []) this.skipped.push(extent);
  }

  private get isFull(): boolean {
    return this.replacing === undefined && this.cards.length >= this.question.limit;
  }

  private codeExtent(task: Answered): Extent {
    const [start, end] = this.offsets.of(task) ?? [0, 0];
    return this.replacing === undefined
      ? [start, end + Number(this.offsets.text[end] === ';')]
      : [0, this.offsets.text.length];
  }
}

export function replyTo(question: Question): Reply {
  const page = new Page(question);
  const state = new State(page, newPool(question.view === 'parse' ? POOL_TO_WATCH : DEFAULT_POOL));
  const { options } = state;
  state.stepsThroughExpressions = question.view === 'steps';
  state.tracesParses = question.view === 'parse';
  for (const setting of SETTINGS)
    if (setting.name in SWITCHES) setting.apply(options, question.switches[setting.name as Switch]);
  Object.assign(options, {
    language: versionNamed(question.language),
    width: 'terminal',
    isForPerson: true,
    layout: question.view === 'layout',
    target: targetNamed(question.target) ?? DEFAULT_TARGET,
    resolve: question.view === 'resolved',
  });
  // Simplifying copies the tree, and those nodes are no part of the parse.
  options.simplify &&= question.view !== 'parse';
  Object.defineProperty(options, 'json', { get: () => false, set: () => undefined });

  if (question.filter !== '') state.filter = new NameFilter([`*${question.filter}*`]);
  page.read(state, question.text);
  state.filter = undefined;
  const { answered, failed } = state.counts;
  state.hasQuit = false;
  // C that was written from English is read back, so that it is linked to its English too.
  for (const [index, { isCodeTheAnswer, code }] of page.cards.entries()) {
    const text = code[0]?.text ?? '';
    if (isCodeTheAnswer && !/;\n/.test(text)) page.read(state, text, index);
  }
  const { cards, messages, messageCount, skipped } = page;
  return { text: question.text, cards, answerCount: answered, messages, messageCount, hasErrors: failed > 0, skipped };
}
