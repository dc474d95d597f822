import { fail, type Location } from '../diagnostics/diagnostic.js';
import {
  ANY_C,
  ANY_CXX,
  C11,
  C17,
  C23,
  C89,
  C95,
  C99,
  CXX11,
  CXX14,
  CXX17,
  CXX20,
  CXX23,
  CXX26,
  KNR,
  notIn,
  since,
  STANDARD,
  until,
  type Version,
  type Versions,
} from './versions.js';

export interface Feature {
  /** How a message names it. */
  readonly title: string;
  readonly versions: Versions;
}

function feature(title: string, versions: Versions): Feature {
  return { title, versions };
}

/** What came or went with a version, apart from the keywords. */
export const FEATURES = {
  implicitInt: feature('implicit int', until(C95)),
  oldStyleParameters: feature('a list of parameters without types', until(C17)),
  prototypes: feature('a function prototype', STANDARD),
  structByValue: feature('passing or returning a struct or union', STANDARD),
  longFloat: feature("'long float'", KNR),
  longDouble: feature("'long double'", STANDARD),
  longLong: feature("'long long'", since(C99) | since(CXX11)),
  unsignedChar: feature("'unsigned char'", STANDARD),
  repeatedQualifier: feature('a repeated qualifier', since(C99)),
  variableLengthArray: feature('a variable length array', since(C99)),
  qualifiedArray: feature("'static' or a qualifier between '[' and ']'", since(C99)),
  flexibleArray: feature('a flexible array member', since(C99)),
  anonymousMember: feature('a struct or union member without a name', since(C11) | ANY_CXX),
  alignment: feature('alignment', since(C11) | since(CXX11)),
  attributes: feature("an attribute in '[[ ]]'", C23 | since(CXX11)),
  underlyingType: feature('an enum with an underlying type', C23 | since(CXX11)),
  onlyVariadic: feature("'...' with no parameter before it", C23 | ANY_CXX),
  literalStorage: feature('a storage class in a compound literal', C23),
  tentativeDefinition: feature('defining an object twice', ANY_C),
  voidObject: feature("an 'extern void' object", ANY_C),

  digraphs: feature('a digraph', since(C95) | ANY_CXX),
  trigraphs: feature('a trigraph', (since(C89) & until(C17)) | until(CXX14)),
  alternativeTokens: feature('an alternative token', since(C95) | ANY_CXX),
  macroOperators: feature("'#' or '##' in a macro", STANDARD),
  variadicMacros: feature('a variadic macro', since(C99) | since(CXX11)),
  optionalArguments: feature("'__VA_OPT__'", C23 | since(CXX20)),

  cxx: feature('this', ANY_CXX),
  deducedDeclarator: feature("'auto' with more than one plain name", since(CXX11)),
  references: feature('a reference', ANY_CXX),
  scopedNames: feature('a scoped name', ANY_CXX),
  memberPointers: feature('a pointer to a member', ANY_CXX),
  templates: feature('a template', ANY_CXX),
  namespaces: feature('a namespace', ANY_CXX),
  linkage: feature('a linkage', ANY_CXX),
  namedCasts: feature('a named cast', ANY_CXX),
  qualifiedFunctions: feature('a qualified function', ANY_CXX),
  emptyThrow: feature("'throw()'", until(CXX17)),
  throwList: feature("a list of exceptions after 'throw'", until(CXX14)),
  registerInCxx: feature("'register'", ANY_C | until(CXX14)),
  rvalueReferences: feature('an rvalue reference', since(CXX11)),
  trailingReturn: feature('a trailing return type', since(CXX11)),
  aliases: feature("'using' for a type", since(CXX11)),
  scopedEnums: feature("'enum class'", since(CXX11)),
  explicitConversion: feature('an explicit conversion operator', since(CXX11)),
  userLiterals: feature('a user-defined literal', since(CXX11)),
  lambdas: feature('a lambda', since(CXX11)),
  packs: feature('a parameter pack', since(CXX11)),
  inlineNamespaces: feature('an inline namespace', since(CXX11)),
  deducedReturn: feature("a return type of 'auto'", since(CXX14)),
  constexprVoid: feature('a constexpr function that returns void', since(CXX14)),
  genericLambdas: feature("a lambda parameter of type 'auto'", since(CXX14)),
  inlineVariables: feature('an inline variable', since(CXX17)),
  structuredBindings: feature('a structured binding', since(CXX17)),
  nestedNamespaces: feature("a namespace name with '::'", since(CXX17)),
  captureStarThis: feature("capturing '*this'", since(CXX17)),
  autoParameters: feature("a parameter of type 'auto'", since(CXX20)),
  concepts: feature('a concept', since(CXX20)),
  defaultComparison: feature('a defaulted comparison', since(CXX20)),
  nestedInlineNamespaces: feature("'inline' inside a namespace name", since(CXX20)),
  constexprVirtual: feature('a virtual constexpr function', since(CXX20)),
  multipleSubscripts: feature("'operator[]' with other than one parameter", since(CXX23)),
  staticCall: feature("a static 'operator()' or 'operator[]'", since(CXX23)),
  deleteReason: feature("a reason after '= delete'", CXX26),
  contracts: feature('a contract', CXX26),
} as const;

export function supports(version: Version, feature: Feature): boolean {
  return (feature.versions & version) !== 0;
}

export function lacks(version: Version, feature: Feature): string {
  return notIn(feature.title, feature.versions, version);
}

/** Throws a compile error if the version lacks the feature. */
export function need(version: Version, feature: Feature, at: Location): void {
  if (!supports(version, feature)) fail(at, lacks(version, feature));
}
