import {
  mark,
  type Declaration,
  type FunctionType,
  type Member,
  type NamedType,
  type PointerType,
  type Type,
} from '../../src/ast/node.js';
import { pathOf } from '../../src/ast/types.js';
import { fail } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { S } from '../../src/language/specifiers.js';
import { capturesIn } from '../actions/captures.js';
import type { ParseContext } from '../actions/context.js';
import { addTemplateClause, constraint } from '../actions/cxx.js';
import { castInto, setWidth } from '../actions/declarations.js';
import { Description } from '../actions/description.js';
import { describedAs, verbatimName } from '../actions/english.js';
import { ParameterList } from '../actions/parameters.js';
import type { Placement } from '../actions/settings.js';
import { align } from '../actions/types.js';
import type { Rule } from '../grammar.js';
import { topLevel } from '../tokens/brackets.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';
import { failIfLeftOver, failInEnglish } from './errors.js';
import { EverydayRules } from './everyday.js';
import { continuesDescription, isBareName } from './gates.js';
import { E, FUNCTION_KINDS } from './vocabulary.js';

/** Reads what follows `declare`, `define` or `cast`, and builds the same nodes as the grammar for C does. */
export class EnglishParser extends EverydayRules {
  constructor(validate = false) {
    super(
      Object.values(E),
      { naming: 'a name', scopedName: 'a name', subject: 'a name', declaration: 'a name' },
      validate,
    );
    this.performSelfAnalysis();
  }

  parse(context: ParseContext, isCast: boolean): Member[] {
    return this.run(context, () => (isCast ? [this.cast()] : this.declaration()));
  }

