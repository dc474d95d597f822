import { closerOfGroup, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { asWritten } from '../../../grammar/tokens/spell.js';
import { at, endAfter, is, isWord, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { replace, suggestion } from '../../diagnostics/fix.js';
import type { Report } from '../../diagnostics/report.js';
import { FEATURES } from '../../language/features.js';
import { type Dialect, notIn } from '../../language/versions.js';
import { type Macro, PREDEFINED_MACROS } from './macros.js';

const VA_ARGS = '__VA_ARGS__';
export const VA_OPT = '__VA_OPT__';

/** Compilers take `__VA_OPT__` in every version unless they are strict. */
export function hasOptionalArguments({ version, strict }: Dialect): boolean {
  return !strict || (FEATURES.optionalArguments.versions & version) !== 0;
}

/** The name after `#define` or `#undef`. */
export function macroName(tokens: readonly Token[], directive: Token): Token {
  const [name] = tokens;
  if (!name || !isWord(name)) fail(name ?? endAfter(directive), `'#${directive.image}' needs the name of a macro`);
  if ([...PREDEFINED_MACROS, VA_ARGS, VA_OPT, 'defined'].includes(name.image))
    fail(name, `${quote(name.image)} is built in, and cannot be changed`);
  return name;
}

function parseParameters(tokens: readonly Token[]): { parameters: string[]; dots: Token | undefined; end: number } {
  const parameters = new Set<string>();
  const tokenOrEnd = (index: number): Token => tokens[index] ?? endAfter(lastOf(tokens));
  if (is(tokenOrEnd(2), T.RParen)) return { parameters: [], dots: undefined, end: 3 };
  for (let index = 2; ; index += 2) {
    const name = tokenOrEnd(index);
    if (!isWord(name) && !is(name, T.Ellipsis)) fail(name, "expected the name of a parameter, or '...'");
    if (parameters.has(name.image)) fail(name, `there are two parameters named ${quote(name.image)}`);
    if (name.image === VA_ARGS)
      fail(name, `'${VA_ARGS}' cannot be the name of a parameter`, suggestion("write '...'", replace(name, '...')));
    parameters.add(isWord(name) ? name.image : VA_ARGS);
    // GNU lets the variadic parameter have a name: `args...`.
    if (isWord(name) && is(tokenOrEnd(index + 1), T.Ellipsis)) index++;
    const dots = is(tokenOrEnd(index), T.Ellipsis) ? tokenOrEnd(index) : undefined;
    const next = tokenOrEnd(index + 1);
    if (is(next, T.RParen)) return { parameters: [...parameters], dots, end: index + 2 };
    if (dots || !is(next, T.Comma)) fail(next, dots ? "'...' must be the last parameter" : "expected ',' or ')'");
  }
}

function checkEnds(tokens: readonly Token[], what: string): void {
  const end = [tokens[0], tokens.at(-1)].find((token) => token?.image === '##');
  if (end) fail(end, `'##' cannot stand at either end of ${what}`);
}

function checkOptional(body: readonly Token[], index: number): void {
  const close = is(at(body, index + 1), T.LParen) ? closerOfGroup(body, index + 1, PARENTHESES) : -1;
  if (close < 0) fail(at(body, index), `'${VA_OPT}' needs its tokens in parentheses`);
  const inside = body.slice(index + 2, close);
  const nested = inside.find(({ image }) => image === VA_OPT);
  if (nested) fail(nested, `'${VA_OPT}' cannot be inside another`);
  checkEnds(inside, `'${VA_OPT}'`);
}

function checkBody({ parameters, isVariadic, body }: Macro, dialect: Dialect): void {
  if (!(FEATURES.macroOperators.versions & dialect.version)) return;
  checkEnds(body, 'a macro');
  for (const [index, token] of body.entries()) {
    const next = at(body, index + 1).image;
    const isOptional = token.image === VA_OPT && hasOptionalArguments(dialect);
    if (is(token, T.Fault)) fail(token, token.image);
    if (token.image === '#' && parameters && !parameters.includes(next) && next !== VA_OPT)
      fail(token, "'#' must be followed by a parameter");
    if ((isOptional && !isVariadic) || (token.image === VA_ARGS && !parameters?.includes(VA_ARGS)))
      fail(token, `${quote(token.image)} can stand only in a macro with '...'`);
    if (isOptional) checkOptional(body, index);
  }
}

/** Reads what follows `#define`. */
export function parseDefinition(tokens: readonly Token[], directive: Token, dialect: Dialect, report: Report): Macro {
  const name = macroName(tokens, directive);
  const isFunctionLike = is(at(tokens, 1), T.LParen) && !at(tokens, 1).spaced;
  const { parameters, dots, end } = isFunctionLike
    ? parseParameters(tokens)
    : { parameters: undefined, dots: undefined, end: 1 };
  const { title, versions } = FEATURES.variadicMacros;
  if (dots && !(versions & dialect.version)) report.pedantic(dots, notIn(title, versions, dialect.version));
  const macro = {
    name: name.image,
    parameters,
    isVariadic: dots !== undefined,
    body: tokens.slice(end),
    definition: name,
  };
  checkBody(macro, dialect);
  return macro;
}

export function macroText({ name, parameters, isVariadic, body }: Macro): string {
  const written = parameters?.map((one, index) =>
    isVariadic && index === parameters.length - 1 ? `${one.replace(VA_ARGS, '')}...` : one,
  );
  return `#define ${name}${written ? `(${written.join(', ')})` : ''} ${asWritten(body)}`.trimEnd();
}

/** `NAME=VALUE` as a compiler takes it after `-D`: with no value, the macro is 1. */
export function defineDirective(argument: string): string {
  const [, name, value = '1'] = /^([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
  return `#define ${name} ${value.replaceAll('\n', ' ')}`;
}
