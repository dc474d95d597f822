import { LLkLookaheadStrategy, type ILookaheadStrategy, type IOrAlt, type IToken } from 'chevrotain';

type ForAlternation = ILookaheadStrategy['buildLookaheadForAlternation'];
type ForOptional = ILookaheadStrategy['buildLookaheadForOptional'];

interface Parser {
  LA(distance: number): IToken;
}

/**
 * Chevrotain's own lookahead of one token, with less work done. A choice is analysed on its first use, since a short run
 * meets few of them. Its answer is then kept for each type of token, since nothing else but a gate can change it.
 */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForOptional(choice: Parameters<ForOptional>[0]): ReturnType<ForOptional> {
    const analyse = (): ReturnType<ForOptional> => super.buildLookaheadForOptional(choice);
    let enters: ReturnType<ForOptional> | undefined;
    const answers: boolean[] = [];
    return function (this: Parser) {
      return (answers[this.LA(1).tokenTypeIdx] ??= (enters ??= analyse()).call(this));
    };
  }

  override buildLookaheadForAlternation(choice: Parameters<ForAlternation>[0]): ReturnType<ForAlternation> {
    const analyse = (): ReturnType<ForAlternation> => super.buildLookaheadForAlternation(choice);
    let choose: ReturnType<ForAlternation> | undefined;
    const answers: (number | undefined)[] = [];
    return function (this: Parser, alternatives = []) {
      choose ??= analyse();
      const first = (answers[this.LA(1).tokenTypeIdx] ??= choose.call(this, alternatives.map(withoutGate)));
      return first !== undefined && alternatives[first]?.GATE ? choose.call(this, alternatives) : first;
    };
  }
}

function withoutGate({ ALT }: IOrAlt<unknown>): IOrAlt<unknown> {
  return { ALT };
}
