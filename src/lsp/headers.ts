// The headers of one document. They are read once, into a table of names that lies beneath the document's own.
import { dirname, isAbsolute, join, sep } from 'node:path';
import { asWritten } from '../../grammar/tokens/spell.js';
import { readFile } from '../commands/run-input.js';
import type { MacroMeaning } from '../input/preprocess/macros.js';
import { Source } from '../input/source.js';
import { SILENT_HOST, type FoundFile } from '../session/host.js';
import { State } from '../session/state.js';
import { isSurelyUndefined, type Configuration } from './configuration.js';
import { readBytes, stampOf } from './disk.js';

/** What one `#include` of the document did. It does the same again if the same has come before it. */
interface Inclusion {
  readonly key: string;
  readonly macros: ReadonlyMap<string, MacroMeaning>;
  readonly isWhole: boolean;
}

/** A compiler has these in itself. What they declare is predefined here, as is the library of C++. */
const BUILT_IN =
  /^(?:std(?:def|arg|bool|align|noreturn|atomic|int)\.h|float\.h|limits\.h|iso646\.h|\w+intrin\.h|[\w/]+)$/;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;
const GUARD = /^\s*#\s*(?:ifndef\s+|if\s*!\s*defined\s*\(?\s*)(\w+)\s*\)?\s*#\s*define\s+\1\b|^\s*#\s*pragma\s+once/;
/** How often a header with no guard is read. glibc's `mathcalls.h` is, once for each floating type. */
const MOST_READINGS = 24;
/** A guard stands this near the start, after the licence. */
const GUARD_BYTES = 16_384;

function keyOf([name, meaning]: readonly [string, MacroMeaning]): string {
  return typeof meaning === 'object'
    ? `${name}(${meaning.parameters?.join()})${asWritten(meaning.body)}`
    : `${name} ${meaning}`;
}

export class Headers {
  readonly state: State;
  private readonly inclusions: Inclusion[] = [];
  /** Each path of the project that was looked at, and what was there. */
  private readonly stamps = new Map<string, string | undefined>();
  /** How often each header that has no guard has been read. */
  private readonly readings = new Map<string, number>();
  /** No header so far has been missing. */
  private isWhole = true;

  constructor(private readonly configuration: Configuration) {
    this.state = new State({ ...SILENT_HOST, findFile: (name, beside) => this.findNested(name, beside) });
    Object.assign(this.state.options, configuration.options);
    this.state.names.keepsAll = true;
    this.state.macros.isSurelyUndefined = (name) => {
      const isInSystem = this.isOfSystem(this.state.openFiles.at(-1) ?? '');
      return isSurelyUndefined(
        name,
        isInSystem ? 'system' : this.isWhole && configuration.hasBuild ? 'whole' : 'partial',
      );
    };
  }

  /** Whether a header of the project has changed, come or gone. */
  get isStale(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  /** `missing` is for one that may have defined something. */
  find(name: string, beside: string | undefined): FoundFile | 'missing' | undefined {
    const { folders, systemFolders } = this.configuration;
    const near = beside !== undefined && isAbsolute(beside) ? [dirname(beside)] : [];
    for (const folder of isAbsolute(name) ? [''] : [...near, ...folders, ...systemFolders]) {
      const path = join(folder, name);
      const stamp = stampOf(path);
      if (!this.isOfSystem(path)) this.stamps.set(path, stamp);
      // `#include_next` finds the next of that name.
      if (stamp !== undefined && !this.state.openFiles.at(-1)?.startsWith(`${path}#`)) return this.fileAt(path);
    }
    return BUILT_IN.test(name) ? undefined : 'missing';
  }

  /**
   * Does the document's `#include` of this number. Returns whether no header was missing, or undefined if the document
   * has changed what the headers would see, so that they must be read anew.
   */
  include(number: number, file: FoundFile, document: State, isWhole: boolean): boolean | undefined {
    const { macros, packing } = document;
    const before = macros.log ?? new Map<string, MacroMeaning>();
    const key = [file.path, isWhole, packing.current?.text, ...[...before].map(keyOf)].join('\n');
    if (number === this.inclusions.length) {
      for (const [name, meaning] of before) this.state.macros.set(name, meaning);
      const changes = (this.state.macros.log = new Map<string, MacroMeaning>());
      this.state.packing.current = packing.current;
      this.isWhole = isWhole;
      if (!this.state.includedFiles.has(file.identity)) readFile(this.state, new Source(file.path, 'header'), file);
      this.state.includedFiles.add(file.identity);
      this.state.macros.log = undefined;
      this.inclusions.push({ key, macros: changes, isWhole: this.isWhole });
    }
    const inclusion = this.inclusions[number];
    if (inclusion?.key !== key) return undefined;
    macros.log = undefined;
    for (const [name, meaning] of inclusion.macros) macros.set(name, meaning);
    macros.log = new Map();
    return inclusion.isWhole;
  }

  private findNested(name: string, beside: string | undefined): FoundFile | undefined {
    const file = this.find(name, beside);
    if (file !== 'missing') return file;
    this.isWhole &&= this.isOfSystem(this.state.openFiles.at(-1) ?? '');
    return undefined;
  }

  /** A session reads each identity once, so a header with no guard gets another after each reading. */
  private fileAt(path: string): FoundFile {
    const count = this.readings.get(path) ?? 0;
    return {
      path,
      identity: `${path}#${count}`,
      read: (take) => {
        const bytes = readBytes(path) ?? Buffer.alloc(0);
        const isGuarded = GUARD.test(bytes.toString('latin1', 0, GUARD_BYTES).replace(COMMENTS, ' '));
        take(bytes);
        if (!isGuarded && count < MOST_READINGS) this.readings.set(path, count + 1);
      },
    };
  }

  private isOfSystem(path: string): boolean {
    const isIn = (folder: string): boolean => path.startsWith(folder + sep);
    return this.configuration.systemFolders.some(isIn);
  }
}
