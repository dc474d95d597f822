// The extensions to C of GNU, Microsoft, Apple, embedded compilers and the Linux manual.
// Their keywords are listed in `src/language/dialects.ts`.
import type { IOrAlt } from 'chevrotain';
import type { Expression } from '../../src/ast/expression.js';
import { type Declaration, type FunctionType, mark } from '../../src/ast/node.js';
import { addBareAttribute, addVendorAttribute, type Annotated } from '../actions/attributes.js';
import type { Declarator } from '../actions/declarator.js';
import type { ParameterList } from '../actions/parameters.js';
import type { DeclarationSpecifiers } from '../actions/specifiers.js';
import { typeofType } from '../actions/types.js';
import type { Rule } from '../grammar.js';
import { isAny, T } from '../tokens/tokens.js';
import { DeclarationRules } from './declarations.js';

export abstract class DialectRules extends DeclarationRules {
  // pointer-operator += block-pointer | calling-convention
  protected override pointerOperators(into: Declarator): IOrAlt<unknown>[] {
    return [
      ...super.pointerOperators(into),
      { ALT: () => this.SUBRULE(this.blockPointer, { ARGS: [into] }) },
      {
        ALT: () => {
          const keyword = this.CONSUME(T.Convention);
          this.ACTION(() => into.prefixConvention(keyword));
        },
      },
    ];
  }

  // block-pointer = "^" pointer-qualifier*
  private readonly blockPointer = this.RULE('blockPointer', (into: Declarator) => {
    const caret = this.CONSUME(T.Caret);
    const block = this.ACTION(() => into.prefix('block', caret));
    this.MANY(() => this.SUBRULE(this.pointerQualifier, { ARGS: [into, block] }));
  });

  // attribute += ("__attribute__" | "__declspec" | "__at") ("(" … ")" | number)
  protected override attributeForms(owner: Annotated): IOrAlt<unknown>[] {
    return [
      ...super.attributeForms(owner),
      {
        ALT: () => {
          const keyword = this.CONSUME(T.VendorAttribute);
          this.OR2([{ ALT: () => this.SUBRULE(this.parentheses) }, { ALT: () => this.CONSUME(T.Number) }]);
          this.ACTION(() => this.withAttributeArguments(owner, () => addVendorAttribute(this.context, owner, keyword)));
        },
      },
    ];
  }

  // other-specifier += "__extension__" | builtin-type | layout
  protected override otherSpecifiers(into: DeclarationSpecifiers): IOrAlt<unknown>[] {
    return [
      ...super.otherSpecifiers(into),
      { ALT: () => this.CONSUME(T.Extension) },
      { ALT: () => this.SUBRULE(this.builtinType, { ARGS: [into] }) },
      { ALT: () => this.SUBRULE(this.layout) },
    ];
  }

  // builtin-type = ("__underlying_type" | …) "(" … ")"
  //
  // The guesser also uses this rule for a call of an unknown macro that expands to a type.
  protected readonly builtinType = this.RULE('builtinType', (into: DeclarationSpecifiers) => {
    const keyword = this.CONSUME(T.TypeBuiltin);
    this.SUBRULE(this.parentheses);
    this.ACTION(() => into.setType(typeofType(this.context, keyword, undefined)));
  });

  // layout = "[" … "]"
  //
  // In Unified Parallel C: `shared [4] int`.
  private readonly layout = this.RULE('layout', () => {
    const opener = this.SUBRULE(this.brackets);
    this.ACTION(() => this.context.report.note(opener, "the layout after 'shared' is left out"));
  });

  // after-parameters = function-mode*
  protected override afterParameters(into: Declarator, fn: FunctionType): void {
    this.MANY(() => this.SUBRULE(this.functionMode, { ARGS: [into, fn] }));
  }

  // function-mode = ("interrupt" | "using" | "reentrant" | …) (number | identifier | "(" … ")")?
  private readonly functionMode = this.RULE('functionMode', (into: Declarator, fn: FunctionType) => {
    const keyword = this.CONSUME(T.FunctionMode);
    this.OPTION({
      GATE: () => !this.LA(1).startsLine || !this.sees(T.Identifier),
      DEF: () =>
        this.OR([
          { ALT: () => this.CONSUME(T.Number) },
          { ALT: () => this.CONSUME(T.Identifier) },
          { ALT: () => this.SUBRULE(this.parentheses) },
        ]),
    });
    this.ACTION(() => {
      if (keyword.specifier) mark(fn, keyword.specifier);
      if (this.LA(0) !== keyword) addBareAttribute(this.context, into, keyword.image.replace('__', ''), keyword);
    });
  });

  // GCC lets parameters be declared forward, before a ";".
  protected override parameterSeparator(list: ParameterList): void {
    this.OR([
      { ALT: () => this.CONSUME(T.Comma) },
      {
        ALT: () => {
          const semicolon = this.CONSUME(T.Semicolon);
          this.ACTION(() => list.dropForwardDeclarations(semicolon));
        },
      },
    ]);
  }

  // trailer += asm | alignas | address
  protected override trailers(declaration: Declaration): IOrAlt<unknown>[] {
    return [
      ...super.trailers(declaration),
      { ALT: () => this.bareAttribute(declaration, 'asm', this.asm) },
      { ALT: () => this.SUBRULE(this.alignAs, { ARGS: [declaration] }) },
      { ALT: () => this.bareAttribute(declaration, 'address', this.address) },
    ];
  }

  /** Runs a rule, and records the text that it consumes as one attribute. */
  protected bareAttribute(owner: Annotated, name: string, rule: Rule): void {
    const first = this.LA(1);
    this.SUBRULE(rule);
    this.ACTION(() => addBareAttribute(this.context, owner, name, first));
  }

  // address = ("@" | "_at_") conditional
  private readonly address = this.RULE('address', () => {
    this.CONSUME(T.At);
    this.SUBRULE(this.conditional);
  });

  // declaration += asm
  protected override declarationForms(specifiers: DeclarationSpecifiers): IOrAlt<unknown>[] {
    return [
      {
        ALT: () => [this.ACTION(() => specifiers.expectNoType(this.LA(1))), this.SUBRULE(this.asm)],
        IGNORE_AMBIGUITIES: true,
      },
      ...super.declarationForms(specifiers),
    ];
  }

  // asm = "asm" specifier-keyword* "(" … ")"
  private readonly asm = this.RULE('asm', () => {
    this.CONSUME(T.Asm);
    this.MANY(() => this.CONSUME(T.SpecifierKeyword));
    this.SUBRULE(this.parentheses);
  });

  // other-primary += "." identifier
  //
  // The Linux manual writes `buf[.count]` for a parameter that is declared later.
  protected override otherPrimaries(): IOrAlt<Expression | void>[] {
    return [
      {
        GATE: () => !isAny(this.LA(0), T.OpenAngle, T.Comma, T.Equals),
        ALT: () => void [this.CONSUME(T.Dot), this.CONSUME(T.Identifier)],
      },
      ...super.otherPrimaries(),
    ];
  }
}
