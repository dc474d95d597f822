import { EMPTY_ALT } from 'chevrotain';
import { Declarator, resolve, type Placement } from '../../src/build/declarator.js';
import { has, itemsOf, link, required, type Declaration, type Type } from '../../src/ast/node.js';
import type { DeclarationSpecifiers } from '../../src/build/specifiers.js';
import { addPack } from '../../src/ast/types.js';
import { fail } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { mergeSpecifiers, withSpecifier } from '../../src/language/specifier.js';
import { NAMED_CASTS, S } from '../../src/language/specifiers.js';
import { after, itemsIn } from '../tokens/brackets.js';
import type { Rule } from '../rules.js';
import { afterScopedName } from '../shapes.js';
import { at, is, isAny, T, type Token } from '../tokens/tokens.js';
import { captures } from './captures.js';
import { CxxClassRules } from './classes.js';

/** The declarations that only C++ has, and the end of its chain of rules. */
export class CxxParser extends CxxClassRules {
  constructor(validate = false) {
    super([], validate);
    this.analyse();
  }

  // declaration += template | alias | concept | label | named-cast | lambda
  protected override readonly declaration: Rule<[Placement], void> = this.OVERRIDE_RULE(
    'declaration',
    (place: Placement) => {
      this.MANY2(() => this.take(T.Extension));
      const form = this.OR<unknown>([
        {
          GATE: () => this.sees(T.Template) || this.sees(T.Template, 2),
          ALT: () => this.SUBRULE(this.template, { ARGS: [place] }),
        },
        { ALT: () => this.SUBRULE(this.using) },
        { ALT: () => this.SUBRULE(this.concept) },
        {
          ALT: () => {
            this.SUBRULE(this.label);
            // A member is often copied with the label above it.
            this.OPTION({
              GATE: () => place === 'file' && !this.sees(T.End),
              DEF: () => this.deeper(() => this.SUBRULE(this.declaration, { ARGS: [place] })),
            });
          },
        },
        { GATE: () => place === 'file', ALT: () => this.SUBRULE(this.namedCast) },
        { GATE: () => place === 'file', ALT: () => this.SUBRULE(this.lambda) },
        { ALT: () => this.SUBRULE(this.staticAssertion) },
        { ALT: () => this.SUBRULE(this.asmName) },
        { ALT: EMPTY_ALT('simple') },
      ]);
      if (this.mayHave(form === 'simple')) this.simpleDeclaration(place);
    },
  );

  // template = ("extern" | "export")? "template" (template-parameters requires-clause?)? declaration
  //
  // Without parameters it is an explicit instantiation.
  private readonly template: Rule<[Placement], void> = this.RULE('template', (place: Placement) => {
    const prefix = this.OPTION(() => this.take(T.Specifier));
    const keyword = this.take(T.Template);
    const header = this.OPTION2(() => this.SUBRULE(this.templateParameters));
    const constraint = this.OPTION3(() => this.SUBRULE(this.requiresClause));
    const start = this.output.length;
    this.deeper(() => this.SUBRULE(this.declaration, { ARGS: [place] }));
    this.ACTION(() => {
      if (prefix && prefix.specifier !== S.extern && prefix.specifier !== S.export) this.unexpected(keyword, 'a type');
      const declared = this.output[start] && required(this.output.at(-1));
      if (!declared || (declared.name === '' && declared.kind === 'declaration'))
        fail(keyword, 'this template declares nothing');
      if (prefix) declared.specifiers = mergeSpecifiers(declared.specifiers, required(prefix.specifier).alone);
      if (!header) declared.specifiers = withSpecifier(declared.specifiers, S.instantiated);
      else header.first = keyword;
      declared.template = link(
        [header, constraint, ...itemsOf(declared.template)].filter((part) => part !== undefined),
      );
    });
  });

  // template-parameters = "<" (template-parameter ("," template-parameter)*)? ">"
  private readonly templateParameters: Rule<[], Declaration> = this.RULE('templateParameters', () => {
    const opener = this.take(T.OpenAngle);
    const parameters: Declaration[] = [];
    if (this.mayHave(!this.sees(T.CloseAngle))) {
      do {
        parameters.push(
          this.OR([
            { GATE: () => this.seesTypeParameter(), ALT: () => this.SUBRULE(this.typeParameter) },
            {
              ALT: () => {
                const specifiers = this.SUBRULE(this.specifiers, { ARGS: ['templateParameter'] });
                return this.declaredAlone(specifiers);
              },
            },
          ]),
        );
        this.ACTION(() => this.localTypes.add(required(parameters.at(-1)).name));
        this.defaultArgument();
      } while (this.eatsComma());
    }
    this.take(T.CloseAngle);
    return this.ACTION(() => this.angles(opener, parameters));
  });

