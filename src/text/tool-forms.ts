// The lines that compilers, linkers, debuggers and reference pages print, and where in each a type stands.
import { quotesIn } from './quotes.js';
import { blank } from './typography.js';

export type Range = readonly [start: number, end: number];

/** A part of a line that is to be explained. */
export interface Excerpt {
  readonly range: Range;
  /** A `symbol` may be a name alone. What is `quoted` may be no type at all, and is then passed over. */
  readonly role: 'symbol' | 'declaration' | 'quoted';
  /** Words to put before its English: "vtable for". */
  readonly lead?: string;
  /** What a compiler says that it stands for. */
  readonly aka?: Range;
  /** The message calls it a type, so even a name alone is one. */
  readonly isType?: boolean;
}

/** `text` is the line with all that is no part of a declaration blanked, so that the columns stay. */
export type Unwrapped =
  | { readonly kind: 'noise' }
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'excerpts' | 'message'; readonly text: string; readonly excerpts: readonly Excerpt[] };

export interface Form {
  readonly pattern: RegExp;
  /** It is never C, so it ends whatever declaration is open. */
  readonly isSure?: boolean;
  unwrap(match: RegExpExecArray, line: string): Unwrapped;
}

function blanked(line: string, pattern: RegExp): string {
  return line.replace(pattern, blank);
}

function rangeOfGroup(match: RegExpExecArray, group = 1): Range {
  return match.indices?.[group] ?? [0, 0];
}

/** What a symbol may have around it, and that says nothing of its type. */
const DECORATION =
  /\[abi:\w+\]|\[clone [^\]]{1,80}\]|\[thunk\]:|@@?[A-Za-z_][\w.]*$|\(\.[\w.]+\)$|(?<=[\w)])(?:\.(?:cold|isra|part|constprop|lto_priv|llvm|\d+)){1,6}$|\+ ?(?:0x[\da-f]+|\d+)$|\b(?:public|protected|private): |__declspec\(dllimport\)|(?<=\) ?(?:const )?)__ptr64/g;
