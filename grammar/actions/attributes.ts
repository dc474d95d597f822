// Attributes in all their spellings. Each is attached to the declaration or the type that it appertains to.
import { type Attribute, type Attributed, type Declaration, mark } from '../../src/ast/node.js';
import { LimitPassed, quote } from '../../src/diagnostics/diagnostic.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';
import { FEATURES } from '../../src/language/features.js';
import { LIMITS } from '../../src/language/limits.js';
import { ALL_SPECIFIERS } from '../../src/language/specifier.js';
import { topLevel } from '../tokens/brackets.js';
import { asWritten } from '../tokens/spell.js';
import { is, isWord, T, type Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import { Declarator } from './declarator.js';
import { DeclarationSpecifiers } from './specifiers.js';
import { conventionOf } from './type-attributes.js';

/** Specifiers, a declarator, a declaration or an enumerator. */
export type Annotated = Pick<Attributed, 'specifiers' | 'attributes'>;

/** One attribute among the tokens: `gnu::aligned(8)`. */
interface Written {
  readonly first: Token;
  word: Token;
  opener: Token | undefined;
}

const STANDARD_ATTRIBUTES = new Map(
  ALL_SPECIFIERS.filter(({ role }) => role === 'attribute').map((attribute) => [attribute.name, attribute]),
);

const TAKES_EXPRESSION = new Set(['aligned', 'align', 'vector_size', 'ext_vector_type', 'neon_vector_type']);

/** The attributes in a bracket. Microsoft puts no commas between them. */
function writtenIn({ ahead }: ParseContext, opener: Token): Written[] {
  const found: Written[] = [];
  for (const token of topLevel(ahead.tokens, opener.index + 1, opener.close)) {
    const [last, previous] = [found.at(-1), ahead.previous(token)];
    if (last && is(token, T.LParen) && last.word === previous) last.opener = token;
    else if (last && is(previous, T.Scope)) last.word = token;
    else if (isWord(token)) found.push({ first: token, word: token, opener: undefined });
  }
  return found;
}

function attributeOf(context: ParseContext, { first, word, opener }: Written): Attribute {
  const { ahead, nodes } = context;
  const last = opener ? ahead.at(opener.close) : word;
  const name = word.image.replace(/^__(.+?)(?:__)?$/, '$1').replace('_Noreturn', 'noreturn');
  const attribute = nodes.attribute(name, asWritten(ahead.tokens.slice(first.index, last.index + 1)), first);
  attribute.last = last;
  if (opener && last.index > opener.index + 1 && TAKES_EXPRESSION.has(name)) {
    const argument = nodes.withText('argument', context.textInside(opener), opener);
    argument.last = last;
    context.unparsedArguments.push(argument);
    attribute.expression = argument;
  }
  return attribute;
}

export function addAttribute(owner: Pick<Annotated, 'attributes'>, attribute: Attribute): void {
  if (owner.attributes.length >= LIMITS.chain) throw new LimitPassed(attribute, LIMITS.chain, 'attributes of one name');
  owner.attributes = [...owner.attributes, attribute];
}

/** What a dialect writes without brackets, from `first` to the token just taken: `@ 0x20`, `interrupt 4`, `asm("f")`. */
export function addBareAttribute(context: ParseContext, owner: Annotated, name: string, first: Token): void {
  const last = context.peek(0);
  const attribute = context.nodes.attribute(
    name,
    asWritten(context.ahead.tokens.slice(first.index, last.index + 1)),
    first,
  );
  attribute.last = last;
  addAttribute(owner, attribute);
}

/** `[[…]]`. A standard attribute also has a word in the sentence. */
export function addAttributes(context: ParseContext, owner: Annotated, opener: Token): void {
  context.need(FEATURES.attributes, opener);
  const all = writtenIn(context, context.ahead.next(opener));
  const hasNamespace = all[0]?.word.image === 'using';
  for (const written of all.slice(hasNamespace ? 2 : 0)) {
    const attribute = attributeOf(context, written);
    addAttribute(owner, attribute);
    if (hasNamespace || written.first !== written.word) continue;
    const standard = STANDARD_ATTRIBUTES.get(attribute.name);
    if (standard) mark(owner, standard);
    else
      context.report.warn(
        written.word,
        `${quote(written.word.image)} is no attribute of a declaration, so compilers ignore it`,
        didYouMean(written.word, written.word.image, STANDARD_ATTRIBUTES.keys()),
      );
  }
}

/** `__attribute__((…))`, `__declspec(…)` or `__at …`, up to the token just taken. */
export function addVendorAttribute(context: ParseContext, owner: Annotated, keyword: Token): void {
  const { ahead } = context;
  if (keyword.image === '__at') return addBareAttribute(context, owner, 'address', keyword);
  const opener = ahead.next(keyword);
  if (/pragma/i.test(keyword.image) || !is(opener, T.LParen)) return;
  const isGnu = is(ahead.next(opener), T.LParen);
  for (const written of writtenIn(context, isGnu ? ahead.next(opener) : opener)) {
    const attribute = attributeOf(context, written);
    const convention = conventionOf(attribute);
    // In `(__attribute__((stdcall)) *p)(int)`, its place tells which function it is for.
    if (convention && owner instanceof Declarator && owner.name === '' && is(ahead.previous(keyword), T.LParen))
      owner.prefixConvention(keyword, convention);
    // An attribute directly after the `}` belongs to the struct, and not to the declarator.
    else if (isGnu && owner instanceof DeclarationSpecifiers && owner.body && is(owner.last as Token, T.RBrace))
      addAttribute(owner.body, attribute);
    else addAttribute(owner, attribute);
  }
}

/** Whether the owner is a declaration whose declarator has been resolved, so that it has a type for attributes to change. */
export function isFinishedDeclaration(owner: Annotated): owner is Declaration {
  return 'type' in owner && owner.type !== null;
}
