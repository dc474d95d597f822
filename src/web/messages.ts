// What the page and its worker say to each other. It is all plain data: no node leaves the worker's arena.
import { DEFAULT_TARGET } from '../language/targets.js';
import type { Branch } from '../print/views/tree.js';

export const VIEWS = {
  english: 'English',
  steps: 'Steps',
  picture: 'Picture',
  tree: 'Tree',
  layout: 'Layout',
  untangled: 'Untangled',
  resolved: 'Resolved',
  parse: 'Watch it parse',
} as const;

export type View = keyof typeof VIEWS;

/** The options of `set` that the page offers, each with its label and its default. */
export const SWITCHES = {
  simplify: ['Simplify library types', true],
  hints: ['Point out traps', true],
  attributes: ['Explain attributes', true],
  strict: ['Strict: guess nothing', false],
  'english-types': ['Say "integer" for int', false],
  'east-const': ['Write "int const"', false],
} as const;

export type Switch = keyof typeof SWITCHES;

/** The most characters that the page reads. */
export const LONGEST_INPUT = 2_000_000;

/** The text and the settings, which are also kept in the page's address. */
export interface Choices {
  readonly text: string;
  readonly language: string;
  readonly target: string;
  /** A second target for the layout, or none. */
  readonly otherTarget: string;
  readonly switches: Readonly<Record<Switch, boolean>>;
  readonly view: View;
}

export const DEFAULT_CHOICES: Choices = {
  text: '',
  language: 'auto',
  target: DEFAULT_TARGET.triple,
  otherTarget: '',
  switches: Object.fromEntries(Object.entries(SWITCHES).map(([name, [, isOn]]) => [name, isOn])) as Choices['switches'],
  view: 'english',
};

export interface Question extends Choices {
  readonly columns: number;
  /** How many answers are wanted. The rest are only counted. */
  readonly limit: number;
  /** If it is not empty, only answers with a name that contains it are wanted. */
  readonly filter: string;
}

/** Offsets into a text. */
export type Extent = readonly [start: number, end: number];

/** A run of code or of English. The runs of one part of a declaration share its number. */
export interface Piece {
  readonly text: string;
  readonly part?: number;
  readonly isSkipped?: boolean;
}

/** What the chosen view shows beside the English, or in its place. */
export interface Additions {
  readonly lines?: readonly string[];
  readonly steps?: readonly (readonly StepRow[])[];
  readonly pictures?: readonly Picture[];
  readonly tree?: readonly Branch[];
  readonly traces?: readonly Trace[];
  readonly drawings?: readonly Drawing[];
}

export interface Card extends Additions {
  readonly code: readonly Piece[];
  readonly english: readonly Piece[];
  /** The code is the answer, because English was typed. */
  readonly isCodeTheAnswer: boolean;
  /** Why the view has nothing to add. */
  readonly whyNot?: string | undefined;
}

export interface StepRow {
  readonly part: number;
  /** How many parameter lists it is inside. */
  readonly depth: number;
  readonly code: string;
  readonly words: string;
  readonly reason: string;
}

export type Shape =
  | { readonly kind: 'box'; readonly label: string }
  | { readonly kind: 'pointer' | 'reference'; readonly to: Shape }
  | { readonly kind: 'array'; readonly of: Shape; readonly count: number; readonly hasMore: boolean }
  | {
      readonly kind: 'function';
      readonly parameters: readonly { readonly name: string; readonly shape: Shape }[];
      readonly hasMore: boolean;
      readonly result: Shape | undefined;
    };

export interface Picture {
  readonly name: string;
  /** Says what `name` is, if the text declares no such object. */
  readonly caption?: string;
  readonly shape: Shape;
  readonly expressions: readonly { readonly code: string; readonly english: string }[];
}

/** How many bits a row of a drawing has. */
export const ROW_BITS = 64;

/** The bytes of a struct or an object. */
export interface Drawing {
  readonly rows: readonly {
    readonly offset: string;
    readonly cells: readonly Cell[];
    /** What lies at each of its bytes, in words. */
    readonly bytes: readonly string[];
  }[];
  /** Whether the layout has more rows than are drawn. */
  readonly isCut: boolean;
}

/** The bits of one member, or of padding, that lie in one row. */
export interface Cell {
  readonly start: number;
  readonly bits: number;
  readonly label: string;
  /** The whole member, in words. */
  readonly description: string;
  readonly part?: number;
  readonly isPadding: boolean;
  /** Whether the cell stands for several whole rows. */
  readonly isFolded: boolean;
}

export interface Message {
  readonly severity: 'error' | 'warning' | 'note';
  readonly text: string;
  readonly notes: readonly string[];
  readonly line: number;
  readonly extent: Extent;
  readonly fix?: PageFix | undefined;
}

/** A replacement for a part of the text. */
export interface PageFix {
  readonly extent: Extent;
  readonly text: string;
  /** What the button shows of the result. */
  readonly label: string;
}

export interface Reply {
  /** The text that this reply answers. */
  readonly text: string;
  readonly cards: readonly Card[];
  readonly answerCount: number;
  readonly messages: readonly Message[];
  readonly messageCount: number;
  readonly hasErrors: boolean;
  /** The macros that were left out. */
  readonly skipped: readonly Extent[];
}

/** What the parser did with the arena. Slots are known by their index. */
export interface Trace {
  readonly blockSizes: readonly number[];
  readonly slots: readonly { readonly label: string; readonly filledLabel?: string }[];
  readonly events: readonly TraceEvent[];
}

export interface TraceEvent {
  readonly kind: 'allocate' | 'fill' | 'print' | 'free';
  readonly caption: string;
  readonly slot?: number;
  /** The placeholder that a fill drops, and the node that takes its place. */
  readonly placeholder?: number;
  readonly target?: number;
  /** The part of the card's code that the event is about. */
  readonly extent?: Extent;
}
