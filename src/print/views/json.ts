import type { Expression } from '../../ast/expression.js';
import {
  type Answer,
  type BaseClass,
  type Body,
  type Declaration,
  type Enumerator,
  has,
  isAnswer,
  isDeclaration,
  type Member,
  type Name,
  type Specified,
  type TagType,
  type Type,
} from '../../ast/node.js';
import { hasNoSize, isAnonymous, isScopedEnum, isUnnamedNamespace, parametersOf, scopesOf } from '../../ast/types.js';
import type { Diagnostic, SourceRange } from '../../diagnostics/diagnostic.js';
import { notesOf, positionOf } from '../../diagnostics/draw.js';
import { PLAIN } from '../../diagnostics/paint.js';
import { FEATURES, supports } from '../../language/features.js';
import { integerOfSize } from '../../language/scalars.js';
import { mergeSpecifiers } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import type { Target } from '../../language/targets.js';
import { objectQualifiers, typeOfObject } from '../../sema/desugar.js';
import { intType } from '../../sema/expressions/arithmetic-types.js';
import { isBareRecord } from '../../sema/find-member.js';
import { Impossible } from '../../sema/layout/layout.js';
import type { Sema } from '../../sema/sema.js';
import { certain, orUnknown, Unknown } from '../../sema/unknown.js';
import { nameInC } from '../c/writer.js';
import { English } from '../english/english.js';
import { sentences } from '../english/sentences.js';
import type { Access, AttributeInfo, Base, Item, Place, Problem, Result, TypeTree } from '../result.js';
import { amountText, DEFAULT_STYLE, type Style } from '../style.js';
import { partsOf, type ShownAttribute, shownAttributes } from './attributes.js';
import { exact } from './layout-json.js';

export function placeOf(first: SourceRange | null | undefined, last = first): Place | null {
  if (!first || !last) return null;
  const end = positionOf(last, last.end);
  return { ...positionOf(first), endLine: end.line, endColumn: end.column };
}

export function problemOf(found: Diagnostic): Problem {
  const { severity, message, range } = found;
  const fix = found.fix?.map(({ range, text }) => ({ place: placeOf(range) as Place, text }));
  return { severity, message, place: placeOf(range), notes: [...notesOf(found)], ...(fix && { fix }) };
}

/** The result of a command that has no declaration to show. */
export function bareResult(ok: boolean, place: Place | null): Result {
  return { ok, name: null, english: null, type: null, specifiers: [], attributes: [], place, diagnostics: [] };
}

function specifiersOf({ specifiers }: Specified): string[] {
  return [
    ...new Set(specifiers.filter(({ role }) => !['modifier', 'type', 'tag'].includes(role)).map(({ name }) => name)),
  ];
}

function infoOf({ name, text, meaning }: ShownAttribute): AttributeInfo {
  return { name, text, meaning: meaning ?? null };
}

/** The fields for a node's attributes and `#if` conditions. Each is left out if it would be empty. */
function remarksOf(member: Answer | Enumerator): Pick<Item, 'attributes' | 'conditions'> {
  if (member.kind === 'conceptDefinition') return {};
  const attributes = shownAttributes(member).map(infoOf);
  const conditions = [...member.remarks.conditions];
  return { ...(attributes.length > 0 && { attributes }), ...(conditions.length > 0 && { conditions }) };
}

function namePlaceOf(member: Answer | Enumerator): Place | null {
  const isNamed = (member.kind === 'body' ? member.type : member).name !== '';
  return placeOf(member.kind === 'body' && isNamed ? member.last : member.first, member.last);
}

function accessIn(text: string): Access | undefined {
  return text === 'signals' ? 'public' : (/public|protected|private/.exec(text)?.[0] as Access | undefined);
}

/** Whether a struct or union with no declarator is a member. Microsoft's C makes it one even if it has a tag. */
function isEmbedded(member: Body | Declaration, inCxx: boolean, { embedsBareRecords }: Target): boolean {
  return isBareRecord(member) && ((member.kind === 'body' && isAnonymous(member)) || (embedsBareRecords && !inCxx));
}

/** Copies a tree out of the arena into plain objects. No option changes its wording. */
class Trees {
  private readonly english: English;

  constructor(private readonly sema: Sema) {
    this.english = new English(DEFAULT_STYLE, sema.version, PLAIN);
  }

  /** A field with a number that is worked out, or no field if that is not known. */
  private numberField<Field extends string>(
    field: Field,
    workOut: () => bigint,
  ): Partial<Record<Field, number | string>> {
    try {
      const value = orUnknown(workOut);
      return value instanceof Unknown ? {} : ({ [field]: exact(value) } as Record<Field, number | string>);
    } catch (error) {
      if (error instanceof Impossible) return {};
      throw error;
    }
  }

