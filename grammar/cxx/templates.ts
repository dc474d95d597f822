// Template heads and constraints.
import type { Declaration, TemplateClause, TemplateHead } from '../../src/ast/node.js';
import { addTemplateClause, constraint, openTemplate, typeParameter } from '../actions/cxx.js';
import type { Rule } from '../grammar.js';
import { T, type Token } from '../tokens/tokens.js';
import { CxxDeclaratorRules } from './declarators.js';
import { startsTypeParameter } from './gates.js';

export abstract class CxxTemplateRules extends CxxDeclaratorRules {
  // template-head = "template" template-parameters
  protected readonly templateHead: Rule<[], TemplateHead> = this.RULE('templateHead', () => {
    const keyword = this.CONSUME(T.Template);
    return this.templateParametersAfter(keyword);
  });

  protected templateParametersAfter(keyword: Token): TemplateHead {
    const parameters: Declaration[] = [];
    const head = this.ACTION(() => openTemplate(this.context, keyword, parameters));
    this.nested(this.templateParameters, parameters);
    return head;
  }

  // template-parameters = "<" (template-parameter ("," template-parameter)*)? ">"
  private readonly templateParameters = this.RULE('templateParameters', (parameters: Declaration[]) => {
    this.angleList(parameters, this.templateParameter);
  });

  // template-parameter = (type-parameter | specifiers declarator) ("=" template-argument)?
  private readonly templateParameter = this.RULE('templateParameter', () => {
    const parameter = this.OR([
      { GATE: () => startsTypeParameter(this.ahead, this.LA(1)), ALT: () => this.SUBRULE(this.typeParameter) },
      { ALT: () => this.specifiersAndDeclarator('templateParameter') },
    ]);
    this.OPTION(() => [this.CONSUME(T.Equals), this.SUBRULE(this.templateArgument)]);
    return parameter;
  });

  // type-parameter = template-head? ("class" | "typename") "..."? identifier?
  private readonly typeParameter = this.RULE('typeParameter', () => {
    const head = this.OPTION(() => this.SUBRULE(this.templateHead));
    const keyword = this.OR([{ ALT: () => this.CONSUME(T.Tag) }, { ALT: () => this.CONSUME(T.Typename) }]);
    const dots = this.OPTION2(() => this.CONSUME(T.Ellipsis));
    const name = this.OPTION3(() => this.CONSUME(T.Identifier));
    return this.ACTION(() => typeParameter(this.context, keyword, name, dots !== undefined, head));
  });

  // requires-clause = "requires" constraint-operand (("&&" | "||") constraint-operand)*
  protected readonly requiresClause = this.RULE('requiresClause', (owner: { templates: readonly TemplateClause[] }) => {
    const keyword = this.CONSUME(T.Requires);
    this.SUBRULE(this.constraintOperand);
    this.MANY(() => {
      this.OR([{ ALT: () => this.CONSUME(T.AndAnd) }, { ALT: () => this.CONSUME(T.OrOr) }]);
      this.SUBRULE2(this.constraintOperand);
    });
    this.ACTION(() => addTemplateClause(owner, constraint(this.context, keyword)));
  });

  // constraint-operand = "!"? (scoped-name | "(" … ")" | requires-expression)
  //
  // Clang and GCC have traits that are built in, and written as calls.
  private readonly constraintOperand = this.RULE('constraintOperand', () => {
    this.OPTION(() => this.CONSUME(T.Bang));
    this.OR([
      { ALT: () => this.SUBRULE(this.scopedName) },
      { ALT: () => this.SUBRULE(this.parentheses) },
      { ALT: () => this.SUBRULE(this.requiresExpression) },
    ]);
    this.OPTION2({
      GATE: () => this.ahead.callsBuiltIn(this.LA(0)),
      DEF: () => this.SUBRULE2(this.parentheses),
    });
  });

  // requires-expression = "requires" ("(" … ")")? "{" … "}"
  protected readonly requiresExpression = this.RULE('requiresExpression', () => {
    this.CONSUME(T.Requires);
    this.OPTION(() => this.SUBRULE(this.parentheses));
    this.SUBRULE(this.braces);
  });
}
