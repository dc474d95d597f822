import type { Body, Declaration, Member, NodeOf } from '../../src/ast/node.js';
import type { Nodes } from '../../src/ast/nodes.js';
import { fail, type Location } from '../../src/diagnostics/diagnostic.js';
import type { Report } from '../../src/diagnostics/report.js';
import { type Feature, need, supports } from '../../src/language/features.js';
import { type Dialect, isCxx, type Version } from '../../src/language/versions.js';
import type { Scope } from '../../src/sema/scope.js';
import { Lookahead } from '../tokens/lookahead.js';
import { spell } from '../tokens/spell.js';
import type { CountedItems, Token } from '../tokens/tokens.js';
import { Names } from './names.js';
import type { ParseSettings } from './settings.js';
import { failUnexpected } from './syntax-errors.js';

/** The tokens of one member of a body, so that a guess can be tried on that member alone. */
export interface MemberRange {
  readonly first: Token;
  readonly last: Token;
  readonly className: string;
  /** The nodes that were built from these tokens. `body` is the struct or class that holds them. */
  readonly members: readonly Member[];
  readonly body: Body;
}

/** A function with its body. */
export interface FunctionDefinition {
  readonly declaration: Declaration;
  /** The scope around its parameters: that of its template, its class or its statement. */
  readonly scope: Scope;
  readonly last: Token;
}

/** The state of one parse, which the grammar's actions share. */
export class ParseContext implements Dialect {
  readonly version: Version;
  readonly strict: boolean;
  readonly inCxx: boolean;
  readonly nodes: Nodes;
  readonly trace: ParseSettings['trace'];
  readonly names: Names;
  readonly ahead: Lookahead;
  /** The statement's declarations, or the members of the body that is being read. */
  output: Member[] = [];
  /** The struct or class whose members are being read. */
  className: string | undefined = undefined;
  readonly memberRanges: MemberRange[] = [];
  readonly definitions: FunctionDefinition[] = [];
  /** The last token of something that needs no `;` after it, such as a function's body. */
  selfTerminated: Token | undefined = undefined;
  /** After an error, the first token that the parser had not taken. */
  stoppedAt: Token | undefined = undefined;
  latestLambda: Declaration | undefined = undefined;
  /** In the head of a `for`, a `:` leads to a range, and not to the width of a bit-field. */
  isInForHead = false;
  /** The opening bracket of the last group that was skipped. */
  skipped: Token | undefined = undefined;
  /** The arguments of attributes that are still to be parsed. Each node begins at its `(`. */
  readonly unparsedArguments: NodeOf<'argument'>[] = [];
  /** A long initializer's tokens are not among those of the parse, so its designators are parsed afterwards. */
  readonly unparsedDesignators: { declaration: Declaration; indexes: CountedItems['indexes'] }[] = [];
  /** The arguments of calls and all subscripts are parsed, as they must be where the text is an expression. */
  parsesArguments = false;

  /** `peek(1)` is the parser's next token, and `peek(0)` the one that it has just taken. */
  constructor(
    readonly settings: ParseSettings,
    tokens: readonly Token[],
    readonly report: Report,
    readonly peek: (distance: number) => Token,
  ) {
    this.version = settings.version;
    this.strict = settings.strict;
    this.inCxx = isCxx(settings.version);
    this.nodes = settings.nodes;
    this.trace = settings.trace;
    this.names = new Names(settings, report);
    this.ahead = new Lookahead(tokens, this.inCxx, (path) => this.names.kindOf(path));
  }

  supports(feature: Feature): boolean {
    return supports(this.version, feature);
  }

  need(feature: Feature, at: Location): void {
    need(this.version, feature, at);
  }

  unexpected(found: Token, expected: string): never {
    failUnexpected(this.ahead, found, expected, this.version);
  }

  /** The text of some tokens, by default up to the one just taken. */
  spell(first: Token, last = this.peek(0)): string {
    const { ahead } = this;
    for (const opener of ahead.unclosed)
      if (first.index <= opener.index && opener.close <= last.index)
        fail(opener, `this '${opener.image}' is never closed`);
    // No gate has looked at a `<` in a group that was skipped.
    for (let index = first.index; index < last.index; index++) ahead.opensAngles(ahead.at(index), true);
    return spell(ahead.tokens, first.index, last.index);
  }

  textInside(opener: Token): string {
    return this.spell(this.ahead.next(opener), this.ahead.at(opener.close - 1));
  }
}
