/** How many `colour-N` classes style.css has. */
const COLOURS = 6;

export function partClass(part: number, active: number | undefined): string {
  return `part colour-${part % COLOURS}${part === active ? ' active' : ''}`;
}
