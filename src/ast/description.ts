import { refuse, type Mark } from '../diagnostics/diagnostic.js';
import { mergeWords, NO_WORDS, withWord, type Word, type Words } from '../language/word.js';
import { W } from '../language/words.js';
import { Declarator, resolve, type Place } from './declarator.js';
import { has, type Declaration, type Expression, type Type } from './node.js';
import type { Nodes } from './nodes.js';
import { Specifiers } from './specifiers.js';
import { isReference } from './types.js';

function belongsToType({ role }: Word): boolean {
  return role === 'exception' || role === 'membership';
}

/**
 * A type in English while it is being read. English gives the steps from the name outward, which is the order that
 * a declarator keeps them in, so all that is left to do is to hand each adjective to what it describes.
 */
export class Description {
  readonly declarator: Declarator;
  /** The words since the last step. */
  pending: Specifiers;
  /** The condition of a pending `noexcept`. */
  condition: Expression | null = null;
  /** Set by a function with no `returning`, after which nothing may follow. */
  isComplete = false;
  /** Words of the declaration that stood inside the type, where only a structured binding may have them. */
  private misplaced: { word: Word; at: Mark | null } | undefined;

  constructor(
    private readonly nodes: Nodes,
    place: Place,
    at: Mark,
  ) {
    this.declarator = new Declarator(nodes.declare('', null, at), place, null);
    this.pending = new Specifiers(place);
  }

  addStep(step: Type): void {
    const { pending, declarator } = this;
    pending.takeAutoAsStorage();
    if (pending.hasType) refuse(step, 'the type is complete before this', "for a pointer, write 'pointer to' first");
    const isParameterArray = step.kind === 'array' && declarator.place === 'parameter' && declarator.steps.length === 0;
    if (isParameterArray && pending.words.includes(W.static)) {
      pending.words = withWord(
        pending.words.filter((word) => word !== W.static),
        W.nonEmpty,
      );
    }
    // C has no const array, only an array of const elements.
    const carried = step.kind === 'array' && !isParameterArray ? pending.typeWords : NO_WORDS;
    step.words = [carried === pending.typeWords ? NO_WORDS : pending.typeWords, this.takeWords()].reduce(
      mergeWords,
      step.words,
    );
    if (pending.convention) declarator.addConvention(pending.convention, pending.first, declarator.steps.length);
    step.expression ??= this.condition;
    declarator.add(step);
    this.condition = null;
    this.pending = new Specifiers(declarator.place);
    this.pending.typeWords = carried;
  }

  /** Resolves the description. `implied` is the type that stands where none was named. */
  finish(implied: () => Type | null, trace?: (declarator: Declarator) => void): Declaration {
    const { declarator, pending, nodes } = this;
    const base = pending.base(nodes) ?? implied();
    const ownWords = this.takeWords();
    if (base) base.words = mergeWords(base.words, ownWords);
    if (pending.convention) declarator.addConvention(pending.convention, pending.first, declarator.steps.length);
    if (base?.kind === 'binding') this.gatherQualifiers(base);
    else if (this.misplaced && declarator.place !== 'cast')
      refuse(this.misplaced.at, `'${this.misplaced.word.name}' describes the name, so it must come first`);
    declarator.base = base;
    trace?.(declarator);
    declarator.declaration.inner = resolve(declarator);
    return declarator.declaration;
  }

  /** Gives the declaration its pending words, and returns those that are left for the type. */
  private takeWords(): Words {
    const { pending, declarator } = this;
    const forDeclaration = pending.words.filter((word) => !belongsToType(word));
    const [word] = forDeclaration;
    if (word && declarator.steps.length > 0) this.misplaced ??= { word, at: pending.first };
    declarator.declaration.words = mergeWords(declarator.declaration.words, forDeclaration);
    return pending.words.filter(belongsToType);
  }

  /** "const reference to structured binding" is `const auto &[…]`. */
  private gatherQualifiers(base: Type): void {
    for (const step of this.declarator.steps) {
      if (!isReference(step) || !(has(step, W.const) || has(step, W.volatile))) continue;
      [base.words, step.words] = [mergeWords(base.words, step.words), NO_WORDS];
    }
  }
}
