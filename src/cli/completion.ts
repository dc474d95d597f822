// Completion scripts for the shells, made from the table of options.
import { COMMAND_NAMES } from '../input/split/command.js';
import type { Flag } from '../session/settings.js';
import { allFlags } from '../session/run-flags.js';

export function partsOf({ spelling }: Flag): { short: string | undefined; long: string; argument: string | undefined } {
  const [, short, long = '', argument] = /^(?:-(.), )?--([^\s[]+)(?: <(.*)>|\[=.*)?$/.exec(spelling) ?? [];
  return { short, long, argument };
}

function namesOf(flag: Flag): string[] {
  const { short, long } = partsOf(flag);
  return short ? [`-${short}`, `--${long}`] : [`--${long}`];
}

/** The choices that need no quoting in any shell. */
function wordsOf({ choices }: Flag): string {
  return typeof choices === 'object' ? choices.filter((choice) => !choice.includes('&')).join(' ') : '';
}

function bash(): string {
  const offer = (flag: Flag): string =>
    flag.choices === 'file' ? '-f' : flag.choices === 'folder' ? '-d' : `-W '${wordsOf(flag)}'`;
  const cases = allFlags()
    .filter((flag) => partsOf(flag).argument)
    .map((flag) => `    ${namesOf(flag).join('|')}) offer=(${offer(flag)}) ;;`);
  return `_cdecl() {
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD-1]} offer
  [[ $word == = ]] && word=
  [[ $before == = ]] && before=\${COMP_WORDS[COMP_CWORD-2]}
  case $before in
${cases.join('\n')}
    *) if [[ $word == -* ]]; then offer=(-W '${allFlags().flatMap(namesOf).join(' ')}')
       else offer=(-f -W '${COMMAND_NAMES.join(' ')}'); fi ;;
  esac
  local IFS=$'\\n'
  COMPREPLY=($(IFS=' ' compgen "\${offer[@]}" -- "$word"))
}
complete -o filenames -F _cdecl cdecl c++decl
`;
}

function zsh(): string {
  const action = (flag: Flag): string =>
    flag.choices === 'file' ? '_files' : flag.choices === 'folder' ? '_files -/' : `(${wordsOf(flag)})`;
  const specifications = allFlags().flatMap((flag) => {
    const { argument } = partsOf(flag);
    const help = flag.help.replace(/[[\]:]/g, '\\$&').replaceAll("'", "'\\''");
    if (flag.spelling.includes('[=')) return `    '${namesOf(flag).join('')}=-[${help}]::command:_command_names' \\`;
    const names = namesOf(flag).filter((name) => !name.includes('+'));
    return names.map(
      (name) =>
        `    '*${name}${argument ? (name.startsWith('--') ? '=' : '+') : ''}[${help}]${argument ? `:value:${action(flag)}` : ''}' \\`,
    );
  });
  return `#compdef cdecl c++decl
_cdecl() {
  _arguments -s \\
${specifications.join('\n')}
    '1: :{_alternative "commands:command:(${COMMAND_NAMES.join(' ')})" "files:file:_files"}' \\
    '*:file:_files'
}
if [[ $funcstack[1] == _cdecl ]]; then _cdecl "$@"; else compdef _cdecl cdecl c++decl; fi
`;
}

function fish(): string {
  const lines = allFlags().map((flag) => {
    const { short, long, argument } = partsOf(flag);
    const values =
      flag.choices === 'folder'
        ? " -x -a '(__fish_complete_directories)'"
        : flag.choices === 'file'
          ? ' -r -F'
          : argument
            ? ` -x -a '${wordsOf(flag)}'`
            : '';
    return `complete -c cdecl${short ? ` -s ${short}` : ''} -l ${long}${values} -d '${flag.help.replaceAll("'", "\\'")}'`;
  });
  return `${lines.join('\n')}\ncomplete -c cdecl -n __fish_use_subcommand -a '${COMMAND_NAMES.join(' ')}'\ncomplete -c c++decl -w cdecl\n`;
}

export function completionScript(shell: string): string | undefined {
  return new Map(Object.entries({ bash, zsh, fish })).get(shell)?.();
}
