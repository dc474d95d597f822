// The member at the end of a chain such as `p->items[i].next`.
import { parseExpression } from '../../grammar/parsers.js';
import { opensCast } from '../../grammar/scanner/tentative.js';
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Body, Expression, Type } from '../ast/node.js';
import { isAnonymous, isDerived, isInteger, pathOf, referentOf, unaliased } from '../ast/types.js';
import { Report } from '../diagnostics/report.js';
import { parseSettings } from '../input/parse.js';
import { type Meaning, meaningOfName, versionOf } from './names.js';
import type { Context } from './spot.js';

/** The first token of the postfix expression that ends at `last`. */
function startOfChain({ walk: { ahead }, clause }: Context, last: Token): Token | undefined {
  for (let token = last; token.index >= clause.first.index;) {
    const first = is(token, T.RParen, T.RBracket) ? ahead.at(token.close) : token;
    const before = first === clause.first ? ahead.at(-1) : ahead.previous(first);
    // The name of a template or of another scope is not looked up.
    const isScoped = is(before, T.Scope) || (ahead.inCxx && is(first, T.LParen) && is(before, T.Greater, T.CloseAngle));
    const followsCast = is(before, T.RParen) && opensCast(ahead, ahead.at(before.close));
    const isCall = is(first, T.LParen) && is(before, T.Identifier, T.RBracket, T.RParen) && !followsCast;
    if (isCall || is(first, T.LBracket, T.Increment)) token = before;
    else if (is(first, T.Identifier) && is(before, T.Dot, T.Arrow)) token = ahead.previous(before);
    else return is(first, T.Identifier, T.LParen) && !isScoped ? first : undefined;
  }
  return undefined;
}

class Chain {
  constructor(private readonly context: Context) {}

  /** Undefined where it is not known. Only what can lead to a struct is worked out. */
  typeOf(expression: Expression): Type | undefined {
    const { context } = this;
    const { operator } = expression;
    switch (expression.kind) {
      case 'identifier':
        return this.typeOfMeaning(meaningOfName(context, expression.text, context.token.position));
      case 'castExpression':
        return this.plain(expression.type);
      case 'parenthesized':
        return this.typeOf(expression.operands[0]);
      case 'conditional':
        return this.ofBranches(this.typeOf(expression.operands[1]), this.typeOf(expression.operands[2]));
      case 'unary': {
        const type = this.typeOf(expression.operands[0]);
        if (operator === '&') return type && context.state.nodes.derived('pointer', null, type);
        return operator === '*' ? this.pointee(type) : /^(?:\+\+|--)$/.test(operator) ? this.pointer(type) : undefined;
      }
      case 'binary': {
        const [left, right] = expression.operands.map((operand) => this.typeOf(operand));
        if (operator === ',') return right;
        if (operator === '+') return this.pointer(left) ?? (!left || isInteger(left) ? this.pointer(right) : undefined);
        return /^(?:-|[-+]?=)$/.test(operator) ? this.pointer(left) : undefined;
      }
      case 'postfix':
        return this.afterPostfix(this.typeOf(expression.operands[0]), operator);
      case 'literal':
      case 'opaque':
      case 'argument':
      case 'typeQuery':
        return undefined;
    }
  }

  memberOf(type: Type | undefined, sign: string, name: string): Meaning | undefined {
    const holder = this.bodyOf(sign === '.' ? type : this.pointee(type));
    const [node, ...others] = holder ? membersNamed(holder, name) : [];
    return node && others.length === 0 ? { node, holder } : undefined;
  }

  private afterPostfix(type: Type | undefined, operator: string): Type | undefined {
    const [, sign, name] = /^(\.|->) ?(.*)/.exec(operator) ?? [];
    if (sign && name) return this.typeOfMeaning(this.memberOf(type, sign, name));
    if (operator.startsWith('[')) return this.pointee(type);
    if (!operator.startsWith('(')) return this.pointer(type);
    const callee = this.pointee(type);
    return callee?.kind === 'function' ? this.plain(callee.target) : undefined;
  }

  /** One branch may be a null pointer, which has no type here. */
  private ofBranches(one: Type | undefined, other: Type | undefined): Type | undefined {
    return this.context.walk.ahead.inCxx
      ? undefined
      : [one, other].find((type) => this.bodyOf(this.pointee(type) ?? type));
  }

  private typeOfMeaning(meaning: Meaning | undefined): Type | undefined {
    return meaning?.node.kind === 'declaration' ? this.plain(meaning.node.type) : undefined;
  }

  /** Without typedefs and references. A header may use a typedef that only the document has. */
  private plain(type: Type): Type {
    const meant = unaliased(referentOf(type));
    if (meant.kind !== 'named' || meant.arguments) return meant;
    const { referent } = meant;
    return referent?.kind === 'declaration' && referent.templates.length === 0 ? this.plain(referent.type) : meant;
  }

  private pointer(type: Type | undefined): Type | undefined {
    return type?.kind === 'pointer' || type?.kind === 'array' ? type : undefined;
  }

  private pointee(type: Type | undefined): Type | undefined {
    if (type?.kind === 'function') return type;
    return type && isDerived(type) && this.pointer(type) ? this.plain(type.target) : undefined;
  }

  /** A struct may have got its body after the pointer to it was declared. */
  private bodyOf(type: Type | undefined): Body | undefined {
    if ((type?.kind !== 'tag' && type?.kind !== 'named') || type.arguments) return undefined;
    const { state, source } = this.context;
    const later = (): Meaning['node'] | null | undefined =>
      type.kind === 'tag'
        ? state.names.lookUpTag(state.scopeIn(source), pathOf(type), versionOf(this.context))?.referent
        : null;
    const body = type.referent?.kind === 'body' ? type.referent : later();
    return body?.kind === 'body' && body.templates.length === 0 ? body : undefined;
  }
}

function membersNamed({ members }: Body, name: string): Meaning['node'][] {
  return members.flatMap((member) => {
    if (member.kind === 'body') return isAnonymous(member) ? membersNamed(member, name) : [];
    return member.kind === 'declaration' && member.name === name ? member : [];
  });
}

/** The token is a name after `.` or `->`. */
export function meaningOfMember(context: Context): Meaning | undefined {
  const { walk, token } = context;
  const sign = walk.ahead.previous(token);
  const first = startOfChain(context, walk.ahead.previous(sign));
  if (!first) return undefined;
  const tokens = walk.tokens.slice(first.position, sign.position);
  const object = parseExpression(tokens, parseSettings(context, versionOf(context)), new Report(false));
  const chain = new Chain(context);
  return chain.memberOf(chain.typeOf(object), sign.image, token.image);
}
