// `--cc`: one input, read through the compiler's preprocessor.
import { openInput } from '../commands/run-input.js';
import { LineMarkers, type PartTest } from '../input/lines/line-markers.js';
import type { Reader } from '../input/reader.js';
import { Source } from '../input/source.js';
import type { CommandName } from '../input/split/command.js';
import type { Target } from '../language/targets.js';
import { C23, CXX23, isCxx, type Version } from '../language/versions.js';
import type { State } from '../session/state.js';
import { doubtful } from '../toolchain/machine.js';
import { askCompiler, type CompilerFacts } from './compiler-target.js';
import { isCxxCommand, isHeaderName, preprocess } from './compiler.js';
import { Exit, EXIT } from './exit.js';
import type { Invocation } from './invocation.js';
import type { Output } from './output.js';
import { partsOfHeader } from './private-headers.js';

export class CompiledInputs {
  /** What the compiler has said of itself, for C and for C++. */
  private readonly facts = new Map<boolean, CompilerFacts>();
  /** The user's, before the compiler's version takes its place. */
  private readonly language: Version | undefined;
  /** Under `--only`, a way to read each input again with all that it includes. */
  private readonly rereadings: (() => void)[] = [];

  constructor(
    private readonly state: State,
    private readonly invocation: Invocation,
    private readonly output: Output,
    /** Is called with each file that the compiler reads. */
    private readonly protect: (path: string) => void,
  ) {
    this.language = state.options.language;
  }

  /** Throws an `UnreadableFile` if the compiler fails. */
  async read(path: string, command: CommandName | undefined): Promise<void> {
    const { state, invocation, output, protect } = this;
    const { compiler = '', settings, compilerFlags: flags } = invocation;
    const header = isHeaderName(path) ? path : undefined;
    // The headers of the C++ library have no extension.
    const saysCxx = isCxxCommand(compiler) || header?.includes('.') === false;
    const inCxx = isCxx(this.language ?? (saysCxx ? CXX23 : (new Source(path, 'code').language ?? C23)));
    const isFamily = settings.some(([{ name }, value]) => name === 'language' && /^c(?:\+\+)?$/i.test(String(value)));
    const request = { command: compiler, inCxx, version: isFamily ? undefined : this.language };
    protect(path);
    const facts = this.facts.get(inCxx) ?? (await askCompiler(request));
    const isForeign = this.takeTarget(facts, this.facts.size === 0);
    this.facts.set(inCxx, facts);

    const open = (isPart: PartTest): Reader => {
      const source = new Source(path, 'code', command);
      source.markers = new LineMarkers(header, isPart, isForeign ? state.names.foreignFiles : undefined);
      source.language = facts.version ?? (inCxx ? CXX23 : undefined);
      if (isFamily) state.options.language = source.language ?? this.language;
      state.startTranslationUnit();
      return openInput(state, source);
    };
    const isPart = partsOfHeader(path);
    const before = state.counts.answered + state.counts.failed;
    const reader = open((file, isInsideOwn) => {
      protect(file);
      return isPart(file, isInsideOwn);
    });
    const kept: Uint8Array[] = [];
    try {
      await preprocess({ ...request, name: path, flags }, (bytes) => {
        if (state.options.target.doubt && state.options.layout)
          throw new Exit(EXIT.usage, "the compiler's target is not known: choose one with --target");
        if (state.filter) kept.push(bytes);
        reader.writeBytes(bytes);
        output.flush();
      });
      reader.end();
    } finally {
      state.endTranslationUnit();
    }
    this.rereadings.push(() => {
      const again = open(() => true);
      for (const bytes of kept) again.writeBytes(bytes);
      again.end();
      state.endTranslationUnit();
    });
    if (!state.filter && state.options.notes && state.counts.answered + state.counts.failed === before)
      output.writeError(`cdecl: note: '${path}' declares nothing itself; --only NAME also searches what it includes\n`);
  }

  /** A glob of `--only` that nothing has matched is looked for in the included files too. */
  searchIncluded(): void {
    for (const reread of this.rereadings) if (this.state.filter?.dropUsed()) reread();
  }

  /** `--target` overrides the compiler. Tells whether it names another machine than the compiler's headers are for. */
  private takeTarget({ target, row }: CompilerFacts, isFirst: boolean): boolean {
    const { options } = this.state;
    if (options.otherTargets.length > 0)
      throw new Exit(EXIT.usage, '--cc reads the headers of one machine, so --target can name only one');
    const isNamed = this.invocation.settings.some(([{ name }]) => name === 'target');
    if (!isNamed || row?.triple === options.target.triple) {
      options.target =
        target ?? (isNamed ? options.target : doubtful("the compiler's rules of layout are not known", row));
      return false;
    }
    if (isFirst && row && options.layout && options.notes)
      this.output.writeError(
        `cdecl: note: the compiler's headers and macros are for ${row.triple}, and not ${options.target.triple}; ` +
          `name a cross compiler, as in --cc=${crossCompilerFor(options.target)}\n`,
      );
    return true;
  }
}

function crossCompilerFor({ compiler, triple }: Target): string {
  return compiler === 'gcc' ? `${triple}-gcc` : `'clang --target=${triple}'`;
}
