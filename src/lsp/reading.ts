// One version of a document, read as far as its file scope. A body is looked into only when it is asked about.
import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import type { Pool } from '../arena/pool.js';
import type { Slot } from '../ast/slot.js';
import { Source } from '../input/source.js';
import type { Statement } from '../input/statement.js';
import { type FoundFile, SILENT_HOST } from '../session/host.js';
import { State } from '../session/state.js';
import type { Included } from '../session/task.js';
import { type Configuration, isSurelyUndefined } from './configuration.js';
import type { Headers, IncludeRequest } from './headers.js';
import { SlicedReader } from './sliced-input.js';
import type { Work } from './work.js';

/** A declaration of the file, with its bodies. */
export interface FileStatement {
  readonly tokens: readonly Token[];
  readonly block: Source['blocks'][number] | undefined;
}

const AFTER_NEWLINE = /(?<=\n)/;

export class Reading {
  /** The arena of its table of names is the document's. */
  readonly state: State;
  /** It includes a header that has not been read. */
  lacksHeaders = false;
  /** The headers were read after other macros than these, and nothing of this reading holds. */
  hasStaleHeaders = false;
  /** It ends with a bracket open, as it may while it is being typed. */
  isCutShort = false;
  readonly includes: IncludeRequest[] = [];
  private readonly source: Source;
  private readonly statements: FileStatement[] = [];
  private inclusions = 0;

  constructor(
    name: string,
    private readonly configuration: Configuration,
    pool: Pool<Slot>,
    private readonly headers?: Headers,
  ) {
    const host = { ...SILENT_HOST, findFile: this.findFile.bind(this) };
    const state = (this.state = new State(host, pool, headers?.state.names));
    Object.assign(state.options, configuration.options);
    state.names.keepsAll = true;
    state.macros.log = new Map();
    // The prelude defines the target's macros, unless every branch is to be read.
    state.macros.namedTarget = () => undefined;
    this.source = new Source(name, 'document');
  }

  /** `decides` is false to read every branch that a build might take. `mends` supplies the braces that are missing. */
  *read(text: string, decides: boolean, mends: boolean): Work<void> {
    const { state, source, configuration } = this;
    const isWhole = (): boolean => configuration.hasBuild && !this.lacksHeaders;
    if (decides)
      state.macros.isSurelyUndefined = (name) =>
        isSurelyUndefined(name, isWhole() ? 'whole' : 'partial', configuration);
    const open = (): SlicedReader => new SlicedReader(state, source, (included) => this.include(included), this.keep);
    const prelude = open();
    yield* prelude.write(decides ? configuration.prelude.split(AFTER_NEWLINE) : []);
    yield* prelude.end();

    const input = open();
    const { reader } = input;
    // A `}` in the first column ends its function.
    for (const piece of mends ? text.split(/^(?=\})/m) : [text])
      yield* input.write(('}'.repeat(Math.max(0, reader.skippedBraces - 1)) + piece).split(AFTER_NEWLINE));
    yield* input.write(['\n', '\n']);
    reader.catchUp();
    this.isCutShort = reader.isOpen;
    reader.write('}'.repeat(reader.skippedBraces));
    yield* input.end();
    // The headers may still hold what an `#include` brought that is no longer there.
    this.hasStaleHeaders ||= this.headers !== undefined && this.headers.count > this.inclusions;
  }

  /** The statements that have a part of a line, which counts from 1. Each comes with the input as seen from there. */
  statementsOn(line: number): (readonly [Source, readonly Token[]])[] {
    const { source, state } = this;
    const reaches = ({ line: last }: Token): boolean => line <= last.number + last.splices.length;
    return this.statements
      .filter(({ tokens }) => at(tokens, 0).line.number <= line && reaches(lastOf(tokens)))
      .map(({ tokens, block }) => [
        source.within(block?.scope ?? state.names.file, undefined, block?.namespaces),
        tokens,
      ]);
  }

  free(): void {
    this.state.names.nodes.arena.free();
  }

  private readonly keep = (statement: Statement): void => {
    if (statement.kind === 'command')
      this.statements.push({ tokens: statement.written, block: this.source.blocks.at(-1) });
  };

  private findFile(name: string, beside: string | undefined): FoundFile | undefined {
    const file = this.headers ? this.headers.find(name, beside) : 'missing';
    this.lacksHeaders ||= file === 'missing';
    this.includes.push([name, beside]);

    return file === 'missing' ? undefined : file;
  }

  private *include(included: Included): Work<void> {
    const isWhole =
      this.headers && (yield* this.headers.include(this.inclusions++, included, this.state, !this.lacksHeaders));
    this.hasStaleHeaders ||= isWhole === undefined;
    this.state.hasQuit ||= this.hasStaleHeaders;
    this.lacksHeaders ||= !isWhole;
  }
}
