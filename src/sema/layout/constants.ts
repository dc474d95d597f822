// The parts of a constant expression that need names or sizes: enumerators, `sizeof`, `offsetof` and casts.
import { stringLength, wrap, type Integer } from '../../ast/literals.js';
import type { Expression, NodeOf, Type } from '../../ast/node.js';
import { isDeduced, referentOf } from '../../ast/types.js';
import { CompileError, LimitPassed, quote } from '../../diagnostics/diagnostic.js';
import { evaluate, promoted, withoutParentheses, type Evaluation } from '../value-of.js';
import { certain, unknown, type Layout, type Measurer, type RecordLayout } from './layout.js';
import { nameOfMember } from './records.js';
import { scalarLayout } from './scalars.js';

/** An object that an expression designates. Its offset is known if it is reached from a constant address. */
interface Designated {
  readonly type: Type;
  readonly offset?: bigint;
}

function notWorkedOut({ text }: Expression): never {
  unknown(`the value of ${quote(text)} is not known`, /^\w+$/.test(text) ? 'define it first, or with -D' : undefined);
}

/** With the members of its anonymous members and of its base. */
function memberNamed(name: string, record: RecordLayout | undefined): Required<Designated> | undefined {
  if (!record) return undefined;
  const within = (offset: bigint, inner: RecordLayout | undefined): Required<Designated> | undefined => {
    const found = memberNamed(name, inner);
    return found && { ...found, offset: found.offset + offset / 8n };
  };
  for (const [index, { member, layout, width }] of record.fields.entries()) {
    const offset = record.offsets[index] as bigint;
    if (member.kind !== 'body' && member.name === name && width === undefined)
      return { type: member.type, offset: offset / 8n };
    const inner = nameOfMember(member) === '' && within(offset, layout.record);
    if (inner) return inner;
  }
  return within(record.baseOffset, record.base?.record);
}

export class Constants {
  private readonly evaluation: Evaluation;

  /** `layoutNamed` is for a name that nothing declares, which may yet be a type with a known size. */
  constructor(
    private readonly measurer: Measurer,
    private readonly layoutNamed: (name: string) => Layout,
  ) {
    this.evaluation = { target: measurer.target, resolve: (node) => this.resolve(node) };
  }

  valueOf(expression: Expression): Integer {
    try {
      return evaluate(expression, this.evaluation) ?? notWorkedOut(expression);
    } catch (error) {
      if (!(error instanceof CompileError) || error instanceof LimitPassed) throw error;
      unknown(`${quote(expression.text)} has no value on this target: ${error.message}`);
    }
  }

  private resolve(node: Expression): Integer {
    const { measurer } = this;
    switch (node.kind) {
      case 'identifier':
        return this.named(node);
      case 'typeQuery':
        return this.query(node, measurer.ofType(referentOf(node.type)));
      case 'unary':
        return node.operator === 'sizeof' || this.isTypeName(node.operands[0])
          ? this.query(node, this.layoutOf(node.operands[0]))
          : notWorkedOut(node);
      case 'castExpression':
        return this.converted(
          node,
          this.addressIn(node.operands[0]) ?? this.valueOf(node.operands[0]).value,
          node.type,
        );
      case 'argument':
        return node.operands[0] ? measurer.valueOf(node.operands[0]) : notWorkedOut(node);
      case 'postfix':
        return this.offsetOf(node);
      case 'binary':
      case 'conditional':
      case 'literal':
      case 'parenthesized':
        return notWorkedOut(node);
      case 'opaque': {
        // The size of a vector is put together as text.
        const parsed = measurer.parse(node.text);
        return parsed.kind === 'binary' ? this.valueOf(parsed) : notWorkedOut(node);
      }
    }
  }

  private sizeT(value: bigint): Integer {
    return wrap(value, 8 * this.measurer.target.pointer, true);
  }

  private query(node: Expression, { size, alignment }: Layout): Integer {
    const { operator } = node;
    if (operator === 'sizeof') return this.sizeT(size);
    if (!/alignof/i.test(operator)) notWorkedOut(node);
    // On 32-bit x86, GNU's operator tells what a `double` would like, which is more than it gets in a struct.
    if (operator.startsWith('__') && this.measurer.target.scalarAlignment === 4 && alignment === 4 && size >= 8n)
      notWorkedOut(node);
    return this.sizeT(BigInt(alignment));
  }

