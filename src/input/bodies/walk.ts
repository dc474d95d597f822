// Goes through the bodies in one statement of a file, in the order of the text, and gives each clause its scope.
import { startsDeclaration } from '../../../grammar/scanner/declarations.js';
import { type StatementBlock, type Clause, statementParser } from '../../../grammar/statements/parser.js';
import { classify } from '../../../grammar/tokens/classify.js';
import { Lookahead } from '../../../grammar/tokens/lookahead.js';
import { at, endAfter, is, lastOf, T, type Token, tokenAt, withEnd } from '../../../grammar/tokens/tokens.js';
import { type Declaration, isDeclaration, type Member } from '../../ast/node.js';
import { functionOf } from '../../ast/types.js';
import type { SourceRange } from '../../diagnostics/diagnostic.js';
import { CXX26, isCxx, type Version } from '../../language/versions.js';
import { Scope } from '../../sema/scope.js';
import type { Parse } from '../parse-result.js';
import { parseSettings, type Request } from '../parse.js';
import { bestReading, isLanguageOpen } from '../readings.js';
import type { Source } from '../source.js';
import { isElision } from '../split/skipped-braces.js';
import { capturesByCopy, enterLocals, hideCaptures, hideDoubtfulNames, scopeAround } from './scopes.js';

/** A clause, with its scope and its parse. A clause is a declaration or an expression inside a function's body. */
export interface ClauseSite {
  readonly clause: Clause;
  /** The source, with the clause's scope as its current scope. The clause's own names are not declared yet. */
  readonly source: Source;
  /** Given if the clause may be a declaration. */
  readonly parse: Parse | undefined;
  /** The function that it stands in. */
  readonly owner: Declaration | undefined;
  /** Maps a token of `parse` to its position in `Walk.tokens`. */
  readonly positionOf: (token: SourceRange | null) => number;
}

export interface Visitor {
  /** Whether the walk should go into a block. `first` is its first token, or that of its lambda or `catch`. */
  enters(block: StatementBlock, first: Token): boolean;
  /** Is given the statement itself first, and then each clause in its bodies. */
  visit(site: ClauseSite, isLocal: boolean): void;
}

/** The tokens of a statement, with the contents of each skipped body put back in place of its `...`. */
export function unfolded(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => (isElision(token) ? token.elided : token));
}

export class Walk {
  readonly tokens: readonly Token[];
  /** The same, classified. Each has its place in `tokens` as its position. */
  readonly ahead: Lookahead;
  /** Undefined for pasted text that may be C or C++. Each clause is then tried as both. */
  private readonly language: Version | undefined;
  private scope: Scope;
  private visitor!: Visitor;

  constructor(
    private readonly request: Request,
    private readonly parse: Parse,
    private readonly folded: readonly Token[],
  ) {
    const { state, source } = request;
    this.tokens = unfolded(folded);
    const isOpen = isLanguageOpen(request) && !isCxx(parse.version);
    this.language = !isOpen ? parse.version : this.tokens.some((token) => is(token, T.Scope)) ? CXX26 : undefined;
    const version = this.language ?? CXX26;
    this.scope = state.scopeIn(source);
    const classified = classify(withEnd(this.tokens), parseSettings(request, version));
    this.ahead = new Lookahead(classified, isCxx(version), (path) => state.names.kindOf(this.scope, path, version));
  }

  run(visitor: Visitor): void {
    const { request, parse, folded } = this;
    this.visitor = visitor;
    const starts = [0];
    for (const token of folded) starts.push((starts.at(-1) as number) + (isElision(token) ? token.elided.length : 1));
    const site: ClauseSite = {
      clause: statementParser().parse(this.ahead),
      source: request.source,
      parse,
      owner: undefined,
      positionOf: (token) => starts[(token as Token | null)?.position ?? -1] ?? -1,
    };
    visitor.visit(site, false);
    this.walkBlocksOf(site, new Scope('block', this.scope), []);
  }

  /** Reads the tokens from `first` up to `end` as a declaration or a cast, in the present scope. */
  read(first: Token, end: Token): Pick<ClauseSite, 'source' | 'positionOf'> & { readonly parse: Parse } {
    const own = this.tokens.slice(first.position, end.position);
    const source = this.request.source.within(this.scope, this.language ?? languageOf(own));
    const ended = is(lastOf(own), T.RBrace) ? own : [...own, tokenAt(endAfter(lastOf(own)), T.Semicolon, ';')];
    return {
      source,
      parse: bestReading({ state: this.request.state, source, hasBranches: true }, ended),
      positionOf: (token) => first.position + ((token as Token | null)?.position ?? -Infinity),
    };
  }

