import { has, itemsOf, link, required, type Declaration, type Type } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { baseOf, derivationsOf, isDerived, isPrefix } from '../../ast/types.js';
import { fail } from '../../diagnostics/diagnostic.js';
import { S } from '../../language/specifiers.js';
import type { CWriter } from '../c.js';
import { statements } from '../statements.js';

/** `constructor` and `operator+` give no name to build on. */
function stemOf({ kind, name }: Declaration, fallback: string): string {
  return kind !== 'operator' && /^[\p{ID_Start}_][\p{ID_Continue}]*$/u.test(name) ? name : fallback;
}

/**
 * A declarator needs parentheses only where a pointer leads to an array or a function. So each such array or function
 * gets a typedef, and what is left reads from right to left with none.
 */
class Untangler {
  readonly lines: string[] = [];
  private readonly names = new Map<string, string>();
  /** Names that mean something only inside the declaration, so that a type which uses one must stay there. */
  private readonly locals = new Set<string>();

  constructor(
    private readonly writer: CWriter,
    private readonly nodes: Nodes,
    private readonly isTaken: (name: string) => boolean,
  ) {}

  declaration(original: Declaration, fallback: string): Declaration {
    const declaration = this.nodes.clone(original);
    for (const header of itemsOf(original.template)) for (const { name } of itemsOf(header.list)) this.locals.add(name);
    declaration.inner &&= this.type(declaration.inner, stemOf(original, fallback));
    return declaration;
  }

  private type(original: Type, stem: string): Type {
    const type = this.nodes.clone(original);
    if (type.arguments) {
      type.arguments = this.nodes.clone(type.arguments);
      type.arguments.list = link(itemsOf(type.arguments.list).map((one) => this.declaration(one, `${stem}_arg`)));
    }
    if (!isDerived(type)) return type;
    type.list = link(
      itemsOf(type.list).map((parameter, index) => {
        const untangled = this.declaration(parameter, `${stem}_arg${index + 1}`);
        this.locals.add(parameter.name);
        return untangled;
      }),
    );
    if (!type.inner) return type;
    const isTangled = isPrefix(type) && (type.inner.kind === 'array' || type.inner.kind === 'function');
    const outerLocals = new Set(this.locals);
    type.inner = this.type(type.inner, type.kind === 'function' ? `${stem}_result` : stem);
    if (isTangled && !this.usesAny(type.inner, outerLocals)) type.inner = this.named(type.inner, stem);
    return type;
  }

  private usesAny(type: Type, locals: ReadonlySet<string>): boolean {
    const isUnspecified = derivationsOf(type).some((step) => has(step, S.variableLength) && !step.expression);
    const text = this.writer.typeName(type, 'cast');
    return (
      isUnspecified ||
      text
        .split(/[^\p{ID_Continue}$]+/u)
        .some((specifier) => specifier !== '' && (locals.has(specifier) || specifier === 'auto'))
    );
  }

  /** A name for the type, which is defined the first time that the type is met. */
  private named(type: Type, stem: string): Type {
    const key = this.writer.typeName(type, 'cast');
    let name = this.names.get(key);
    if (name === undefined) {
      const wanted = `${stem}_${type.kind === 'array' ? 'array' : 'fn'}`;
      const used = new Set(this.names.values());
      name = wanted;
      for (let number = 2; used.has(name) || this.isTaken(name); number++) name = `${wanted}${number}`;
      this.names.set(key, name);
      const definition = this.nodes.declare(name, type, null);
      definition.specifiers = S.typedef.alone;
      this.lines.push(...statements(this.writer, this.nodes, [definition]));
    }
    return this.nodes.make('named', type.first, name);
  }
}

/** Rewrites declarations as a few typedefs and what is left of each, which has the same type. */
export function untangledLines(
  writer: CWriter,
  nodes: Nodes,
  declarations: readonly Declaration[],
  isTaken: (name: string) => boolean,
): string[] {
  const untangler = new Untangler(writer, nodes, isTaken);
  for (const original of declarations) {
    if (!original.inner || original.kind === 'body' || has(baseOf(original.inner), S.defined)) {
      fail(original, "'untangle' takes one declaration without a body", 'give it the member that you want untangled');
    }
    const declaration = untangler.declaration(original, 'type');
    if (declaration.kind === 'declaration' && declaration.name === '')
      untangler.lines.push(writer.typeName(required(declaration.inner), 'argument'));
    else untangler.lines.push(...statements(writer, nodes, [declaration]));
  }
  return untangler.lines;
}
