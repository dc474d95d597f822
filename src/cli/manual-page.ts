// The page that `man cdecl` shows. The build writes it from the same tables as the help.
import manifest from '../../package.json' with { type: 'json' };
import { COMMAND_HELP } from '../commands/help.js';
import { EXIT } from './exit.js';
import { EXAMPLES, groupedFlags, USAGE } from './flags.js';

function escaped(text: string): string {
  return text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replaceAll("'", '\\(aq').replaceAll('"', '\\(dq');
}

function section(title: string, entries: readonly (readonly [term: string, text: string])[]): string {
  return `.SH ${title}\n${entries.map(([term, text]) => `.TP\n\\fB${escaped(term)}\\fR\n${escaped(text)}\n`).join('')}`;
}

export function manualPage(): string {
  return [
    `.TH CDECL 1 "" "cdecl ${manifest.version}"\n`,
    `.SH NAME\ncdecl, c++decl \\- ${manifest.description.replace('Turns', 'turn')}\n`,
    `.SH SYNOPSIS\n.B cdecl\n${USAGE}\n`,
    `.SH DESCRIPTION
With a command or a declaration as its arguments, cdecl answers it.
With files, or with a pipe as its input, it answers each command and declaration in them.
With neither, it shows a prompt.
As c++decl it starts in C++.
The full manual is in the folder docs of the package.
`,
    section(
      'COMMANDS',
      [...COMMAND_HELP.values()].map(({ usage, summary, details }) => [
        usage,
        `${summary.charAt(0).toUpperCase()}${summary.slice(1)}. ${details}`,
      ]),
    ),
    ...groupedFlags().map(([title, flags]) =>
      section(
        `OPTIONS: ${title.toUpperCase()}`,
        flags.map(({ spelling, help }) => [spelling, help]),
      ),
    ),
    section('ENVIRONMENT', [
      ['CDECLRC', 'the configuration file'],
      ['CDECL_COLORS', 'colours, as in error=31;1:caret=32'],
      ['NO_COLOR, FORCE_COLOR', 'turn colour off or on'],
      ['CC, CXX', 'the compilers that --cc runs'],
      ['BROWSER', 'the browsers that --web tries, with : between them'],
    ]),
    section('FILES', [
      ['~/.cdeclrc, $XDG_CONFIG_HOME/cdecl/cdeclrc', 'commands that are run at the start'],
      ['$XDG_STATE_HOME/cdecl/history', 'what was typed at the prompt'],
      ['$XDG_CACHE_HOME/cdecl', 'compiled code, which is safe to delete'],
    ]),
    section('EXIT STATUS', [
      [`${EXIT.ok}`, 'all was answered'],
      [`${EXIT.usage}`, 'wrong usage'],
      [`${EXIT.badInput}`, 'a command failed'],
      [`${EXIT.cannotRead}`, 'a file could not be read, or the compiler of --cc failed'],
      [`${EXIT.ourFault}`, 'a fault in cdecl'],
      [`${EXIT.cannotCreate}`, 'the output could not be created'],
      [`${EXIT.cannotWrite}`, 'the output could not be written'],
    ]),
    section('EXAMPLES', EXAMPLES),
  ].join('');
}
