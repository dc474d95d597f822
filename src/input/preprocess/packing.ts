// `#pragma pack`, and the other ways to say it.
import { closerOfGroup, cutAt, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { tokensOf } from '../../../grammar/tokens/lexer.js';
import { asWritten } from '../../../grammar/tokens/spell.js';
import { at, is, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { Packing } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';

/** The packings that have been pushed, and the one in force. */
export class PackingStack {
  current: Packing | undefined = undefined;
  private readonly pushed: { readonly label: string | undefined; readonly packing: Packing | undefined }[] = [];

  /** Takes what follows `#pragma`, with its macros expanded. Any pragma that says nothing of layout is passed over. */
  obey(tokens: readonly Token[], conditions: readonly string[], text = `#pragma ${asWritten(tokens)}`): void {
    const [name, argument] = [at(tokens, 0).image, at(tokens, 1).image];
    const packing = (bytes: number | undefined): Packing => ({ text, bytes, conditions });
    if (name === 'ms_struct' || (name === 'options' && argument === 'align'))
      this.current = /^(?:off|reset)$/.test(lastOf(tokens).image) ? undefined : packing(undefined);
    if (name !== 'pack') return;

    const items = cutAt(tokens.slice(2, -1), PARENTHESES, [',']).map(asWritten);
    const action = items.find((item) => /^(?:push|pop|show)$/.test(item));
    const amounts = items.filter((item) => item !== action && item !== '');
    // A name after `push` labels the entry, unless it is an unknown macro that holds the amount.
    const isLabel = (item: string): boolean =>
      /^[A-Za-z_]/.test(item) && (action === 'pop' || amounts.length > 1 || /^_|[a-z]/.test(item));
    const label = action ? amounts.find(isLabel) : undefined;
    const amount = amounts.find((item) => item !== label);
    if (action === 'push' && this.pushed.length < LIMITS.chain) this.pushed.push({ label, packing: this.current });
    if (action === 'pop') this.pop(label);
    if (amount === '0' || (!action && !amount)) this.current = undefined;
    else if (amount) this.current = packing(/^(?:1|2|4|8|16)$/.test(amount) ? Number(amount) : undefined);
  }

  /** Windows has headers that do no more than push and pop. Tells whether this is one. */
  obeyHeader(name: string, conditions: readonly string[]): boolean {
    const [header, bytes] = /^(?:pshpack(\d+)|poppack)\.h$/i.exec(name) ?? [];
    if (header) this.obey(tokensOf(`pack(${bytes ? `push, ${bytes}` : 'pop'})`), conditions, `#include <${name}>`);
    return header !== undefined;
  }

  private pop(label: string | undefined): void {
    const index = this.pushed.findLastIndex((entry) => label === undefined || entry.label === label);
    if (index >= 0) this.current = this.pushed.splice(index)[0]?.packing;
  }
}

/** What `_Pragma("…")` or `__pragma(…)` holds, if one begins at the index. */
export function pragmaAt(tokens: readonly Token[], index: number): Token[] | undefined {
  const { image } = at(tokens, index);
  if (image === '__pragma') return tokens.slice(index + 2, closerOfGroup(tokens, index + 1, PARENTHESES));
  const text = at(tokens, index + 2);
  return image === '_Pragma' && is(text, T.String) ? tokensOf(text.image.slice(1, -1)) : undefined;
}
