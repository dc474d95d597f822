import type { Body, Node } from '../ast/node.js';
import type { EnumeratorValues } from './enumerators.js';
import type { Layout } from './layout/layout.js';

/** A cache of layouts and of enumerators' values, for one target. */
export class Answers {
  readonly layoutsInC = new Map<Node, Layout>();
  readonly layoutsInCxx = new Map<Node, Layout>();
  readonly enumerators = new Map<Body, EnumeratorValues>();
}
