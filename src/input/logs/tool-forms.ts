// The lines that compilers, linkers, debuggers and reference pages print, and where in each a type stands.
import { S } from '../../language/specifiers.js';
import { blank } from '../lines/typography.js';
import { blanked, LEAD, symbolIn, type Excerpt, type Range, type Unwrapped } from './excerpt.js';
import { quotesIn } from './quotes.js';

interface Form {
  readonly example: string;
  readonly pattern: RegExp;
  /** It is never C, so it ends whatever declaration is open. */
  readonly isSure: boolean;
  readonly unwrap: (match: RegExpExecArray, line: string) => Unwrapped;
}

function rangeOfGroup(match: RegExpExecArray, group = 1): Range {
  return match.indices?.[group] ?? [0, 0];
}

function atRange(
  line: string,
  range: Range,
  role: Excerpt['role'],
  kind: 'excerpts' | 'message' = 'excerpts',
): Unwrapped {
  const [text, excerpt] = symbolIn(line, range, role);
  return { kind, text: ' '.repeat(range[0]) + text, excerpts: [excerpt] };
}

/** The pattern's group is the one excerpt. */
function oneExcerpt(role: Excerpt['role'], kind?: 'message'): Form['unwrap'] {
  return (match, line) => atRange(line, rangeOfGroup(match), role, kind);
}

const symbol = oneExcerpt('symbol');
const missingSymbol = oneExcerpt('symbol', 'message');
const noise = (): Unwrapped => ({ kind: 'noise' });

/** Only the groups of the pattern are kept, and are read as C. */
function keepingGroups(match: RegExpExecArray, line: string): string {
  return (match.indices ?? [])
    .slice(1)
    .reduce((text, [start, end] = [0, 0]) => text.padEnd(start) + line.slice(start, end), '');
}

const code: Form['unwrap'] = (match, line) => ({ kind: 'code', text: keepingGroups(match, line) });

const variable: Form['unwrap'] = (match, line) => ({
  kind: 'excerpts',
  text: line,
  excerpts: [{ range: rangeOfGroup(match), role: 'declaration', lead: `declare ${match[2]} as` }],
});

const withoutRegisters: Form['unwrap'] = (_match, line) => ({
  kind: 'code',
  text: blanked(line, /@<[\w:.]+>|__spoils ?<[\w, ]*>/g),
});

const withoutEditions: Form['unwrap'] = (match, line) => ({
  kind: 'code',
  text: line.slice(0, match.index) + blanked(match[0], EDITION),
});

/** Those of Qt's tags that C++ writes after the parameters. */
const TRAILING_TAGS = [S.pure, S.override, S.noexcept, S.default, S.delete];

/** Of Qt's tags, those that C++ writes before the type stay where they are. */
const withoutTags: Form['unwrap'] = (_match, line) => {
  const [written = ''] = /^[^\]]*\]/.exec(line) ?? [];
  const keywords = written.replace(/\b(static|virtual|explicit|constexpr)\b|./g, (_any, kept?: string) => kept ?? ' ');
  const words = written.split(/[[\], ]/);
  const tags = TRAILING_TAGS.filter(({ name }) => words.includes(name));
  return {
    kind: 'excerpts',
    text: keywords + line.slice(written.length),
    excerpts: [{ range: [0, line.length], role: 'declaration', tags }],
  };
};

function message(_match: RegExpExecArray, line: string): Unwrapped {
  return { kind: 'message', ...quotesIn(line) };
}

/** A path may have a quote in it, so quotations are looked for only after it. */
const placedMessage: Form['unwrap'] = (match, line) =>
  message(match, blank(match[1] ?? '') + line.slice(match[1]?.length));

