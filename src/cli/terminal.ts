import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { DrawingStyle } from '../diagnostics/draw.js';
import { type Colour, type Paint, PLAIN } from '../diagnostics/paint.js';
import { isRegularFile, isTerminal, statOf } from './files.js';

async function wantsColour(when: string, descriptor: number): Promise<boolean> {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (when === 'always' || when === 'never') return when === 'always';
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  if (NO_COLOR || TERM === 'dumb') return false;
  return when.startsWith('not_') ? !isRegularFile(descriptor) : isTerminal(descriptor);
}

/** `error=31;1:caret=32`: for each colour, the parameters of its escape sequence. */
function customColours(): Map<string, string> {
  const entries = (process.env.CDECL_COLORS ?? '').split(':').map((entry) => /^([\w-]+)=([\d;]*)$/.exec(entry));
  return new Map(entries.flatMap((match) => (match ? [[match[1] ?? '', match[2] ?? ''] as const] : [])));
}

export async function paintFor(when: string, descriptor: number): Promise<Paint> {
  if (!(await wantsColour(when, descriptor))) return PLAIN;
  const chalk = new (await import('chalk')).Chalk({ level: 1 });
  const styles: Partial<Record<Colour, (text: string) => string>> = {
    name: chalk.bold,
    type: chalk.green,
    keyword: chalk.blue,
    number: chalk.magenta,
    error: chalk.red.bold,
    warning: chalk.yellow.bold,
    note: chalk.cyan.bold,
    locus: chalk.bold,
    caret: chalk.green.bold,
    prompt: chalk.green,
    'help-keyword': chalk.bold,
    'help-title': chalk.blue.bold,
  };
  const steps = [chalk.bold, chalk.yellow, chalk.cyan, chalk.magenta, chalk.green, chalk.blue, chalk.red];
  const custom = customColours();
  return (colour, text) => {
    const codes = custom.get(colour);
    if (codes !== undefined) return codes === '' ? text : `\x1b[${codes}m${text}\x1b[m`;
    return (styles[colour] ?? steps[Number(colour.slice('step'.length)) % steps.length])?.(text) ?? text;
  };
}

export function isUnicodeLocale(): boolean {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const locale = [LC_ALL, LC_CTYPE, LANG].find(Boolean);
  // Windows has no such variables, and only its newer terminal is sure to show UTF-8.
  return locale ? /utf-?8/i.test(locale) : process.platform === 'win32' && process.env.WT_SESSION !== undefined;
}

/** What is assumed where there is no terminal to ask. */
const USUAL_COLUMNS = 80;

export function terminalColumns(): number {
  return (
    (statOf(1)?.isCharacterDevice() && process.stdout.columns) ||
    Number(/^\d+$/.exec(process.env.COLUMNS ?? '')?.[0]) ||
    USUAL_COLUMNS
  );
}

/** How much of a diagnostic to show. `width` is undefined if standard error is not a terminal. */
export function drawingStyleFor(
  { severity, range, isGeneral }: Diagnostic,
  isAtPrompt: boolean,
  width: number | undefined,
): DrawingStyle {
  const file = range?.line.file;
  const isBrief = width !== undefined && isGeneral === true;
  const wasJustTyped = (isAtPrompt && file === '<stdin>') || (isBrief && file === '<argument>');
  return { hasPlace: !wasJustTyped, hasExcerpt: !isBrief && !(wasJustTyped && severity === 'note'), width: width ?? 0 };
}
