import type { DerivedType } from '../ast/node.js';
import { cText } from '../print/c/writer.js';
import { DEFAULT_STYLE } from '../print/style.js';
import type { Site } from './context.js';

/** The declaration that was probably meant: the same, with a pointer between a derivation and the next. */
export function withPointerAfter(
  derivation: DerivedType,
  meaning: string,
  { context, declaration }: Site,
): string | undefined {
  if (declaration.kind !== 'declaration') return undefined;
  const inner = derivation.target;
  derivation.target = context.nodes.derived('pointer', inner.first, inner);
  const text = cText({ ...DEFAULT_STYLE, westDecl: '' }, context.version, (writer) =>
    writer.declaration([declaration]),
  );
  derivation.target = inner;
  return text.length > 400 ? undefined : `for ${meaning}, write: ${text}`;
}