  private walkBlock(block: StatementBlock, outer: Scope, owner: Declaration | undefined): void {
    const scope = new Scope('block', outer);
    for (const part of block.parts) {
      if (part.kind === 'clause') this.walkClause(part, scope, owner);
      else if (this.visitor.enters(part, part.first)) this.walkBlock(part, scope, owner);
    }
  }

  private walkClause(clause: Clause, scope: Scope, owner: Declaration | undefined): void {
    this.scope = scope;
    const reading = startsDeclaration(this.ahead, clause.first, clause.role)
      ? this.read(clause.first, clause.end)
      : { source: this.request.source.within(scope, this.language), parse: undefined, positionOf: () => -1 };
    const site = { ...reading, clause, owner };
    this.visitor.visit(site, true);
    this.walkBlocksOf(site, scope, site.parse?.error ? [] : (site.parse?.declarations ?? []));
  }

  /** Walks the blocks inside a clause. Each name of the clause is declared before the blocks that follow it. */
  private walkBlocksOf(site: ClauseSite, scope: Scope, members: readonly Member[]): void {
    const { clause, parse, positionOf } = site;
    let entered = 0;
    const enterUpTo = (position: number): void => {
      const from = entered;
      while (members[entered] && positionOf((members[entered] as Member).first) < position) entered++;
      if (parse) enterLocals(this.request, scope, members.slice(from, entered), parse.version);
    };
    if (!parse || parse.error || parse.declarations.length === 0)
      hideDoubtfulNames(this.ahead, clause, scope, parse !== undefined);
    for (const { head, block } of clause.blocks) {
      const { position } = block.first;
      enterUpTo(position);
      if (!this.visitor.enters(block, head ?? block.first)) continue;
      const definition = parse?.definitions.find(
        ({ declaration, last }) => positionOf(declaration.last) < position && position <= positionOf(last),
      );
      const owner = definition?.declaration ?? site.owner;
      const outer = definition && parse ? scopeAround(this.request, definition, parse.version) : scope;
      this.walkBlock(block, head ? this.walkHead(head, block, outer, owner) : outer, owner);
    }
    enterUpTo(Infinity);
  }

  /** The parameters of a lambda or of a `catch`, which are read as a clause of their own. */
  private walkHead(head: Token, block: StatementBlock, outer: Scope, owner: Declaration | undefined): Scope {
    const scope = (this.scope = new Scope('block', outer));
    const isHandler = is(head, T.Catch);
    const first = isHandler ? this.ahead.next(head, 2) : head;
    const end = isHandler ? this.ahead.previous(block.first) : block.first;
    if (first.index >= end.index || is(first, T.Ellipsis)) return scope;
    const clause: Clause = { kind: 'clause', role: 'handler', first, end, blocks: [] };
    const site = { ...this.read(first, end), clause, owner };
    const { declarations, error, version } = site.parse;
    const [declared] = declarations.filter(isDeclaration);
    const members = isHandler ? declarations : declared ? parametersOfLambda(declared) : [];
    this.visitor.visit(site, true);
    if (!isHandler) {
      hideCaptures(this.ahead, head, scope);
      const isMutable = this.ahead.tokens.slice(head.close, end.index).some(({ image }) => image === 'mutable');
      if (!isMutable) scope.capturesByCopy = (name) => capturesByCopy(this.ahead, head, name);
    }
    if (error) hideDoubtfulNames(this.ahead, clause, scope, true);
    else enterLocals(this.request, scope, members, version);
    return scope;
  }
}

/** Those of its template, if it has one, and then its own. */
function parametersOfLambda(lambda: Declaration): Declaration[] {
  const ofTemplate = lambda.templates.flatMap((head) => (head.kind === 'templateHead' ? head.parameters : []));
  return [...ofTemplate, ...(functionOf(lambda)?.parameters ?? [])];
}

/** Chooses C++ for `Lock guard(mutex);`. In C that would declare a function, which is rare inside a body. */
function languageOf(tokens: readonly Token[]): Version | undefined {
  const opener = tokens.findIndex((token) => is(token, T.LParen, T.Equals));
  const isCall = is(at(tokens, opener), T.LParen) && opener > 1 && is(at(tokens, opener + 1), T.Identifier);
  return isCall && is(at(tokens, opener - 1), T.Identifier) ? CXX26 : undefined;
}