  // declaration = (subject ("," subject)* "as")? description end
  //
  // With no name it is a type, a lambda or a conversion operator.
  private readonly declaration = this.RULE('declaration', (): Member[] => {
    const subjects: [NamedType, boolean][] = [];
    this.OPTION({
      GATE: () => this.seesNames(),
      DEF: () => {
        this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => subjects.push(this.SUBRULE(this.subject)) });
        this.CONSUME(E.As);
      },
    });
    const first = this.LA(1);
    const described = this.SUBRULE(this.description, { ARGS: ['file'] });
    this.end();
    return this.ACTION(() => {
      if (subjects[0] && described.name !== '' && described.name !== subjects[0][0].name)
        failIfLeftOver(this.context, this.ahead.previous(described.first as Token), subjects[0][0].name);
      const hasNoName = described.kind === 'lambda' || described.kind === 'conversion';
      if (subjects.length > 0 && hasNoName) fail(subjects[0]?.[0], 'a lambda or a conversion operator has no name');
      if (subjects.length > 0) return subjects.map((subject) => describedAs(this.context, described, ...subject));
      if (!hasNoName && (described.kind !== 'declaration' || described.type.kind === 'none'))
        this.unexpected(first, 'a name');
      return [described];
    });
  });

  // cast = subject? ("into" | "as" | "to") description end
  private readonly cast = this.RULE('cast', (): Member => {
    const subject = this.OPTION(() => this.SUBRULE(this.subject));
    this.CONSUME(E.Into);
    const described = this.SUBRULE(this.description, { ARGS: ['cast'] });
    this.end();
    return this.ACTION(() => {
      if (described.kind !== 'declaration' || described.templates.length > 0 || described.type.kind === 'none')
        fail(described, 'a cast needs a plain type');
      const cast = castInto(this.context.nodes, described);
      return subject ? describedAs(this.context, cast, ...subject) : cast;
    });
  });

  // subject = name | "::"? (operator | operand) scopes
  private readonly subject = this.RULE('subject', () =>
    this.OR<[name: NamedType, isVerbatim: boolean]>([
      { GATE: () => !this.sees(E.Verbatim, 2), ALT: () => [this.SUBRULE(this.englishName), false] },
      {
        ALT: () => {
          const global = this.OPTION(() => this.CONSUME(T.Scope));
          const text = this.CONSUME(E.Verbatim);
          const name = this.ACTION(() => verbatimName(this.context, text, global));
          this.SUBRULE(this.scopes, { ARGS: [name] });
          return [name, true];
        },
      },
    ]),
  );

  // description = template* (adjective | derivation | function | everyday | base)* "parameter pack"? measure*
  protected readonly description: Rule<[Placement], Declaration> = this.RULE('description', (placement: Placement) => {
    const into = this.ACTION(() => new Description(this.context, placement));
    this.MANY(() => this.SUBRULE(this.template, { ARGS: [into] }));
    this.MANY2({
      GATE: () => continuesDescription(into, this.ahead, this.LA(1)),
      DEF: () =>
        this.OR([
          { GATE: () => isBareName(into, this.ahead, this.LA(1)), ALT: () => this.name(into) },
          ...[this.adjective, this.derivation, this.function, this.everyday, this.base].map((rule) => ({
            ALT: () => this.SUBRULE(rule, { ARGS: [into] }),
          })),
        ]),
    });
    this.OPTION(() => {
      const phrase = this.CONSUME(E.Pack);
      this.ACTION(() => into.makePack(phrase));
    });
    const declaration = this.ACTION(() => into.finish());
    this.MANY3({
      GATE: () => placement !== 'typeName',
      DEF: () => this.SUBRULE(this.measure, { ARGS: [declaration] }),
    });
    return declaration;
  });

  // template = "template" template-parameters | "requires" "(" … ")"
  private readonly template = this.RULE('template', (into: Description) => {
    const keyword = this.LA(1);
    const parameters = this.OR<Declaration[] | void>([
      { ALT: () => (this.CONSUME(T.Template), this.list(this.templateParameters)) },
      { ALT: () => void [this.CONSUME(T.Requires), this.skipGroup(T.LParen, T.RParen)] },
    ]);
    this.ACTION(() => {
      const clause = parameters
        ? Object.assign(this.context.nodes.make('templateHead', keyword), { parameters })
        : constraint(this.context, keyword);
      addTemplateClause(into.declarator.shared, clause);
    });
  });

  // template-parameters = "<" (item ("," item)*)? ">"
  private readonly templateParameters = this.RULE('templateParameters', (parameters: Declaration[]) => {
    this.CONSUME(T.OpenAngle);
    this.commaList(T.CloseAngle, () =>
      this.pushed(parameters, this.SUBRULE(this.item, { ARGS: ['templateParameter'] })),
    );
  });

  // adjective = specifier | ("noexcept" | "throw") "(" … ")"
  private readonly adjective = this.RULE('adjective', (into: Description) => {
    const token = this.CONSUME(T.Specifier);
    const opener = this.OPTION({
      GATE: () => token.specifier?.role === 'exception',
      DEF: () => this.skipGroup(T.LParen, T.RParen),
    });
    this.ACTION(() => {
      into.pending.add(token);
      if (opener) into.condition = this.context.textInside(opener);
    });
  });

  // derivation = "pointer to" | "reference to" | "rvalue reference to" | "block of" | member-pointer | array
  private readonly derivation = this.RULE('derivation', (into: Description) => {
    const derive = (kind: PointerType['kind'], phrase: Token): unknown => this.ACTION(() => into.derive(kind, phrase));
    this.OR([
      {
        ALT: () => {
          const phrase = this.CONSUME(E.PointerTo);
          this.ACTION(() => into.derivePointers(phrase));
        },
      },
      {
        ALT: () => {
          const phrase = this.CONSUME(E.ReferenceTo);
          this.ACTION(() => into.deriveReference(phrase));
        },
      },
      { ALT: () => derive('rvalueReference', this.CONSUME(E.RvalueReferenceTo)) },
      { ALT: () => derive('block', this.CONSUME(E.BlockOf)) },
      { ALT: () => this.SUBRULE(this.memberPointer, { ARGS: [into] }) },
      { ALT: () => this.SUBRULE(this.array, { ARGS: [into] }) },
    ]);
  });

  // member-pointer = "pointer to member of" tag-keyword? name signature?
  //
  // "Pointer to a member function of" has said `function` already.
  private readonly memberPointer = this.RULE('memberPointer', (into: Description) => {
    const phrase = this.CONSUME(E.PointerToMember);
    this.OPTION(() => this.CONSUME(T.Tag));
    const owner = this.SUBRULE(this.englishName);
    this.ACTION(() => (into.derive('memberPointer', phrase).scope = this.context.names.bindScope(owner)));
    if (this.RECORDING_PHASE || phrase.image.includes('function'))
      this.SUBRULE(this.signature, { ARGS: [into, this.ACTION(() => into.deriveMemberFunction(phrase))] });
  });

  // array = "array" ("*" | amount)? "of"?
  private readonly array = this.RULE('array', (into: Description) => {
    const phrase = this.CONSUME(E.Array);
    const array = this.ACTION(() => into.deriveArray(phrase));
    const star = this.OPTION(() => this.CONSUME(T.Star));
    const size = this.OPTION2(() => this.SUBRULE(this.amount));
    this.OPTION3(() => this.CONSUME(E.Of));
    this.ACTION(() => (star ? mark(array, S.variableLength) : (array.size = size ?? array.size)));
  });

  // function = "function" scopes captures? signature
  //
  // A conversion operator has its scopes here, and a lambda its captures.
  private readonly function = this.RULE('function', (into: Description) => {
    const phrase = this.CONSUME(E.Function);
    const kind = FUNCTION_KINDS[phrase.image] ?? 'declaration';
    const fn = this.ACTION(() => into.deriveFunction(phrase, kind));
    this.OPTION({
      GATE: () => kind === 'conversion',
      DEF: () => this.SUBRULE(this.scopes, { ARGS: [this.ACTION(() => into.declarator)] }),
    });
    this.OPTION2({
      GATE: () => kind === 'lambda' && !this.sees(T.LParen),
      DEF: () => this.SUBRULE(this.captures, { ARGS: [into] }),
    });
    this.SUBRULE(this.signature, { ARGS: [into, fn] });
  });

  // signature = naming? (parameters | "taking" taken)? "returning"?
  private readonly signature = this.RULE('signature', (into: Description, fn: FunctionType) => {
    const list = this.ACTION(() => new ParameterList(this.context, fn));
    this.OPTION5(() => this.SUBRULE(this.naming, { ARGS: [into] }));
    this.OPTION3(() =>
      this.OR([
        { ALT: () => this.nested(this.parameters, list) },
        { ALT: () => this.SUBRULE(this.taken, { ARGS: [this.CONSUME(E.Taking), list] }) },
      ]),
    );
    const returning = this.OPTION4(() => this.CONSUME(E.Returning));
    this.ACTION(() => (into.isComplete = !returning));
  });

  // captures = "capturing"? "[" … "]" | "capturing" "(" … ")"
  private readonly captures = this.RULE('captures', (into: Description) => {
    const keyword = this.OPTION(() => this.CONSUME(E.Capturing));
    const opener = this.OR([
      { ALT: () => this.skipGroup(T.LBracket, T.RBracket) },
      { GATE: () => keyword !== undefined, ALT: () => this.skipGroup(T.LParen, T.RParen) },
    ]);
    this.ACTION(() => (into.captures = capturesIn(this.context.nodes, this.ahead.tokens, opener)));
  });

  // measure = "width" amount "bits"? | "aligned as" (bytes | type-description)
  private readonly measure = this.RULE('measure', (declaration: Declaration) => {
    this.OR([
      {
        ALT: () => {
          const keyword = this.CONSUME(E.Width);
          const width = this.SUBRULE(this.amount);
          this.OPTION(() => this.CONSUME(E.Bits));
          this.ACTION(() => setWidth(declaration, keyword, width));
        },
      },
      {
        ALT: () => {
          this.CONSUME(E.Aligned);
          const alignment = this.OR2([
            { ALT: () => this.SUBRULE(this.bytes) },
            { ALT: () => this.SUBRULE(this.typeDescription) },
          ]);
          this.ACTION(() => align(declaration, alignment));
        },
      },
    ]);
  });

  // bytes = amount scopes "bytes"?
  private readonly bytes: Rule<[], Type> = this.RULE('bytes', () => {
    const amount = this.SUBRULE(this.amount);
    const name = this.ACTION(() => this.context.nodes.named(amount.text, amount.first));
    this.SUBRULE(this.scopes, { ARGS: [name] });
    this.OPTION(() => this.CONSUME(E.Bytes));
    return this.ACTION(() => {
      if (name.scope) this.context.need(FEATURES.scopedNames, amount);
      amount.text = pathOf(name);
      return this.context.nodes.valueOf(amount);
    });
  });

  private end(): void {
    this.ACTION(() => this.sees(T.End) || failIfLeftOver(this.context, this.LA(1)));
    this.CONSUME(T.End);
  }

  protected override unexpected(found: Token, expected: string): never {
    failInEnglish(this.context, found, expected);
  }

  private seesNames(): boolean {
    const { tokens } = this.ahead;
    const isNameless = tokens.some(
      (token) => is(token, E.Function) && /^(?:lambda|user-defined conversion)/.test(token.image),
    );
    if (isNameless) return this.sees(E.As, 2);
    // A name alone, or before a word that no type goes on with, has lost its `as`.
    const startsWithName =
      this.sees(T.Identifier) &&
      isAny(this.LA(2), T.End, T.Identifier, T.Comma, T.Specifier, T.Tag, E.PointerTo, E.Function) &&
      this.context.names.kindOf(this.LA(1).image) !== 'type';
    if (
      !this.context.strict &&
      !startsWithName &&
      !topLevel(
        tokens,
        0,
        tokens.findIndex((token) => is(token, T.End)),
      ).some((token) => is(token, E.As))
    )
      return false;
    if (!is(this.LA(1), T.Identifier, T.Scope, E.Verbatim)) this.unexpected(this.LA(1), 'a name');
    return true;
  }
}

let parser: EnglishParser | undefined;

export function englishParser(): EnglishParser {
  return (parser ??= new EnglishParser());
}
