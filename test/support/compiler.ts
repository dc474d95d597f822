import { spawnSync } from 'node:child_process';

/** The compiler's first error for each line, by the line's number. */
export function compileErrors(source, standard, ...flags) {
  const [program, language] = standard.includes('++') ? ['g++', 'c++'] : ['gcc', 'c'];
  // Some errors come with no place, so an assertion that fails marks the end of each line.
  const input = source
    .split('\n')
    .map((line) => `${line} ${language === 'c' ? '_Static' : 'static'}_assert(0, "@");`)
    .join('\n');
  const args = [`-std=${standard}`, '-fsyntax-only', '-fno-diagnostics-show-caret', ...flags, '-x', language, '-'];
  const { stderr, error } = spawnSync(program, args, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, LC_ALL: 'C' },
  });
  if (error) throw error;
  const errors = new Map();
  let current = 1;
  for (const [, line, message] of stderr.matchAll(/^(?:<stdin>:(\d+):(?:\d+:)?|cc1\w*:) error: (.*)/gm)) {
    const number = Number(line ?? current);
    if (message.includes('@')) current = number + 1;
    else if (!errors.has(number)) errors.set(number, message);
  }
  return errors;
}

export function preprocess(source) {
  const { stdout, stderr, error } = spawnSync('gcc', ['-E', '-P', '-undef', '-x', 'c', '-'], {
    input: source,
    timeout: 20_000,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { stdout, stderr };
}
