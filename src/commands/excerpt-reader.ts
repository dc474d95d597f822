// Parses the types and symbols that a line of a compiler's or a debugger's output quotes.

import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { type Declaration, isDeclaration, mark, type Member, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { baseOf, derivationsOf, hasName, isDerived, isImplicitInt, isTangled, nameOf } from '../ast/types.js';
import { fail, type SourceLine, type SourceRange } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { excerptTokens, movedTo, withLoneOperator } from '../input/logs/excerpt-tokens.js';
import type { Excerpt, Excerpts, Range } from '../input/logs/excerpt.js';
import { toolFor } from '../input/logs/mangled.js';
import { isMismatch } from '../input/logs/quotes.js';
import type { Parse } from '../input/parse-result.js';
import { semaFor } from '../input/parse.js';
import { bestReading } from '../input/readings.js';
import { KEYWORDS } from '../language/keywords.js';
import type { Specifier, SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { isCxx, type Version } from '../language/versions.js';
import { English } from '../print/english/english.js';
import type { Difference } from '../print/result.js';
import { simplified } from '../print/simplify.js';
import { differenceLine, plainTypeOf, wordedDifference } from '../print/views/differences.js';
import { compareTypes } from '../sema/compare-types.js';
import type { Sema } from '../sema/sema.js';
import type { InputPlace } from '../session/task.js';

/** A quotation may be a name, a token or an expression, and some of those read as a declaration by accident. */
function isWorthExplaining({ name, type, kind }: Declaration, { isType, aka }: Excerpt): boolean {
  if (kind === 'cast' || kind === 'size' || kind === 'lambda' || isImplicitInt(baseOf(type))) return false;
  if (name !== '' && kind === 'declaration' && type.kind !== 'function') return nameOf(baseOf(type)).length !== 1;
  return (
    isType === true ||
    aka !== undefined ||
    type.kind !== 'named' ||
    type.arguments !== null ||
    type.isPack ||
    type.specifiers.length > 0
  );
}

/** A symbol that is a name alone reads as a type. It is an object, or a function of C, and shows no type at all. */
function nameSymbol(nodes: Nodes, member: Member): void {
  if (member.kind !== 'declaration' || member.name !== '' || !hasName(member.type)) return;
  const { name, scope, arguments: given } = member.type;
  Object.assign(member, { name, scope, arguments: given, type: nodes.make('unspecified', null) });
}

function makeFunction(nodes: Nodes, member: Member, convention: string): void {
  if (member.kind !== 'declaration') return;
  member.type = nodes.derived('function', member.first, member.type);
  mark(member.type, KEYWORDS.get(convention)?.specifier as Specifier);
}

function addTags(member: Member, tags: SpecifierList): void {
  if (!isDeclaration(member) || member.type.kind !== 'function') return;
  for (const tag of tags) mark(tag === S.noexcept ? member.type : member, tag);
}

function failIfMangled(tokens: readonly Token[]): void {
  const [first, last] = [at(tokens, 0), lastOf(tokens)];
  const tool = toolFor(first.image);
  const advice = tool === 'c++filt' ? "or give nm the flag '-C'" : undefined;
  if (tool) fail({ first, last }, `this name is mangled: use ${tool} to make it readable`, advice);
}

export class ExcerptReader {
  /** The type names that the message has quoted so far. If there are exactly two, they are compared. */
  private readonly types: { readonly type: Type; readonly version: Version }[] = [];

  constructor(
    private readonly place: InputPlace,
    private readonly source: SourceLine,
    private readonly line: Excerpts,
    /** Given if the line is what a demangler made of this part of the input. */
    private readonly mangled?: SourceRange,
  ) {}

  read(range: Range, excerpt: Excerpt, lanes?: string): Parse | undefined {
    const { mangled } = this;
    const { state, source } = this.place;
    const written = excerptTokens(this.source, this.line.text, range, lanes);
    const found = excerpt.role === 'symbol' ? withLoneOperator(written) : written;
    const tokens = mangled ? found.map((token) => movedTo(mangled, token)) : found;
    if (tokens.length === 0) return undefined;
    if (excerpt.role !== 'quoted') failIfMangled(tokens);
    const review = ([only]: Member[]): void => {
      if (only && excerpt.role === 'symbol') nameSymbol(state.nodes, only);
      if (only && excerpt.call) makeFunction(state.nodes, only, excerpt.call.convention);
      if (only && excerpt.tags) addTags(only, excerpt.tags);
    };
    const reading = bestReading({ state, source, isFromTool: true, review }, tokens);
    const [only, second] = reading.declarations;
    const isOne = !reading.error && only !== undefined && !second && isDeclaration(only);
    if (excerpt.role === 'quoted' && !(isOne && isWorthExplaining(only, excerpt))) return undefined;
    if (reading.error) throw reading.error;
    if (!isOne) fail({ first: at(tokens, 0), last: lastOf(tokens) }, 'this is not one symbol or one type');
    // `struct S` in quotes is a type, and declares nothing.
    if (only.kind !== 'tagDeclaration') return reading;
    return { ...reading, declarations: [state.nodes.declare('', only.type, only.first)] };
  }

  /** A function stands for a pointer to it, as it does when it is passed or assigned. */
  noteType(declaration: Declaration, version: Version): void {
    const sema = semaFor(this.place, version);
    const type = plainTypeOf(declaration, sema);
    this.types.push({ type: type.kind === 'function' ? sema.nodes.derived('pointer', null, type) : type, version });
  }

  /** The two types of a message that says they do not match, and the language to compare them in. */
  private mismatch(): readonly [Type, Type, Sema] | undefined {
    const [one, other, third] = this.types;
    if (!one || !other || third || !isMismatch(this.source.text)) return undefined;
    return [
      one.type,
      other.type,
      semaFor(this.place, isCxx(one.version) ? one.version : other.version, undefined, 'sizes'),
    ];
  }

  /** Where the two types of a message differ, if that says more than the types do. */
  differences(): Difference[] {
    const pair = this.mismatch();
    if (!pair) return [];
    const english = new English(this.place.state.options, pair[2].version, PLAIN);
    return compareTypes(...pair)
      .map((difference) => wordedDifference(english, difference, true))
      .filter(({ path }) => path.length > 0);
  }

  /** The `const` or `noexcept` without which the two types would be the same. One word is easy to miss in a long type. */
  onlyDifference(): Specifier | undefined {
    const [one, other, sema] = this.mismatch() ?? [];
    if (!one || !other || !sema || compareTypes(one, other, sema).length === 0) return undefined;
    const without = (word: Specifier, type: Type): Type => {
      const twin = sema.nodes.clone(type);
      twin.specifiers = type.specifiers.filter((specifier) => specifier !== word);
      if (isDerived(twin)) twin.target = without(word, twin.target);
      return twin;
    };
    return [S.const, S.noexcept].find(
      (word) => compareTypes(without(word, one), without(word, other), sema).length === 0,
    );
  }
}

/** How many explained types a log remembers, so that an endless one takes no more and more memory. */
const MOST_EXPLAINED = 10_000;

/** What `--filter` adds under a message: how its two types differ, or else the English of those that are hard to read. */
export function remarksOnMessage(
  place: InputPlace,
  source: SourceLine,
  line: Excerpts,
  explained: Set<string>,
): string[] {
  const reader = new ExcerptReader(place, source, line);
  const tangled = line.excerpts.flatMap((excerpt) => {
    const range = excerpt.aka ?? excerpt.range;
    const parse = reader.read(range, excerpt, excerpt.lanes);
    const declaration = parse?.declarations[0] as Declaration | undefined;
    if (!parse || declaration?.name !== '') return [];
    reader.noteType(declaration, parse.version);
    if (!derivationsOf(declaration.type).some(isTangled)) return [];
    const sema = semaFor(place, parse.version);
    return `'${line.text.slice(...excerpt.range).trim()}' is ${sema.describe(simplified(declaration.type, sema))}`;
  });
  const found = reader.differences();
  if (found.length > 0) return found.map(differenceLine);
  const word = reader.onlyDifference();
  if (word) return [`the two types differ only in '${word.name}'`];
  if (explained.size >= MOST_EXPLAINED) explained.clear();
  return tangled.filter((sentence) => !explained.has(sentence) && explained.add(sentence));
}
