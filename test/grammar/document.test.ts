// docs/grammar.md is made from what Chevrotain records. `npx vitest run document -u` rewrites it.
import { expect, test } from 'vitest';
import { EnglishParser } from '../../grammar/english/parser.js';
import { CParser, CxxParser } from '../../grammar/parsers.js';
import { StatementParser } from '../../grammar/statements/parser.js';

const INTRODUCTION = `# Grammar

These are the rules as Chevrotain records them from \`grammar/\`. A test keeps this page current; after changing a rule,
rewrite it with \`npx vitest run document -u\`.

Names in capitals are classes of tokens. Where two choices begin with the same token, a gate in \`grammar/gates.ts\` or
\`grammar/cxx/gates.ts\` looks further ahead. A pair of brackets with nothing between them, as in \`braces\`, is a group
whose contents are skipped.
`;

const hyphenated = (name) => name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();

function sequence(parts, isNested = false) {
  const texts = parts.map((part) => ebnf(part, parts.length > 1 || isNested));
  return isNested && parts.length > 1 ? `(${texts.join(' ')})` : texts.join(' ') || '()';
}

function ebnf({ type, name, label, definition, separator }, isNested) {
  if (type === 'Terminal') return /^'.*'$/.test(label) ? `"${label.slice(1, -1)}"` : hyphenated(name).toUpperCase();
  if (type === 'NonTerminal') return hyphenated(name);
  if (type === 'Alternation') {
    const choices = definition.map((choice) => sequence(choice.definition)).join(' | ');
    return isNested ? `(${choices})` : choices;
  }
  const item = sequence(definition, true);
  if (separator) return isNested ? `(${item} (${ebnf(separator)} ${item})*)` : `${item} (${ebnf(separator)} ${item})*`;
  return item + { Option: '?', Repetition: '*', RepetitionMandatory: '+' }[type];
}

function productions(parser) {
  const wrapped = (text) => text.replace(/(.{1,110})(?: |$)/g, '$1\n    ').trimEnd();
  return parser
    .getSerializedGastProductions()
    .map(({ name, definition }) => wrapped(`${hyphenated(name)} = ${sequence(definition)}`));
}

function section(title, rules) {
  return `\n## ${title}\n\n\`\`\`ebnf\n${rules.join('\n')}\n\`\`\`\n`;
}

test("the grammars pass Chevrotain's validation, and the manual has them as they are", async () => {
  const [c, cxx, english] = [CParser, CxxParser, EnglishParser].map((Parser) => productions(new Parser(true)));
  const page = [
    INTRODUCTION,
    section('C and its dialects', c),
    section(
      'What C++ adds or replaces',
      cxx.filter((rule) => !c.includes(rule)),
    ),
    section('Statements', productions(new StatementParser(true))),
    section('English', english),
  ];
  await expect(page.join('')).toMatchFileSnapshot('../../docs/grammar.md');
});
