import { fail, quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { FEATURES } from '../language/features.js';
import { notIn } from '../language/versions.js';
import type { SessionOptions } from '../session/options.js';
import { BadValue, LANGUAGE_NAMES, namesMeantBy, SETTINGS, setWords, type Setting } from '../session/settings.js';
import type { Task } from '../session/task.js';
import type { Argument } from './arguments.js';

/** The options that only some versions can obey. */
const NEEDS = new Map([
  ['alt-tokens', FEATURES.alternativeTokens],
  ['digraphs', FEATURES.digraphs],
  ['trigraphs', FEATURES.trigraphs],
  ['trailing-return', FEATURES.trailingReturn],
]);

function withoutHyphens(name: string): string {
  return name.replaceAll('-', '').toLowerCase();
}

/** Any prefix will do that fits only one option, with or without its hyphens. */
function findSetting(typed: string, { range }: Argument): Setting | undefined {
  const fitting =
    typed === ''
      ? []
      : namesMeantBy(
          typed,
          SETTINGS.map(({ name }) => name),
          withoutHyphens,
        );
  if (fitting.length > 1) fail(range, `${quote(typed)} could be ${fitting.map(quote).join(' or ')}`);
  return SETTINGS.find(({ name }) => name === fitting[0]);
}

function parse(argument: Argument): [Setting, string | boolean] {
  const { text, range } = argument;
  const [, name = '', value] =
    /^([^=]*)(?:=(.*))?$/s.exec(LANGUAGE_NAMES.includes(text.toLowerCase()) ? `language=${text}` : text) ?? [];
  const typed = withoutHyphens(name);
  const isOff = typed.startsWith('no') && !/^notes?$/.test(typed);
  const setting = findSetting(isOff ? typed.slice(2) : typed, argument);
  if (!setting) {
    const known = [...setWords().map((word) => word.replace('=', '')), ...LANGUAGE_NAMES];
    fail(range, `${quote(name)} is not an option`, didYouMean(range, name, known) ?? "'help options' lists them");
  }
  const form = isOff ? 'off' : value === undefined ? 'on' : 'value';
  if (!setting.takes.includes(form) || (isOff && value !== undefined) || value === '') {
    const forms = setWords().filter(
      (word) =>
        word.replace(/^no|=$/g, '') === setting.name || (setting.name.endsWith('graphs') && word.endsWith('graphs')),
    );
    fail(
      range,
      `'${setting.name}' is not set this way`,
      `write ${forms.map((word) => `'${word.replace(/=$/, '=VALUE')}'`).join(' or ')}`,
    );
  }
  return [setting, value?.replace(/^"(.*)"$/, '$1') ?? !isOff];
}

function listing(options: SessionOptions): string[] {
  return SETTINGS.flatMap((setting) => {
    const value = setting.show(options);
    if (typeof value === 'string') return `${setting.name}=${value}`;
    return setting.takes.includes(value ? 'on' : 'off') ? (value ? '' : 'no') + setting.name : [];
  });
}

/** Changes all of the options that are named, or none. */
export function set(task: Task, given: readonly Argument[]): void {
  const { options } = task.state;
  const changed = { ...options };
  for (const argument of given.filter(({ text }) => text !== 'options')) {
    const [setting, value] = parse(argument);
    try {
      setting.apply(changed, value);
    } catch (error) {
      if (error instanceof BadValue) fail(argument.range, error.message);
      throw error;
    }
    const feature = value === true ? NEEDS.get(setting.name) : undefined;
    if (feature && changed.language && !(feature.versions & changed.language)) {
      task.report.warn(
        argument.range,
        `${notIn(feature.title, feature.versions, changed.language)}, so this changes no output for now`,
      );
    }
  }
  Object.assign(options, changed);
  if (given.length === 0 || given.some(({ text }) => text === 'options')) task.lines = listing(options);
}
