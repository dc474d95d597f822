// What the parser never saw is kept like an attribute: a skipped macro, an undecided `#if`, a `#pragma pack`.
import { addAttribute } from '../../grammar/actions/attributes.js';
import { after, topLevel } from '../../grammar/tokens/brackets.js';
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { has, isDeclaration, type Body, type Declaration, type Enumerator, type Member } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { derivationsOf } from '../ast/types.js';
import type { InForce, SourceRange, Span } from '../diagnostics/diagnostic.js';
import { REMARK } from '../language/attributes.js';
import { LIMITS } from '../language/limits.js';
import { S } from '../language/specifiers.js';
import { memberAt } from './guess/guess.js';
import { isAnnotation } from './guess/macro-shape.js';
import type { Guessed } from './guess/notes.js';
import type { Parse } from './parse.js';

type Owner = Declaration | Body | Enumerator;

function indexOf({ first }: Span): number {
  return (first as Token | null)?.index ?? -1;
}

/** Finds what a place among the tokens of a parse belongs to. Half an index is the gap between two tokens. */
class Owners {
  private readonly enumerators = new Map<Body, Map<number, Enumerator>>();

  constructor(private readonly parse: Parse) {}

  /** `isWhole` is for what is no part of the member that follows it. */
  at(place: number, isWhole = false): Owner[] {
    const { tokens, memberRanges, declarations: top } = this.parse;
    const range = memberAt(memberRanges, at(tokens, Math.ceil(place)));
    const members = range?.members ?? top;
    const body = members.find((member): member is Body => member.kind === 'body' && this.isInBody(member, place));
    if (body) return [this.enumeratorAt(body, place) ?? body];
    if (isWhole) return range ? [range.body] : [];
    const declarations = members.filter(isDeclaration);
    const last = declarations.findLast((declaration) => indexOf(declaration) <= place);
    if (last) return [this.innermost(last, place)];
    const all = members.filter((member) => isDeclaration(member) || member.kind === 'body');
    return all.length === 0 && range ? [range.body] : all;
  }

  /** From its keyword to just after its `}`. */
  private isInBody(body: Body, place: number): boolean {
    const { tokens } = this.parse;
    let brace = indexOf(body);
    while (!is(at(tokens, brace), T.LBrace, T.End)) brace = after(tokens, brace);
    return indexOf(body) < place && place < at(tokens, brace).close + 1;
  }

  private enumeratorAt(body: Body, place: number): Enumerator | undefined {
    if (!this.enumerators.has(body))
      this.enumerators.set(
        body,
        new Map(body.members.filter((one) => one.kind === 'enumerator').map((one) => [indexOf(one), one])),
      );
    return this.enumerators.get(body)?.get(place);
  }

  private innermost(declaration: Declaration, place: number): Declaration {
    const { tokens } = this.parse;
    for (const fn of derivationsOf(declaration.type)) {
      const opener = fn.first as Token | null;
      if (fn.kind !== 'function' || !opener || place <= opener.index || place >= opener.close) continue;
      const commas = topLevel(tokens, opener.index + 1, place).filter((token) => is(token, T.Comma));
      const parameter = fn.parameters[commas.length];
      return parameter ? this.innermost(parameter, place) : declaration;
    }
    return declaration;
  }
}

/** The gap in which a token stood, before a guess dropped it. */
function gapOf(tokens: readonly Token[], { position }: Token): number {
  let [low, high] = [0, tokens.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (at(tokens, middle).position <= position) low = middle + 1;
    else high = middle;
  }
  return low - 0.5;
}

function bodiesIn(members: readonly Member[]): Body[] {
  return members.flatMap((member) => (member.kind === 'body' ? [member, ...bodiesIn(member.members)] : []));
}

function remark(nodes: Nodes, owners: readonly Owner[], name: string, text: string, at: SourceRange | null): void {
  for (const owner of owners) {
    const isKnown = name !== REMARK.macro && owner.attributes.some((one) => one.name === name && one.text === text);
    if (!isKnown && owner.attributes.length < LIMITS.chain) addAttribute(owner, nodes.attribute(name, text, at));
  }
}

function remarkOnPacking(nodes: Nodes, body: Body): void {
  const { packing, conditions = [] } = body.first?.line.inForce ?? {};
  if (has(body.type, S.enum)) return;
  if (body.members.some(({ first }) => first && first.line.inForce?.packing !== packing))
    remark(nodes, [body], REMARK.gap, 'a #pragma pack', body.first);
  if (!packing) return;
  const attribute = nodes.attribute(REMARK.packing, packing.text, body.first);
  if (packing.bytes && packing.conditions.every((condition) => conditions.includes(condition)))
    attribute.expression = nodes.withText('literal', String(packing.bytes), null);
  addAttribute(body, attribute);
}

/** The directives between the tokens of a statement. */
function remarkOnBranches(nodes: Nodes, parse: Parse, owners: Owners, outer: InForce): void {
  let inclusions = outer.inclusions;
  for (const token of parse.tokens.slice(1, parse.length)) {
    const inForce = token.line.inForce ?? outer;
    if (inForce.inclusions !== inclusions)
      remark(nodes, owners.at(token.index - 0.5, true), REMARK.gap, 'an #include', token);
    inclusions = inForce.inclusions;
    if (inForce === outer || !(token.startsLine || is(at(parse.tokens, token.index - 1), T.Semicolon, T.Comma)))
      continue;
    for (const text of inForce.conditions)
      if (!outer.conditions.includes(text)) remark(nodes, owners.at(token.index), REMARK.condition, text, token);
  }
}

export function attachRemarks(nodes: Nodes, parse: Parse, guesses: readonly Guessed[]): void {
  const { tokens, declarations, report } = parse;
  const first = at(tokens, 0);
  const outer = first.line.inForce;
  const hasDirectives = outer !== undefined && at(tokens, parse.length - 1).line.inForce !== outer;
  const bodies = declarations[0]?.kind === 'body' || declarations.length > 1 ? bodiesIn(declarations) : [];
  for (const body of bodies) remarkOnPacking(nodes, body);
  if (report.recovered.length > 0) remark(nodes, bodies, REMARK.gap, 'an error', first);
  for (const text of outer?.conditions ?? [])
    remark(
      nodes,
      declarations.filter((one) => isDeclaration(one) || one.kind === 'body'),
      REMARK.condition,
      text,
      first,
    );
  if (!hasDirectives && guesses.length === 0) return;

  const owners = new Owners(parse);
  if (hasDirectives) remarkOnBranches(nodes, parse, owners, outer);
  for (const { word, skipped } of guesses) {
    const name = isAnnotation(word.image) ? word.image : REMARK.macro;
    if (skipped?.isWhole)
      remark(nodes, owners.at(gapOf(tokens, word), true), REMARK.gap, `the macro ${word.image}`, word);
    else if (skipped) remark(nodes, owners.at(gapOf(tokens, word)), name, skipped.text, word);
  }
}

export function remarkOnGuesses(nodes: Nodes, parse: Parse, guesses: readonly Guessed[]): void {
  const owners = new Owners(parse);
  for (const { word, message, skipped } of guesses)
    remark(nodes, owners.at(gapOf(parse.tokens, word), skipped?.isWhole), REMARK.guess, message, word);
}
