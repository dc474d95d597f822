// The concrete parsers. Each class of rules extends the one before it, and Chevrotain analyses a grammar once all of
// its rules exist.
import type { Expression } from '../src/ast/expression.js';
import type { Declaration } from '../src/ast/node.js';
import { unlessFailing } from '../src/diagnostics/diagnostic.js';
import { Report } from '../src/diagnostics/report.js';
import { isCxx, type Version } from '../src/language/versions.js';
import { ParseContext } from './actions/context.js';
import type { ParseSettings } from './actions/settings.js';
import type { DeclarationRules } from './c/declarations.js';
import { DialectRules } from './c/dialects.js';
import { CxxDeclarationRules } from './cxx/declarations.js';
import { classify } from './tokens/classify.js';
import { asWritten } from './tokens/spell.js';
import { type Token, withEnd } from './tokens/tokens.js';

export class CParser extends DialectRules {
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }
}

export class CxxParser extends CxxDeclarationRules {
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }
}

let cParser: CParser | undefined;
let cxxParser: CxxParser | undefined;

/** Each is made when it is first needed, so that a run that sees only C does not pay for C++. */
export function parserFor(version: Version): DeclarationRules {
  return isCxx(version) ? (cxxParser ??= new CxxParser()) : (cParser ??= new CParser());
}

/** Parses tokens that are one expression: the condition of an `#if`, or a size in English. */
export function parseExpression(tokens: readonly Token[], settings: ParseSettings, report: Report): Expression {
  const parser = parserFor(settings.version);
  return parser.parseExpression(new ParseContext(settings, classify(withEnd(tokens), settings), report, parser.peek));
}

/** Parses a parameter that stands, in C, among English ones. */
export function parseParameter(tokens: readonly Token[], outer: ParseContext): Declaration {
  const parser = parserFor(outer.version);
  const context = new ParseContext(
    outer.settings,
    classify(withEnd(tokens), outer.settings),
    outer.report,
    parser.peek,
  );
  return parser.parseParameter(context);
}

/** Gives each array of a finished parse the designators of its initializer, which may decide its length. */
export function parseDesignators({ unparsedDesignators, settings, nodes }: ParseContext): void {
  for (const { declaration, indexes } of unparsedDesignators)
    declaration.designators = indexes.map(
      (tokens) =>
        (tokens.length > 0 && unlessFailing(() => parseExpression(tokens, settings, new Report(false)))) ||
        nodes.withText('skipped', asWritten(tokens), declaration.first),
    );
}
