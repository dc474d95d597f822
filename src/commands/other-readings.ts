// C++ reads whatever can be a function's declaration as one. Where an object may have been meant, a note says so.
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Declaration, FunctionType, NamedType, Type } from '../ast/node.js';
import { baseOf, firstNameOf, hasName, isBasic, isImplicitTag, isPrefix, nameOf } from '../ast/types.js';
import { quote } from '../diagnostics/diagnostic.js';
import { replace, suggestion } from '../diagnostics/fix.js';
import { PLAIN } from '../diagnostics/paint.js';
import { looksLikeClass, looksLikeValue } from '../input/guess/spelling.js';
import type { Parse } from '../input/parse-result.js';
import { S } from '../language/specifiers.js';
import { defaultsOf } from '../language/standard-library.js';
import { isCxx } from '../language/versions.js';
import type { TypeContext } from '../print/c/declarator.js';
import { cText } from '../print/c/writer.js';
import { English } from '../print/english/english.js';
import type { Task } from '../session/task.js';

/** The `U()` of `T a(U())`. */
function looksLikeTemporary({ name, type }: Declaration): boolean {
  return name === '' && type.kind === 'function' && type.parameters.length === 0;
}

/** A name that nothing has declared, or the `rows * columns` that reads as a pointer. C++ has no rule for spelling a value. */
function mayBeValue(parameter: Declaration, inCxx: boolean): boolean {
  const { type, name } = parameter;
  const isProduct = isPrefix(type) && type.kind !== 'memberPointer' && name !== '' && type.specifiers.length === 0;
  const base = isProduct ? type.target : type;
  if (base.kind !== 'named' || base.referent || base.specifiers.length > 0 || base.arguments) return false;
  if (isProduct) return inCxx && !base.scope && looksLikeValue(base.name);
  return (
    name === '' &&
    (inCxx && base.scope
      ? firstNameOf(base) !== 'std' && !/_t(?:ype)?$/.test(base.name)
      : !base.scope && looksLikeValue(base.name))
  );
}

/** `Timer t();` and `Timer timer();` were meant as objects. `std::string name();` is an ordinary function. */
function isNamedAsObject(name: string, type: Type): boolean {
  return (
    name.length <= 2 ||
    nameOf(type)
      .toLowerCase()
      .includes(name.replace(/^my_?|\d+$/g, '').toLowerCase())
  );
}

/** A parameter that is only a name which nothing has declared. */
function isUnknownName({ name, type }: Declaration): boolean {
  return name === '' && type.kind === 'named' && !type.referent && type.specifiers.length === 0 && !type.arguments;
}

/** Any unknown name could be a value. So that prototypes get no note, the spelling of some name must suggest it. */
function mayBeObject({ name }: Declaration, { parameters, target }: FunctionType, inCxx: boolean): boolean {
  const values = parameters.filter((one) => mayBeValue(one, inCxx));
  if (parameters.length === 0 || !parameters.every((one) => values.includes(one) || isUnknownName(one))) return false;
  if (values.length === parameters.length) return true;
  return hasName(target) && (values.length > 0 || isNamedAsObject(name, target));
}

/** `std::make_unique<Job>(id);` is a declaration of `id` only if `make_unique` is a type. */
export function likelyCallee({
  declarations: [only, second],
  tokens,
  length,
  unknownTypes,
}: Parse): NamedType | undefined {
  if (second || only?.kind !== 'declaration' || only.specifiers.length > 0 || only.isDefined) return undefined;
  // With several arguments, `std::swap(a, b);` reads as the type of a function.
  const hasSeveral = only.name === '' && only.type.kind === 'function' && is(at(tokens, length - 1), T.Semicolon);
  // With an address, `std::any_cast<int>(&a)` reads as the declaration of a reference.
  const type = hasSeveral ? baseOf(only.type) : isPrefix(only.type) ? only.type.target : only.type;
  if (type.kind !== 'named' || !unknownTypes.includes(type) || type.specifiers.length > 0) return undefined;
  const nameIndex = (only.first as Token).index;
  const isInParentheses = only.name !== '' && is(at(tokens, nameIndex - (isPrefix(only.type) ? 2 : 1)), T.LParen);
  const isQualified = type.scope !== null || type.arguments !== null;
  const isCall = (hasSeveral || isInParentheses) && isQualified && looksLikeValue(type.name) && !defaultsOf(type.name);
  return isCall ? type : undefined;
}

export function noteOtherReadings({ report, state }: Task, { declarations, version }: Parse): void {
  for (const declaration of declarations) {
    if (declaration.kind !== 'declaration' || declaration.type.kind !== 'function') continue;
    const { name, specifiers, type: fn, scope, templates } = declaration;
    const result = fn.target;
    const isClass = result.kind === 'named' || isImplicitTag(result);
    const mayBeCxx = isCxx(version) || (state.options.language === undefined && looksLikeClass(nameOf(result)));
    if (
      !mayBeCxx ||
      fn.isVariadic ||
      fn.isOldStyle ||
      fn.specifiers.length + templates.length > 0 ||
      scope ||
      name === '' ||
      isBasic(result, S.void)
    )
      continue;
    if (specifiers.some((specifier) => specifier !== S.static)) continue;

    const inC = (type: Type, context: TypeContext): string =>
      cText(state.options, version, (writer) => writer.typeName(type, context));
    const values = fn.parameters.map(({ type }) => inC(type, 'cast'));
    if (
      isClass &&
      specifiers.length === 0 &&
      !declaration.isDefined &&
      !declaration.isContinued &&
      fn.parameters.every(looksLikeTemporary) &&
      (fn.parameters.length > 0 || isNamedAsObject(name, result))
    ) {
      report.note(
        declaration,
        suggestion(
          `this declares a function, not an object; for an object, write: ${inC(result, 'argument')} ${name}{${values.join(', ')}};`,
          replace(fn.first, '{'),
          replace(fn.last, '}'),
        ),
      );
    } else if (mayBeObject(declaration, fn, isCxx(version))) {
      const object = `${name} as ${new English(state.options, version, PLAIN).type(result)}`;
      report.note(
        declaration,
        `if ${quote(inC(baseOf((fn.parameters[0] as Declaration).type), 'cast'))} is a value and not a type, this is an object: ${object}`,
      );
    }
  }
}
