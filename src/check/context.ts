import type { Placement } from '../build/declarator.js';
import type { Declaration } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';
import type { Feature } from '../language/features.js';
import { notIn, type Version } from '../language/versions.js';

/** What holds for all the checks of one command. */
export interface CheckContext {
  readonly version: Version;
  readonly strict: boolean;
  readonly report: Report;
  readonly nodes: Nodes;
  readonly isEnglish: boolean;
  /** An undecided `#if` is in or around the text, so a name may well stand twice, and an assertion fail. */
  readonly hasBranches: boolean;
}

/** The declaration that is being checked, and what is around it. */
export interface Site {
  readonly context: CheckContext;
  readonly declaration: Declaration;
  readonly placement: Placement;
  /** For a parameter or a member, the declaration that holds it. */
  readonly outer: Site | undefined;
}

export function supports({ version }: CheckContext, feature: Feature): boolean {
  return (feature.versions & version) !== 0;
}

export function lacks({ version }: CheckContext, feature: Feature): string {
  return notIn(feature.title, feature.versions, version);
}

export function need(context: CheckContext, feature: Feature, where: Location): void {
  if (!supports(context, feature)) fail(where, lacks(context, feature));
}

/** For a feature that compilers still take, with a warning, in the versions that lack it. */
export function prefer(context: CheckContext, feature: Feature, where: Location): void {
  if (!supports(context, feature)) context.report.pedantic(where, lacks(context, feature));
}
