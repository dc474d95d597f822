// `#pragma pack`, the other ways to say it, and the other pragmas that change a layout.
import { closerOfGroup, cutAt, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { tokensOf } from '../../../grammar/tokens/lexer.js';
import { asWritten } from '../../../grammar/tokens/spell.js';
import { at, is, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { LayoutPragma } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';
import { endsPacking } from '../../language/packing-macros.js';

/** A label that no pragma can have. */
const UNKNOWN_MACRO = '(macro)';
/** Other ways to pack, whose effect depends on the compiler: HP's, Apple's, IBM's, and GCC's flag as a pragma. */
const OTHER_PACKING = /^(?:pack\b|(?:options )?align\b|GCC optimize.*pack-struct)/;
const NO_PRAGMAS: readonly LayoutPragma[] = [];

/** The pragmas that are in force, and the packings that have been pushed. */
export class PackingStack {
  current = NO_PRAGMAS;
  private pushed: { readonly label: string | undefined; readonly packing: LayoutPragma | undefined }[] = [];

  /** A cache key: two stacks with the same key pack every struct alike. */
  get key(): string {
    return JSON.stringify([this.current, this.pushed]);
  }

  copyFrom(other: PackingStack): this {
    this.current = other.current;
    this.pushed = [...other.pushed];
    return this;
  }

  /** Takes what follows `#pragma`, with its macros expanded. Tells whether it is a pragma that concerns layout. */
  obey(tokens: readonly Token[], conditions: readonly string[], text = `#pragma ${asWritten(tokens)}`): boolean {
    const [name, argument] = [at(tokens, 0).image, at(tokens, 1).image];
    const origin = {
      text,
      conditions,
      usesMacro: text.startsWith('#pragma') && text !== `#pragma ${asWritten(tokens)}`,
    };
    const isOff = /^(?:off|reset|default)$/.test(tokens.at(-1)?.image ?? '');
    // Keil's `#pragma pop` restores the packing, and GCC ignores it.
    const mayEndPacking = name === 'pop' && this.current.some((one) => one.name === 'pack');
    if (name === 'pack' && is(at(tokens, 1), T.LParen)) this.obeyPack(tokens, origin);
    else if (OTHER_PACKING.test(asWritten(tokens)) || mayEndPacking)
      this.set('pack', isOff ? undefined : { name: 'pack', setting: undefined, ...origin });
    else if (name === 'ms_struct' || name === 'scalar_storage_order')
      this.set(name, isOff ? undefined : { name, setting: argument, ...origin });
    else return false;
    return true;
  }

  private set(name: LayoutPragma['name'], pragma: LayoutPragma | undefined): void {
    const others = this.current.filter((one) => one.name !== name);
    this.current = pragma ? [...others, pragma] : others.length > 0 ? others : NO_PRAGMAS;
  }

  private obeyPack(tokens: readonly Token[], origin: Pick<LayoutPragma, 'text' | 'conditions' | 'usesMacro'>): void {
    const items = cutAt(tokens.slice(2, -1), PARENTHESES, [',']).map(asWritten);
    const action = items.find((item) => /^(?:push|pop|show)$/.test(item));
    const amounts = items.filter((item) => item !== action && item !== '');
    // A name after `push` labels the entry, unless it is an unknown macro that holds the amount.
    const isLabel = (item: string): boolean =>
      /^[A-Za-z_]/.test(item) && (action === 'pop' || amounts.length > 1 || /^_|[a-z]/.test(item));
    const label = action ? amounts.find(isLabel) : undefined;
    const amount = amounts.find((item) => item !== label);
    if (action === 'push') this.push(label);
    if (action === 'pop') this.pop(label);
    // GCC ignores the whole of `pack(pop, 2)`, where the other compilers pop and then set.
    if (action === 'pop' && amount) this.set('pack', { name: 'pack', setting: undefined, ...origin });
    else if (amount === '0' || (!action && !amount)) this.set('pack', undefined);
    else if (amount) this.set('pack', { name: 'pack', setting: /^(?:1|2|4|8|16)$/.exec(amount)?.[0], ...origin });
  }

  /** An unknown macro such as `PACK_BEGIN` is taken to push a packing that is not known, and `PACK_END` to pop it. */
  obeyUnknownMacro(name: string, conditions: readonly string[]): void {
    if (endsPacking(name)) return this.pop(UNKNOWN_MACRO);
    this.push(UNKNOWN_MACRO);
    this.set('pack', { name: 'pack', text: name, setting: undefined, conditions });
  }

  private push(label: string | undefined): void {
    if (this.pushed.length < LIMITS.chain)
      this.pushed.push({ label, packing: this.current.find(({ name }) => name === 'pack') });
  }

  /** Windows has headers that do no more than push and pop. Tells whether this is one. */
  obeyHeader(name: string, conditions: readonly string[]): boolean {
    const [header, bytes] = /^(?:pshpack(\d+)|poppack)\.h$/i.exec(name) ?? [];
    if (header) this.obey(tokensOf(`pack(${bytes ? `push, ${bytes}` : 'pop'})`), conditions, `#include <${name}>`);
    return header !== undefined;
  }

  private pop(label: string | undefined): void {
    const index = this.pushed.findLastIndex((entry) => label === undefined || entry.label === label);
    if (index >= 0) this.set('pack', this.pushed.splice(index)[0]?.packing);
  }
}

/** What `_Pragma("…")` or `__pragma(…)` holds, if one begins at the index. */
export function pragmaAt(tokens: readonly Token[], index: number): Token[] | undefined {
  const { image } = at(tokens, index);
  if (image === '__pragma') return tokens.slice(index + 2, closerOfGroup(tokens, index + 1, PARENTHESES));
  const text = at(tokens, index + 2);
  return image === '_Pragma' && is(text, T.String) ? tokensOf(text.image.slice(1, -1)) : undefined;
}
