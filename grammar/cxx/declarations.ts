// The declarations that only C++ has.
import type { IOrAlt } from 'chevrotain';
import { mark, type NamedType } from '../../src/ast/node.js';
import { S } from '../../src/language/specifiers.js';
import { emitCastUses } from '../actions/cast-uses.js';
import {
  addTemplatePrefix,
  emitAlias,
  emitBindings,
  emitBlockHead,
  emitConcept,
  emitLambda,
  emitUsing,
  namespaceScope,
  unusedDeclarator,
  useName,
} from '../actions/cxx.js';
import { Declarator } from '../actions/declarator.js';
import type { Placement } from '../actions/settings.js';
import type { DeclarationSpecifiers } from '../actions/specifiers.js';
import type { Rule } from '../grammar.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { CxxClassRules } from './classes.js';
import { startsBinding, startsModuleDeclaration } from './gates.js';

export abstract class CxxDeclarationRules extends CxxClassRules {
  // statement += label declaration? | named-cast | library-cast | lambda | module-declaration | pasted-handler
  //            | handler
  //
  // A member is often pasted together with its access specifier.
  protected override statementForms(): IOrAlt<unknown>[] {
    return [
      {
        ALT: () => [
          this.SUBRULE(this.label),
          this.OPTION({
            GATE: () => !this.sees(T.End),
            DEF: () => this.SUBRULE2(this.declaration, { ARGS: ['file'] }),
          }),
        ],
      },
      {
        ALT: () => {
          const cast = this.SUBRULE(this.namedCast);
          this.ACTION(() => emitCastUses(this.context, cast));
        },
      },
      {
        IGNORE_AMBIGUITIES: true,
        ALT: () => {
          const lambda = this.SUBRULE(this.lambda);
          this.ACTION(() => emitLambda(this.context, lambda));
        },
      },
      {
        GATE: () => this.startsLibraryCast(),
        IGNORE_AMBIGUITIES: true,
        ALT: () => {
          const cast = this.SUBRULE(this.libraryCast);
          this.ACTION(() => emitCastUses(this.context, cast));
        },
      },
      { GATE: () => startsModuleDeclaration(this.ahead, this.LA(1)), ALT: () => this.SUBRULE(this.moduleDeclaration) },
      { GATE: () => this.startsPastedHandler(), ALT: () => this.SUBRULE(this.pastedHandler), IGNORE_AMBIGUITIES: true },
      { ALT: () => this.SUBRULE(this.handler), IGNORE_AMBIGUITIES: true },
      ...super.statementForms(),
    ];
  }

  private startsPastedHandler(): boolean {
    return this.context.settings.acceptsFragments && this.sees(T.Catch) && !is(this.LA(3), T.Ellipsis);
  }

  // pasted-handler = "catch" "(" declaration ")" ("{" … "}")?
  private readonly pastedHandler = this.RULE('pastedHandler', () => {
    this.CONSUME(T.Catch);
    this.CONSUME(T.LParen);
    this.SUBRULE(this.declaration, { ARGS: ['file'] });
    this.CONSUME(T.RParen);
    this.OPTION(() => {
      this.SUBRULE(this.braces);
      this.ACTION(() => (this.context.selfTerminated = this.LA(0)));
    });
  });

  // declaration = specifiers (template-prefix specifiers)* (… | init-declarators)
  protected override readonly declaration: Rule<[Placement]> = this.OVERRIDE_RULE(
    'declaration',
    (placement: Placement) => {
      const specifiers = this.newSpecifiers(placement);
      this.MANY({
        GATE: () => !specifiers.hasType,
        DEF: () => {
          this.SUBRULE(this.templatePrefix, { ARGS: [specifiers] });
          this.SUBRULE2(this.specifiers, { ARGS: [specifiers] });
        },
      });
      this.OR(this.declarationForms(specifiers));
      this.ACTION(() => (this.context.names.scope = specifiers.scope));
    },
  );

  // template-prefix = template-head requires-clause? | "template"
  //
  // `template` with no parameter list begins an explicit instantiation.
  private readonly templatePrefix = this.RULE('templatePrefix', (specifiers: DeclarationSpecifiers) => {
    const head = this.OR([
      { GATE: () => this.sees(T.Less, 2) || this.sees(T.OpenAngle, 2), ALT: () => this.SUBRULE(this.templateHead) },
      { ALT: () => void this.CONSUME(T.Template) },
    ]);
    this.ACTION(() => addTemplatePrefix(specifiers, head));
    this.OPTION(() => this.SUBRULE(this.requiresClause, { ARGS: [specifiers] }));
  });

  // declaration += using | namespace | concept | block-head | structured-binding
  protected override declarationForms(specifiers: DeclarationSpecifiers): IOrAlt<unknown>[] {
    return [
      {
        GATE: () => !specifiers.hasType && specifiers.typeSpecifiers.length === 0,
        ALT: () =>
          this.OR2(
            [this.using, this.namespace, this.concept, this.blockHead].map((rule) => ({
              ALT: () => this.SUBRULE(rule, { ARGS: [specifiers] }),
            })),
          ),
      },
      {
        GATE: () => startsBinding(specifiers, this.LA(1)),
        ALT: () => this.SUBRULE(this.structuredBinding, { ARGS: [specifiers] }),
      },
      // An attribute declaration has nothing but attributes: `[[deprecated]];`.
      { GATE: () => !specifiers.first && is(this.LA(0), T.RBracket), ALT: () => this.SUBRULE(this.emptyDeclaration) },
      ...super.declarationForms(specifiers),
    ];
  }