  private amount<Field extends string>(
    field: Field,
    expression: Expression | null,
  ): Partial<Record<Field, number | string>> {
    return expression ? this.numberField(field, () => expression.value ?? this.sema.valueOf(expression).value) : {};
  }

  /** The type that was written for an enum. Under `--layout`, also the one that the target's compiler chooses. */
  private underlying(tag: TagType, body: Body | undefined): { underlying?: TypeTree } {
    if (tag.underlying) return { underlying: this.type(tag.underlying) };
    if (isScopedEnum(tag) && body) return { underlying: this.type(intType(this.sema)) };
    const layout = body && has(tag, S.enum) ? orUnknown(() => this.sema.layoutOf(body)) : undefined;
    const keywords = layout && !(layout instanceof Unknown) && integerOfSize(Number(layout.size), this.sema.target);
    if (!keywords) return {};
    const sign = layout.integer === 'unsigned' ? S.unsigned.alone : layout.size === 1n ? S.signed.alone : [];
    return { underlying: this.type(this.sema.nodes.basic(mergeSpecifiers(keywords, sign), null)) };
  }

  item(member: Answer | Enumerator): Item {
    const specifiers = specifiersOf(member);
    if (member.kind === 'enumerator')
      return {
        name: member.name,
        type: null,
        specifiers,
        ...(member.expression && { value: amountText(member.expression) }),
        ...this.numberField(
          'numericValue',
          () =>
            member.expression?.value ??
            certain(this.sema.valuesOf(member.referent).get(member) ?? new Unknown('')).value,
        ),
      };
    const named = member.kind === 'body' ? member.type : member;
    const name = named.name === '' || member.kind === 'size' ? null : nameInC(named, this.english.version);
    if (member.kind === 'conceptDefinition') return { name, type: null, specifiers };
    if (member.kind === 'body') return { name, type: this.type(member.type, member), specifiers };
    const type = this.type(member.type);
    const counted =
      member.initializer && hasNoSize(member.type) ? orUnknown(() => typeOfObject(member, this.sema)) : undefined;
    const length =
      counted && !(counted instanceof Unknown) && counted.kind === 'array' ? this.amount('length', counted.size) : {};
    return {
      name,
      type: { ...type, ...length },
      specifiers,
      ...(member.width && { width: amountText(member.width) }),
      ...this.amount('numericWidth', member.width),
    };
  }

  items(members: readonly Member[]): Item[] {
    return members.flatMap((member) => (isAnswer(member) ? { ...this.item(member), ...remarksOf(member) } : []));
  }

  private contents({ type, members, bases, isSynopsis, inCxx }: Body): { members?: Item[]; bases?: Base[] } {
    const byDefault: Access = has(type, S.class) && !has(type, S.enum) ? 'private' : 'public';
    let access: Access = byDefault;
    const items = members.flatMap((member) => {
      if (member.kind === 'label') access = accessIn(member.text) ?? access;
      if (!isAnswer(member) && member.kind !== 'enumerator') return [];
      const definesTypeOnly =
        (member.kind === 'body' || member.kind === 'tagDeclaration') && !isEmbedded(member, inCxx, this.sema.target);
      return {
        ...this.item(member),
        ...remarksOf(member),
        ...(definesTypeOnly && { definesTypeOnly }),
        access,
        place: namePlaceOf(member),
      };
    });
    const baseOf = ({ text, type: base }: BaseClass): Base => ({
      type: this.type(base),
      access: accessIn(text) ?? byDefault,
      virtual: text.includes('virtual'),
    });
    return {
      ...(!isSynopsis && { members: items }),
      ...(!has(type, S.enum) && { bases: bases.map(baseOf) }),
    };
  }

