/** What keeps hostile input from taking all the time, memory or stack. The manual states each of these. */
export const LIMITS = {
  nesting: 260,
  /** Statements in each other, such as `if` in `for`. The C standard asks for 127. */
  blocks: 130,
  /** Pointers, arrays and functions in one declarator; also operators in one expression, and scopes in one name. */
  chain: 1_000,
  tokens: 750_000,
  nodes: 400_000,
  /** The parts that `--resolve` may put into one declaration. Each typedef can double their number. */
  resolvedParts: 10_000,
  tokenLength: 65_536,
  /** A longer line is read in pieces, which a declaration can be and a directive cannot. */
  linePiece: 131_072,
  /** A line of a compiler's or a linker's output. */
  toolLine: 2_000_000,
  /** A mangled name refers back to its own parts, so a short one can stand for gigabytes. */
  demangledName: 200_000,
  /** The template parameters in GCC's `[with T = int; …]`. */
  bindings: 256,
  expansionTokens: 500_000,
  expansionSteps: 1_000,
  includeDepth: 64,
  /** The lookup of a C++ name follows bases and `using` from one scope into this many others. */
  scopesSearched: 64,
  /** What a session keeps of objects, functions, templates and repeated bodies, beyond their names. */
  optionalNodes: 50_000,
  /** The objects and functions of C whose names it keeps. */
  namesInC: 20_000,
  /** The characters of a file that the language server reads. */
  document: 10_000_000,
} as const;
