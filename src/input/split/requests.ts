// What people ask in their own words, in place of a command's name.
import { BRACES, Depth, findOutside, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { asWritten } from '../../../grammar/tokens/spell.js';
import { at, is, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { Command } from './command.js';

interface Request {
  /** Matches the words that open it. None of these can be C. */
  readonly opening: RegExp;
  readonly name: Command['name'];
  readonly asksSize?: boolean;
  /** The word that may close it, before its `?`. */
  readonly closing?: RegExp;
}

const VERB = '(?:declare|define|write|make|create)';
/** In "make a an int", the `a` is a name. */
const BEFORE_ARTICLE = '(?= (?:an?|the) (?!an? |point to |be )\\w)';

/** The first that matches wins. */
const REQUESTS: readonly Request[] = [
  {
    opening: /^(?:how (?:big|large) is|how many bytes (?:is|in)|what is the size of)(?: an?)?(?= )/i,
    name: 'explain',
    asksSize: true,
  },
  { opening: /^(?:(?:what is|what's|explain) )?(?:the )?difference between(?= )/i, name: 'compare' },
  {
    opening: new RegExp(
      `^(?:how (?:(?:do|can|would|should) (?:I|you|we)|to)|(?:can|could) you|please) ${VERB}(?: me)?(?= )`,
      'i',
    ),
    name: 'declare',
  },
  {
    opening: /^(?:write|give me|show me|what is) (?:a|the) (?:C |C\+\+ )?(?:declaration|syntax) (?:for|of)(?= )/i,
    name: 'declare',
  },
  {
    opening: new RegExp(
      `^(?:(?:make|create|write)(?: me)?|(?:give|show) me|I (?:need|want|would like))${BEFORE_ARTICLE}`,
      'i',
    ),
    name: 'declare',
  },
  { opening: /^what(?: is| are|'s)(?= an? \w+ \w+ \w)/i, name: 'declare' },
  { opening: /^(?:explain )?what does(?= [\w(*])/i, name: 'explain', closing: /^(?:mean|declare|do)$/ },
  { opening: /^(?:explain )?what(?: is| are|'s)(?= (?!an? \w)[\w(*])/i, name: 'explain' },
];

const FIRST_WORDS =
  /^(?:[Hh]ow|[Ww]hat|[Tt]he|[Dd]ifference|[Cc]an|[Cc]ould|[Pp]lease|[Ww]rite|[Gg]ive|[Ss]how|[Mm]ake|[Cc]reate|I)$/;
/** No opening has more tokens, with what must follow it. */
const LONGEST_OPENING = 10;

export function requestAt(tokens: readonly Token[], index: number): Command | undefined {
  const { image } = at(tokens, index);
  if (!FIRST_WORDS.test(image === 'explain' ? at(tokens, index + 1).image : image)) return undefined;
  const start = tokens.slice(index, index + LONGEST_OPENING);
  const text = asWritten(start);
  for (const { opening, name, asksSize, closing } of REQUESTS) {
    const [found] = opening.exec(text) ?? [];
    if (found === undefined) continue;
    const count = start.findIndex((_token, length) => asWritten(start.slice(0, length)) === found);
    const mark = Number(is(lastOf(tokens), T.Question));
    const tail = mark + Number(closing?.test(at(tokens, tokens.length - mark - 1).image) ?? false);
    return { name, words: start.slice(0, count), tail, asksSize };
  }
  return undefined;
}

/** In `const vs *p`, nothing before the `vs` has named a type. */
function mayEndType(last: Token, isFirst: boolean): boolean {
  const role = last.keyword?.specifier?.role;
  if (!role) return !is(last, T.Equals, T.Comma, T.End);
  return role === 'type' || role === 'modifier' || (role === 'qualifier' && !isFirst);
}

/** In `int vs NO_INIT;`, what follows the `vs` is a macro. */
function mayStartType({ keyword, tokenType }: Token, second: Token): boolean {
  if (keyword?.specifier) return keyword.specifier.role !== 'qualifier' || !is(second, T.End, T.Semicolon);
  return tokenType === T.Identifier && !keyword && !is(second, T.Semicolon, T.LParen, T.Comma);
}

/** The index of the `;` that ends a statement, or the length of its line. */
export function endOfStatement(tokens: readonly Token[], from: number): number {
  const end = findOutside(tokens, BRACES, (token) => is(token, T.Semicolon), from);
  return end < 0 ? tokens.length : end;
}

function isVersus({ image }: Token): boolean {
  return image === 'vs' || image === 'versus';
}

/** The index of the `vs` between two types, or -1. Anywhere else it is a name. */
export function versusIn(tokens: readonly Token[], from = 0): number {
  const end = endOfStatement(tokens, from);
  const depth = new Depth(PARENTHESES);
  for (let index = from; index < end; depth.add(at(tokens, index++))) {
    if (depth.level > 0 || index === from || !isVersus(at(tokens, index))) continue;
    const next = index + 1 + Number(is(at(tokens, index + 1), T.Dot));
    const followsType = mayEndType(at(tokens, index - 1), index === from + 1);
    if (followsType && mayStartType(at(tokens, next), at(tokens, next + 1))) return index;
  }
  return -1;
}