  type(type: Type, body?: Body): TypeTree {
    const common = { qualifiers: specifiersOf(type), ...(type.isPack && { pack: true as const }) };

    const { kind } = type;
    switch (kind) {
      case 'pointer':
      case 'reference':
      case 'rvalueReference':
      case 'block':
        return { kind, ...common, to: this.type(type.target) };
      case 'memberPointer':
        return { kind, ...common, class: nameInC(type.scope, this.english.version), to: this.type(type.target) };
      case 'array':
        return {
          kind,
          ...common,
          size: type.size && amountText(type.size),
          ...this.amount('length', type.size),
          of: this.type(type.target),
        };
      case 'vector':
        return { kind, ...common, size: amountText(type.size), of: this.type(type.underlying) };
      case 'function': {
        const variadic = type.isVariadic;
        return {
          kind,
          ...common,
          parameters: this.items(parametersOf(type)),
          variadic,
          prototype:
            !type.isOldStyle &&
            (type.parameters.length > 0 || variadic || !supports(this.english.version, FEATURES.oldStyleParameters)),
          returns: type.target.kind === 'none' ? null : this.type(type.target),
        };
      }
      case 'basic':
        return {
          kind,
          ...common,
          name: this.english.writer.basicKeywords(type) + (type.width ? `(${amountText(type.width)})` : ''),
        };
      case 'computed':
        return { kind, ...common, name: type.text };
      case 'value':
        return { kind, ...common, name: amountText(type.expression) };
      case 'named':
      case 'concept':
        return { kind, ...common, ...this.named(type) };
      case 'tag': {
        const tag = (['enum', 'union', 'struct'] as const).find((name) => has(type, S[name])) ?? 'class';
        return {
          kind: tag,
          ...common,
          ...(type.name === '' ? { name: null, ...(type.id && { id: type.id }) } : this.named(type)),
          ...this.underlying(type, body),
          ...(body && this.contents(body)),
        };
      }
      case 'unspecified':
      case 'binding':
      case 'typeParameter':
        return { kind, ...common };
      case 'none':
      case 'placeholder':
        throw new Error(`a type of the kind '${kind}' has no tree`);
    }
  }

  private named(type: Name): { name: string; arguments?: TypeTree[] } {
    const name = (type.scope ? `${nameInC(type.scope, this.english.version)}::` : '') + type.name;
    return type.arguments ? { name, arguments: type.arguments.map((one) => this.type(one)) } : { name };
  }
}

export interface ResultContext {
  readonly style: Style;
  readonly sema: Sema;
  readonly place: Place | null;
  /** The declarations stand inside `extern "C" { }`. */
  readonly isInCLinkage: boolean;
}

/** The `f64` of `asm("f" "64")`. */
function assemblerNameOf({ attributes }: Declaration): string | undefined {
  const label = attributes.find(({ name }) => name === 'asm')?.text;
  return label && [...label.matchAll(/"([^"]*)"/g)].map(([, part]) => part).join('');
}

/** [basic.link]: in C++ a constant is its file's own unless it is `extern`, and so is all in an unnamed namespace. */
function hasExternalLinkage(declaration: Declaration, sema: Sema): boolean {
  if (has(declaration, S.typedef) || has(declaration, S.static)) return false;
  if (scopesOf(declaration).some(isUnnamedNamespace)) return false;
  if ([S.extern, S.externC, S.inline].some((word) => has(declaration, word)) || declaration.type.kind === 'function')
    return true;
  const qualifiers = objectQualifiers(declaration.type, sema);
  return qualifiers.includes(S.volatile) || !(qualifiers.includes(S.const) || has(declaration, S.constexpr));
}

export function resultsOf(
  declarations: readonly Member[],
  { style, sema, place, isInCLinkage }: ResultContext,
  sentencesOf = (english: English, answer: Answer): string[] => sentences(english.writer, [answer]),
): Result[] {
  const trees = new Trees(sema);
  const english = new English(style, sema.version, PLAIN);
  return declarations.filter(isAnswer).map((declaration) => {
    const { name, ...rest } = trees.item(declaration);
    const header = declaration.templates.findLast((clause) => clause.kind === 'templateHead');
    const text = sentencesOf(english, declaration).join('\n');
    const { conditions } = remarksOf(declaration);
    const attributes = partsOf(declaration).flatMap(({ node, title }) =>
      shownAttributes(node).map((attribute) => ({ attribute, of: title })),
    );
    const isLinked = declaration.kind === 'declaration' && hasExternalLinkage(declaration, sema);
    const assemblerName = declaration.kind === 'declaration' && assemblerNameOf(declaration);
    return {
      ok: true,
      name,
      english: text,
      ...rest,
      ...(isDeclaration(declaration) &&
        declaration.uses.length > 0 && {
          uses: declaration.uses.map(({ text, type }) => ({ english: text, type: type && trees.type(type) })),
        }),
      ...(header && { templateParameters: trees.items(header.parameters) }),
      attributes: attributes.map(({ attribute, of }) => ({ ...infoOf(attribute), ...(of && { of }) })),
      ...(conditions && { conditions }),
      ...(isLinked && (isInCLinkage || has(declaration, S.externC)) && { linkage: 'C' as const }),
      ...(assemblerName && { assemblerName }),
      place,
      namePlace: name === null ? null : namePlaceOf(declaration),
      diagnostics: [],
    };
  });
}
