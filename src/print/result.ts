// The shape of `--json`, and of what a `Session` returns. It is a promise to users: fields may be added, never changed.

export interface Place {
  file: string;
  /** Lines and columns count from 1. Columns count characters, and the end is the column after the last one. */
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Problem {
  severity: 'error' | 'warning' | 'note';
  message: string;
  place: Place | null;
  notes: string[];
  /** Edits to the input that do what the message or a note suggests, in the order of the text. */
  fix?: FixEdit[];
}

/** Replaces the text at a place. A place that ends where it begins is an insertion. */
export interface FixEdit {
  place: Place;
  text: string;
}

export interface AttributeInfo {
  /** Without GNU's underscores or a namespace: `aligned`. */
  name: string;
  /** As it was written. */
  text: string;
  /** Null for one that cdecl does not know. */
  meaning: string | null;
  /** In a result: the parameter or member that has it, such as `parameter 2` or `member size`. */
  of?: string;
}

/** What was assumed of a word that nothing defines. */
export interface GuessInfo {
  word: string;
  message: string;
  place: Place | null;
}

/** An amount is a string of digits only where it is too large for a number to be exact. */
export interface MemberLayout {
  name: string;
  bitOffset: number | string;
  bitSize: number | string;
}

export interface PaddingRange {
  bitOffset: number | string;
  bitSize: number | string;
}

export type LayoutInfo = { /** The triple of the machine. */ target?: string } & (
  | { unknown: string }
  | {
      size: number | string;
      alignment: number;
      members?: MemberLayout[];
      /** The bits that no member, base or vtable pointer takes. */
      padding?: PaddingRange[];
      /** With the option `at`: what lies at that byte. The path of padding is that of the member before it. */
      at?: { kind: 'member' | 'padding' | 'vtable pointer'; path: string }[];
    }
);

export interface Base {
  type: TypeTree;
  access: Access;
  virtual: boolean;
}

export type Access = 'public' | 'protected' | 'private';

/** A parameter, a member, an enumerator, or a template parameter. */
export interface Item {
  name: string | null;
  /** Null for an enumerator. */
  type: TypeTree | null;
  specifiers: string[];
  /** A bit-field's width: decimal digits if it could be worked out, or else the expression. */
  width?: string;
  /** An enumerator's value, in the same form. */
  value?: string;
  /** The same two as numbers, with the names in them looked up. */
  numericWidth?: number | string;
  numericValue?: number | string;
  /** Among members: it defines a type, and takes no room. A member of that type is an item of its own. */
  definesTypeOnly?: true;
  attributes?: AttributeInfo[];
  /** The branches that it stands in, of the `#if`s that could not be decided. */
  conditions?: string[];
  /** For a member. */
  access?: Access;
  place?: Place | null;
}

export type TypeTree = { qualifiers: string[]; pack?: true } & (
  | { kind: 'pointer' | 'reference' | 'rvalueReference' | 'block'; to: TypeTree }
  | { kind: 'memberPointer'; class: string; to: TypeTree }
  | { kind: 'array'; size: string | null; length?: number | string; of: TypeTree }
  | { kind: 'vector'; size: string; of: TypeTree }
  | { kind: 'function'; parameters: Item[]; variadic: boolean; prototype?: boolean; returns: TypeTree | null }
  | { kind: 'basic' | 'computed' | 'value'; name: string }
  | { kind: 'named' | 'concept'; name: string; arguments?: TypeTree[] }
  | {
      kind: 'struct' | 'union' | 'enum' | 'class';
      name: string | null;
      /** Of one with no name. It is the same at its body and wherever it is used. */
      id?: string;
      /** Of an enum. */
      underlying?: TypeTree;
      arguments?: TypeTree[];
      members?: Item[];
      bases?: Base[];
    }
  | { kind: 'binding' | 'typeParameter' | 'unspecified' }
);

export interface Difference {
  /** The way to it, such as `['parameter 1', 'result']`. It is empty for the whole of both types. */
  path: string[];
  /** Each type there, in English. */
  first: string;
  second: string;
}

export interface Result {
  ok: boolean;
  /** What is declared or cast, with its scopes. */
  name: string | null;
  english: string | null;
  type: TypeTree | null;
  /** The words about the name and not its type, such as `static`. */
  specifiers: string[];
  width?: string;
  templateParameters?: Item[];
  /** What is done with a cast, in order, and the type that each step gives if it is known. */
  uses?: { english: string; type: TypeTree | null }[];
  /** Where the two types of `compare`, or of a compiler's message, differ. It is empty if they are the same. */
  differences?: Difference[];
  /** The expression whose `type` this is. The type is null if it is unknown. */
  expression?: string;
  /** Of an integer constant expression, in decimal digits. */
  value?: string;
  /** The C that `declare`, `cast` or `untangle` wrote. */
  c?: string;
  /** The output of a command that declares nothing, such as `show`. */
  text?: string;
  /** Its own, and those of its parameters and members. */
  attributes?: AttributeInfo[];
  conditions?: string[];
  /** All that were made in its declaration, whether or not a note tells of them. */
  guesses?: GuessInfo[];
  /** With the option `layout`, for all that has a size. */
  layout?: LayoutInfo;
  /** With several targets, one for each. */
  layouts?: LayoutInfo[];
  /** For a function or an object of C++ that is declared `extern "C"`. */
  linkage?: 'C';
  /** The name that `asm("…")` gives its symbol. */
  assemblerName?: string;
  /** For a local, the name of the function that it stands in. */
  function?: string;
  /** Where the name stands. `place` is that of the whole declaration. */
  namePlace?: Place | null;
  place: Place | null;
  diagnostics: Problem[];
}