  // type-parameter = ("template" template-parameters)? ("class" | "typename") "..."? identifier?
  private readonly typeParameter: Rule<[], Declaration> = this.RULE('typeParameter', () => {
    const header = this.OPTION(() => {
      this.take(T.Template);
      return this.SUBRULE(this.templateParameters);
    });
    const keyword = this.OR([{ ALT: () => this.take(T.Tag) }, { ALT: () => this.take(T.Typename) }]);
    const dots = this.OPTION2(() => this.take(T.Ellipsis));
    const name = this.OPTION3(() => this.take(T.Identifier));
    return this.ACTION(() => {
      const parameter = this.nodes.declare(
        name?.image ?? '',
        this.nodes.make('typeParameter', keyword),
        name ?? keyword,
      );
      if (dots) addPack(required(parameter.inner));
      parameter.template = header ?? null;
      return parameter;
    });
  });

  // using = "using" identifier attribute* "=" type-name | ("using" | "namespace") …
  //
  // All but the first only bring in a name from elsewhere.
  private readonly using: Rule<[], void> = this.RULE('using', () => {
    const keyword = this.OR([{ ALT: () => this.take(T.Using) }, { ALT: () => this.take(T.Namespace) }]);
    const alias = this.OPTION({
      GATE: () => is(keyword, T.Using) && is(this.peek(2), T.Equals, T.AttributeOpen, T.VendorAttribute),
      DEF: () => {
        const name = this.take(T.Identifier);
        const declaration = this.ACTION(() => this.nodes.declare(name.image, null, name));
        this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [declaration] }));
        this.take(T.Equals);
        const type = this.SUBRULE(this.typeName);
        this.ACTION(() => {
          this.require(FEATURES.aliases, keyword);
          [declaration.inner, declaration.specifiers] = [
            type,
            mergeSpecifiers(declaration.specifiers, [S.typedef, S.alias]),
          ];
        });
        return declaration;
      },
    });
    this.ACTION(() => (alias ? this.emit(alias) : this.borrowedName(keyword)));
  });

  // concept = "concept" identifier "=" …
  private readonly concept: Rule<[], void> = this.RULE('concept', () => {
    this.take(T.Concept);
    const name = this.take(T.Identifier);
    this.take(T.Equals);
    this.ACTION(() => {
      this.passOverValue();
      this.output.push(this.nodes.make('conceptDefinition', name, name.image));
    });
  });

  // named-cast = ("const_cast" | "dynamic_cast" | "reinterpret_cast" | "static_cast") "<" type-name ">" "(" … ")"
  private readonly namedCast: Rule<[], void> = this.RULE('namedCast', () => {
    const keyword = this.take(T.NamedCast);
    this.take(T.OpenAngle);
    const type = this.SUBRULE(this.typeName);
    this.take(T.CloseAngle);
    const opener = this.take(T.LParen);
    this.ACTION(() => {
      if (this.sees(T.RParen)) this.unexpected(this.peek(), 'a value to cast');
      const cast = this.nodes.declare('', type, keyword);
      cast.specifiers = required(NAMED_CASTS.get(keyword.image.replace('_cast', ''))).alone;
      this.castOperand(cast, opener.close);
    });
    this.take(T.RParen);
  });

  // lambda = "[" captures "]" template-parameters? function? specifier* exceptions? ("->" type-name)? body?
  private readonly lambda: Rule<[], void> = this.RULE('lambda', () => {
    const opener = this.group(T.LBracket);
    const declarator = this.ACTION(
      () => (this.declaring = new Declarator(this.nodes.make('lambda', opener), 'file', null)),
    );
    const header = this.OPTION(() => this.SUBRULE(this.templateParameters));
    const given = this.OPTION2(() => this.SUBRULE(this.function));
    const fn = this.ACTION(() => given ?? this.nodes.derived('function', opener));
    this.MANY(() => {
      const word = this.take(T.Specifier);
      this.ACTION(
        () =>
          (declarator.declaration.specifiers = withSpecifier(
            declarator.declaration.specifiers,
            required(word.specifier),
          )),
      );
    });
    this.OPTION3(() => this.SUBRULE(this.exceptions, { ARGS: [fn] }));
    this.OPTION4(() => this.SUBRULE(this.trailingReturn, { ARGS: [fn] }));
    this.OPTION5(() => this.take(T.Body));
    this.ACTION(() => {
      const { declaration } = declarator;
      declarator.add(fn);
      [declaration.inner, declaration.template] = [resolve(declarator), header ?? null];
      [declaration.list, declaration.last] = [captures(this.nodes, this.tokens, opener), at(this.tokens, opener.close)];
      this.output.push(declaration);
    });
  });

  // structured-binding = ("&" | "&&")? "[" identifier ("," identifier)* "]" initializer?
  private readonly structuredBinding: Rule<[DeclarationSpecifiers, Type], void> = this.RULE(
    'structuredBinding',
    (specifiers: DeclarationSpecifiers, base: Type) => {
      const declarator = this.ACTION(
        () => (this.declaring = new Declarator(specifiers.declaration(this.nodes, this.peek()), 'file', base)),
      );
      const reference = this.OPTION(() => this.pointer());
      const names: Token[] = [];
      this.take(T.LBracket);
      this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => names.push(this.take(T.Identifier)) });
      this.take(T.RBracket);
      this.SUBRULE(this.definition, { ARGS: [this.ACTION(() => declarator.declaration)] });
      this.ACTION(() => {
        [base.kind, base.specifiers] = ['binding', base.specifiers.filter((word) => word !== S.deduced)];
        if (reference) declarator.add(reference);
        const type = resolve(declarator);
        for (const name of names) {
          const declaration = specifiers.declaration(this.nodes, name);
          [declaration.name, declaration.inner] = [name.image, type];
          if (name !== names[0]) declaration.specifiers = withSpecifier(declaration.specifiers, S.continued);
          this.output.push(declaration);
        }
      });
    },
  );

  protected override initDeclarators(specifiers: DeclarationSpecifiers, base: Type | null): void {
    this.OR2([
      {
        GATE: () => this.seesBinding(base),
        ALT: () => this.SUBRULE(this.structuredBinding, { ARGS: [specifiers, base as Type] }),
      },
      { ALT: () => super.initDeclarators(specifiers, base) },
    ]);
  }

  /** A scoped name that is cast keeps its scopes, so that English can spell them out. */
  protected override castOperand(cast: Declaration, end: number): void {
    super.castOperand(cast, end);
    if (!/^\w+(?:::\w+)+$/.test(cast.name)) return;
    const names = cast.name.split('::');
    cast.name = required(names.pop());
    for (const name of names)
      cast.scope = Object.assign(this.nodes.make('named', cast.first, name), { scope: cast.scope });
    this.reading.scopes.push(required(cast.scope));
  }

  private seesBinding(base: Type | null): boolean {
    const opener = is(this.peek(), T.Ampersand, T.AndAnd, T.Star) ? this.peek(2) : this.peek();
    if (base?.kind !== 'basic' || !has(base, S.deduced) || !is(opener, T.LBracket)) return false;
    return itemsIn(this.tokens, opener).every(([name]) => name && is(name, T.Identifier));
  }

  /** `typename T` declares a type; `typename T::size_type N` declares a value. */
  private seesTypeParameter(): boolean {
    const first = this.peek();
    if (!is(first, T.Typename) && first.specifier !== S.class) return is(first, T.Template);
    const end = this.sees(T.Identifier, 2) ? this.peek(3) : this.peek(2);
    return isAny(end, T.Comma, T.CloseAngle, T.Equals, T.Ellipsis);
  }

  private borrowedName(keyword: Token): void {
    const { tokens } = this;
    let index = this.peek().index;
    if (is(keyword, T.Namespace))
      index = is(this.peek(2), T.Equals)
        ? index + 2
        : fail(keyword, 'a namespace can stand only at the top of a file or in another namespace');
    else if (is(this.peek(), T.Namespace, T.Tag, T.Typename)) index++;
    else if (afterScopedName(tokens, index) <= index + 1)
      this.unexpected(
        this.sees(T.Identifier) ? this.peek(2) : this.peek(),
        this.sees(T.Identifier) ? "'=' or '::'" : 'a name',
      );
    if (!is(at(tokens, index), T.Identifier, T.Scope)) this.unexpected(at(tokens, index), 'a name');
    while (!is(at(tokens, index), T.End, T.Semicolon, T.RBrace)) index = after(tokens, index);
    this.passOverUpTo(index);
    this.output.push(this.nodes.make('using', keyword));
  }
}

let parser: CxxParser | undefined;

/** Made when the first C++ is met, so that a run that sees only C does not pay for it. */
export function cxxParser(): CxxParser {
  return (parser ??= new CxxParser());
}
