import { type Declaration, has, isDeclaration, type Member, type Type } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { baseOf, derivationsOf, hasBody, hasName, isDerived, isTangled } from '../../ast/types.js';
import { fail } from '../../diagnostics/diagnostic.js';
import { S } from '../../language/specifiers.js';
import { writeStatements } from '../c/statements.js';
import { cText, type CWriter } from '../c/writer.js';

/** The word that the names of new typedefs begin with. It is `fallback` if the declaration's name is no identifier. */
function stemOf({ kind, name }: Declaration, fallback: string): string {
  return kind !== 'operator' && /^[\p{ID_Start}_][\p{ID_Continue}]*$/u.test(name) ? name : fallback;
}

/**
 * A declarator needs parentheses only where a pointer leads to an array or a function. So each such array or function
 * gets a typedef, and what is left reads from right to left with none.
 */
class Untangler {
  /** The name of each typedef so far, by the text of its type. */
  readonly names = new Map<string, string>();
  /** The names of parameters and template parameters. A type that uses one cannot be moved out into a typedef. */
  private readonly locals = new Set<string>();

  constructor(
    private readonly writer: CWriter,
    private readonly nodes: Nodes,
    private readonly isTaken: (name: string) => boolean,
  ) {}

  declaration(original: Declaration, fallback: string): Declaration {
    const declaration = this.nodes.clone(original);
    for (const clause of original.templates) {
      if (clause.kind === 'templateHead') for (const { name } of clause.parameters) this.locals.add(name);
    }
    declaration.type = this.type(declaration.type, stemOf(original, fallback));
    return declaration;
  }

  private type(original: Type, stem: string): Type {
    const type = this.nodes.clone(original);
    if (hasName(type)) type.arguments &&= type.arguments.map((one) => this.type(one, `${stem}_arg`));
    if (!isDerived(type)) return type;
    if (type.kind === 'function') {
      type.parameters = type.parameters.map((parameter, index) => {
        const untangled = this.declaration(parameter, `${stem}_arg${index + 1}`);
        this.locals.add(parameter.name);
        return untangled;
      });
    }
    const needsName = isTangled(type);
    const outerLocals = new Set(this.locals);
    type.target = this.type(type.target, type.kind === 'function' ? `${stem}_result` : stem);
    if (needsName && !this.usesAny(type.target, outerLocals)) type.target = this.named(type.target, stem);
    return type;
  }

  private textOf(type: Type): string {
    return cText(this.writer.style, this.writer.version, (writer) => writer.typeName(type, 'cast'));
  }

  private usesAny(type: Type, locals: ReadonlySet<string>): boolean {
    const isUnspecified = derivationsOf(type).some(
      (one) => one.kind === 'array' && has(one, S.variableLength) && !one.size,
    );
    const text = this.textOf(type);
    return (
      isUnspecified ||
      text.split(/[^\p{ID_Continue}$]+/u).some((word) => word !== '' && (locals.has(word) || word === 'auto'))
    );
  }

  /** A name for the type, which is defined the first time that the type is met. */
  private named(type: Type, stem: string): Type {
    const key = this.textOf(type);
    let name = this.names.get(key);
    if (name === undefined) {
      const wanted = `${stem}_${type.kind === 'array' ? 'array' : 'fn'}`;
      const used = new Set(this.names.values());
      name = wanted;
      for (let number = 2; used.has(name) || this.isTaken(name); number++) name = `${wanted}${number}`;
      this.names.set(key, name);
      const definition = this.nodes.declare(name, type, null);
      definition.specifiers = S.typedef.alone;
      writeStatements(this.writer, this.nodes, [definition]);
    }
    return this.nodes.named(name, type.first);
  }
}

export function canUntangle(member: Member): member is Declaration {
  return isDeclaration(member) && member.kind !== 'size' && !hasBody(baseOf(member.type));
}

/** Rewrites declarations with typedefs, so that none needs parentheses. Tells whether any typedef was needed. */
export function writeUntangled(
  writer: CWriter,
  nodes: Nodes,
  declarations: readonly Member[],
  isTaken: (name: string) => boolean,
  initializerOf?: (declaration: Declaration) => string,
): boolean {
  const untangler = new Untangler(writer, nodes, isTaken);
  for (const original of declarations) {
    if (!canUntangle(original)) {
      fail(original, "'untangle' takes one declaration without a body", 'give it the member that you want untangled');
    }
    const declaration = untangler.declaration(original, 'type');
    if (declaration.kind === 'declaration' && declaration.name === '') {
      writer.typeName(declaration.type, 'argument');
      writer.sink.endLine();
    } else writeStatements(writer, nodes, [declaration], initializerOf?.(original));
  }
  return untangler.names.size > 0;
}
