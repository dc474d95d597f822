import { link, type Declaration } from '../../src/ast/node.js';
import type { Nodes } from '../../src/ast/nodes.js';
import { quote, fail } from '../../src/diagnostics/diagnostic.js';
import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import { S } from '../../src/language/specifiers.js';
import { itemsIn } from '../tokens/brackets.js';
import { at, type Token } from '../tokens/tokens.js';

/** English for what C++ writes with a sign. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/^copy(?: by)?(?: default)?$/, '='],
  [/^ref(?:erence)?(?: by)?(?: default)?$/, '&'],
  [/^ref(?:erence)? (?:to )?/, '& '],
  [/^copy (?:of )?/, ''],
];

/** The captures of a lambda, in C++ or in English. Each is `=`, `&`, `this`, `*this`, or a name. */
export function captures(nodes: Nodes, tokens: readonly Token[], opener: Token): Declaration | null {
  const list = itemsIn(tokens, opener).map((item) => {
    const written = item.map(({ image }) => ALTERNATIVE_TOKENS.get(image) ?? image).join(' ');
    const text = PHRASES.reduce((plain, [phrase, sign]) => plain.replace(phrase, sign), written);
    const [, sign, name] =
      /^(?:(&) )?(?:\.\.\. )?([=&]|\* this|[\p{ID_Start}_$][\p{ID_Continue}$]*)(?: (?:=|\(|\{|\.\.\.).*)?$/u.exec(
        text,
      ) ?? [];
    if (name === undefined || (sign && /^[=&*]|^this$/.test(name)))
      fail(item[0] ?? opener, `${quote(written)} is not something that a lambda can capture`);
    const capture: Declaration = nodes.make('capture', at(item, 0), name.replace(' ', ''));
    if (sign) capture.specifiers = S.lvalueOnly.alone;
    return capture;
  });
  return link(list);
}
