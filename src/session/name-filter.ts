import { has, isAnswer, type Declaration, type Member } from '../ast/node.js';
import { declaredWithBody, pathOf } from '../ast/types.js';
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

/** The `Point` of `typedef struct { … } Point`, given the index of the body. */
function typedefsAfter(members: readonly Member[], index: number): Declaration[] {
  const typedefs: Declaration[] = [];
  for (let next; (next = declaredWithBody(members[index + 1 + typedefs.length])) && has(next, S.typedef);)
    typedefs.push(next);
  return typedefs;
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

  /** Leaves only the globs that have matched nothing, and tells whether there are any. */
  dropUsed(): boolean {
    this.patterns = this.patterns.filter(({ isUsed }) => !isUsed);
    return this.patterns.length > 0;
  }

  mentions(word: string): boolean {
    return this.patterns.some(({ matches }) => matches(word));
  }

  /** A body is kept whole if its own name matches, or that of its typedef. Any other is kept with the members that match, if some do. */
  select(members: readonly Member[], outer = ''): Member[] {
    return members.filter((member, index) => {
      if (member.kind === 'enumerator') return this.takes(member.name, outer + member.name);
      if (!isAnswer(member)) return false;
      const named = member.kind === 'body' ? member.type : member;
      const path = outer + pathOf(named);
      if (this.takes(named.name, path)) return true;
      if (member.kind !== 'body') return false;
      const aliases = typedefsAfter(members, index).map((typedef) => [typedef.name, outer + pathOf(typedef)] as const);
      if (aliases.some((alias) => this.takes(...alias))) return true;
      const inside = named.name === '' ? (aliases[0]?.[1] ?? path) : path;
      return (member.members = this.select(member.members, `${inside}::`)).length > 0;
    });
  }

  private takes(name: string, path: string): boolean {
    // `C::g` also means `n::C::g`.
    const tails = path === name ? [name] : path.split('::').map((_part, index, parts) => parts.slice(index).join('::'));
    const fitting = this.patterns.filter(({ matches }) => name !== '' && tails.some(matches));
    for (const pattern of fitting) pattern.isUsed = true;
    return fitting.length > 0;
  }
}
