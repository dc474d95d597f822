// A hover need not wait for the headers if its declaration is made only of what the document itself declares.
import type { Body, Declaration, Enumerator, Node } from '../ast/node.js';
import { NO_REMARKS } from '../ast/remarks.js';
import { eachNode, slotOf } from '../ast/slot.js';

/** What an answer rests on. It holds whatever the headers say, unless one of them changes these. */
export interface Dependencies {
  readonly words: ReadonlySet<string>;
  /** It has the layout of a struct, which a pragma in a header could change. */
  readonly usesPacking: boolean;
}

/** The system's headers give these the types that are predefined for the target. */
const STANDARD_TYPE = /^(?:u?int(?:8|16|32|64|ptr)_t|size_t|ptrdiff_t)$/;

/** Whether a header could give a node another meaning in a way that a search for its words would miss. */
function isDoubtful(node: Node): boolean {
  const { attributes, remarks, first } = slotOf(node);
  if (attributes?.length || remarks !== NO_REMARKS || first?.macro) return true;
  return node.kind === 'identifier' || node.kind === 'computed' || (node.kind === 'tag' && node.isImplicit);
}

/** Undefined if the declaration needs a name from elsewhere. */
export function dependenciesOf(whole: Declaration | Body | Enumerator, usesPacking: boolean): Dependencies | undefined {
  if (whole.kind !== 'declaration' || whole.first === null) return undefined;
  const words = new Set<string>();
  // The loop also visits the typedefs and the bodies that are added on the way.
  const definitions = new Set<Node>([whole]);
  let isOwn = true;
  for (const definition of definitions)
    eachNode(definition, (node) => {
      const { name, specifiers, referent } = slotOf(node);
      words.add(name);
      for (const specifier of specifiers) words.add(specifier.name);
      if (isDoubtful(node)) isOwn = false;
      const isInDocument = Boolean(referent?.first);
      if (node.kind === 'named' && !isInDocument) isOwn &&= STANDARD_TYPE.test(name);
      else if (referent && (node.kind === 'named' || (node.kind === 'tag' && usesPacking))) definitions.add(referent);
    });
  return isOwn ? { words, usesPacking } : undefined;
}
