// The member that a designator names: the `y` of `struct line l = { .end = { .y = 2 } }`.

import { holdsStatements } from '../../grammar/scanner/braces.js';
import { openerAround } from '../../grammar/scanner/declarations.js';
import type { Lookahead } from '../../grammar/tokens/lookahead.js';
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Declaration, Type } from '../ast/node.js';
import { bodyOf, desugar } from '../sema/desugar.js';
import { findMember } from '../sema/find-member.js';
import { Unknown } from '../sema/unknown.js';
import { memberOfClass } from './members.js';
import { type Meaning, semaAt } from './names.js';
import { accepted, type Context } from './spot.js';

/** The type of the part of an object that the designators from `first` up to `end` lead to. */
function designated(context: Context, object: Type | undefined, first: Token, end: Token): Type | undefined {
  const { ahead } = context.walk;
  const sema = semaAt(context);
  let type = object;
  for (let token = first; type && token.index < end.index;) {
    const meant = desugar(type, sema);
    if (is(token, T.LBracket)) {
      type = meant.kind === 'array' ? meant.target : undefined;
      token = ahead.past(token);
    } else {
      const body = is(token, T.Dot) ? bodyOf(meant, sema) : undefined;
      const found = body && findMember(body, ahead.next(token).image, sema);
      type =
        found && !(found instanceof Unknown) && found.member.kind === 'declaration' ? found.member.type : undefined;
      token = ahead.next(token, 2);
    }
  }
  return type;
}

/** The first token of the designators that end before `end`, if they begin an item of a list. */
function startOfDesignators(ahead: Lookahead, end: Token): Token | undefined {
  let first = end;
  for (let last = ahead.previous(first); !is(last, T.LBrace, T.Comma); last = ahead.previous(first)) {
    if (is(last, T.RBracket)) first = ahead.at(last.close);
    else if (is(last, T.Identifier) && is(ahead.previous(last), T.Dot)) first = ahead.previous(last);
    else return undefined;
  }
  return first;
}

/** The type of the object that the list at `brace` initializes. */
function typeOfList(context: Context, brace: Token): Type | undefined {
  const { walk, parse, positionOf } = context;
  const { ahead } = walk;
  const before = ahead.previous(brace);
  if (is(before, T.RParen)) {
    const [cast] = accepted(context.state, walk.read(ahead.at(before.close), brace).parse)?.declarations ?? [];
    return cast?.kind === 'cast' ? cast.type : undefined;
  }
  const end = is(before, T.Equals) ? before : brace;
  const first = startOfDesignators(ahead, end);
  const outer = first && openerAround(ahead, first);
  if (
    first &&
    outer &&
    is(outer, T.LBrace) &&
    outer.index >= context.clause.first.index &&
    !holdsStatements(ahead, outer)
  ) {
    const whole = typeOfList(context, outer);
    if (first !== end) return designated(context, whole, first, end);
    // With no designator, only the element of an array is sure.
    const meant = whole && desugar(whole, semaAt(context));
    return meant?.kind === 'array' ? meant.target : undefined;
  }
  const declaration = parse?.declarations.findLast(
    (one): one is Declaration => one.kind === 'declaration' && positionOf(one.last) < brace.position,
  );
  if (!declaration?.isDefined) return undefined;
  // The list must be the whole initializer, and no part of one.
  let token = ahead.tokens.find(({ position }) => position === positionOf(declaration.last)) ?? brace;
  while (token.index < end.index && !is(token, T.Equals, T.LBrace)) token = ahead.past(token);
  return token === end ? declaration.type : undefined;
}

export function meaningOfDesignator(context: Context): Meaning | undefined {
  const { ahead } = context.walk;
  const dot = ahead.previous(context.token);
  const first = is(dot, T.Dot) ? startOfDesignators(ahead, dot) : undefined;
  const brace = first && openerAround(ahead, first);
  if (!first || !brace || !is(brace, T.LBrace)) return undefined;
  const type = designated(context, typeOfList(context, brace), first, dot);
  return memberOfClass(context, type && bodyOf(type, semaAt(context)));
}
