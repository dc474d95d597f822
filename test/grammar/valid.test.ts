import { describe } from 'vitest';
import { answers, explains, refuses } from '../support/run.js';

describe('a template argument is any expression or type', () =>
  explains(
    [
      ['when<int(Kind) == 1> a', 'a as when<int(Kind) == 1>'],
      ['flags<X & ~Y> a', 'a as flags<X & ~Y>'],
      ['flags<(x)> a', 'a as flags<(x)>'],
      ['pick<T{} ? p : q> a', 'a as pick<T{} ? p : q>'],
      ['call<int(char) const noexcept> a', 'a as call<noexcept const function (char) returning int>'],
    ],
    { set: 'c++' },
  ));

describe('an initializer is no list of parameters', () =>
  explains(
    [
      ['bool ready(false)', 'ready as bool'],
      ['std::string name("x")', 'name as std::string'],
      ['point origin{0, 0}', 'origin as point'],
    ],
    { set: 'c++' },
  ));

describe('what else compilers take', () =>
  answers(
    [
      [
        'extern "C" using callback = void(int);',
        'declare callback as extern "C" typedef function (int) returning void',
      ],
      [
        'long double operator""if(long double);',
        'declare if as user-defined literal (long double) returning long double',
      ],
    ],
    { set: 'c++' },
  ));

describe('names are bound as they are read, and every operand is parsed', () =>
  refuses(
    [
      ['int a[sizeof(missing_type *)]', 'not a known type'],
      ['typeof(void[2]) v', 'cannot hold void'],
      ['void f(int size_t, size_t n)', 'is a parameter here'],
    ],
    { set: 'strict' },
  ));
