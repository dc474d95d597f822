/** What a piece of output is, for choosing its colour. */
export type Colour =
  | 'name'
  | 'type'
  | 'keyword'
  | 'number'
  | 'error'
  | 'warning'
  | 'note'
  | 'locus'
  | 'caret'
  | 'prompt'
  | 'help-keyword'
  | 'help-title'
  | `step${number}`;

export type Paint = (colour: Colour, text: string) => string;

export const PLAIN: Paint = (_colour, text) => text;
