import type { Token } from '../../../grammar/tokens/tokens.js';
import { fail, LimitPassed } from '../../diagnostics/diagnostic.js';
import { Report } from '../../diagnostics/report.js';
import { LIMITS } from '../../language/limits.js';
import type { Verdict } from './condition.js';
import { isSameDefinition, type MacroMeaning, type MacroTable } from './macros.js';

export const CONDITIONALS = ['if', 'ifdef', 'ifndef', 'elif', 'elifdef', 'elifndef', 'else', 'endif'];
export const INCLUDES = ['include', 'include_next', 'import'];

/** Where a conditional directive stands among the declarations. */
export interface Nesting {
  readonly depth: number;
  readonly isInsideDeclaration: boolean;
  /** It is inside a body or an initializer. */
  readonly isSkipping: boolean;
}

/** From `#if` to `#endif`. */
interface Group {
  readonly opening: Token;
  /** The directive as it was written, and that of the branch which is being read. */
  readonly text: string;
  branchText: string;
  readonly start: Nesting;
  /** The name after `#ifndef`, while the first branch is read. */
  guard: string | undefined;
  isReading: boolean;
  /** No later branch will be read. */
  isSettled: boolean;
  hasElse: boolean;
  /**
   * Set once the group has an undecided branch. For each branch that was read, it has the macros that the branch
   * changed.
   */
  outcomes: Map<string, MacroMeaning>[] | undefined;
  outerJournal: MacroTable['journal'];
}

function isSameMeaning(one: MacroMeaning, other: MacroMeaning): boolean {
  return one === other || (typeof one === 'object' && typeof other === 'object' && isSameDefinition(one, other));
}

/**
 * The `#if`s that are open in one file. A condition that can be decided is obeyed. Where it can't, every branch is
 * read, each with the macros as they were at the `#if`, and afterwards only what all of them agree on is known.
 */
export class Conditionals {
  private readonly groups: Group[] = [];
  private undecided = 0;
  /** The reader sets this before each conditional directive is run. */
  nesting: Nesting = { depth: 0, isInsideDeclaration: false, isSkipping: false };

  /** For finding an include guard: how many lines were outside every `#if`, and the last top-level group. */
  private outerLines = 0;
  private outerGroup: Group | undefined = undefined;

  constructor(
    private readonly macros: MacroTable,
    /** The undecided branches that the whole file stands in. */
    private readonly outerConditions: readonly string[],
  ) {}

  /** Must be called before each line that has a token. */
  noticeLine(): void {
    if (!this.isOpen) this.outerLines++;
  }

  /** At the end of the file: the macro of an `#ifndef` that holds all of it. */
  get includeGuard(): string | undefined {
    return this.outerLines === 1 ? this.outerGroup?.guard : undefined;
  }

  get isReading(): boolean {
    return this.groups.length === 0 || this.groups[this.groups.length - 1]?.isReading === true;
  }

  get isOpen(): boolean {
    return this.groups.length > 0;
  }

  /** Whether what is being read may be for another configuration than what came before it. */
  get isUncertain(): boolean {
    return this.undecided + this.outerConditions.length > 0;
  }

  /** The branches that are being read though they may not hold, outermost first. */
  get conditions(): string[] {
    return [
      ...this.outerConditions,
      ...this.groups.filter(({ outcomes }) => outcomes).map(({ branchText }) => branchText),
    ];
  }

  /** Whether this directive may cause two branches to be read within one declaration, which may then repeat a name. */
  mayDivide(directive: string): boolean {
    return directive.startsWith('if') || (directive !== 'endif' && this.groups.at(-1)?.outcomes !== undefined);
  }

  open(opening: Token, text: string, judge: () => Verdict, guard?: string): void {
    const isTooDeep = this.isReading && this.undecided >= LIMITS.nesting;
    const isSettled = !this.isReading || isTooDeep;
    const group: Group = {
      opening,
      text,
      branchText: text,
      start: this.nesting,
      guard,
      isReading: false,
      isSettled,
      hasElse: false,
      outcomes: undefined,
      outerJournal: undefined,
    };
    if (!this.isOpen) this.outerGroup = group;
    this.groups.push(group);
    // The group stays open, so that all up to its `#endif` is skipped.
    if (isTooDeep) throw new LimitPassed(opening, LIMITS.nesting, "undecided '#if's in each other");
    this.enterBranch(group, judge);
  }

