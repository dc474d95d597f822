// Runs the same session as the command does, and turns what it says into data for the page.
import { DEFAULT_POOL, type PoolSettings } from '../../arena/pool.js';
import type { Member } from '../../ast/node.js';
import { untangled } from '../../commands/explain.js';
import type { Task } from '../../commands/task.js';
import type { Diagnostic, Span } from '../../diagnostics/diagnostic.js';
import { notesOf, positionOf } from '../../diagnostics/draw.js';
import { PLAIN } from '../../diagnostics/paint.js';
import { DEFAULT_TARGET, targetNamed } from '../../language/targets.js';
import { versionNamed } from '../../language/versions.js';
import { English } from '../../print/english/english.js';
import { fitted } from '../../print/fit.js';
import type { Measurement } from '../../print/views/layout.js';
import { stepLines } from '../../print/views/steps.js';
import { memberBranches, type Branch } from '../../print/views/tree.js';
import { canUntangle } from '../../print/views/untangle.js';
import { ownTokens, type Parse } from '../../read/parse.js';
import { runText } from '../../session/input.js';
import type { Answered, Host } from '../../state/host.js';
import { SETTINGS } from '../../state/options.js';
import { Source } from '../../state/source.js';
import { newPool, State } from '../../state/state.js';
import {
  SWITCHES,
  type Card,
  type Drawing,
  type Extent,
  type Message,
  type Question,
  type Reply,
  type Switch,
  type Trace,
} from '../messages.js';
import { drawingOf } from './drawing.js';
import { fixFor } from './fixes.js';
import { codePieces, englishPieces, LinkedEnglish, type Part } from './linked-english.js';
import { Offsets } from './offsets.js';
import { traceOf } from './trace.js';

/** Small enough that a short declaration shows one block linked to the next. */
const POOL_TO_WATCH: PoolSettings = { ...DEFAULT_POOL, smallestBlock: 8 };
const MOST_MESSAGES = 100;

/** What has been seen of the command that is running. */
interface Draft {
  readonly parts: Part[];
  readonly skipped: Extent[];
  readonly lines: string[];
  readonly tree: Branch[];
  readonly drawings: Drawing[];
  trace?: Trace;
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
    const source =
      replacing === undefined ? new Source('<page>', 'stream') : new Source('<page>', 'argument', 'explain');
    runText(state, source, text, 1, this.printerFor.bind(this));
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
      fix: fixFor(found, extent, this.offsets),
    });
  }

  private printerFor(
    task: Task,
    parse: Parse,
    shown: readonly Member[],
    sizes: readonly (Measurement | undefined)[],
  ): English {
    const { options } = task.state;
    if (this.isFull) return new English(options, parse.version, PLAIN);
    const draft = (this.draft ??= { parts: [], skipped: [], lines: [], tree: [], drawings: [] });
    for (const { changes } of parse.edits) {
      const kept = new Set([...changes.values()].flat().map(({ position }) => position));
      const dropped = [...changes.keys()].filter((token) => !kept.has(token.position));
      for (const token of dropped) draft.skipped.push(this.offsets.of({ first: token, last: token }) as Extent);
    }
    this.addView(draft, task, parse, shown);
    if (sizes.length === 0) return new LinkedEnglish(options, parse.version, draft.parts);
    // The colours go to the members in the drawing, and so not to the words.
    for (const [index, size] of sizes.entries())
      if (size && options.layout) draft.drawings.push(drawingOf(shown[index] as Member, size, draft.parts));
    return new English(options, parse.version, PLAIN);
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
    const views = {
      lines: draft?.lines.join('\n') || undefined,
      tree: draft?.tree.length ? draft.tree : undefined,
      trace: draft?.trace,
      drawings: draft?.drawings.filter(({ rows }) => rows.length > 0),
    };
    this.cards[replacing ?? this.cards.length] = {
      code,
      english: englishPieces(text),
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

  private addView(draft: Draft, task: Task, parse: Parse, shown: readonly Member[]): void {
    const { state } = task;
    const english = new English(state.options, parse.version, PLAIN);
    const [start] = this.codeExtent(task);
    const inCode = (span: Span): Extent | undefined => {
      const extent = this.offsets.of(span);
      return extent && [extent[0] - start, extent[1] - start];
    };
    const { view } = this.question;
    if (view === 'steps') draft.lines.push(...stepLines(english, shown, ownTokens(parse), state.width));
    if (view === 'tree') draft.tree.push(...memberBranches(english, shown));
    if (view === 'parse') draft.trace ??= traceOf(task, parse, inCode);
    // A body is no tangle of declarators, and keeps its English.
    if (view === 'untangled' && shown.every(canUntangle))
      draft.lines.push(...fitted(untangled(task, parse, shown), state.width, 'c'));
  }
}

export function replyTo(question: Question): Reply {
  const page = new Page(question);
  const state = new State(page, newPool(question.view === 'parse' ? POOL_TO_WATCH : DEFAULT_POOL));
  const { options } = state;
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

  page.read(state, question.text);
  const { answered, failed } = state.counts;
  state.hasQuit = false;
  // C that was written from English is read back, so that it is linked to its English too.
  for (const [index, { isCodeTheAnswer, code }] of page.cards.entries()) {
    const text = code[0]?.text ?? '';
    if (isCodeTheAnswer && !/;\n/.test(text)) page.read(state, text, index);
  }
  const { cards, messages, messageCount, skipped } = page;
  return { cards, answerCount: answered, messages, messageCount, hasErrors: failed > 0, skipped };
}