  private named(node: NodeOf<'identifier'>): Integer {
    const { referent } = node;
    if (referent?.kind === 'enumerator')
      return certain(this.measurer.valuesOf(referent.referent).get(referent) ?? notWorkedOut(node));
    if (referent?.kind !== 'declaration' || !referent.expression) notWorkedOut(node);
    const value = this.measurer.valueOf(referent.expression);
    return isDeduced(referent.type) ? value : this.converted(node, value.value, referent.type);
  }

  private converted(node: Expression, value: bigint, type: Type): Integer {
    const { size, integer } = this.measurer.ofType(type);
    if (!integer) notWorkedOut(node);
    const result = wrap(integer === 'bool' ? BigInt(value !== 0n) : value, 8 * Number(size), integer !== 'signed');
    return promoted(result, this.measurer.target);
  }

  /** `offsetof(T, m)` is what the old macro gave: the address of `m` in a `T` at address 0. */
  private offsetOf(node: NodeOf<'postfix'>): Integer {
    const [, type, path] = /^(?:__builtin_offsetof|offsetof|FIELD_OFFSET)\(([^,]+), ([^,]+)\)$/.exec(node.text) ?? [];
    const offset = type && this.addressIn(this.measurer.parse(`&((${type} *)0)->${path}`));
    return typeof offset === 'bigint' ? this.sizeT(offset) : notWorkedOut(node);
  }

  private addressIn(expression: Expression): bigint | undefined {
    const node = withoutParentheses(expression);
    return node.kind === 'unary' && node.operator === '&' ? this.designated(node.operands[0]).offset : undefined;
  }

  private isTypeName(expression: Expression): boolean {
    const node = withoutParentheses(expression);
    return node.kind === 'identifier' && !node.referent;
  }

  /** Of the operand of `sizeof`. */
  layoutOf(expression: Expression): Layout {
    const { measurer } = this;
    const node = withoutParentheses(expression);
    if (node.kind === 'identifier' && !node.referent) return this.layoutNamed(node.text);
    if (node.kind === 'identifier' && node.referent?.kind === 'declaration')
      return measurer.ofDeclaration(node.referent);
    const string = node.kind === 'literal' && /^(?:u8)?"(?:[^"\\]|\\.)*"$/.test(node.text) && stringLength(node.text);
    if (string) return { size: BigInt(string.units[0]), alignment: 1, scalars: undefined };
    if (node.kind === 'literal' && /^\d/.test(node.text))
      return scalarLayout(this.valueOf(node).bits / 8, measurer.target);
    return measurer.ofType(referentOf(this.designated(node).type));
  }

  private designated(expression: Expression): Designated {
    const { measurer } = this;
    const node = withoutParentheses(expression);
    if (node.kind === 'identifier' && node.referent?.kind === 'declaration') return { type: node.referent.type };
    if (node.kind === 'castExpression') return { type: node.type };
    if (node.kind === 'unary' && node.operator === '*') return this.pointee(node.operands[0]);
    if (node.kind !== 'postfix') unknown(`the type of ${quote(node.text)} is not known`);
    const [, arrow, name] = /^(?:\.|(->))(\w+)$/.exec(node.operator) ?? [];
    if (name === undefined && !node.operator.startsWith('[')) unknown(`the type of ${quote(node.text)} is not known`);
    const { type, offset } =
      name === undefined || arrow ? this.pointee(node.operands[0]) : this.designated(node.operands[0]);
    if (name === undefined) {
      if (offset === undefined) return { type };
      const index = this.valueOf(measurer.parse(node.operator.slice(1, -1))).value;
      return { type, offset: offset + index * measurer.ofType(type).size };
    }
    const member = memberNamed(name, measurer.ofType(referentOf(type)).record) ?? notWorkedOut(node);
    return { type: member.type, offset: offset === undefined ? undefined : offset + member.offset };
  }

  private pointee(expression: Expression): Designated {
    const node = withoutParentheses(expression);
    const { type, offset } = this.designated(node);
    const meant = this.spelledOut(type);
    if (meant.kind === 'array') return { type: meant.target, offset };
    if (meant.kind !== 'pointer') unknown(`the type of ${quote(node.text)} is not known`);
    const isNull =
      node.kind === 'castExpression' && /^(?:0|NULL|nullptr)$/.test(withoutParentheses(node.operands[0]).text);
    return { type: meant.target, offset: isNull ? 0n : undefined };
  }

  private spelledOut(type: Type): Type {
    const referent = type.kind === 'named' ? this.measurer.meaningOf(type) : undefined;
    return referent?.kind === 'declaration' ? this.spelledOut(referent.type) : type;
  }
}
