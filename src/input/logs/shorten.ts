// Shortens the standard library's types where they stand in a line. The line is not parsed, so all else stays as it is.
import { LIMITS } from '../../language/limits.js';
import { type DefaultArgument, defaultsOf, isInlineNamespace, typedefOf } from '../../language/standard-library.js';

// eslint-disable-next-line no-control-regex
export const ESCAPE = /\x1b\[[\d;]*[A-Za-z]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g;
const PIECE = new RegExp(
  `${ESCAPE.source}|operator ?[<>]+=?>?|->|(?:(?:class|struct) )?std::(?:\\w+::)*\\w+<?|[\\w:]+|[<>(),]`,
  'g',
);

/** A bracket that is open, with what it has held so far. */
interface Group {
  readonly head: string;
  readonly items: string[];
  /** Something in it has been shortened. */
  isChanged: boolean;
}

/** A key that does not depend on a tool's spacing, colours or place of `const`. */
function keyOf(type: string): string {
  return type.replace(ESCAPE, '').replace(/\b(?:class|struct) |\s/g, '');
}

function withoutDefaults(template: string, items: readonly string[]): readonly string[] {
  const { required = Infinity, defaults = [] } = defaultsOf(template) ?? {};
  if (items.length <= required) return items;
  const keys = items.map(keyOf);
  const spelled = (wanted: DefaultArgument, isEastConst: boolean): string => {
    if ('template' in wanted)
      return `std::${wanted.template}<${wanted.arguments.map((one) => spelled(one, isEastConst)).join()}>`;
    const key = keys[wanted.index] ?? '';
    return !wanted.isConst ? key : isEastConst ? `${key}const` : `const${key}`;
  };
  const isDefault = (index: number): boolean => {
    const wanted = defaults[index - required];
    return wanted !== undefined && [spelled(wanted, false), spelled(wanted, true)].includes(keys[index] ?? '');
  };
  let count = items.length;
  while (count > required && isDefault(count - 1)) count--;
  return items.slice(0, count);
}

function withoutInlineNamespaces(name: string): string {
  return name.replace(/(?<=::)(\w+)::/g, (whole, inner: string) => (isInlineNamespace(inner) ? '' : whole));
}

/** The text of a group of template arguments, and whether that is new. */
function closed({ head, items, isChanged }: Group): readonly [string, boolean] {
  const [, template = ''] = /std::(\w+)<$/.exec(head) ?? [];
  const kept = withoutDefaults(template, items);
  const typedef = kept.length === 1 && typedefOf(template, keyOf(kept[0] ?? ''));
  if (!typedef && !isChanged && kept.length === items.length) return [`${head}${items.join()}>`, false];
  // A colour that began in what is dropped may end after it.
  const colours =
    items
      .slice(typedef ? 0 : kept.length)
      .join()
      .match(ESCAPE)
      ?.join('') ?? '';
  return [(typedef ? `std::${typedef}` : `${head}${kept.join().trimEnd()}>`) + colours, true];
}

export function shortened(line: string): string {
  const open: Group[] = [{ head: '', items: [''], isChanged: false }];
  const append = (text: string, isChanged = false): void => {
    const group = open.at(-1) as Group;
    group.items[group.items.length - 1] += text;
    group.isChanged ||= isChanged;
  };
  let done = 0;
  for (const { 0: piece, index } of line.matchAll(PIECE)) {
    append(line.slice(done, index));
    done = index + piece.length;
    const group = open.at(-1) as Group;
    const text =
      piece.includes('std::') && !piece.startsWith('\x1b') && /^(?:std|class|struct)/.test(piece)
        ? withoutInlineNamespaces(piece)
        : piece;
    if (/^[(<]$|std::.*<$/.test(piece)) {
      if (open.push({ head: text, items: [''], isChanged: text !== piece }) > LIMITS.nesting) return line;
    } else if (piece === ',' && open.length > 1) group.items.push('');
    else if (piece === '>' && group.head.endsWith('<')) append(...closed(open.pop() as Group));
    else if (piece === ')' && group.head === '(') append(`(${open.pop()?.items.join()})`, group.isChanged);
    else append(text, text !== piece);
  }
  return open.map(({ head, items }) => head + items.join()).join('') + line.slice(done);
}
