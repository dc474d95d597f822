import type { Labelled } from '../../src/ast/node.js';
import type { Nodes } from '../../src/ast/nodes.js';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import { itemsIn } from '../tokens/brackets.js';
import { at, type Token } from '../tokens/tokens.js';

/** The English for a capture, and the C++ that replaces it. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/^copy(?: by)?(?: default)?$/, '='],
  [/^ref(?:erence)?(?: by)?(?: default)?$/, '&'],
  [/^ref(?:erence)? (?:to )?/, '& '],
  [/^copy (?:of )?/, ''],
];

/** The captures of a lambda, in C++ or in English. Each is `=`, `&`, `this`, `*this`, or a name. */
export function capturesIn(nodes: Nodes, tokens: readonly Token[], opener: Token): Labelled<'capture'>[] {
  return itemsIn(tokens, opener).map((item) => {
    const written = item.map(({ image }) => ALTERNATIVE_TOKENS.get(image) ?? image).join(' ');
    const text = PHRASES.reduce((plain, [phrase, sign]) => plain.replace(phrase, sign), written);
    const [, sign, name] =
      /^(?:(&) )?(?:\.\.\. )?([=&]|\* this|[\p{ID_Start}_$][\p{ID_Continue}$]*)(?: (?:=|\(|\{|\.\.\.).*)?$/u.exec(
        text,
      ) ?? [];
    if (name === undefined || (sign && /^[=&*]|^this$/.test(name)))
      fail(item[0] ?? opener, `${quote(written)} is not something that a lambda can capture`);
    return nodes.withText('capture', (sign ?? '') + name.replace(' ', ''), at(item, 0));
  });
}
