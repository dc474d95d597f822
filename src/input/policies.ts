// How each kind of source is read. Code tests one of these policies, and never the kind itself.

/** What the text is expected to be: something that a person has pasted, or C as a compiler gets it. */
interface TextPolicy {
  /** A line break ends a statement where the grammar cannot go on. */
  readonly lineBreakEnds: boolean;
  /** Any line may be a command, a question or English. Otherwise a command must begin its line, by its exact name. */
  readonly expectsCommands: boolean;
  /** A line may be a message or a symbol from a compiler, a linker or a debugger. */
  readonly acceptsToolOutput: boolean;
  /** A statement may be an expression with a cast, a line copied without its end, or a reference page's synopsis. */
  readonly acceptsFragments: boolean;
  /** What is not a declaration is taken for the use of an unknown macro, and never for a typing error. */
  readonly expectsMacros: boolean;
  /** The text is part of a build, which may define its macros again or override their defaults. */
  readonly isPartOfBuild: boolean;
  /** Answers come with extras for a person who asks about one declaration, such as its other readings. */
  readonly givesHints: boolean;
}

/** What the source is read for. */
interface UsePolicy {
  /** It is read only for its names and macros, and nothing is printed. */
  readonly isSilent: boolean;
  /** A definition of a type or a macro is answered, and not only remembered. */
  readonly explainsDefinitions: boolean;
  /** `--echo-commands` applies. */
  readonly echoes: boolean;
  /** Each pause ends an entry, which is answered and gets its notes as if it were the first. */
  readonly isInteractive: boolean;
  /** The objects that are given to `explain` and `declare` are remembered, as those with no command always are. */
  readonly remembersAnswers: boolean;
  /** The whole text is one request, to which the source's command applies. */
  readonly isOneRequest: boolean;
  /** Its names belong to it, so another file may declare them differently. */
  readonly isTranslationUnit: boolean;
  /** Whether the bodies of functions are kept for a look inside. */
  readonly readsBodies: 'always' | 'onRequest' | 'never';
}

export type SourcePolicy = TextPolicy & UsePolicy;

const PASTED: TextPolicy = {
  lineBreakEnds: true,
  expectsCommands: true,
  acceptsToolOutput: true,
  acceptsFragments: true,
  expectsMacros: false,
  isPartOfBuild: false,
  givesHints: true,
};

export const COMPILED: TextPolicy = {
  lineBreakEnds: false,
  expectsCommands: false,
  acceptsToolOutput: false,
  acceptsFragments: false,
  expectsMacros: true,
  isPartOfBuild: true,
  givesHints: false,
};

const ANSWERED: UsePolicy = {
  isSilent: false,
  explainsDefinitions: true,
  echoes: true,
  isInteractive: false,
  remembersAnswers: false,
  isOneRequest: false,
  isTranslationUnit: false,
  readsBodies: 'onRequest',
};
const SETUP: UsePolicy = { ...ANSWERED, echoes: false, explainsDefinitions: false };
const SILENT: UsePolicy = { ...ANSWERED, echoes: false, isSilent: true };

export const POLICIES = {
  /** The command line, or a string given to the library. */
  argument: { ...PASTED, ...ANSWERED, isOneRequest: true },
  prompt: { ...PASTED, ...ANSWERED, echoes: false, isInteractive: true, remembersAnswers: true },
  page: { ...PASTED, ...ANSWERED, remembersAnswers: true },
  /** Standard input, or a file of commands and declarations. */
  stream: { ...PASTED, ...ANSWERED },
  /** A `.h`, `.c` or `.cpp` file. */
  code: { ...COMPILED, ...ANSWERED, isTranslationUnit: true },
  /** A configuration file, or one named by the command `include`. */
  script: { ...PASTED, ...SETUP },
  /** A source file named by the command `include`, or the macros of `-D`. */
  includedCode: { ...COMPILED, ...SETUP },
  /** A file that an editor has open, and asks about later. */
  document: { ...COMPILED, ...SILENT, readsBodies: 'always' },
  /** A file named by `#include`. */
  header: { ...COMPILED, ...SILENT, readsBodies: 'never' },
} satisfies Record<string, SourcePolicy>;

export type SourceKind = keyof typeof POLICIES;
