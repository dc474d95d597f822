// Tells each declaration what the parser never saw of it: a skipped macro, an undecided `#if`, a `#pragma pack`.
import { addAttribute } from '../../grammar/actions/attributes.js';
import { after, topLevel } from '../../grammar/tokens/brackets.js';
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { type Body, type Declaration, type Enumerator, has, isDeclaration, type Member } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { addGap, addRemark } from '../ast/remarks.js';
import { derivationsOf } from '../ast/types.js';
import { type InForce, quote, type Span } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';
import { LIMITS } from '../language/limits.js';
import { endsPacking, looksLikePackingMacro } from '../language/packing-macros.js';
import { S } from '../language/specifiers.js';
import { memberAt } from './guess/guess.js';
import { isAnnotation } from './guess/macro-shape.js';
import type { Guessed } from './guess/notes.js';
import type { Parse } from './parse-result.js';

type Owner = Declaration | Body | Enumerator;

function indexOf({ first }: Span): number {
  return (first as Token | null)?.index ?? -1;
}

/** Finds the declarations that a token index belongs to. An index such as 2.5 means the gap between two tokens. */
class Owners {
  private readonly enumerators = new Map<Body, Map<number, Enumerator>>();

  constructor(private readonly parse: Parse) {}

  /** `isWhole` is set for a macro or an `#include` that is a member by itself, and so belongs to the enclosing body. */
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
  const bodies = members.filter((member) => member.kind === 'body');
  return bodies.length === 0 ? bodies : bodies.flatMap((body) => [body, ...bodiesIn(body.members)]);
}

function remarkOnPacking(body: Body): void {
  const inForce = body.first?.line.inForce;
  if (has(body.type, S.enum) || !inForce) return;
  if (body.members.some(({ first }) => first && first.line.inForce?.pragmas !== inForce.pragmas))
    addGap(body, 'a #pragma pack', body.first);
  const pragmas = inForce.pragmas.map((pragma) =>
    pragma.conditions.every((one) => inForce.conditions.includes(one)) ? pragma : { ...pragma, setting: undefined },
  );
  if (pragmas.length > 0) body.remarks = { ...body.remarks, pragmas };
}

/** The directives between the tokens of a statement. */
function remarkOnBranches(parse: Parse, owners: Owners, outer: InForce): void {
  let inclusions = outer.inclusions;
  for (const token of parse.tokens.slice(1, parse.length)) {
    const inForce = token.line.inForce ?? outer;
    if (inForce.inclusions !== inclusions)
      for (const owner of owners.at(token.index - 0.5, true)) addGap(owner, 'an #include', token);
    inclusions = inForce.inclusions;
    if (inForce === outer || !(token.startsLine || is(at(parse.tokens, token.index - 1), T.Semicolon, T.Comma)))
      continue;
    for (const text of inForce.conditions)
      if (!outer.conditions.includes(text))
        for (const owner of owners.at(token.index)) addRemark(owner, 'conditions', text);
  }
}

/** A macro such as SAL's `_In_` has a known meaning, so it is shown as an attribute. */
function addAnnotation(nodes: Nodes, owner: Owner, word: Token, text: string): void {
  if (owner.attributes.length < LIMITS.chain && !owner.attributes.some((one) => one.text === text))
    addAttribute(owner, nodes.attribute(word.image, text, word));
}

export function attachRemarks(nodes: Nodes, parse: Parse, guesses: readonly Guessed[]): void {
  const { tokens, declarations, report } = parse;
  const first = at(tokens, 0);
  const outer = first.line.inForce;
  const hasDirectives = outer !== undefined && at(tokens, parse.length - 1).line.inForce !== outer;
  const bodies = bodiesIn(declarations);
  for (const body of bodies) remarkOnPacking(body);
  if (report.recovered.length > 0) for (const body of bodies) addGap(body, 'an error', first);
  for (const text of outer?.conditions ?? [])
    for (const one of declarations) if (isDeclaration(one) || one.kind === 'body') addRemark(one, 'conditions', text);
  if (!hasDirectives && guesses.length === 0) return;

  const owners = new Owners(parse);
  if (hasDirectives) remarkOnBranches(parse, owners, outer);
  for (const { word, skipped, mayChangeLayout } of guesses) {
    for (const owner of mayChangeLayout ? owners.at(gapOf(tokens, word)) : [])
      addRemark(owner, 'skippedMacros', word.image);
    // A macro such as `PACK_END` has been obeyed already, and is no part of the declaration after it.
    if (!skipped || (endsPacking(word.image) && gapOf(tokens, word) < 0)) continue;
    for (const owner of owners.at(gapOf(tokens, word), skipped.isWhole)) {
      if (skipped.isWhole) addGap(owner, `the macro ${word.image}`, word);
      else if (isAnnotation(word.image)) addAnnotation(nodes, owner, word, skipped.text);
      else addRemark(owner, 'skippedMacros', skipped.text);
    }
  }
}

/** `typedef struct MY_PACKED { … } T` parses as it stands, with the macro for a tag. */
export function noteOnPackingTags({ declarations }: Parse, report: Report): void {
  for (const { type } of bodiesIn(declarations))
    if (looksLikePackingMacro(type.name))
      report.note(
        type,
        `${quote(type.name)} is taken for a tag; if it is a macro that packs the members, define it, or use --cc`,
      );
}

export function remarkOnGuesses(parse: Parse, guesses: readonly Guessed[]): void {
  const owners = new Owners(parse);
  for (const { word, message, skipped } of guesses)
    for (const owner of owners.at(gapOf(parse.tokens, word), skipped?.isWhole)) addRemark(owner, 'guesses', message);
}
