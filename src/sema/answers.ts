import type { Body, Node } from '../ast/node.js';
import type { EnumeratorValues } from './enumerators.js';
import type { Layout } from './layout/layout.js';

/** What has been worked out about some declarations, for one target. */
export class Answers {
  readonly layoutsInC = new Map<Node, Layout>();
  readonly layoutsInCxx = new Map<Node, Layout>();
  readonly enumerators = new Map<Body, EnumeratorValues>();
}
