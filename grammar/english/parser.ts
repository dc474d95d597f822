import {
  type Declaration,
  mark,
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
import { describedAs, readAsIdentifierList, verbatimName } from '../actions/english.js';
import { ParameterList } from '../actions/parameters.js';
import type { Placement } from '../actions/settings.js';
import { align } from '../actions/types.js';
import type { Rule } from '../grammar.js';
import { parseParameter } from '../parsers.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { END, failInEnglish } from './errors.js';
import { vocabularyRowOf } from './phrase-index.js';
import { type CodeToken, E, Everyday } from './tokens.js';
import { EnglishTypeRules } from './types.js';

/** Whether a sentence is a cast, begins with the declared names, or is only a description. */
export type SentenceForm = 'cast' | 'named' | 'nameless';

/** Parses formal English, and builds the same nodes as the grammar for C does. */
export class EnglishParser extends EnglishTypeRules {
  constructor(validate = false) {
    super(
      [...Object.values(E), ...Object.values(Everyday)],
      { scopedName: 'a name', subject: 'a name', declaration: 'a name' },
      validate,
    );
    this.performSelfAnalysis();
  }

  parse(context: ParseContext, form: SentenceForm): Member[] {
    return this.run(context, () => (form === 'cast' ? [this.cast()] : this.declaration(form)));
  }

  // declaration = (subject ("," subject)* "as")? description end
  //
  // With no name it is a type, a lambda or a conversion operator.
  private readonly declaration = this.RULE('declaration', (form: SentenceForm): Member[] => {
    const subjects: [NamedType, boolean][] = [];
    this.ACTION(() => {
      if (form === 'named' && !is(this.LA(1), T.Identifier, T.Scope, E.Verbatim)) this.unexpected(this.LA(1), 'a name');
    });
    this.OPTION({
      GATE: () => form === 'named',
      DEF: () => {
        this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => subjects.push(this.SUBRULE(this.subject)) });
        this.CONSUME(E.As);
      },
    });
    const first = this.LA(1);
    const described = this.SUBRULE(this.description, { ARGS: ['file'] });
    this.end();
    return this.ACTION(() => {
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

  // description = template* (adjective | derivation | function | base)* "parameter pack"? measure*
  protected readonly description: Rule<[Placement], Declaration> = this.RULE('description', (placement: Placement) => {
    const into = this.ACTION(() => new Description(this.context, placement));
    this.MANY(() => this.SUBRULE(this.template, { ARGS: [into] }));
    this.MANY2({
      GATE: () => !into.isComplete && !(this.sees(T.Identifier) && into.pending.hasType),
      DEF: () =>
        this.OR(
          [this.adjective, this.derivation, this.function, this.base].map((rule) => ({
            ALT: () => this.SUBRULE(rule, { ARGS: [into] }),
          })),
        ),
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
      { ALT: () => derive('pointer', this.CONSUME(E.PointerTo)) },
      { ALT: () => derive('reference', this.CONSUME(E.ReferenceTo)) },
      { ALT: () => derive('rvalueReference', this.CONSUME(E.RvalueReferenceTo)) },
      { ALT: () => derive('block', this.CONSUME(E.BlockOf)) },
      { ALT: () => this.SUBRULE(this.memberPointer, { ARGS: [into] }) },
      { ALT: () => this.SUBRULE(this.array, { ARGS: [into] }) },
    ]);
  });

  // member-pointer = "pointer to member of" tag-keyword? name
  private readonly memberPointer = this.RULE('memberPointer', (into: Description) => {
    const phrase = this.CONSUME(E.PointerToMember);
    this.OPTION(() => this.CONSUME(T.Tag));
    const owner = this.SUBRULE(this.englishName);
    this.ACTION(() => (into.derive('memberPointer', phrase).scope = this.context.names.bindScope(owner)));
  });

  // array = "array" ("*" | amount)? "of"
  private readonly array = this.RULE('array', (into: Description) => {
    const phrase = this.CONSUME(E.Array);
    const array = this.ACTION(() => into.derive('array', phrase));
    const star = this.OPTION(() => this.CONSUME(T.Star));
    const size = this.OPTION2(() => this.SUBRULE(this.amount));
    this.CONSUME(E.Of);
    this.ACTION(() => (star ? mark(array, S.variableLength) : (array.size = size ?? null)));
  });

  // function = "function" scopes captures? parameters? "returning"?
  //
  // A conversion operator has its scopes here, and a lambda its captures.
  private readonly function = this.RULE('function', (into: Description) => {
    const phrase = this.CONSUME(E.Function);
    const kind = vocabularyRowOf(phrase)?.declares ?? 'declaration';
    const fn = this.ACTION(() => into.deriveFunction(phrase, kind));
    this.OPTION({
      GATE: () => kind === 'conversion',
      DEF: () => this.SUBRULE(this.scopes, { ARGS: [this.ACTION(() => into.declarator)] }),
    });
    this.OPTION2({
      GATE: () => kind === 'lambda' && !this.sees(T.LParen),
      DEF: () => this.SUBRULE(this.captures, { ARGS: [into] }),
    });
    const list = this.ACTION(() => new ParameterList(this.context, fn));
    this.OPTION3(() => this.nested(this.parameters, list));
    const returning = this.OPTION4(() => this.CONSUME(E.Returning));
    this.ACTION(() => (into.isComplete = !returning));
  });

  // parameters = "(" (parameter ("," parameter)*)? ")"
  private readonly parameters = this.RULE('parameters', (list: ParameterList) => {
    const opener = this.CONSUME(T.LParen);
    this.commaList(T.RParen, () => this.SUBRULE(this.parameter, { ARGS: [list] }));
    // A list that the user wrote without parentheses, after "taking", is never K&R's.
    this.ACTION(() => opener.image === '(' && readAsIdentifierList(list));
  });

  // parameter = "variadic" | a parameter in C | item
  private readonly parameter = this.RULE('parameter', (list: ParameterList) => {
    this.OR([
      {
        ALT: () => {
          const dots = this.CONSUME(T.Ellipsis);
          this.ACTION(() => list.addVariadic(dots));
        },
      },
      {
        ALT: () => {
          const code = this.CONSUME(E.CodeParameter) as CodeToken;
          this.ACTION(() => list.add(parseParameter(code.tokens, this.context)));
        },
      },
      {
        ALT: () => {
          const parameter = this.SUBRULE(this.item, { ARGS: ['parameter'] });
          this.ACTION(() => list.add(parameter));
        },
      },
    ]);
  });

  // item = (identifier "as")? description
  private readonly item = this.RULE('item', (placement: Placement) => {
    const name = this.OPTION({
      GATE: () => this.sees(E.As, 2),
      DEF: () => [this.CONSUME(T.Identifier), this.CONSUME(E.As)][0],
    });
    const item = this.SUBRULE(this.description, { ARGS: [placement] });
    return this.ACTION(() => {
      if (!name) return item;
      const { names } = this.context;
      Object.assign(item, { name: name.image, first: name, last: name });
      if (item.type.kind === 'typeParameter') names.lifetime.enterValue(names.scope, item, 'typeParameter');
      return item;
    });
  });

  // captures = "capturing"? "[" … "]" | "capturing" "(" … ")"
  private readonly captures = this.RULE('captures', (into: Description) => {
    const keyword = this.OPTION(() => this.CONSUME(E.Capturing));
    const opener = this.OR([
      { ALT: () => this.skipGroup(T.LBracket, T.RBracket) },
      { GATE: () => keyword !== undefined, ALT: () => this.skipGroup(T.LParen, T.RParen) },
    ]);
    this.ACTION(() => (into.captures = capturesIn(this.context.nodes, this.ahead.tokens, opener, true)));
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
    this.ACTION(() => this.sees(T.End) || this.unexpected(this.LA(1), END));
    this.CONSUME(T.End);
  }

  protected override unexpected(found: Token, expected: string): never {
    failInEnglish(this.context, found, expected);
  }
}

let parser: EnglishParser | undefined;

export function englishParser(): EnglishParser {
  return (parser ??= new EnglishParser());
}