  // empty-declaration = ";"
  private readonly emptyDeclaration = this.RULE('emptyDeclaration', () => {
    const semicolon = this.CONSUME(T.Semicolon);
    this.ACTION(() => (this.context.selfTerminated = semicolon));
  });

  // using = "using" (identifier attribute* "=" type-name | ("namespace" | "enum") scoped-name | used-name ("," used-name)*)
  private readonly using = this.RULE('using', (specifiers: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.Using);
    this.OR([
      {
        GATE: () => is(this.LA(2), T.Equals, T.AttributeOpen, T.VendorAttribute),
        ALT: () => {
          const name = this.CONSUME(T.Identifier);
          this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [specifiers] }));
          this.CONSUME(T.Equals);
          const type = this.SUBRULE(this.typeName);
          this.ACTION(() => emitAlias(specifiers, name, type));
        },
      },
      {
        ALT: () => {
          const kind = this.OR2([{ ALT: () => this.CONSUME(T.Namespace) }, { ALT: () => this.CONSUME(T.Tag) }]);
          const used = this.SUBRULE(this.scopedName);
          this.ACTION(() => mark(emitUsing(this.context, keyword, used), kind.specifier ?? S.namespace));
        },
      },
      {
        ALT: () =>
          this.AT_LEAST_ONE_SEP({
            SEP: T.Comma,
            DEF: () => this.SUBRULE(this.usedName, { ARGS: [specifiers, keyword] }),
          }),
      },
    ]);
  });

  // used-name = "typename"? qualified-name "..."? attribute*
  private readonly usedName = this.RULE('usedName', (specifiers: DeclarationSpecifiers, keyword: Token) => {
    const typename = this.OPTION(() => this.CONSUME(T.Typename));
    const name = this.ACTION(() => unusedDeclarator(this.context));
    this.SUBRULE(this.qualifiedName, { ARGS: [name, false] });
    this.OPTION2(() => this.CONSUME(T.Ellipsis));
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [name] }));
    this.ACTION(() => useName(specifiers, keyword, name, typename !== undefined));
  });

  // namespace = "namespace" attribute* (identifier ("::" "inline"? identifier)*)? attribute* ("{" | "=" scoped-name)
  private readonly namespace = this.RULE('namespace', (specifiers: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.Namespace);
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [specifiers] }));
    const name = this.OPTION(() => this.CONSUME(T.Identifier));
    let scope = this.ACTION(() =>
      namespaceScope(this.context, null, name, specifiers.specifiers.includes(S.inline) ? keyword : undefined),
    );
    this.MANY2(() => {
      this.CONSUME(T.Scope);
      const inline = this.OPTION2({
        GATE: () => this.LA(1).specifier === S.inline,
        DEF: () => this.CONSUME(T.Specifier),
      });
      const inner = this.CONSUME2(T.Identifier);
      this.ACTION(() => (scope = namespaceScope(this.context, scope, inner, inline)));
    });
    this.MANY3(() => this.SUBRULE2(this.attribute, { ARGS: [specifiers] }));
    this.OR([
      { ALT: () => this.opensBlock(specifiers, this.CONSUME(T.LBrace), scope) },
      {
        ALT: () => {
          this.CONSUME(T.Equals);
          const used = this.SUBRULE(this.scopedName);
          this.ACTION(() => emitUsing(this.context, keyword, used, scope.name));
        },
      },
    ]);
  });

  // block-head = "{"
  //
  // The brace that opens a block of declarations after `extern "C"` or `export`.
  private readonly blockHead = this.RULE('blockHead', (specifiers: DeclarationSpecifiers) => {
    this.opensBlock(specifiers, this.CONSUME(T.LBrace), null);
  });

  // concept = "concept" identifier attribute* "=" conditional
  private readonly concept = this.RULE('concept', (specifiers: DeclarationSpecifiers) => {
    this.CONSUME(T.Concept);
    const name = this.CONSUME(T.Identifier);
    this.MANY(() => this.SUBRULE(this.attribute, { ARGS: [specifiers] }));
    this.CONSUME(T.Equals);
    this.SUBRULE(this.conditional);
    this.ACTION(() => emitConcept(specifiers, name));
  });

  // structured-binding = pointer-operator? "[" identifier ("," identifier)* "]" object-initializer?
  private readonly structuredBinding = this.RULE('structuredBinding', (specifiers: DeclarationSpecifiers) => {
    const into = this.ACTION(() => new Declarator(specifiers));
    const names: Token[] = [];
    this.OPTION(() => this.SUBRULE(this.pointerOperator, { ARGS: [into] }));
    this.CONSUME(T.LBracket);
    this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => names.push(this.CONSUME(T.Identifier)) });
    this.CONSUME(T.RBracket);
    const last = this.ACTION(() => emitBindings(into, names));
    this.OPTION2(() => this.SUBRULE(this.objectInitializer, { ARGS: [last] }));
  });

  // module-declaration = "export"? ("module" | "import") …
  private readonly moduleDeclaration = this.RULE('moduleDeclaration', () => {
    this.OPTION(() => this.CONSUME(T.Specifier));
    const keyword = this.CONSUME(T.Identifier);
    this.ACTION(() => this.skipUntil(T.Semicolon));
    this.ACTION(() => emitUsing(this.context, keyword));
  });

  private opensBlock(specifiers: DeclarationSpecifiers, brace: Token, scope: NamedType | null): void {
    this.ACTION(() => emitBlockHead(specifiers, brace, scope));
  }
}
