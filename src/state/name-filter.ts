import { isAnswer, type Member } from '../ast/node.js';
import { pathOf } from '../ast/types.js';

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
  private readonly patterns;

  constructor(globs: readonly string[]) {
    this.patterns = globs.map((glob) => ({ glob, matches: globMatcher(glob), isUsed: false }));
  }

  get unmatched(): string[] {
    return this.patterns.filter(({ isUsed }) => !isUsed).map(({ glob }) => glob);
  }

  mentions(word: string): boolean {
    return this.patterns.some(({ matches }) => matches(word));
  }

  /** A body whose own name matches is kept whole. Any other is kept with the members that match, if some do. */
  select(members: readonly Member[], outer = ''): Member[] {
    return members.filter((member) => {
      if (member.kind === 'enumerator') return this.takes(member.name, outer + member.name);
      if (!isAnswer(member)) return false;
      const named = member.kind === 'body' ? member.type : member;
      const path = outer + pathOf(named);
      if (this.takes(named.name, path)) return true;
      return member.kind === 'body' && (member.members = this.select(member.members, `${path}::`)).length > 0;
    });
  }

  private takes(name: string, path: string): boolean {
    const fitting = this.patterns.filter(
      ({ matches }) => name !== '' && (matches(name) || (path !== name && matches(path))),
    );
    for (const pattern of fitting) pattern.isUsed = true;
    return fitting.length > 0;
  }
}
