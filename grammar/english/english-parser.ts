import { isLoneName, makeOldStyle, type Placement } from '../../src/build/declarator.js';
import type { Description } from '../../src/build/description.js';
import { itemsOf, link, required, type Declaration, type Type } from '../../src/ast/node.js';
import { moveSpecifiersToBase, pathOf } from '../../src/ast/types.js';
import { quote, fail } from '../../src/diagnostics/diagnostic.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';
import { FEATURES } from '../../src/language/features.js';
import { S } from '../../src/language/specifiers.js';
import { captures } from '../cxx/captures.js';
import type { ParseContext, Rule } from '../rules.js';
import { spell } from '../tokens/spell.js';
import { describe, failIfForeign } from '../syntax-errors.js';
import { at, is, isAny, isWord, T, type Token } from '../tokens/tokens.js';
import { EnglishTypeRules } from './types.js';
import { E, englishWords, FUNCTION_KINDS } from './vocabulary.js';

const WITHOUT_RESULT = ['constructor', 'destructor', 'lambda'];

/** Reads what follows `declare`, `define` or `cast`, and builds the same nodes as the grammar for C does. */
export class EnglishParser extends EnglishTypeRules {
  constructor(validate = false) {
    super(Object.values(E), validate);
    this.analyse();
  }

  parse(tokens: Token[], reading: ParseContext, isCast: boolean): Declaration[] {
    this.begin(tokens, reading);
    return isCast ? [this.cast()] : this.declaration();
  }

