import { describe } from 'vitest';
import { answers } from '../../support/run.js';

describe('a frame', () =>
  answers([
    [
      '    #0 work(void*) /src/a.cc:7 (a.out+0x12ab) (BuildId: 3fa1)',
      'declare work as function (pointer to void) returning unspecified type',
    ],
    ['    #2 pthread_create <null> (a.out+0x4b2f)', 'declare pthread_create as unspecified type'],
    [
      `${'='.repeat(18)}\nWARNING: ThreadSanitizer: data race (pid=7)\n    #0 work(int) a.cc:7 (a.out+0x12ab)`,
      'declare work as function (int) returning unspecified type',
    ],
    [
      `${'='.repeat(65)}\n==7==ERROR: AddressSanitizer: heap-use-after-free\n    #0 0x55d in work(int) a.cc:7`,
      'declare work as function (int) returning unspecified type',
    ],
    ['    #0 0x55d in operator() /src/a.cc:3', 'declare operator() as unspecified type'],
    ['#0  Order::operator< (this=0x7ffe, a=1) at a.cc:3', 'declare operator< of scope Order as unspecified type'],
  ]));