/** Blanks what gdb adds to a type: the offsets of `ptype/o`, the scope of each enumerator, and `[with T = …]`. */
export function withoutGdbRemarks(line: string): string {
  const plain = blanked(line, /\/\*.{0,80}?\*\/|<(?:no data fields|incomplete type)>| \[with .*\](?=.*\{$)/g);
  return /^\s*enum /.test(plain) ? plain.replace(/\{.*\}/, (values) => blanked(values, /(?<![\w:])[\w:]+::/g)) : plain;
}

const ptype: Form['unwrap'] = (match, line) => ({ kind: 'ptype', text: withoutGdbRemarks(keepingGroups(match, line)) });

/** A frame of a backtrace, up to the place in the source. gdb shows the arguments' values, which are no types. */
const frame: Form['unwrap'] = (match, line) => {
  const [start] = rangeOfGroup(match);
  // ThreadSanitizer ends a frame with the module, after the place in the source or `<null>`.
  const name = line.slice(start).replace(/(?: <null>)? \([^\s()/]+\+0x[\da-f]+\)(?: \(BuildId.*)?$/, '');
  if (/^\?\?|^<|^\((?!anon)/.test(name)) return noise();
  const length = name.search(
    / \((?:\)|\w+=|in \/|[^\s()]+:\d+\)$|\[\w)| (?:at|from) \S+$| \(?\/\S+(?: \(BuildId.*)?$| \S+:\d+(?::\d+)?$|$/,
  );
  return atRange(line, [start, start + length], 'symbol');
};

/** Joins patterns, one after another. Each form is built from named pieces. */
function joined(...pieces: readonly RegExp[]): RegExp {
  return new RegExp(pieces.map(({ source }) => source).join(''), 'd');
}

function either(...choices: readonly RegExp[]): RegExp {
  return new RegExp(`(?:${choices.map(({ source }) => source).join('|')})`);
}

// Repeats that could overlap have bounds, so that a line takes linear time.
const START = /^(?:explain )?\s{0,40}/;
const REST = /([^\s;][^;]*)$/;

/** `a.c:3:5: `, `a.cpp(3): ` or `a.o: `, and no comment or directive. */
const PLACE = /^(?!\s*(?:#|\/[/*]))(?:[^"'`;={}*]{0,400}?:\s{1,40})?/;
/** With a line number, a path may have any character, and may follow what Docker or a CI system puts before each line. */
const NUMBERED_PLACE =
  /^(?!\s*#\D)((?:(?! \/\/|^\/\/|\/\*)[^";{}]){0,400}?\w(?::\d+(?::\d+)?|\(\d+(?:,\d+)?\) ?):\s{1,40})/;
const DIAGNOSTIC = either(
  /(?:fatal )?(?:error|warning|note|remark|message)(?:: | [A-Z]+\d+ ?: )/,
  /(?:more )?undefined references? to |multiple definition of /,
  /[Ii]n (?:[a-z]+ ){0,3}(?:function|constructor|destructor|of|scope)\b|At (?:top level|global scope)/,
  /(?:recursively )?required (?:from|by|for) |inlined from /,
);

const PROGRAM =
  /(?:\S{0,200}[/-])?(?:cc|gcc|g\+\+|c\+\+|clang|clang\+\+|ld|lld|ld\.\w+|ar|ranlib|rm|mv|cp|mkdir|cd|cmake|ccache|libtool|cl)(?:-\d+|\.exe)?/;
const BUILD_NOISE = either(
  /g?make(?:\[\d+\])?: |ninja: |FAILED: |\[ *\d+(?:%|\/\d+)\] /,
  joined(PROGRAM, /(?::| +-{1,2}\w| (?:rcs?|cru?|qc) )/),
  /In file included from |\s+from \S+:\d+[:,]|\d+ (?:warning|error)s? .*generated|compilation terminated/,
  />>> |Undefined symbols for |\S+\.o(?:bj)?:$/,
  /\(gdb\) |\(lldb\) /,
);

/** What only a tool writes in a name. */
const TOOL_MARK = either(
  /\[(?:abi:|clone )|[({`]anonymous|[{(<']lambda[ ('_]|[{(<]unnamed |::`/,
  /\)(?: const)?(?:@@?[A-Z]|@plt| ?\(?\.(?:cold|part|isra|constprop))/,
  /\w(?<!decltype|typeof|__)\([^()]*\)(?: const)?::/,
);

const QT_TAG =
  /(?:static|virtual|pure|override|protected|private|explicit|constexpr|noexcept(?:\(\.\.\.\))?|signal|slot|default|delete|deprecated|invokable|since [\d.]+)/;
const EDITION =
  /\((?:[a-z ]{0,30}C(?:\+\+)?\d\d|\d{1,2}|deprecated|optional|exposition only\*?|[a-z ]{1,30} TS(?: v\d)?)\)/g;
const NO_COMMAND = /(?!\s*(?:declare|cast|expand|include|define|untangle|set|return|case|extern) )/;

function form(example: string, pattern: RegExp, unwrap: Form['unwrap'], isSure = false): Form {
  return { example, pattern, unwrap, isSure };
}

/** What the log of a build or of a crash has. The first form that matches wins. */
export const LOG_FORMS: readonly Form[] = [
  // Linkers, compilers, and what else a build prints.
  form(
    'ld.lld: error: undefined symbol: f(int)',
    /^(?:\S{1,200}: )?(?:error: )?(?:undefined|duplicate)(?: hidden)? symbol:? ([^'"`].*)/d,
    missingSymbol,
    true,
  ),
  form(
    './app: symbol lookup error: ./app: undefined symbol: _Z1fi, version V1',
    /^[^";]{1,600}?: (?:undefined symbol|Symbol not found): ([^\s'"`,]+)(?:, version \S+)?$/d,
    missingSymbol,
    true,
  ),
  form(
    './app: error while loading shared libraries',
    /^\S+: (?:error while loading shared|\S+: version [`'])/,
    noise,
    true,
  ),
  form(
    'a.obj : error LNK2019: unresolved external symbol _f',
    /(?:^|[Ee]rror\s)LNK\d+:?\s+unresolved external symbol ([^"\s]+)/d,
    missingSymbol,
    true,
  ),
  form(
    'LNK2019 unresolved external symbol "int f(int)"',
    /^(?:Error\s+)?(?:LNK|C)\d{4}(?::? |\t)[^;]*['"]/,
    message,
    true,
  ),
  form('"f(int)", referenced from:', /^\s*"([^"]+)", referenced from:$/d, missingSymbol, true),
  form("a.c:3:5: error: unknown type 'int *'", joined(PLACE, DIAGNOSTIC), message, true),
  form("#7 1.2 out=debug/a.c:3:5: note: 'int *'", joined(NUMBERED_PLACE, DIAGNOSTIC), placedMessage, true),
  form('gcc -c a.c', joined(/^/, BUILD_NOISE), noise),

  // nm and objdump.
  form(
    'a.o:00000010 00000008 T f(int)',
    joined(/^(?:\S+:)?(?:[\da-f]{8,16} (?:[\da-f]{8,16} )?| {9}| {17})[A-Za-z?] /, REST),
    symbol,
  ),
  form('U a::f(int)', joined(/^(?:explain )?(?:[\da-f]{8,16} [A-Za-z?]|U(?= [^\s(]*::.*\(| \w+@)) /, REST), symbol),
  form('00401126 <f(int)>:', /^[\da-f]{8,16} <(.+)>:$/d, symbol),

  // Backtraces: Valgrind, perf, gdb and the sanitizers, lldb, macOS and Boost, glibc.
  form('==41==    by 0x10921B: f(int) (a.cc:3)', /^==\d+== +(?:at|by) 0x[\dA-F]+: (.+)/d, frame, true),
  form('==41== Invalid read', /^==\d+==/, noise, true),
  // The rules with which ThreadSanitizer and AddressSanitizer begin a report.
  form('==================', /^(?:={18}|={65})$/, noise, true),
  form('    55d0c0a1 f(int)+0x1b (/bin/a)', /^\s+[\da-f]{4,16} ([^[\s].* \((?:\/\S+|\[[\w.]+\])\))$/d, frame),
  form('12.5%  a.out  a.out  [.] f(int)', /^[\s+-]*\d+\.\d+%[^[]*\[[.k]\] (?!0x)(.+)/d, frame),
  form('#1 0x4f5a in f(int) a.cc:3', /^\s*#\d+ +(?:0x[\da-f]+ +(?:in )?)?([^\s"].*)/d, frame),
  form('frame #0: 0x3f50 a.out`f(int) + 12', /^[\s*]*frame #\d+: (?:0x[\da-f]+ )?[^`]*`(.+)/d, frame),
  form('3   a.out   0x010a f(int) + 26', /^\s*\d+(?:#| +\S+ +0x[\da-f]+) (.+)/d, frame),
  form('./a.out(f(int)+0x1a) [0x400b]', /^[^\s(]+\((.+)\+0x[\da-f]+\) ?\[0x[\da-f]+\]$/d, symbol),
];

/** What people copy from elsewhere. */
const PASTED_FORMS: readonly Form[] = [
  // gdb, lldb and IDA.
  form('type = int *', joined(START, /(?:\/\* offset[ |]+size \*\/ +)?type = (?!.*;$)([A-Za-z_].*)/), ptype),
  form('$1 = (int *) 0x7ffe', joined(START, /\$\d+ = (\([^"]{1,4000}?\)) @?(0x[\da-f]+|-?\d+|[A-Za-z_]\w*$)/), code),
  form('$2 = {int (int)} 0x4011 <f>', joined(START, /\$\d+ = \{([^={}]+)\} 0x/), oneExcerpt('declaration')),
  form('$3 = 5', /^\s*\$\d+ = /, noise),
  form('(int *) p = 0x7ffe', joined(START, /\((?!\*)([^=;]+)\) (\$?\w+) = (?!.*;$)/), variable),
  form('int __usercall f@<eax>()', /@<[\w:.]+>/, withoutRegisters),

  // Qt's and cppreference.com's pages.
  form(
    '[static] int A::f()',
    joined(START, new RegExp(`\\[${QT_TAG.source}(?:,? ${QT_TAG.source})*\\]`), / ?[A-Za-z].*\(/),
    withoutTags,
  ),
  form('int f(); (1) (since C++17)', new RegExp(`(?:^|;)\\s{0,200}(?:${EDITION.source}\\s*){1,6}$`), withoutEditions),

  // An exercise with its number.
  form(
    '3. int *p;',
    joined(START, /(?:\d{1,3}[.)]|[a-z]\)|Q\d{1,3}[.:)]|\((?:\d{1,2}|[a-z])\)(?= +[a-z]+ [\w(*]))[ \t]+([A-Za-z_].*)/),
    code,
  ),

  // A type in quotes, and a part of a message.
  form("'int (*)[3]'", joined(START, /['"]([^'"`]{3,})['"]\s*$/), code),
  form(
    "cannot convert 'int *' to 'int'",
    joined(START, NO_COMMAND, /(?:[A-Za-z][a-z -]{0,80} )?[`'](?![^']?'|\\)[^`']{3,}[`'][^;]*$/),
    message,
  ),

  // A symbol with nothing before it, which only some part of it tells from C++.
  form(
    '_Z1fi',
    joined(
      START,
      /(_?_Z(?:[A-Z\d]|n[wa]|d[la])[\w.$@]*|[_@][A-Za-z]\w*@\d+|(?:\.|__imp_)?\?[\w?$<>]+@[\w?$@<>-]+)\s*$/,
    ),
    symbol,
  ),
  form('vtable for A', joined(START, new RegExp(`(${LEAD.source.slice(1)}.+)`)), symbol),
  form(
    'f[abi:cxx11](int)',
    joined(START, new RegExp(`(?=[^;"]*${TOOL_MARK.source})`), /([^#/].*)/),
    oneExcerpt('declaration'),
  ),
  form(
    'public: void __thiscall A::f(void)',
    joined(START, /((?:public|protected|private): [^;]*__(?:thiscall|cdecl|stdcall)[^;]*)$/),
    oneExcerpt('declaration'),
  ),
  form('void f(T) [with T = int]', joined(START, /(?=.*\]$)(?=.*\[with )([^#/].*)/), oneExcerpt('declaration')),
];

export const FORMS = [...LOG_FORMS, ...PASTED_FORMS];

/** The first of the forms that a line has, if any. */
export function formOf(forms: readonly Form[], line: string): { isSure: boolean; unwrap(): Unwrapped } | undefined {
  for (const { pattern, isSure, unwrap } of forms) {
    const match = pattern.exec(line);
    if (match) return { isSure, unwrap: () => unwrap(match, line) };
  }
  return undefined;
}

/** Every form has an unusual character or an unusual start. Most lines are plain C, and this is all that they cost. */
export function mayBeFromTool(line: string): boolean {
  return UNUSUAL_CHARACTER.test(line) || UNUSUAL_START.test(line) || (line.endsWith(')') && line.includes(';'));
}

const UNUSUAL_CHARACTER = /[^\w ()[\],*&;<>]|<\(/;
const UNUSUAL_START = /^(?:explain )?(?:[^A-Za-z_]|[a-z]\)|Q\d|_?_Z|[\da-f]{8}|(?:\w+ ){1,3}(?:for|to) |[Ii]n )/;
