import { describe } from 'vitest';
import { answers } from '../support/run.js';

describe('the space before the parameters of a function with no name', () =>
  answers(
    [
      ['pointer to char', 'int (char*)'],
      ['pointer to char, int', 'int (char*, int)'],
      ['s as reference to std::string', 'int(std::string &s)'],
      ['reference to std::string', 'int (std::string&)'],
      ['function returning pointer to char', 'int (char* ())'],
      ['int, pointer to char', 'int(int, char*)'],
      ['pointer to const char', 'int(const char*)'],
      ['pointer to std::vector<int>', 'int(std::vector<int>*)'],
    ].map(([parameters, c]) => [`declare f as function (function (${parameters}) returning int)`, `void f(${c});`]),
    { set: 'c++17' },
  ));
