/** The length of a string with its null, in units of 8, 16 and 32 bits. */
export interface StringLength {
  /** `L`, `u`, `U`, `u8` or none. */
  readonly prefix: string;
  readonly units: readonly [number, number, number];
}

/** Items that follow each other, from a designator or from the start. */
export interface ItemRun {
  /** How many places they reach past the designator's index. The first run has all the designators that are numbers. */
  reach: number;
}

/** As much of an initializer as tells the length of an array. It is small, however long the text was. */
export interface Initializer {
  readonly runs: ItemRun[];
  /** The kinds of its outermost items. A `name` begins with one, and so may be a whole struct, or a macro. */
  readonly kinds: Set<'braces' | 'string' | 'name' | 'scalar' | 'part'>;
  hasDesignators: boolean;
  /** Of the first item, if that is a string. */
  string: StringLength | undefined;
  /** Why its items could not be counted. */
  doubt: string | undefined;
}
