/** The length of a string with its null, in units of 8, 16 and 32 bits. */
export interface StringLength {
  /** `L`, `u`, `U`, `u8` or none. */
  readonly prefix: string;
  readonly units: readonly [number, number, number];
}

/** Consecutive items of an initializer list, from a designator or from the start of the list. */
export interface ItemRun {
  /**
   * How many elements the run covers, counted from its designator's index. A designator that is a plain number, such as
   * `[5]`, extends the first run and begins no new one.
   */
  reach: number;
}

/** A summary of an initializer: just enough to work out the length of an array, however long the text was. */
export interface Initializer {
  readonly runs: ItemRun[];
  /**
   * The kinds of its top-level items. A `name` item begins with an identifier, so it may be a whole struct or a macro.
   * A `part` item initializes part of an element, as in `[2].x = 1`.
   */
  readonly kinds: Set<'braces' | 'string' | 'name' | 'scalar' | 'part'>;
  hasDesignators: boolean;
  /** The length of the first item, if that item is a string literal. */
  string: StringLength | undefined;
  /** Why its items could not be counted. */
  doubt: string | undefined;
}
