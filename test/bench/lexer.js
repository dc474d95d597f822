// Chevrotain's lexer beside ours. Input is answered as it arrives, so either is called once for each line.
import { createToken, Lexer } from 'chevrotain';
import { importSource } from './source.js';

/** Only what the batch needs, which flatters it: no comments, strings or other scripts. */
const theirs = new Lexer(
  [
    createToken({ name: 'Space', pattern: /[ \t]+/, group: Lexer.SKIPPED }),
    createToken({ name: 'Name', pattern: /[A-Za-z_$][\w$]*/ }),
    createToken({ name: 'Number', pattern: /\d[\w.]*/ }),
    ...[...'()[],*.'].map((sign, index) => createToken({ name: `Sign${index}`, pattern: sign })),
  ],
  { positionTracking: 'onlyOffset' },
);

/** The seconds that Chevrotain's lexer takes, and those that ours does. Both end with the tokens that we parse. */
export async function lexingSeconds(lines) {
  const { scan } = await importSource('grammar/tokens/lexer.ts');
  const { makeToken } = await importSource('grammar/tokens/tokens.ts');
  const { keywordNamed } = await importSource('src/language/keywords.ts');
  const ourToken = (line, { tokenType, image, startOffset }) =>
    makeToken(
      tokenType,
      image,
      line,
      startOffset,
      startOffset + image.length,
      line.text[startOffset - 1] === ' ',
      keywordNamed(image),
    );
  const lexers = [
    (line) => theirs.tokenize(line.text).tokens.map((token) => ourToken(line, token)),
    (line) => scan(line),
  ];
  const time = (lex) => {
    const start = performance.now();
    for (const text of lines) lex({ file: '', number: 1, text, splices: [], skipped: 0 });
    return (performance.now() - start) / 1000;
  };
  const rounds = Array.from({ length: 5 }, () => lexers.map(time));
  return lexers.map((_lex, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[2]);
}
