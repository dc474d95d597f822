import { required, type Type } from '../ast/node.js';
import { CWriter } from '../print/c.js';
import { DEFAULT_STYLE } from '../print/style.js';
import type { Site } from './context.js';

/** The declaration that was probably meant: the same, with a pointer between a link and the next. */
export function withPointerAfter(link: Type, meaning: string, { context, declaration }: Site): string | undefined {
  if (declaration.kind !== 'declaration') return undefined;
  const inner = required(link.inner);
  link.inner = context.nodes.pointerTo(inner);
  const text = new CWriter({ ...DEFAULT_STYLE, westDecl: '' }, context.version).declaration([declaration]);
  link.inner = inner;
  return text.length > 400 ? undefined : `for ${meaning}, write: ${text}`;
}
