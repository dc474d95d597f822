import type { SourceRange } from '../diagnostics/diagnostic.js';
import type { SpecifierList } from '../language/specifier.js';
import type { Initializer } from './initializer.js';
import type { NamedCast, Node } from './node.js';
import { NO_REMARKS, type Remarks } from './remarks.js';

/** The fields that hold a child, and those that hold a list of children. */
export const CHILDREN = ['scope', 'size', 'width', 'expression', 'underlying', 'type', 'target', 'lambda'] as const;
export const LISTS = [
  'templates',
  'arguments',
  'alignments',
  'captures',
  'bases',
  'members',
  'parameters',
  'operands',
  'uses',
  'designators',
  'attributes',
] as const;

export const FLAGS = [
  'isImplicit',
  'isOldStyle',
  'isDefined',
  'hasBody',
  'isContinued',
  'isPack',
  'isVariadic',
  'isSynopsis',
  'isAlias',
  'isIgnored',
] as const;

/** One slot of the arena. It has the fields of every kind of node, so that it can hold any, as a C union could. */
export interface Slot
  extends
    Record<(typeof CHILDREN)[number], Node | null>,
    Record<(typeof LISTS)[number], readonly Node[] | null>,
    Record<(typeof FLAGS)[number], boolean> {
  kind: Node['kind'];
  first: SourceRange | null;
  last: SourceRange | null;
  specifiers: SpecifierList;
  name: string;
  text: string;
  id: string;
  operator: string;
  condition: string;
  value: bigint | null;
  definition: Node | null;
  referent: Node | null;
  whole: Node | null;
  initializer: Initializer | null;
  declarators: readonly Node[];
  namedCast: NamedCast | null;
  remarks: Remarks;
  isParameter: boolean;
  inCxx: boolean;
  /** It is a copy in the session arena. */
  isKept: boolean;
}

const NONE: readonly never[] = [];

/** Leaves a slot pointing at nothing, so that it keeps neither nodes nor the text of its command alive. */
export function clearSlot(slot: Slot): void {
  slot.kind = 'placeholder';
  slot.first = slot.last = null;
  slot.name = slot.id = slot.text = slot.operator = slot.condition = '';
  slot.scope = slot.size = slot.width = slot.expression = slot.underlying = slot.type = slot.target = null;
  slot.value = slot.definition = slot.referent = slot.initializer = slot.arguments = null;
  slot.lambda = slot.namedCast = slot.whole = null;
  slot.remarks = NO_REMARKS;
  slot.isImplicit = slot.isOldStyle = slot.isDefined = slot.hasBody = slot.isContinued = slot.isPack = false;
  slot.isVariadic =
    slot.isSynopsis =
    slot.isAlias =
    slot.isIgnored =
    slot.isParameter =
    slot.inCxx =
    slot.isKept =
      false;
  slot.specifiers = slot.templates = slot.alignments = slot.captures = slot.declarators = slot.designators = NONE;
  slot.bases = slot.members = slot.parameters = slot.operands = slot.uses = slot.attributes = NONE;
}

export function blankSlot(): Slot {
  // prettier-ignore
  return {
    kind: 'placeholder', first: null, last: null, name: '', id: '', text: '', operator: '', condition: '',
    scope: null, size: null, width: null, expression: null, underlying: null, type: null, target: null,
    value: null, definition: null, arguments: null, specifiers: NONE, templates: NONE, alignments: NONE,
    captures: NONE, bases: NONE, members: NONE, parameters: NONE, operands: NONE, uses: NONE, attributes: NONE,
    referent: null, whole: null, lambda: null, initializer: null, declarators: NONE, designators: NONE, namedCast: null, remarks: NO_REMARKS,
    isImplicit: false, isOldStyle: false, isDefined: false, hasBody: false, isContinued: false, isPack: false,
    isVariadic: false, isSynopsis: false, isAlias: false, isIgnored: false, isParameter: false, inCxx: false, isKept: false,
  };
}

/** For code that treats all kinds alike. */
export function slotOf(node: Node): Slot {
  return node as Slot;
}

/** Calls `visit` for a node and all that it holds, but not for what its names refer to. */
export function eachNode(
  node: Node,
  visit: (node: Node, parents: readonly Node[]) => void,
  parents: Node[] = [],
): void {
  const slot = slotOf(node);
  visit(node, parents);
  parents.push(node);
  for (const field of CHILDREN) if (slot[field]) eachNode(slot[field], visit, parents);
  for (const field of LISTS) for (const child of slot[field] ?? NONE) eachNode(child, visit, parents);
  parents.pop();
}
