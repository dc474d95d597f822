// The headers of a document, and of any other that includes the same. They are read once, into a table of names that lies beneath the document's own.
import { dirname, isAbsolute, join, sep } from 'node:path';
import { asWritten } from '../../grammar/tokens/spell.js';
import type { MacroMeaning } from '../input/preprocess/macros.js';
import { PackingStack } from '../input/preprocess/packing.js';
import { LIMITS } from '../language/limits.js';
import { type FoundFile, SILENT_HOST } from '../session/host.js';
import { State } from '../session/state.js';
import type { Included } from '../session/task.js';
import { canonical } from './build.js';
import { type Configuration, isSurelyUndefined } from './configuration.js';
import type { Dependencies } from './dependencies.js';
import { readBytes, readText, stampOf } from './disk.js';
import { readHeader } from './sliced-input.js';
import { SharedWork, type Work } from './work.js';

/** What one `#include` of the document did. It does the same again if the same has come before it. */
interface Inclusion {
  readonly key: string;
  readonly effect: SharedWork<Effect>;
}

interface Effect {
  readonly macros: ReadonlyMap<string, MacroMeaning>;
  readonly packing: PackingStack;
  readonly isWhole: boolean;
}

/** A compiler has these in itself. What they declare is predefined here, as is the library of C++. */
const BUILT_IN =
  /^(?:std(?:def|arg|bool|align|noreturn|atomic|int)\.h|float\.h|limits\.h|iso646\.h|\w+intrin\.h|[\w/]+)$/;

const DEFINE_OR_INCLUDE =
  /^[ \t]*#[ \t]*(?:define[ \t]+(\w+)|(?:include(?:_next)?|import)\b[ \t]*(?:"(.+?)"|<(.+?)>)?)/gm;
/** The end of a typedef of a standard name, such as `uint8_t;`. */
const STANDARD_TYPEDEF = /\b(\w+_t)\s*;/g;
const MAY_PACK = /ragma\W*(?:pack|ms_struct|scalar_storage_order|options|align|GCC\s+optimize)|PACK|pshpack/;

/** What an `#include` asks for: a name, and the file beside which it is looked for first. */
export type IncludeRequest = readonly [name: string, beside: string | undefined];

function keyOf([name, meaning]: readonly [string, MacroMeaning]): string {
  return typeof meaning === 'object'
    ? `${name}(${meaning.parameters?.join()})${asWritten(meaning.body)}`
    : `${name} ${meaning}`;
}

export class Headers {
  readonly state: State;
  /** How many bytes of headers have been read. The memory that they take is in proportion. */
  weight = 0;
  private readonly inclusions: Inclusion[] = [];
  /** Each path that was looked at for a header of the project or a missing one, and what was there. */
  private readonly stamps = new Map<string, string | undefined>();

  /** No header so far has been missing. */
  private isWhole = true;
  /** Each as it is written, and as its links lead. */
  private readonly systemFolders: readonly string[];

  constructor(private readonly configuration: Configuration) {
    this.systemFolders = configuration.includePath.system.flatMap((folder) => [
      folder,
      dirname(canonical(join(folder, '_'))),
    ]);
    this.state = new State({ ...SILENT_HOST, findFile: (name, beside) => this.findNested(name, beside) });
    Object.assign(this.state.options, configuration.options);
    this.state.names.keepsAll = true;
    this.state.macros.namedTarget = () => undefined;
    this.state.macros.isSurelyUndefined = (name) => {
      const isInSystem = this.isOfSystem(this.state.openFiles.at(-1) ?? '');
      return isSurelyUndefined(
        name,
        isInSystem ? 'system' : this.isWhole && configuration.hasBuild ? 'whole' : 'partial',
        configuration,
      );
    };
  }

