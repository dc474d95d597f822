// What reading needs from the session. The session's own state satisfies these interfaces.
import type { Token } from '../../grammar/tokens/tokens.js';
import type { Nodes } from '../ast/nodes.js';
import type { Target } from '../language/targets.js';
import type { Dialect, Version } from '../language/versions.js';
import type { Style } from '../print/style.js';
import type { NameKind, Scope } from '../sema/scope.js';
import type { NameTable } from '../sema/table.js';
import type { MacroTable } from './preprocess/macros.js';
import type { PackingStack } from './preprocess/packing.js';
import type { Source } from './source.js';

export interface InputOptions extends Style {
  /** Undefined until the user chooses a language. */
  readonly language: Version | undefined;
  readonly target: Target;
  readonly debug: boolean;
  readonly inferCommand: boolean;
  readonly permissiveTypes: boolean;
}

/** Any statement may change these, so they are read afresh for each line. */
export interface InputState {
  readonly options: InputOptions;
  /** Allocates in the command arena. */
  readonly nodes: Nodes;
  readonly names: NameTable;
  readonly macros: MacroTable;
  readonly packing: PackingStack;
  readonly hasQuit: boolean;
  readonly hasTrigraphs: boolean;
  readonly tracesParses: boolean;
  readsBodiesIn(source: Source): boolean;
  versionIn(source: Source): Version;
  dialectIn(source: Source): Dialect;
  expandIn(source: Source, tokens: readonly Token[]): Token[];
  scopeIn(source: Source): Scope;
  kindOf(source: Source, name: string): NameKind | undefined;
}
