import { describe } from 'vitest';
import { explains, refuses } from '../support/run.js';

describe("only 'auto' may stand before a function with a trailing return type", () => {
  explains([['auto (*f)() -> int *', 'f as pointer to function returning pointer to int']], { set: 'c++' });
  refuses(
    ['int f() -> int', 'const auto f() -> int', 'auto *f() -> int', 'void g(auto... f() -> int)'].map((text) => [
      text,
      "must have just 'auto' before its name",
    ]),
    { set: 'c++' },
  );
});
