import { SETTINGS, type Flag } from './settings.js';

export const COLOR_CHOICES = ['auto', 'always', 'never', 'tty', 'isatty', 'not_file', 'not_isreg'];

/** The flags that belong to a run of the program, and that `set` can't change. */
export const RUN_FLAGS: readonly Flag[] = [
  { spelling: '-f, --file <file>', help: 'read commands from this file', choices: 'file' },
  { spelling: '-o, --output <file>', help: 'write the answers to this file', choices: 'file' },
  { spelling: '-c, --config <file>', help: 'read this configuration file', choices: 'file' },
  { spelling: '-C, --no-config', help: 'read no configuration file' },
  { spelling: '-D, --define <name[=value]>', help: 'define a macro' },
  { spelling: '-U, --undefine <name>', help: 'make a macro known to be undefined' },
  { spelling: '--include-dir <folder>', help: 'look for included files here', choices: 'folder' },
  { spelling: '--cc[=command]', help: 'read each file through your own preprocessor' },
  { spelling: '--only <glob>', help: 'explain only the names that match, and fail if none did' },
  { spelling: '--web', help: 'open the web page, with the arguments as its text' },
  { spelling: '--filter', help: 'pass a log through, with its names and types made readable' },
  { spelling: '--lsp', help: 'be a language server, for hovers in an editor' },
  { spelling: '-k, --color <when>', help: 'colour the output: auto, always or never', choices: COLOR_CHOICES },
  { spelling: '-L, --lineno <number>', help: 'add this to the line numbers in messages' },
  { spelling: '-b, --no-buffer-stdout', help: 'write each answer at once' },
  { spelling: '--stats', help: 'at the end, print arena statistics' },
  {
    spelling: '--completion <shell>',
    help: 'print completion for bash, zsh or fish',
    choices: ['bash', 'zsh', 'fish'],
  },
  { spelling: '-K, --commands', help: 'list the commands' },
  { spelling: '-O, --options', help: 'list the flags' },
  { spelling: '-v, --version', help: 'print the version' },
  { spelling: '-h, --help', help: 'print this help' },
];

export function allFlags(): Flag[] {
  return [...SETTINGS.flatMap(({ flags }) => flags), ...RUN_FLAGS];
}
