// Structs, unions, enums and classes.
import type { Attribute, BaseClass, Body, Enumerator, Member, Name, TagType, Type } from '../../src/ast/node.js';
import { addPack, pathOf } from '../../src/ast/types.js';
import { placeInFile } from '../../src/diagnostics/diagnostic.js';
import type { Specifier } from '../../src/language/specifier.js';
import { declare, type Enclosure, enclosureOf, openBody } from '../../src/sema/declare.js';
import { is, T, type Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import type { DeclarationSpecifiers } from './specifiers.js';

export function tagOf({ nodes }: ParseContext, keyword: Token): TagType {
  const tag = nodes.make('tag', keyword);
  tag.specifiers = (keyword.specifier as Specifier).alone;
  return tag;
}

export function nameTag(context: ParseContext, tag: TagType, { name, scope, arguments: given }: Name): void {
  tag.name = name;
  tag.scope = scope;
  tag.arguments = given;
  tag.last = context.peek(0);
}

export function setUnderlyingType(tag: TagType, specifiers: DeclarationSpecifiers): void {
  const { context } = specifiers;
  tag.underlying = specifiers.base() ?? context.unexpected(context.peek(1), 'a type');
}

export function finishTag(specifiers: DeclarationSpecifiers, tag: TagType): void {
  const { context } = specifiers;
  const keyword = tag.first as Token;
  if (tag.name === '' && !tag.hasBody) context.unexpected(context.peek(1), `a name or '{' after '${keyword.image}'`);
  if (context.inCxx && is(context.peek(1), T.Semicolon) && !tag.hasBody)
    context.names.lifetime.enterTag(specifiers.scope, tag);
  // C23 6.7.3.4: in a block, `struct S;` declares a new type.
  const isNew = context.settings.scope.kind === 'block' && keyword.index === 0 && is(context.peek(1), T.Semicolon);
  if (!isNew) tag.referent ??= context.names.tagNamed(pathOf(tag));
  specifiers.setType(tag);
}

export function endMember({ peek, selfTerminated, report }: ParseContext): void {
  const last = peek(0);
  if (!is(last, T.Semicolon) && last !== selfTerminated) report.pedantic(last, "the last member has no ';' after it");
}

export function baseClass(specifiers: DeclarationSpecifiers, keywords: readonly Token[], isPack: boolean): BaseClass {
  const type = specifiers.base() as Type;
  if (isPack) addPack(type);
  const base = specifiers.context.nodes.withText('base', keywords.map(({ image }) => image).join(' '), type.first);
  return Object.assign(base, { type });
}

const PACKED_AS_KEIL =
  "'__packed' before the keyword is taken as Keil's and IAR's, and packs the members; GCC ignores an attribute there";
const PACKED_AS_GCC =
  "'__packed' is an attribute here, which GCC ignores before the keyword; Keil's '__packed' would pack the members";

/** The 32-bit FNV-1a hash of the tokens' text. */
function hashOf(tokens: readonly Token[]): string {
  let hash = 0x811c9dc5;
  for (const { image } of tokens)
    for (let index = 0; index < image.length; index++) hash = Math.imul(hash ^ image.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}

/**
 * Identifies an unnamed type by its place. All the tokens of a macro's expansion share one place, even if they make
 * several statements. There, a hash tells the statements apart, and an index the types in one statement.
 */
function idOf({ line, startOffset, macro, index }: Token, statement: readonly Token[]): string {
  const { number, character } = placeInFile(line, startOffset);
  return `${line.file}:${number}:${character + 1}${macro ? `#${hashOf(statement)}.${index}` : ''}`;
}

/** A body while it is being read. It is a declaration of its own, which the tag then only refers to. */
export class BodyBuilder {
  readonly context: ParseContext;
  private readonly members: Member[] = [];
  private readonly inside: Enclosure;
  readonly body: Body;
  private outer: Pick<ParseContext, 'output' | 'className'> | undefined = undefined;
  private firstOfMember = 0;

  constructor(
    specifiers: DeclarationSpecifiers,
    private readonly tag: TagType,
    bases: readonly BaseClass[] = [],
  ) {
    const context = (this.context = specifiers.context);
    const { names, settings } = context;
    tag.hasBody = true;
    if (tag.name === '') tag.id = idOf(tag.first as Token, context.ahead.tokens);
    const body = (this.body = context.nodes.make('body', tag.first));
    body.type = context.nodes.clone(tag);
    body.bases = bases;
    body.members = this.members;
    body.last = tag.last;
    body.inCxx = context.inCxx;
    tag.referent = body;
    const around = enclosureOf(context.inCxx ? specifiers.scope : names.outsideBodies);
    this.inside = openBody(body, around, names.lifetime, settings);
    names.linkBases(this.inside.scope, bases);
    // An attribute after the keyword belongs to the body. So do `__declspec(align)` and Keil's `__packed` before it.
    const isBefore = ({ first }: Attribute): boolean => (first as Token).index < (tag.first as Token).index;
    const packed = specifiers.attributes.find((one) => isBefore(one) && one.first?.macro?.name === '__packed');
    // If the input has defined `__packed` as an attribute, its compiler is not Keil's.
    const isKeils = packed !== undefined && !packed.first?.macro?.definition;
    if (packed) context.report.note(packed, isKeils ? PACKED_AS_KEIL : PACKED_AS_GCC);
    const isOwn = (one: Attribute): boolean => !isBefore(one) || one.name === 'align' || (isKeils && one === packed);
    body.attributes = specifiers.attributes.filter(isOwn);
    specifiers.attributes = specifiers.attributes.filter((attribute) => !isOwn(attribute));
    specifiers.body = body;
    context.output.push(body);
  }

  open(): void {
    const { context } = this;
    this.outer = { output: context.output, className: context.className };
    this.resume();
  }

  close(): void {
    Object.assign(this.context, this.outer);
    this.context.names.scope = this.inside.scope.outer ?? this.inside.scope;
  }

  addEnumerator(name: Token): Enumerator {
    const enumerator = this.context.nodes.make('enumerator', name);
    enumerator.name = name.image;
    enumerator.referent = this.body;
    this.members.push(enumerator);
    declare(enumerator, this.inside, this.context.names.lifetime, this.context.settings);
    return enumerator;
  }

  endMember(first: Token): void {
    const { context, tag, body } = this;
    const members = this.members.slice(this.firstOfMember);
    context.memberRanges.push({ first, last: context.peek(0), className: tag.name, members, body });
    this.firstOfMember = this.members.length;
  }

  /** Reports the error of one member, and forgets what was built of it. */
  recover(error: unknown, first: Token): void {
    this.context.report.recover(error).culprit = first;
    this.members.length = this.firstOfMember;
    this.resume();
  }

  private resume(): void {
    const { context } = this;
    context.output = this.members;
    context.className = this.tag.name;
    context.names.scope = this.inside.scope;
  }
}

/** `class A : public B;` is no C++, but says what the bases are. */
export function emitSynopsis(specifiers: DeclarationSpecifiers, tag: TagType, bases?: readonly BaseClass[]): void {
  const { context } = specifiers;
  if (context.strict || !is(context.peek(1), T.Semicolon)) context.unexpected(context.peek(1), "'{'");
  new BodyBuilder(specifiers, tag, bases).body.isSynopsis = true;
}
