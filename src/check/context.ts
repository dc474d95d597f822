import type { Placement } from '../../grammar/actions/settings.js';
import type { Token } from '../../grammar/tokens/tokens.js';
import type { Body, Declaration } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import type { Location } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';
import { type Feature, lacks, supports } from '../language/features.js';
import type { Target } from '../language/targets.js';
import type { Version } from '../language/versions.js';
import type { Sema } from '../sema/sema.js';

/** What holds for all the checks of one command. */
export interface CheckContext {
  readonly version: Version;
  readonly strict: boolean;
  readonly target: Target;
  readonly report: Report;
  readonly nodes: Nodes;
  /**
   * Returns a `Sema` that treats `sizeof` as unknown, since the code may be for any target. It is made on first use.
   */
  readonly sema: () => Sema;
  /** The tokens that were parsed. A fix needs them to find the brackets of a declarator. */
  readonly tokens: readonly Token[];
  readonly isEnglish: boolean;
  /** The text comes from a compiler or a debugger, so it is valid even where no program could be written that way. */
  readonly isFromTool: boolean;
  /** An undecided `#if` is in or around the text, so a name may well stand twice, and an assertion fail. */
  readonly hasBranches: boolean;
}

/** The declaration that is being checked, and what is around it. */
export class Site {
  constructor(
    readonly context: CheckContext,
    readonly declaration: Declaration,
    readonly placement: Placement,
    /** For a member, the body that holds it. */
    readonly body?: Body,
    /** For a parameter, the declaration of its function. */
    readonly owner?: Declaration,
  ) {}

  /** The site of a template argument, or of a type in an expression. */
  ofTypeName(): Site {
    return new Site(this.context, this.declaration, 'typeName', this.body, this.owner);
  }

  ofParameter(parameter: Declaration): Site {
    return new Site(this.context, parameter, 'parameter', undefined, this.declaration);
  }
}

/** For a feature that compilers still take, with a warning, in the versions that lack it. */
export function warnUnlessSupported(context: CheckContext, feature: Feature, where: Location): void {
  if (!supports(context.version, feature)) context.report.pedantic(where, lacks(context.version, feature));
}
