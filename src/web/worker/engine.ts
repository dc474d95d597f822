// Runs the same session as the command does, and turns what it says into data for the page.
import { at, is, T } from '../../../grammar/tokens/tokens.js';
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
import { SETTINGS } from '../../session/settings.js';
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
import { adviceForPage } from './advice.js';
import { pageFix } from './fixes.js';
import { codePieces, LinkSink } from './linked-english.js';
import { matchOf, type NameMatch, namesIn } from './name-search.js';
import { Offsets } from './offsets.js';
import { VIEWERS } from './views.js';

/** Small enough that a short declaration shows one block linked to the next. */
const POOL_TO_WATCH: PoolSettings = { ...DEFAULT_POOL, smallestBlock: 8 };
const MOST_MESSAGES = 100;
const NOT_FOR_EXPRESSIONS = 'This view is for declarations. Steps shows how an expression gets its type.';

/** What has been seen so far of the command that is running. */
class Draft {
  readonly parts: Span[] = [];
  readonly sink = new LinkSink(this.parts);
  readonly skipped: Extent[] = [];
  /** What the view adds for the declaration and for each of its locals. */
  readonly additions: Additions[] = [];
  readonly names: string[] = [];
  /** The end of the last initializer or body, which the parser skips. */
  end = 0;
}

/** Concatenates the lists of each field. */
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
  readonly reword = adviceForPage;
  readonly cards: Card[] = [];
  readonly messages: Message[] = [];
  readonly skipped: Extent[] = [];
  answerCount = 0;
  messageCount = 0;
  hasErrors = false;
  /** How many of the first cards match the filter exactly. */
  private exactCount = 0;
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
    const { severity, message, range, fix } = found;
    const names = this.draft?.names ?? range?.line.text.match(/\w+/g) ?? [];
    if (this.replacing !== undefined || this.matchOf(names) === 'none') return;
    this.hasErrors ||= severity === 'error';
    if (++this.messageCount > MOST_MESSAGES) return;
    this.messages.push({
      severity,
      text: adviceForPage(message),
      notes: notesOf(found).map(adviceForPage),
      line: range ? positionOf(range).line : 1,
      extent: this.offsets.of({ first: range, last: range }) ?? [0, 0],
      fix: fix && pageFix(fix, this.offsets),
    });
  }

  private observe(
    task: Task,
    parse: Parse,
    shown: readonly Member[],
    sizes: readonly (Measurement | undefined)[],
  ): Sink | undefined {
    const { offsets, question } = this;
    // With a filter, an exact match may still come, and go first.
    if (this.replacing === undefined && question.filter === '' && this.cards.length >= question.limit) return undefined;
    const draft = (this.draft ??= new Draft());
    for (const name of question.filter === '' ? [] : namesIn(shown)) draft.names.push(name);
    const last = parse.tokens.find((token) => token === parse.last);
    const closer = last && is(last, T.LBrace) ? at(parse.tokens, last.close) : null;
    draft.end = Math.max(draft.end, offsets.of({ first: closer, last: closer })?.[1] ?? 0);
    for (const { changes } of parse.edits) {
      const kept = new Set([...changes.values()].flat().map(({ position }) => position));
      const dropped = [...changes.keys()].filter((token) => !kept.has(token.position));
      for (const token of dropped) draft.skipped.push(offsets.of({ first: token, last: token }) as Extent);
    }
    const english = new English(task.state.options, parse.version, PLAIN);
    const [start] = this.codeExtent(task, draft);
    const inCode = (span: Span): Extent | undefined => {
      const extent = offsets.of(span);
      return extent && [extent[0] - start, extent[1] - start];
    };
    const added = VIEWERS[question.view].add({
      task,
      parse,
      shown,
      sizes,
      english,
      offsets,
      parts: draft.parts,
      inCode,
    });
    if (added) draft.additions.push(added);
    // Steps and drawings colour the code in their own way, so the English then has no links.
    return added?.steps || sizes.length > 0 ? undefined : draft.sink;
  }

  write(output: string, task?: Answered): void {
    const { draft, replacing, cards, question } = this;
    const text = output.replace(/\n$/, '');
    this.draft = undefined;
    if (replacing !== undefined) return void (cards[replacing] = this.cardFor(text, task, draft));
    const match = question.filter === '' ? 'partial' : this.matchOf(this.namesOf(task, draft));
    if (match === 'none') return;
    this.answerCount++;
    const index = match === 'exact' ? this.exactCount++ : cards.length;
    if (index >= question.limit) return;
    cards.splice(index, 0, this.cardFor(text, task, draft));
    cards.length = Math.min(cards.length, question.limit);
    for (const extent of draft?.skipped ?? []) this.skipped.push(extent);
  }

  private matchOf(names: readonly string[]): NameMatch {
    return this.question.filter === '' ? 'partial' : matchOf(this.question.filter, names);
  }

  /** A macro goes by its own name. A command that is no declaration goes by all its words. */
  private namesOf(task: Answered | undefined, draft: Draft | undefined): readonly string[] {
    const code = task ? this.offsets.text.slice(...this.codeExtent(task, draft)) : '';
    return /^#\s*define\s+(\w+)/.exec(code)?.slice(1) ?? draft?.names ?? code.match(/\w+/g) ?? [];
  }

  private cardFor(text: string, task: Answered | undefined, draft: Draft | undefined): Card {
    const { view } = this.question;
    // The lines that `--layout` adds are dropped, since the C is measured again when it is read back.
    const c = view === 'layout' ? text.replace(/(?<=;)\n {2}.*/s, '') : text;
    if (task?.writesC) return { code: [{ text: c }], english: [], isCodeTheAnswer: true };
    const { parts = [], skipped = [], additions = [] } = draft ?? {};
    const hasCode = task && (draft ?? task.expression);
    const whyNot = draft
      ? VIEWERS[view].whyNot
      : task?.expression && !VIEWERS[view].showsExpressions
        ? NOT_FOR_EXPRESSIONS
        : undefined;
    return {
      code: hasCode ? codePieces(this.offsets, this.codeExtent(task, draft), parts, skipped) : [],
      english: draft?.sink.piecesOf(text) ?? [{ text }],
      isCodeTheAnswer: this.replacing !== undefined,
      ...(additions.length > 0 ? merged(additions) : { whyNot }),
    };
  }

  private codeExtent(task: Answered, draft: Draft | undefined): Extent {
    const { text } = this.offsets;
    if (this.replacing !== undefined) return [0, text.length];
    const [start, last] = this.offsets.of(task.expression ?? task) ?? [0, 0];
    const end = Math.max(last, draft?.end ?? 0);
    return [start, end + Number(text[end] === ';')];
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
    otherTargets:
      question.view === 'layout' && question.otherTarget !== question.target
        ? [targetNamed(question.otherTarget) ?? []].flat()
        : [],
    resolve: question.view === 'resolved',
  });
  // Simplifying copies the tree, and those nodes are no part of the parse.
  options.simplify &&= question.view !== 'parse';
  Object.defineProperty(options, 'json', { get: () => false, set: () => undefined });

  page.read(state, question.text);

  state.hasQuit = false;
  // C that was written from English is read back, so that it is linked to its English too.
  for (const [index, { isCodeTheAnswer, code }] of page.cards.entries()) {
    const text = code[0]?.text ?? '';
    if (isCodeTheAnswer && !/;\n/.test(text)) page.read(state, text, index);
  }
  const { cards, answerCount, messages, messageCount, hasErrors, skipped } = page;
  return { text: question.text, cards, answerCount, messages, messageCount, hasErrors, skipped };
}