  /** Whether a header of the project has changed, come or gone. */
  get isStale(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path, LIMITS.document) !== stamp);
  }

  /** How many `#include`s of a document it has done. */
  get count(): number {
    return this.inclusions.length;
  }

  /**
   * Whether a header of the project may define one of the words, or change the packing. This only searches the text, in
   * all branches, which is much quicker than reading it. The system's headers are trusted to do neither.
   */
  mayChange({ words, usesPacking }: Dependencies, includes: readonly IncludeRequest[]): boolean {
    const queue = [...includes];
    const searched = new Set<string>();
    for (const [name, beside] of queue) {
      const file = this.find(name, beside);
      if (typeof file !== 'object' || this.isOfSystem(file.path) || searched.has(file.identity)) continue;
      searched.add(file.identity);
      const text = readText(file.path) ?? '';
      if (usesPacking && MAY_PACK.test(text)) return true;
      for (const [, name = ''] of text.matchAll(STANDARD_TYPEDEF)) if (words.has(name)) return true;
      for (const [, macro, quoted, angled] of text.matchAll(DEFINE_OR_INCLUDE)) {
        const included = quoted ?? angled;
        if (included !== undefined) queue.push([included, quoted && file.path]);
        // With neither, it is an `#include` of a macro, which may lead anywhere.
        else if (macro === undefined || words.has(macro)) return true;
      }
    }
    return false;
  }

  /** `missing` is for one that may have defined something. */
  find(name: string, beside: string | undefined): FoundFile | 'missing' | undefined {
    const { quoted, project, system, last } = this.configuration.includePath;
    const near = beside === undefined ? [] : [...(isAbsolute(beside) ? [dirname(beside)] : []), ...quoted];
    const folders = isAbsolute(name) ? [''] : [...near, ...project, ...system, ...last];
    for (const folder of folders) {
      const path = join(folder, name);
      const stamp = stampOf(path, LIMITS.document);
      if (!this.isOfSystem(path)) this.stamps.set(path, stamp);
      // `#include_next` finds the next of that name.
      if (stamp !== undefined && this.state.openFiles.at(-1) !== canonical(path)) return this.fileAt(path);
    }
    if (BUILT_IN.test(name)) return undefined;
    // A library that is missing may be installed later, so the system's folders are watched for it too.
    for (const path of folders.map((folder) => join(folder, name)))
      this.stamps.set(path, stampOf(path, LIMITS.document));
    return 'missing';
  }

  /**
   * Does the document's `#include` of this number. Returns whether no header was missing, or undefined if the document
   * has changed what the headers would see, so that they must be read anew.
   */
  *include(number: number, included: Included, document: State, isWhole: boolean): Work<boolean | undefined> {
    const { macros, packing } = document;
    const before = macros.log ?? new Map<string, MacroMeaning>();
    const key = [
      included.file.path,
      isWhole,
      packing.key,
      ...included.source.outerConditions,
      ...[...before].map(keyOf),
    ].join('\n');
    if (number === this.inclusions.length)
      this.inclusions.push({ key, effect: new SharedWork(this.read(included, before, packing, isWhole)) });
    const inclusion = this.inclusions[number];
    if (inclusion?.key !== key) return undefined;
    const effect = yield* inclusion.effect.finish();
    macros.log = undefined;
    for (const [name, meaning] of effect.macros) macros.set(name, meaning);
    macros.log = new Map();
    packing.copyFrom(effect.packing);
    return effect.isWhole;
  }

  /** `before` has the macros that the document has changed since its last `#include`. */
  private *read(included: Included, before: Effect['macros'], packing: PackingStack, isWhole: boolean): Work<Effect> {
    const { state } = this;
    for (const [name, meaning] of before) state.macros.set(name, meaning);
    const macros = (state.macros.log = new Map<string, MacroMeaning>());
    state.packing.copyFrom(packing);
    this.isWhole = isWhole;
    if (state.inclusions.admit(included.file.identity) === 'read') yield* readHeader(state, included);
    state.macros.log = undefined;
    return { macros, packing: new PackingStack().copyFrom(state.packing), isWhole: this.isWhole };
  }

  private findNested(name: string, beside: string | undefined): FoundFile | undefined {
    const file = this.find(name, beside);
    if (file !== 'missing') return file;
    this.isWhole &&= this.isOfSystem(this.state.openFiles.at(-1) ?? '');
    return undefined;
  }

  private fileAt(path: string): FoundFile {
    const read: FoundFile['read'] = (take) => {
      const bytes = readBytes(path) ?? Buffer.alloc(0);
      this.weight += bytes.length;
      take(bytes);
    };
    return { path, identity: canonical(path), read };
  }

  private isOfSystem(path: string): boolean {
    return this.systemFolders.some((folder) => path.startsWith(folder + sep));
  }
}