  // declaration = (subject ("," subject)* "as")? description ("width" expression "bits"?)?
  //
  // A lambda and a conversion operator have no name.
  private readonly declaration: Rule<[], Declaration[]> = this.RULE('declaration', () => {
    const names: Type[] = [];
    this.OPTION({
      GATE: () => this.seesNames(),
      DEF: () => {
        this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => names.push(this.SUBRULE(this.subject)) });
        this.take(E.As);
      },
    });
    const first = this.ACTION(() => this.peek());
    const described = this.SUBRULE(this.description, { ARGS: ['file'] });
    this.take(T.End);
    return this.ACTION(() => {
      const hasNoName = described.kind === 'lambda' || described.kind === 'conversion';
      if (names.length === 0 && !hasNoName) this.unexpected(first, 'a name');
      if (names.length > 0 && hasNoName) fail(names[0], 'a lambda or a conversion operator has no name');
      return hasNoName ? [described] : names.map((name) => this.named(described, name));
    });
  });

  // cast = subject? ("into" | "as" | "to") description
  private readonly cast: Rule<[], Declaration> = this.RULE('cast', () => {
    const name = this.OPTION(() => this.SUBRULE(this.subject));
    this.take(E.Into);
    const described = this.SUBRULE(this.description, { ARGS: ['cast'] });
    this.take(T.End);
    return this.ACTION(() => {
      if (described.kind !== 'declaration' || described.template) fail(described, 'a cast needs a plain type');
      const cast = name ? this.named(described, name) : described;
      cast.kind = 'cast';
      moveSpecifiersToBase(cast);
      return cast;
    });
  });

  // subject = name | operator scope*
  private readonly subject: Rule<[], Type> = this.RULE('subject', () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.englishName) },
      {
        ALT: () => {
          const text = this.take(E.Verbatim);
          const name: Type = this.ACTION(() => this.nodes.make('value', text, text.image));
          this.SUBRULE(this.scopes, { ARGS: [name] });
          return name;
        },
      },
    ]),
  );

  // description = template* (adjective | step | base)* "parameter pack"? (width | alignment)*
  protected readonly description: Rule<[Placement], Declaration> = this.RULE('description', (place: Placement) => {
    const description = this.describe(place);
    const headers: Declaration[] = [];
    this.MANY(() => headers.push(this.SUBRULE(this.template)));
    this.MANY2({
      GATE: () => !description.isComplete && !(this.sees(T.Identifier) && description.pending.type),
      DEF: () => {
        this.OR([
          { ALT: () => this.SUBRULE(this.adjective, { ARGS: [description] }) },
          { ALT: () => this.SUBRULE(this.derivation, { ARGS: [description] }) },
          { ALT: () => this.SUBRULE(this.function, { ARGS: [description] }) },
          {
            ALT: () => {
              const type = this.SUBRULE(this.baseType, { ARGS: [description] });
              this.ACTION(() => type && description.pending.setType(type));
            },
          },
        ]);
      },
    });
    this.OPTION(() => {
      const phrase = this.take(E.Pack);
      this.ACTION(() => this.makePack(description, phrase));
    });
    const declaration = this.ACTION(() => description.finish(() => this.impliedType(description), this.reading.trace));
    this.MANY3({ GATE: () => place !== 'typeName', DEF: () => this.SUBRULE(this.measure, { ARGS: [declaration] }) });
    this.ACTION(() => (declaration.template = link(headers)));
    return declaration;
  });

  // template = "template" angles | "requires" "(" … ")"
  private readonly template: Rule<[], Declaration> = this.RULE('template', () =>
    this.OR([
      {
        ALT: () => {
          this.take(T.Template);
          return this.SUBRULE(this.angles, { ARGS: ['templateParameter'] });
        },
      },
      {
        ALT: () => {
          const keyword = this.take(T.Requires);
          const opener = this.group(T.LParen);
          return this.ACTION((): Declaration => this.nodes.make('constraint', keyword, this.textIn(opener)));
        },
      },
    ]),
  );

  // adjective = word | ("noexcept" | "throw") "(" … ")"
  private readonly adjective: Rule<[Description], void> = this.RULE('adjective', (description: Description) => {
    const token = this.take(T.Specifier);
    const opener = this.OPTION({ GATE: () => token.specifier?.role === 'exception', DEF: () => this.group(T.LParen) });
    this.ACTION(() => {
      description.pending.add(required(token.specifier), token);
      if (opener) description.condition = this.nodes.make('opaque', opener, this.textIn(opener));
    });
  });

  // step = "pointer to" | "reference to" | "pointer to member of" name | "array" expression? "of" | function
  private readonly derivation: Rule<[Description], void> = this.RULE('derivation', (description: Description) => {
    const step = this.OR([
      { ALT: () => this.step('pointer', this.take(E.PointerTo)) },
      { ALT: () => this.step('reference', this.take(E.ReferenceTo)) },
      { ALT: () => this.step('rvalueReference', this.take(E.RvalueReferenceTo)) },
      { ALT: () => this.step('block', this.take(E.BlockOf)) },
      {
        ALT: () => {
          const pointer = this.step('memberPointer', this.take(E.PointerToMember));
          this.OPTION(() => this.take(T.Tag));
          const owner = this.SUBRULE(this.englishName);
          this.ACTION(() => this.reading.scopes.push((pointer.scope = owner)));
          return pointer;
        },
      },
      {
        ALT: () => {
          const array = this.step('array', this.take(E.Array));
          const star = this.OPTION2({ GATE: () => this.sees(E.Of, 2), DEF: () => this.take(T.Star) });
          const size = this.OPTION3(() => this.SUBRULE(this.expression));
          this.take(E.Of);
          this.ACTION(() => {
            array.expression = size ?? null;
            if (star) description.pending.add(S.variableLength, star);
          });
          return array;
        },
      },
    ]);
    this.ACTION(() => description.addStep(step));
  });

  // function = "function" scope* ("capturing"? "[" … "]")? ("(" item ("," item)* ")")? "returning"?
  private readonly function: Rule<[Description], void> = this.RULE('function', (description: Description) => {
    const phrase = this.take(E.Function);
    const declaration = this.ACTION(() => description.declarator.declaration);
    this.OPTION({
      GATE: () => FUNCTION_KINDS[phrase.image] === 'conversion',
      DEF: () => this.SUBRULE(this.scopes, { ARGS: [declaration] }),
    });
    this.OPTION2({
      GATE: () => phrase.image === 'lambda',
      DEF: () => this.SUBRULE(this.captureList, { ARGS: [declaration] }),
    });
    const hasList = this.OPTION3(() => this.take(T.LParen));
    const parameters = hasList ? this.items('parameter', T.RParen) : [];
    if (hasList) this.take(T.RParen);
    const returning = this.OPTION5(() => this.take(E.Returning));
    this.ACTION(() => {
      this.addFunction(description, phrase, parameters);
      description.isComplete = !returning;
    });
  });

  private readonly captureList: Rule<[Declaration], void> = this.RULE('captureList', (lambda: Declaration) => {
    const opener = this.OR([
      { ALT: () => this.group(T.LBracket) },
      {
        ALT: () => {
          this.take(E.Capturing);
          return this.OR2([{ ALT: () => this.group(T.LBracket, 1) }, { ALT: () => this.group(T.LParen) }]);
        },
      },
    ]);
    this.ACTION(() => (lambda.list = captures(this.nodes, this.tokens, opener)));
  });

  // width = "width" expression "bits"?
  // alignment = "aligned as" (expression scope* "bytes"? | description)
  private readonly measure: Rule<[Declaration], void> = this.RULE('measure', (declaration: Declaration) => {
    this.OR([
      {
        ALT: () => {
          this.take(E.Width);
          const width = this.SUBRULE(this.expression);
          this.OPTION(() => this.take(E.Bits));
          this.ACTION(() => (declaration.expression = width));
        },
      },
      {
        ALT: () => {
          this.take(E.Aligned);
          const alignment = this.OR2([
            { GATE: () => this.seesBytes(), ALT: () => this.SUBRULE(this.bytes) },
            {
              ALT: () => {
                const described = this.SUBRULE(this.description, { ARGS: ['typeName'] });
                return this.ACTION(() => this.onlyType(described));
              },
            },
          ]);
          this.ACTION(() => (declaration.alignment = link([...itemsOf(declaration.alignment), alignment])));
        },
      },
    ]);
  });

  private readonly bytes: Rule<[], Type> = this.RULE('bytes', () => {
    const amount = this.SUBRULE(this.expression);
    this.SUBRULE(this.scopes, { ARGS: [amount] });
    this.OPTION(() => this.take(E.Bytes));
    return this.ACTION(() => {
      if (amount.scope) this.require(FEATURES.scopedNames, amount);
      [amount.name, amount.scope] = [pathOf(amount), null];
      return this.nodes.valueOf(amount);
    });
  });

  protected override unexpected(found: Token, expected: string): never {
    const previous = at(this.tokens, found.index - 1);
    failIfForeign([], found, this.reading.version);
    if (/^(?:pointer|ptr|reference|ref)$/.test(previous.image) && found.image !== 'to')
      fail(found, `expected 'to' after ${quote(previous.image)}`);
    if (/^(?:array|vector)$/.test(previous.image) && is(previous, T.Identifier) && previous.index > 0)
      fail(previous, `${quote(previous.image)} needs an 'of', as in 'array 3 of int'`);
    const suspects = [found, previous].filter((token) => isWord(token) && is(token, T.Identifier) && token.index > 0);
    const [typo] = suspects.filter(
      (token) => !englishWords().includes(token.image) && didYouMean(token.image, englishWords()),
    );
    if (typo)
      fail(typo, `${quote(typo.image)} is not a word that can stand here`, didYouMean(typo.image, englishWords()));
    const note =
      expected === 'a name' && found.keyword ? `${quote(found.image)} is a keyword, and cannot be a name` : undefined;
    fail(found, `expected ${expected}, but found ${describe(found)}`, note);
  }

  private addFunction(description: Description, phrase: Token, parameters: readonly Declaration[]): void {
    const { declaration, steps, place } = description.declarator;
    const kind = required(FUNCTION_KINDS[phrase.image]);
    if (kind !== 'declaration') {
      this.require({ ...FEATURES.cxx, title: quote(phrase.image) }, phrase);
      if (steps.length > 0 || place !== 'file')
        fail(phrase, `${quote(phrase.image)} can only come first`, "inside a type, write 'function'");
      declaration.kind = kind;
    }
    if (phrase.image === 'block') description.addStep(this.nodes.derived('block', phrase));
    const fn = this.nodes.derived('function', phrase);
    fn.list = link(parameters);
    const isUnknown = (parameter: Declaration): boolean =>
      isLoneName(parameter) && !this.isType(required(parameter.inner).name);
    if (fn.list && parameters.every(isUnknown) && (this.supports(FEATURES.oldStyleParameters) || this.reading.strict))
      makeOldStyle(fn);
    description.addStep(fn);
  }

  /** A function with no `returning` returns `void`, and `register` alone is an `int`. */
  private impliedType({ declarator, pending, isComplete }: Description): Type | null {
    const { declaration, steps } = declarator;
    if (
      declaration.kind === 'conceptDefinition' ||
      (isComplete && steps.length === 1 && WITHOUT_RESULT.includes(declaration.kind))
    )
      return null;
    if (isComplete) {
      if (declaration.kind === 'conversion' && steps.length === 1) this.unexpected(this.peek(), "'returning'");
      return this.nodes.basic((S.void.versions & this.reading.version ? S.void : S.int).alone, this.peek(0));
    }
    if (pending.first === null) this.unexpected(this.peek(), 'a type');
    return pending.implicitInt(this.nodes, pending.first);
  }

  private named(described: Declaration, name: Type): Declaration {
    const isOperator = name.kind === 'value';
    if (described.kind === 'operator' ? !isOperator : isOperator && !this.tokens.some((token) => is(token, E.Into))) {
      fail(
        name,
        isOperator ? `${quote(name.name)} is not a name` : `${quote(name.name)} is not an operator`,
        isOperator ? "for an operator, write 'as operator'" : undefined,
      );
    }
    const declaration = this.nodes.clone(described);
    [declaration.name, declaration.scope, declaration.arguments] = [name.name, name.scope, name.arguments];
    [declaration.first, declaration.last] = [name.first, name.last];
    return declaration;
  }

  private seesNames(): boolean {
    const isNameless = this.tokens.some(
      (token) => is(token, E.Function) && /^(?:lambda|user-defined conversion)/.test(token.image),
    );
    if (!isNameless && !is(this.peek(), T.Identifier, T.Scope, E.Verbatim)) this.unexpected(this.peek(), 'a name');
    return !isNameless || this.sees(E.As, 2);
  }

  private textIn(opener: Token): string {
    return spell(this.tokens, opener.index + 1, opener.close - 1);
  }

  private seesBytes(): boolean {
    let token = this.peek();
    while (!isAny(token, E.Bytes, E.Aligned, T.End, T.Comma, T.RParen)) token = at(this.tokens, token.close + 1);
    return is(token, E.Bytes) || this.sees(T.Number);
  }
}

let parser: EnglishParser | undefined;

export function englishParser(): EnglishParser {
  return (parser ??= new EnglishParser());
}
