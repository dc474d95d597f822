// Reference pages write a comment where a type has no name, such as the result of `std::bind`.
import type { Token } from '../../../grammar/tokens/tokens.js';
import type { Edit, GuessContext } from './edit.js';

const PLACEHOLDER =
  /unspecified|implementation.defined|see (?:below|above|note|descr)|deduced|^\/\* ?[a-z]+(?:-[a-z]+)+ ?\*\/$/i;
/** Comments such as "explicit" are common before a constructor. They do not stand for a return type. */
const REMARK = /plicit|virtual|static|inline|constexpr|nolint|ctor|default|copy|move|public|private|protected/i;

export function followsPlaceholder({ comment }: Token): boolean {
  return comment !== undefined && PLACEHOLDER.test(comment.image);
}

/**
 * Whether the comment before a function's name may stand for its return type. Here a comment of one word counts too.
 */
export function mayFollowResult(name: Token): boolean {
  const text = name.comment?.line === name.line ? name.comment.image : '';
  return followsPlaceholder(name) || (/^\/\* ?\w+ ?\*\/$/.test(text) && !REMARK.test(text));
}

function takingComments([first, ...others]: readonly Token[]): Edit[] {
  if (!first?.comment) return [];
  const changes = [first, ...others].map((token) => {
    const { comment, position, startsLine } = token;
    return [
      token,
      [
        { ...(comment as Token), position, startsLine },
        { ...token, comment: undefined, startsLine: false },
      ],
    ] as const;
  });
  return [
    { word: first.comment, effect: 'is taken for a type or a value that is not specified', changes: new Map(changes) },
  ];
}

/** Proposes to read comments as types: first all the placeholder comments at once, and then the one at the fault. */
export function commentsAsTypes(fault: Token, { tokens, knowledge }: GuessContext): Edit[] {
  const placeholders = tokens.filter(followsPlaceholder);
  const atFault =
    fault.comment?.line === fault.line && knowledge.policy.acceptsFragments && mayFollowResult(fault) ? [fault] : [];
  return [
    ...takingComments(placeholders),
    ...(placeholders.length === 1 && placeholders[0] === fault ? [] : takingComments(atFault)),
  ];
}
