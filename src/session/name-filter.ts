import { type Body, has, isAnswer, type Member } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { pathOf } from '../ast/types.js';
import { S } from '../language/specifiers.js';

/** `*`, `?` and `[…]`, as in a shell. The pieces between the stars are found from left to right, with no going back. */
export function globMatcher(glob: string): (name: string) => boolean {
  const literal = (text: string): string => text.replace(/[\\^$.+?()[\]{}|/]/g, '\\$&');
  const pieces = glob.split('*').map((piece, index, all) => {
    const source = piece.replace(/\[(!?)((?:\w-\w|\w)+)\]|./gsu, (found, not?: string, set?: string) =>
      set
        ? `[${not && '^'}${set.replace(/(\w)-(\w)/g, (range, from: string, to: string) => (from <= to ? range : ''))}]`
        : found === '?'
          ? '.'
          : literal(found),
    );
    return new RegExp(source + (index === all.length - 1 ? '$' : ''), index === 0 ? 'suy' : 'gsu');
  });
  return (name) => {
    let from = 0;
    return pieces.every((piece) => {
      piece.lastIndex = from;
      const isFound = piece.test(name);
      from = piece.lastIndex;
      return isFound;
    });
  };
}

/** What `--only` lets through. */
export class NameFilter {
  private patterns;

  constructor(globs: readonly string[]) {
    this.patterns = globs.map((glob) => ({ glob, matches: globMatcher(glob), isUsed: false }));
  }

  get unmatched(): string[] {
    return this.patterns.filter(({ isUsed }) => !isUsed).map(({ glob }) => glob);
  }

  /** Removes the globs that have matched a name, and tells whether any are left. */
  dropUsed(): boolean {
    this.patterns = this.patterns.filter(({ isUsed }) => !isUsed);
    return this.patterns.length > 0;
  }

  mentions(word: string): boolean {
    return this.patterns.some(({ matches }) => matches(word));
  }

  /** A body is kept whole if its own name matches, or that of its typedef. Any other is kept with the members that match, if some do. */
  select(nodes: Nodes, members: readonly Member[], outer = ''): Member[] {
    return members.flatMap((member): Member | [] => {
      if (member.kind === 'enumerator') return this.takes(member.name, outer + member.name) ? member : [];
      if (!isAnswer(member)) return [];
      const named = member.kind === 'body' ? member.type : member;
      if (this.takes(named.name, outer + pathOf(named))) return member;
      return member.kind === 'body' ? this.selectInside(nodes, member, outer) : [];
    });
  }

  /** The tree is left as it is: a body that is narrowed is a copy. */
  private selectInside(nodes: Nodes, body: Body, outer: string): Body | [] {
    const typedefs = body.declarators.filter((one) => has(one, S.typedef));
    if (typedefs.some((typedef) => this.takes(typedef.name, outer + pathOf(typedef)))) return body;
    const named = body.type.name === '' ? (typedefs[0] ?? body.type) : body.type;
    const members = this.select(nodes, body.members, `${outer}${pathOf(named)}::`);
    return members.length > 0 ? Object.assign(nodes.clone(body), { members, whole: body }) : [];
  }

  private takes(name: string, path: string): boolean {
    // `C::g` also means `n::C::g`.
    const tails = path === name ? [name] : path.split('::').map((_part, index, parts) => parts.slice(index).join('::'));
    const fitting = this.patterns.filter(({ matches }) => name !== '' && tails.some(matches));
    for (const pattern of fitting) pattern.isUsed = true;
    return fitting.length > 0;
  }
}