  /** `#elif`, or `#else` if there is no condition. */
  branch(directive: Token, text: string, report: Report, judge?: () => Verdict): void {
    const group = this.innermost(directive);
    if (group.hasElse) fail(directive, `this '#${directive.image}' comes after the '#else'`);
    group.hasElse = !judge;
    group.branchText = `${judge ? text : '#else'} of ${group.text}`;
    group.guard = undefined;
    if (group.isReading && group.outcomes) {
      if (this.isPiece(group, report, 'its first branch is taken')) this.commit(group);
      else group.outcomes.push(this.undoBranch(group));
    }
    this.enterBranch(group, judge ?? (() => true));
  }

  close(directive: Token, report: Report): void {
    const group = this.innermost(directive);
    this.groups.pop();
    if (!group.outcomes) return;
    if (group.isReading) {
      if (group.start.isInsideDeclaration && group.outcomes.length === 0)
        this.isPiece(group, report, 'it is taken to hold');
      group.outcomes.push(this.undoBranch(group));
    }
    if (!group.isSettled) group.outcomes.push(new Map());
    this.undecided--;
    for (const name of new Set(group.outcomes.flatMap((outcome) => [...outcome.keys()]))) {
      const [first, ...others] = group.outcomes.map((outcome) =>
        outcome.has(name) ? outcome.get(name) : this.macros.get(name),
      );
      const isEverDefined = [first, ...others].some((meaning) => meaning !== undefined && meaning !== 'undefined');
      this.macros.set(
        name,
        others.every((other) => isSameMeaning(first, other)) ? first : isEverDefined ? 'varies' : undefined,
      );
    }
  }

  /** `#ifndef X` with `#define X` in it is an include guard or a default, and is taken to hold. Tells whether this is one. */
  noticeDefinition(name: string): boolean {
    const group = this.groups.at(-1);
    if (group?.guard !== name || !group.outcomes) return false;
    this.commit(group);
    return true;
  }

  /** Ends the file, and returns each `#if` that was still open. */
  finish(): Token[] {
    const openings = this.groups.map(({ opening }) => opening);
    for (const opening of openings) this.close(opening, new Report(false));
    return openings;
  }

  private innermost(directive: Token): Group {
    return this.groups.at(-1) ?? fail(directive, `this '#${directive.image}' has no '#if'`);
  }

  private enterBranch(group: Group, judge: () => Verdict): void {
    group.isReading = false;
    if (group.isSettled) return;
    let verdict: Verdict;
    try {
      verdict = judge();
    } finally {
      // A condition with an error in it decides nothing, so its branch is read.
      group.isReading = verdict !== false;
      group.isSettled = verdict === true;
      if (verdict === undefined && !group.outcomes) {
        group.outcomes = [];
        this.undecided++;
      }
      if (group.isReading && group.outcomes) {
        group.outerJournal = this.macros.journal;
        this.macros.journal = new Map();
      }
    }
  }

  /** Whether the branch that ends here holds only part of a declaration, so that the next branch cannot be read after it. */
  private isPiece({ opening, start }: Group, report: Report, consequence: string): boolean {
    const now = this.nesting;
    const isPiece = start.isInsideDeclaration || now.isInsideDeclaration || now.depth !== start.depth;
    if (isPiece && !start.isSkipping)
      report.note(opening, `this '#${opening.image}' can't be decided and divides a declaration, so ${consequence}`);
    return isPiece;
  }

  /**
   * Restores the macros to their state before this branch, and returns the definitions that the branch had given them.
   */
  private undoBranch(group: Group): Map<string, MacroMeaning> {
    const { macros } = this;
    const [journal = new Map<string, MacroMeaning>(), outcome] = [macros.journal, new Map<string, MacroMeaning>()];
    macros.journal = undefined;
    for (const [name, before] of journal) {
      outcome.set(name, macros.get(name));
      macros.set(name, before);
    }
    macros.journal = group.outerJournal;
    return outcome;
  }

  /** Takes the branch that is being read as the one that holds. */
  private commit(group: Group): void {
    for (const [name, meaning] of this.undoBranch(group)) this.macros.set(name, meaning);
    group.outcomes = undefined;
    group.isSettled = true;
    this.undecided--;
  }
}
