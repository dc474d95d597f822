import { quote, refuse, type Mark } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { commonKeywords } from '../language/keywords.js';
import { C23 } from '../language/versions.js';
import { mergeWords, NO_WORDS, withWord, type Word } from '../language/word.js';
import { W } from '../language/words.js';
import type { Place } from './declarator.js';
import { has, type Declaration, type Type } from './node.js';
import type { Nodes } from './nodes.js';
import { qualified } from './types.js';

/** What stands before the declarators of a declaration, while it is being read. The order of its words is free. */
export class Specifiers {
  /** The words about the thing declared: `static`, `inline`. */
  words = NO_WORDS;
  /** The words about its type: `const`, `long`. */
  typeWords = NO_WORDS;
  /** A type that is more than keywords: a typedef name, a struct, a `typeof`. */
  type: Type | null = null;
  hasType = false;
  convention: Word | undefined;
  alignment: Type | null = null;
  first: Mark | null = null;
  last: Mark | null = null;

  constructor(readonly place: Place) {}

  cover(first: Mark | null, last = first): void {
    this.first ??= first;
    this.last = last;
  }

  add(word: Word, at: Mark): void {
    this.cover(at);
    if (word.role === 'convention') {
      if (this.convention && this.convention !== word)
        refuse(at, `'${this.convention.name}' cannot be combined with '${word.name}'`);
      this.convention = word;
    } else if (word.role === 'qualifier') {
      this.typeWords = withWord(this.typeWords, word);
    } else if (word.role === 'type' || word.role === 'modifier') {
      this.typeWords = withWord(this.typeWords, word);
      this.hasType ||= word !== W.deduced;
    } else {
      this.words = withWord(this.words, word);
    }
  }

  setType(type: Type): void {
    if (this.type) refuse(type, 'a declaration has one type, and this is a second', "is a ';' missing before it?");
    this.cover(type.first, type.last);
    this.type = type;
    this.hasType = true;
  }

  /** The type that the specifiers come to, or null if they name none. */
  base(nodes: Nodes): Type | null {
    if (this.hasType) this.takeAutoAsStorage();
    const base = this.type ? this.qualify(nodes, this.type) : this.basic(nodes);
    if (!base) return null;
    base.first = this.first;
    base.last = this.last;
    return base;
  }

  /** `auto` is a type only where there is no other. */
  takeAutoAsStorage(): void {
    if (!this.typeWords.includes(W.deduced)) return;
    this.typeWords = this.typeWords.filter((word) => word !== W.deduced);
    this.words = withWord(this.words, W.automatic);
  }

  /** The `int` of `static x`. */
  implicitInt(nodes: Nodes, at: Mark | null): Type {
    return nodes.basic([...this.typeWords, W.int, W.implicit], this.first ?? at);
  }

  /** A declaration with these specifiers, for a declarator to name and to complete. */
  declaration(nodes: Nodes, at: Mark | null): Declaration {
    const declaration = nodes.declare('', null, at);
    declaration.words = this.words;
    declaration.alignment = this.alignment;
    return declaration;
  }

  private basic(nodes: Nodes): Type | null {
    const words = this.typeWords;
    if (words.at(-1)?.role === 'type') return nodes.basic(words, null);
    if (!this.hasType) return null;
    // `unsigned` means `unsigned int`, and `_Complex` means `_Complex double`.
    const isFloating = words.some((word) => word === W.complex || word === W.imaginary);
    const isInteger = words.some((word) => word === W.signed || word === W.unsigned || word === W.short);
    return nodes.basic(withWord(words, isFloating && !isInteger ? W.double : W.int), null);
  }

  private qualify(nodes: Nodes, type: Type): Type {
    const extra = this.typeWords.find((word) => word.role !== 'qualifier');
    if (extra && !has(type, W.bitInt)) {
      const other = type.name === '' ? 'another type' : `the type ${quote(type.name)}`;
      const note =
        type.kind === 'tag' && has(type, W.defined)
          ? "is a ';' missing after the '}'?"
          : didYouMean(type.name, commonKeywords(C23), 1);
      refuse(this, `'${extra.name}' cannot be combined with ${other}`, note);
    }
    if (type.kind === 'array' || type.kind === 'function') return qualified(nodes, type, this.typeWords);
    type.words = mergeWords(type.words, this.typeWords);
    return type;
  }
}
