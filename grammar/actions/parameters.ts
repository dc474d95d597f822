import type { Declaration, FunctionType } from '../../src/ast/node.js';
import { functionOf } from '../../src/ast/types.js';
import { fail, type Location, quote, type SourceRange } from '../../src/diagnostics/diagnostic.js';
import { NO_SPECIFIERS } from '../../src/language/specifier.js';
import { Scope } from '../../src/sema/scope.js';
import { topLevel } from '../tokens/brackets.js';
import { is, T, type Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';

/** The parameters of a function while they are being read. Their names have a scope of their own (C23 6.2.1). */
export class ParameterList {
  private readonly parameters: Declaration[] = [];
  private readonly scope: Scope;

  constructor(
    readonly context: ParseContext,
    readonly fn: FunctionType,
  ) {
    fn.parameters = this.parameters;
    this.scope = new Scope('prototype', context.names.scope);
  }

  open(): void {
    this.context.names.scope = this.scope;
  }

  close(): void {
    this.context.names.scope = this.scope.outer ?? this.scope;
  }

  add(parameter: Declaration): void {
    this.failIfVariadic(parameter);
    parameter.isParameter = true;
    this.parameters.push(parameter);
  }

  /** Notes that the last parameter has a default argument, so a call may leave it out. */
  addDefault(): void {
    (this.parameters.at(-1) as Declaration).isDefined = true;
  }

  addVariadic(dots: Token): void {
    this.failIfVariadic(dots);
    this.fn.isVariadic = true;
  }

  /** K&R listed only names. Each is an `int` until a declaration after the list says otherwise. */
  addName(name: string, at: SourceRange | null): void {
    const { nodes } = this.context;
    this.fn.isOldStyle = true;
    this.parameters.push(nodes.declare(name, nodes.implicitInt(NO_SPECIFIERS, at), at));
  }

  /** Drops GNU's forward declarations of parameters, which end at a `;`: `read(size_t n; char buf[n], size_t n)`. */
  dropForwardDeclarations(semicolon: Token): void {
    const { ahead, report } = this.context;
    const end = (this.fn.first as Token).close;
    const later = new Set(topLevel(ahead.tokens, semicolon.index, end).map(({ image }) => image));
    if (!is(ahead.at(end), T.RParen) || !this.parameters.every(({ name }) => later.has(name)))
      fail(
        semicolon,
        "parameters are separated by ',', not by ';'",
        is(ahead.at(end), T.RParen) ? undefined : "is a ')' missing?",
      );
    report.extension(semicolon, "standard C separates parameters with ',' only");
    this.parameters.length = 0;
  }

  private failIfVariadic(at: Location): void {
    if (this.fn.isVariadic) fail(at, "'...' must be the last parameter");
  }
}

/** After `f(a)`, the `a` of `register a;` is known to be no type. */
export function declareListedNames({ names }: ParseContext, definition: Declaration): void {
  for (const parameter of functionOf(definition)?.parameters ?? []) names.declare(parameter);
}

/** Gives a parameter of `int f(a, b) char *a; { … }` its type. */
export function declareOldStyleParameter(definition: Declaration, declared: Declaration): void {
  const parameter = functionOf(definition)?.parameters.find(({ name }) => name === declared.name);
  if (!parameter)
    fail(declared, `${quote(declared.name)} is not in the list of parameters of ${quote(definition.name)}`);
  parameter.isParameter = true;
  parameter.type = declared.type;
  parameter.specifiers = declared.specifiers;
}
