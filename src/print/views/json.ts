import { has, itemsOf, required, type Declaration, type Node, type Type } from '../../ast/node.js';
import { firstParameter } from '../../ast/types.js';
import type { Diagnostic, SourceRange } from '../../diagnostics/diagnostic.js';
import { notesOf, positionOf } from '../../diagnostics/draw.js';
import { PLAIN } from '../../diagnostics/paint.js';
import type { Version } from '../../language/versions.js';
import { S } from '../../language/specifiers.js';
import { CWriter } from '../c.js';
import { path } from '../cxx/c.js';
import { English } from '../english.js';
import { amountText } from '../expression.js';
import type { Item, Place, Problem, Result, TypeTree } from '../result.js';
import { sentences } from '../sentences.js';
import { DEFAULT_STYLE, type Style } from '../style.js';

export function placeOf(first: SourceRange | null | undefined, last = first): Place | null {
  if (!first || !last) return null;
  const end = positionOf(last, last.end);
  return { ...positionOf(first), endLine: end.line, endColumn: end.column };
}

export function problemOf(found: Diagnostic): Problem {
  return { severity: found.severity, message: found.message, place: placeOf(found.range), notes: [...notesOf(found)] };
}

/** The result of a command that has no declaration to show. */
export function bareResult(ok: boolean, place: Place | null): Result {
  return { ok, name: null, english: null, type: null, specifiers: [], place, diagnostics: [] };
}

function specifiersOf({ specifiers }: Node): string[] {
  return [
    ...new Set(
      specifiers.filter(({ role }) => !['marker', 'modifier', 'type', 'tag'].includes(role)).map(({ name }) => name),
    ),
  ];
}

/** Copies a tree out of the arena into plain objects. No option changes its wording. */
class Trees {
  private readonly writer: CWriter;
  private readonly english: English;

  constructor(version: Version) {
    this.writer = new CWriter(DEFAULT_STYLE, version);
    this.english = new English(DEFAULT_STYLE, version, PLAIN);
  }

  item(declaration: Declaration): Item {
    const { kind, expression, inner } = declaration;
    const named = kind === 'body' ? required(inner) : declaration;
    const type = inner && this.type(inner, kind === 'body' ? declaration : undefined);
    const amount = expression && { [kind === 'enumerator' ? 'value' : 'width']: amountText(expression) };
    return {
      name: named.name === '' ? null : path(this.writer, named),
      type,
      specifiers: specifiersOf(declaration),
      ...amount,
    };
  }

  items(first: Declaration | null): Item[] {
    return itemsOf(first)
      .filter((one) => isAnswer(one) || one.kind === 'enumerator')
      .map((one) => this.item(one));
  }

  private type(type: Type, body?: Declaration): TypeTree {
    const common = { qualifiers: specifiersOf(type), ...(has(type, S.pack) && { pack: true as const }) };
    const inner = (): TypeTree => this.type(required(type.inner));
    const { kind } = type;
    switch (kind) {
      case 'pointer':
      case 'reference':
      case 'rvalueReference':
      case 'block':
        return { kind, ...common, to: inner() };
      case 'memberPointer':
        return { kind, ...common, class: path(this.writer, required(type.scope)), to: inner() };
      case 'array':
        return { kind, ...common, size: type.expression && amountText(type.expression), of: inner() };
      case 'function': {
        const variadic = itemsOf(type.list).at(-1)?.kind === 'variadic';
        return {
          kind,
          ...common,
          parameters: this.items(firstParameter(type)),
          variadic,
          returns: type.inner && inner(),
        };
      }
      case 'basic':
        return {
          kind,
          ...common,
          name: this.english.basicKeywords(type) + (type.expression ? `(${amountText(type.expression)})` : ''),
        };
      case 'computed':
        return { kind, ...common, name: type.name };
      case 'value':
        return { kind, ...common, name: amountText(required(type.expression)) };
      case 'named':
      case 'concept':
        return { kind, ...common, ...this.named(type) };
      case 'tag': {
        const tag = (['enum', 'union', 'struct'] as const).find((name) => has(type, S[name])) ?? 'class';
        return {
          kind: tag,
          ...common,
          ...(type.name === '' ? { name: null } : this.named(type)),
          ...(body && { members: this.items(body.list) }),
        };
      }
      case 'binding':
      case 'typeParameter':
        return { kind, ...common };
      case 'placeholder':
        throw new Error('a placeholder was left in a type');
    }
  }

  private named(type: Type): { name: string; arguments?: TypeTree[] } {
    const name = (type.scope ? `${path(this.writer, type.scope)}::` : '') + type.name;
    return type.arguments
      ? { name, arguments: itemsOf(type.arguments.list).map((one) => this.type(required(one.inner))) }
      : { name };
  }
}

/** Whether a node declares something, and so has a result of its own. */
export function isAnswer({ kind, inner }: Declaration): boolean {
  return (inner !== null && kind !== 'base') || kind === 'conceptDefinition';
}

export function resultsOf(
  declarations: readonly Declaration[],
  style: Style,
  version: Version,
  place: Place | null,
): Result[] {
  const trees = new Trees(version);
  const english = new English(style, version, PLAIN);
  return declarations.filter(isAnswer).map((declaration) => {
    const { name, ...rest } = trees.item(declaration);
    const header = itemsOf(declaration.template).findLast(({ kind }) => kind === 'angles');
    const text = sentences(english, [declaration]).join('\n');
    return {
      ok: true,
      name,
      english: text,
      ...rest,
      ...(header && { templateParameters: trees.items(header.list) }),
      place,
      diagnostics: [],
    };
  });
}