const LEAD =
  /^(?:(?:construction )?vtable for|VTT for|typeinfo (?:name |fn )?for|guard variable for|(?:non-virtual|virtual|covariant return) thunk to|(?:non-)?transaction clone for|TLS (?:init|wrapper) function for|reference temporary (?:#\d+ )?for|hidden alias for) /;

/** A symbol, without its decorations and with its lead set apart. */
export function symbolIn(line: string, [start, end]: Range, role: Excerpt['role'] = 'symbol'): [text: string, Excerpt] {
  const written = line.slice(start, end).trimEnd();
  const [lead = ''] = LEAD.exec(written) ?? [];
  // The version comes last, so what stands before it is found in a second pass.
  const plain = blanked(blanked(written, DECORATION).trimEnd(), DECORATION).replace(/^(construction .*?)-in-.*/, '$1');
  const isType = /table|VTT|typeinfo/.test(lead);
  return [
    plain.padEnd(end - start),
    { range: [start + lead.length, end], role: isType ? 'declaration' : role, lead: lead.trim() || undefined, isType },
  ];
}

function oneExcerpt(role: Excerpt['role'], kind: 'excerpts' | 'message' = 'excerpts'): Form['unwrap'] {
  return (match, line) => {
    const [start, end] = rangeOfGroup(match);
    const [text, excerpt] = symbolIn(line, [start, end], role);
    return { kind, text: blank(line.slice(0, start)) + text, excerpts: [excerpt] };
  };
}

const symbol = oneExcerpt('symbol');
const noise = (): Unwrapped => ({ kind: 'noise' });

/** Only the groups of the pattern are kept, and are read as C. */
function keepingGroups(match: RegExpExecArray, line: string): string {
  return (match.indices ?? [])
    .slice(1)
    .reduce((text, [start, end] = [0, 0]) => text.padEnd(start) + line.slice(start, end), '');
}

const code: Form['unwrap'] = (match, line) => ({ kind: 'code', text: keepingGroups(match, line) });
const declaration = (text: string): Unwrapped => ({
  kind: 'excerpts',
  text,
  excerpts: [{ range: [0, text.length], role: 'declaration' }],
});

function message(_match: RegExpExecArray, line: string): Unwrapped {
  return { kind: 'message', ...quotesIn(line) };
}

/** A frame of a backtrace, up to the place in the source. gdb shows the arguments' values, which are no types. */
const frame: Form['unwrap'] = (match, line) => {
  const [start] = rangeOfGroup(match);
  const end =
    line.slice(start).search(/ \((?:\)|\w+=)| (?:at|from) \S+$| \(?\/\S+( \(BuildId.*)?$| \S+:\d+(?::\d+)?$|$/) + start;
  return /^\?\?|^<|^\(/.test(line.slice(start)) && !line.startsWith('(anon', start)
    ? noise()
    : symbol(Object.assign(match, { indices: [undefined, [start, end]] }), line);
};

const QT_TAG =
  '(?:static|virtual|pure|override|protected|private|explicit|constexpr|noexcept(?:\\(\\.\\.\\.\\))?|signal|slot|default|delete|deprecated|invokable|since [\\d.]+)';
/** `(since C++17)`, `(deprecated in C++20)`, `(2)`. */
const EDITION =
  /\((?:[a-z ]{0,30}C(?:\+\+)?\d\d|\d{1,2}|deprecated|optional|exposition only\*?|[a-z ]{1,30} TS(?: v\d)?)\)/g;
const TOOL =
  '(?:\\S{0,200}[/-])?(?:cc|gcc|g\\+\\+|c\\+\\+|clang|clang\\+\\+|ld|lld|ld\\.\\w+|ar|ranlib|rm|mv|cp|mkdir|cd|cmake|ccache|libtool|cl)(?:-\\d+|\\.exe)?';

/** The first that matches wins. Repeats that could overlap have bounds, so that a line takes linear time. */
export const FORMS: readonly Form[] = [
  // Linkers.
  {
    pattern: /^(?:\S{1,200}: )?(?:error: )?(?:undefined|duplicate)(?: hidden)? symbol:? ([^'"`].*)/d,
    isSure: true,
    unwrap: oneExcerpt('symbol', 'message'),
  },
  {
    pattern: / error LNK\d+: unresolved external symbol ([^"\s]+)/d,
    isSure: true,
    unwrap: oneExcerpt('symbol', 'message'),
  },
  { pattern: /^\s*"([^"]+)", referenced from:$/d, isSure: true, unwrap: oneExcerpt('symbol', 'message') },
  // Compilers: `a.c:3:5: error: `, `a.cpp(3): error C2440: `, `a.o: undefined reference to `.
  {
    pattern:
      /^(?!\s*(?:#|\/[/*]))(?:[^"'`;={}*]{0,400}?:\s{1,40})?(?:(?:fatal )?(?:error|warning|note|remark|message)(?:: | [A-Z]+\d+ ?: )|(?:more )?undefined references? to |multiple definition of |[Ii]n (?:[a-z]+ ){0,3}(?:function|constructor|destructor|of|scope)\b|At (?:top level|global scope)|(?:recursively )?required (?:from|by|for) |inlined from )/,
    isSure: true,
    unwrap: message,
  },
  // What else a build prints.
  {
    pattern: new RegExp(
      `^(?:g?make(?:\\[\\d+\\])?: |ninja: |${TOOL}(?::| +-{1,2}\\w| (?:rcs?|cru?|qc) )|\\[ *\\d+(?:%|/\\d+)\\] |In file included from |\\s+from \\S+:\\d+[:,]|\\d+ (?:warning|error)s? .*generated|compilation terminated|FAILED: |>>> |Undefined symbols for |\\(gdb\\) |\\(lldb\\) |\\S+\\.o(?:bj)?:$)`,
    ),
    unwrap: noise,
  },
  // nm and objdump.
  { pattern: /^(?:\S+:)?(?:[\da-f]{8,16} (?:[\da-f]{8,16} )?| {9}| {17})[A-Za-z?] ([^\s;][^;]*)$/d, unwrap: symbol },
  { pattern: /^(?:explain )?(?:[\da-f]{8,16} [A-Za-z?]|U(?= [^\s(]*::.*\(| \w+@)) ([^\s;][^;]*)$/d, unwrap: symbol },
  { pattern: /^[\da-f]{8,16} <(.+)>:$/d, unwrap: symbol },
  // Backtraces: gdb and the sanitizers, lldb, macOS and Boost, glibc.
  { pattern: /^\s*#\d+ +(?:0x[\da-f]+ +(?:in )?)?([^\s"].*)/d, unwrap: frame },
  { pattern: /^[\s*]*frame #\d+: (?:0x[\da-f]+ )?[^`]*`(.+)/d, unwrap: frame },
  { pattern: /^\s*\d+(?:#| +\S+ +0x[\da-f]+) (.+)/d, unwrap: frame },
  { pattern: /^[^\s(]+\((.+)\+0x[\da-f]+\) ?\[0x[\da-f]+\]$/d, unwrap: symbol },
  // gdb's `type = T` and `$1 = (T) value`, and lldb's `(T) name = value`.
  { pattern: /^(?:explain )?\s{0,40}type = (?!.*;$)([A-Za-z_].*)/d, unwrap: code },
  { pattern: /^(?:explain )?\s{0,40}\$\d+ = (\([^"]{1,4000}?\)) @?(0x[\da-f]+|-?\d+|[A-Za-z_]\w*$)/d, unwrap: code },
  { pattern: /^(?:explain )?\s{0,40}\$\d+ = \{([^={}]+)\} 0x/d, unwrap: oneExcerpt('declaration') },
  { pattern: /^\s*\$\d+ = /, unwrap: noise },
  {
    pattern: /^(?:explain )?\s{0,40}\((?!\*)([^=;]+)\) (\$?\w+) = (?!.*;$)/d,
    unwrap: (match, line) => ({
      kind: 'excerpts',
      text: line,
      excerpts: [{ range: rangeOfGroup(match), role: 'declaration', lead: `declare ${match[2]} as` }],
    }),
  },
  // IDA's registers.
  {
    pattern: /@<[\w:.]+>/,
    unwrap: (_match, line) => ({ kind: 'code', text: blanked(line, /@<[\w:.]+>|__spoils ?<[\w, ]*>/g) }),
  },
  // Qt's and cppreference.com's pages.
  {
    pattern: new RegExp(`^(?:explain )?\\s{0,40}\\[${QT_TAG}(?:,? ${QT_TAG})*\\] ?[A-Za-z].*\\(`),
    unwrap: (_match, line) =>
      declaration(
        line.replace(/^[^\]]*\]/, (tags) =>
          tags.replace(/\b(static|virtual|explicit|constexpr)\b|./g, (_any, kept?: string) => kept ?? ' '),
        ),
      ),
  },
  {
    pattern: new RegExp(`(?:^|;)\\s{0,200}(?:${EDITION.source}\\s*){1,6}$`),
    unwrap: (match, line) => ({ kind: 'code', text: line.slice(0, match.index) + blanked(match[0], EDITION) }),
  },
  // A type in quotes, and a part of a message.
  { pattern: /^(?:explain )?\s{0,40}['"]([^'"`]{3,})['"]\s*$/d, unwrap: code },
  {
    pattern:
      /^(?:explain )?\s{0,40}(?:(?!declare |cast |expand |include |define |untangle |set |return |case |extern )[A-Za-z][a-z -]{0,80} )?[`'](?![^']?'|\\)[^`']{3,}[`'][^;]*$/,
    unwrap: message,
  },
  // A symbol with nothing before it, which only some part of it tells from C++.
  { pattern: /^(?:explain )?\s{0,40}(_?_Z[A-Z\d][\w.$@]*|\?[\w?$]+@[\w?$@]+)\s*$/d, unwrap: symbol },
  { pattern: new RegExp(`^(?:explain )?\\s{0,40}(${LEAD.source.slice(1)}.+)`, 'd'), unwrap: symbol },
  {
    pattern:
      /^(?:explain )?\s{0,40}(?=[^;"]*(?:\[(?:abi:|clone )|\(anonymous|\{anonymous|`anonymous|[{(<']lambda[ ('_]|[{(<]unnamed |\)(?: const)?(?:@@?[A-Z]|@plt| ?\(?\.(?:cold|part|isra|constprop))|::`|\w(?<!decltype|typeof|__)\([^()]*\)(?: const)?::)|(?:public|protected|private): .*__(?:thiscall|cdecl|stdcall)[^;]*$|.*\[with .*\]$)([^#/].*)/d,
    unwrap: oneExcerpt('declaration'),
  },
];

/** Every form has an unusual character or an unusual start. Most lines are plain C, and this is all that they cost. */
export function mayBeFromTool(line: string): boolean {
  return UNUSUAL_CHARACTER.test(line) || UNUSUAL_START.test(line) || (line.endsWith(')') && line.includes(';'));
}

const UNUSUAL_CHARACTER = /[^\w ()[\],*&;<>]|<\(/;
const UNUSUAL_START = /^(?:explain )?(?:[^A-Za-z_]|_?_Z|[\da-f]{8}|(?:\w+ ){1,3}(?:for|to) |[Ii]n )/;
