// Boxes and arrows: what a declaration makes, and what its pointers lead to.

import type { Expression } from '../../ast/expression.js';
import { type Declaration, type FunctionType, has, type Type } from '../../ast/node.js';
import { substituteTypedefs } from '../../ast/substitute-typedefs.js';
import { isBasic, isDerived, isReference, parametersOf } from '../../ast/types.js';
import { unlessFailing } from '../../diagnostics/diagnostic.js';
import { S } from '../../language/specifiers.js';
import { cText } from '../../print/c/writer.js';
import type { English } from '../../print/english/english.js';
import { DEFAULT_STYLE } from '../../print/style.js';
import { typeOfObject } from '../../sema/desugar.js';
import type { Sema } from '../../sema/sema.js';
import { orUnknown, Unknown } from '../../sema/unknown.js';
import type { Picture, Shape } from '../messages.js';

/** The most that is drawn: boxes of an array, parameters of a function, and derivations inside each other. */
const MOST_BOXES = 4;
const MOST_PARAMETERS = 6;
const MOST_LEVELS = 5;

function hasPointerOrArray(type: Type): boolean {
  if (type.kind !== 'function') return type.kind === 'pointer' || type.kind === 'array' || isReference(type);
  return hasPointerOrArray(type.target) || type.parameters.some((parameter) => hasPointerOrArray(parameter.type));
}

class Painter {
  constructor(
    private readonly english: English,
    private readonly sema: Sema,
  ) {}

  shapeOf(type: Type, levels = MOST_LEVELS): Shape {
    if (levels > 0 && type.kind === 'function') return this.functionShape(type, levels - 1);
    if (levels === 0 || !isDerived(type) || !hasPointerOrArray(type))
      return { kind: 'box', label: isBasic(type, S.void) ? 'anything' : this.english.type(type) };
    const inner = this.shapeOf(type.target, levels - 1);
    if (type.kind !== 'array') return { kind: isReference(type) ? 'reference' : 'pointer', to: inner };
    const { size } = type;
    const length = size && unlessFailing(() => orUnknown(() => size.value ?? this.sema.valueOf(size).value));
    // An array of unknown length has at least one element.
    if (typeof length !== 'bigint') return { kind: 'array', of: inner, count: 1, hasMore: true };
    const hasMore = length > MOST_BOXES;
    return { kind: 'array', of: inner, count: hasMore ? MOST_BOXES - 1 : Number(length), hasMore };
  }

  private functionShape(fn: FunctionType, levels: number): Shape {
    const all = parametersOf(fn);
    // A parameter that is written as an array or a function is drawn as the pointer that it is.
    const parameters = all
      .slice(0, MOST_PARAMETERS)
      .map((parameter) => ({ name: parameter.name, shape: this.shapeOf(typeOfObject(parameter, this.sema), levels) }));
    const hasResult = fn.target.kind !== 'none' && !isBasic(fn.target, S.void);
    const result = hasResult ? this.shapeOf(fn.target, levels) : undefined;
    return { kind: 'function', parameters, hasMore: fn.isVariadic || all.length > MOST_PARAMETERS, result };
  }

  /** The object itself, `*p` and `p[0]`, and then the expressions that lead on through the rest of its type. */
  labelsOf(object: Declaration, code: string): Picture['expressions'] {
    const start = Object.assign(this.sema.nodes.withText('identifier', code, null), { referent: object });
    const labels = [];
    for (let step: Expression[] = [start], level = 0; level <= MOST_LEVELS; level++) {
      const typed = step.flatMap((expression) => {
        const found = unlessFailing(() => this.sema.typeOf(expression));
        const isValue = found && !(found instanceof Unknown) && !isBasic(found.type, S.void);
        return isValue ? { expression, type: found.type } : [];
      });
      const [first] = typed;
      if (!first) break;
      labels.push(
        ...typed.map(({ expression, type }) => ({ code: expression.text, english: this.english.type(type) })),
      );
      step = this.usesOf(first.expression, first.type, level === 0);
    }
    return labels;
  }

  /** The usual use of an expression of this type. With `hasBoth`, the other of `*p` and `p[0]` follows it. */
  private usesOf(operand: Expression, type: Type, hasBoth: boolean): Expression[] {
    const { nodes } = this.sema;
    const make = (kind: 'unary' | 'subscript' | 'call', text: string, ...others: Expression[]): Expression =>
      Object.assign(nodes.withText(kind, text, null), {
        operator: kind === 'unary' ? '*' : '',
        operands: [operand, ...others],
      });
    // A prefix operator or a cast binds less tightly than `[]` and `()`.
    const needsParentheses =
      operand.kind === 'unary' || (operand.kind === 'identifier' && operand.text.startsWith('('));
    const primary = needsParentheses ? `(${operand.text})` : operand.text;
    if (type.kind === 'function') {
      const hasArguments = parametersOf(type).length > 0 || type.isVariadic;
      return [make('call', `${primary}(${hasArguments ? '\u2026' : ''})`, nodes.withText('skipped', '', null))];
    }
    if (type.kind !== 'pointer' && type.kind !== 'array') return [];
    const starred = make('unary', `*${operand.text}`);
    const indexed = make('subscript', `${primary}[0]`, nodes.withText('literal', '0', null));
    const [usual, other] = type.kind === 'array' ? [indexed, starred] : [starred, indexed];
    return hasBoth && type.target.kind !== 'function' ? [usual, other] : [usual];
  }
}

/** What the picture calls its subject. A type is not an object, so an object of that type is drawn, with a caption. */
function titleOf(declaration: Declaration, { version }: Sema): Pick<Picture, 'name' | 'caption'> {
  const { kind, name, type } = declaration;
  if (kind === 'cast') {
    const typeName = cText({ ...DEFAULT_STYLE, westDecl: '' }, version, (writer) => writer.typeName(type, 'bare'));
    return { name: `(${typeName})${/^[\w.]+$/.test(name) ? name : `(${name || '\u2026'})`}` };
  }
  if (has(declaration, S.typedef))
    return { name: 'x', caption: `${name} is a type. The picture shows an object x of that type.` };
  return name === '' ? { name: 'x', caption: 'This is a type. The picture shows an object x of that type.' } : { name };
}

/** Undefined if the declaration has no pointer or array to draw. */
export function pictureOf(declaration: Declaration, english: English, sema: Sema): Picture | undefined {
  const object = sema.nodes.cloneAs('declaration', substituteTypedefs(sema.nodes, declaration));
  object.specifiers = object.specifiers.filter((specifier) => specifier !== S.typedef);
  object.templates = [];
  const found = unlessFailing(() => orUnknown(() => typeOfObject(object, sema)));
  const type = found && !(found instanceof Unknown) ? found : object.type;
  if (!hasPointerOrArray(type)) return undefined;
  const title = titleOf(declaration, sema);
  const painter = new Painter(english, sema);
  return { ...title, shape: painter.shapeOf(type), expressions: painter.labelsOf(object, title.name) };
}
