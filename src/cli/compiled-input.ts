// `--cc`: one input, read through the compiler's preprocessor.
import { openInput } from '../commands/run-input.js';
import { LineMarkers, type PartTest } from '../input/lines/line-markers.js';
import { Source } from '../input/source.js';
import type { CommandName } from '../input/split/command.js';
import { isCxx, versionNamed } from '../language/versions.js';
import type { State } from '../session/state.js';
import { targetOfCompiler } from './compiler-target.js';
import { isHeaderName, languageOf, preprocess } from './compiler.js';
import { Exit, EXIT } from './exit.js';
import type { Invocation } from './invocation.js';
import type { Output } from './output.js';
import { partsOfHeader } from './private-headers.js';

export class CompiledInputs {
  private hasTarget: Promise<boolean> | undefined = undefined;
  /** Under `--only`, a way to read each input again with all that it includes. */
  private readonly rereadings: (() => void)[] = [];

  constructor(
    private readonly state: State,
    private readonly invocation: Invocation,
    private readonly output: Output,
    /** Is called with each file that the compiler reads. */
    private readonly protect: (path: string) => void,
  ) {}

  /** Throws an `UnreadableFile` if the compiler fails. */
  async read(path: string, command: CommandName | undefined): Promise<void> {
    const { state, invocation, output, protect } = this;
    const { compiler = '', settings, compilerFlags: flags } = invocation;
    const header = isHeaderName(path) ? path : undefined;
    const sourceFor = (isPart: PartTest): Source => {
      const source = new Source(path, 'code', command);
      source.markers = new LineMarkers(header, isPart);
      // The headers of the C++ library have no extension.
      source.language =
        languageOf(compiler) ?? (header?.includes('.') === false ? versionNamed('c++') : source.language);
      return source;
    };
    const isPart = partsOfHeader(path);
    const source = sourceFor((file, isInsideOwn) => {
      protect(file);
      return isPart(file, isInsideOwn);
    });
    const inCxx = isCxx(state.versionIn(source));
    const isFamily = settings.some(([{ name }, value]) => name === 'language' && /^c(?:\+\+)?$/i.test(String(value)));
    const version = isFamily ? undefined : state.options.language;
    protect(path);
    const isKnown = await (this.hasTarget ??= this.takeTarget(compiler, inCxx));
    const before = state.counts.answered + state.counts.failed;
    const reader = openInput(state, source);
    const kept: Uint8Array[] = [];
    await preprocess({ command: compiler, name: path, inCxx, version, flags }, (bytes) => {
      if (!isKnown && state.options.layout)
        throw new Exit(EXIT.usage, "the compiler's target is not known: choose one with --target");
      if (state.filter) kept.push(bytes);
      reader.writeBytes(bytes);
      output.flush();
    });
    reader.end();
    this.rereadings.push(() => {
      const again = openInput(
        state,
        sourceFor(() => true),
      );
      for (const bytes of kept) again.writeBytes(bytes);
      again.end();
    });
    if (!state.filter && state.options.notes && state.counts.answered + state.counts.failed === before)
      output.writeError(`cdecl: note: '${path}' declares nothing itself; --only NAME also searches what it includes\n`);
  }

  /** A glob of `--only` that nothing has matched is looked for in the included files too. */
  searchIncluded(): void {
    for (const reread of this.rereadings) if (this.state.filter?.dropUsed()) reread();
  }

  /** `--target` overrides the compiler. */
  private async takeTarget(command: string, inCxx: boolean): Promise<boolean> {
    if (this.invocation.settings.some(([{ name }]) => name === 'target')) return true;
    const target = await targetOfCompiler(command, inCxx);
    if (target) this.state.options.target = target;
    return target !== undefined;
  }
}
