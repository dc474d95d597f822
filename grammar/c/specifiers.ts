// The declaration specifiers of ISO C: the `static const unsigned long` of a declaration.
import type { IOrAlt } from 'chevrotain';
import type { Expression } from '../../src/ast/expression.js';
import type { Type } from '../../src/ast/node.js';
import { CompileError } from '../../src/diagnostics/diagnostic.js';
import { addAttributes, type Annotated, isFinishedDeclaration } from '../actions/attributes.js';
import type { Placement } from '../actions/settings.js';
import { DeclarationSpecifiers } from '../actions/specifiers.js';
import { applyTypeAttributes } from '../actions/type-attributes.js';
import { align, atomicType, bitIntType, typeofType } from '../actions/types.js';
import { continuesSpecifiers } from '../gates.js';
import type { Rule } from '../grammar.js';
import { isTypeOperand } from '../scanner/tentative.js';
import { T, type Token } from '../tokens/tokens.js';
import { ExpressionRules } from './expressions.js';

export abstract class SpecifierRules extends ExpressionRules {
  protected abstract readonly tag: Rule<[DeclarationSpecifiers]>;

  // specifiers = (specifier-keyword | tag | other-specifier | typedef-name)*
  //
  // The list may be empty. The declarator then decides between an error, a constructor and an implicit `int`.
  protected readonly specifiers = this.RULE('specifiers', (into: DeclarationSpecifiers) => {
    this.MANY({
      GATE: () => continuesSpecifiers(into, this.LA(1)),
      DEF: () =>
        this.OR([
          {
            ALT: () => {
              const keyword = this.CONSUME(T.SpecifierKeyword);
              this.ACTION(() => into.add(keyword));
            },
          },
          { ALT: () => this.SUBRULE(this.tag, { ARGS: [into] }) },
          { ALT: () => this.OR2(this.otherSpecifiers(into)), IGNORE_AMBIGUITIES: true },
          { ALT: () => this.SUBRULE(this.typedefName, { ARGS: [into] }) },
        ]),
    });
  });

  // other-specifier = typeof | atomic-type | bit-int | alignas | attribute
  protected otherSpecifiers(into: DeclarationSpecifiers): IOrAlt<unknown>[] {
    return [this.typeOf, this.atomicType, this.bitInt, this.alignAs, this.attribute].map((rule) => ({
      ALT: () => this.SUBRULE(rule, { ARGS: [into] }),
    }));
  }

  // typedef-name = identifier
  protected readonly typedefName: Rule<[DeclarationSpecifiers]> = this.RULE(
    'typedefName',
    (into: DeclarationSpecifiers) => {
      const name = this.CONSUME(T.Identifier);
      this.ACTION(() => into.setTypedefName(this.context.nodes.named(name.image, name)));
    },
  );

  // typeof = ("typeof" | "typeof_unqual") type-or-value
  protected readonly typeOf: Rule<[DeclarationSpecifiers]> = this.RULE('typeOf', (into: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.Typeof);
    const operand = this.typeOrValue();
    this.ACTION(() => into.setType(typeofType(this.context, keyword, operand), keyword));
  });

  // atomic-type = "_Atomic" parenthesized-type
  private readonly atomicType = this.RULE('atomicType', (into: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.AtomicOf);
    const type = this.SUBRULE(this.parenthesizedType);
    this.ACTION(() => into.setType(atomicType(type), keyword));
  });

  // bit-int = "_BitInt" "(" conditional ")"
  private readonly bitInt = this.RULE('bitInt', (into: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.BitInt);
    this.CONSUME(T.LParen);
    const width = this.SUBRULE(this.conditional);
    this.CONSUME(T.RParen);
    this.ACTION(() => into.setType(bitIntType(this.context, keyword, width)));
  });

  // alignas = "alignas" type-or-value
  protected readonly alignAs = this.RULE('alignAs', (owner: { alignments: readonly Type[] }) => {
    this.CONSUME(T.Alignas);
    const alignment = this.typeOrValue();
    this.ACTION(() => align(owner, alignment));
  });

  // attribute = "[[" … "]]"
  protected readonly attribute: Rule<[Annotated]> = this.RULE('attribute', (owner: Annotated) => {
    this.OR(this.attributeForms(owner));
  });

  /** The dialects add to this list. */
  protected attributeForms(owner: Annotated): IOrAlt<unknown>[] {
    return [{ ALT: () => this.standardAttribute(owner) }];
  }

  protected standardAttribute(owner: Annotated): void {
    const opener = this.skipGroup(T.AttributeOpen, T.RBracket);
    this.ACTION(() => this.withAttributeArguments(owner, () => addAttributes(this.context, owner, opener)));
  }

  /** An attribute may hold any tokens, so an argument such as that of `aligned(…)` gets a separate parse, which may fail. */
  protected withAttributeArguments(owner: Annotated, add: () => void): void {
    const { context } = this;
    const count = owner.attributes.length;
    add();
    if (isFinishedDeclaration(owner)) applyTypeAttributes(context, owner, count);
    for (const argument of context.unparsedArguments.splice(0)) {
      this.postpone(argument.first as Token, () => {
        try {
          argument.operands = [this.parenthesized()];
        } catch (error) {
          // The size of a vector is a part of its type, and must be an expression.
          const isOfVector = context.ahead.previous(argument.first as Token).image.includes('vector');
          if (isOfVector || !(error instanceof CompileError)) throw error;
        }
      });
    }
  }

  // type-or-value = "(" (type-name | expression) "..."? ")"
  protected typeOrValue(): Type {
    const opener = this.CONSUME(T.LParen);
    const operand = this.OR3([
      { GATE: () => isTypeOperand(this.ahead, opener), ALT: () => this.SUBRULE(this.typeName) },
      { ALT: () => this.asType(this.SUBRULE(this.expression)) },
    ]);
    this.OPTION3(() => this.CONSUME(T.Ellipsis));
    this.CONSUME(T.RParen);
    return operand;
  }

  protected asType(value: Expression): Type {
    return this.ACTION(() => this.context.nodes.valueOf(value));
  }

  protected newSpecifiers(placement: Placement): DeclarationSpecifiers {
    const specifiers = this.ACTION(() => new DeclarationSpecifiers(this.context, placement));
    this.SUBRULE(this.specifiers, { ARGS: [specifiers] });
    return specifiers;
  }
}
