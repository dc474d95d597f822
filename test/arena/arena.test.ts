import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Arena, ArenaFull } from '../../src/arena/arena.js';
import { Pool } from '../../src/arena/pool.js';
import { blankSlot, clearSlot } from '../../src/ast/slot.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { trialReading } from '../../src/input/readings.js';
import { Source } from '../../src/input/source.js';
import { ROOT } from '../support/process.js';
import { open, run } from '../support/run.js';

function newPool(settings = {}) {
  return new Pool(
    { make: () => ({ value: 0 }), clear: (slot) => (slot.value = 0) },
    {
      smallestBlock: 2,
      largestBlock: 8,
      freeSlots: 16,
      poison: false,
      ...settings,
    },
  );
}

function allocate(arena, count) {
  return Array.from({ length: count }, () => arena.allocate());
}

describe('an arena', () => {
  test('doubles its blocks up to the largest', () => {
    const arena = new Arena(newPool());
    expect(new Set(allocate(arena, 23)).size).toBe(23);
    expect(arena.blockSizes).toEqual([2, 4, 8, 8, 8]);
  });

  test.each([0, 3])('no longer holds the blocks that a rewind to %i has given back', (mark) => {
    const pool = newPool();
    const [arena, other] = [new Arena(pool), new Arena(pool)];
    allocate(arena, 10);
    arena.rewind(mark);
    expect(arena.blockSizes).toEqual(mark === 0 ? [] : [2, 4]);
    // A second free would wipe the slots that another arena has taken since.
    const taken = allocate(other, 10);
    for (const slot of taken) slot.value = 7;
    arena.free();
    expect(taken.map(({ value }) => value)).toEqual(Array(10).fill(7));
  });

  test('hands out the same slots again after it is freed', () => {
    const pool = newPool();
    const arena = new Arena(pool);
    const before = allocate(arena, 10);
    arena.free();
    expect(allocate(arena, 10).every((slot, index) => slot === before[index])).toBe(true);
    expect(pool.statistics).toEqual({ handedOut: 20, slotsMade: 14, blocksMade: 3, live: 10, mostLive: 10 });
  });

  test.each([false, true])('hands out a used slot blank (poison: %s)', (poison) => {
    const arena = new Arena(newPool({ poison }));
    for (const slot of allocate(arena, 5)) slot.value = 7;
    arena.free();
    expect(allocate(arena, 5).map((slot) => slot.value)).toEqual([0, 0, 0, 0, 0]);
  });

  test('shares its freed blocks with another', () => {
    const pool = newPool();
    const first = new Arena(pool);
    const slot = first.allocate();
    first.free();
    expect(new Arena(pool).allocate()).toBe(slot);
  });

  test('leaves no more than the cap on the free list', () => {
    const pool = newPool();
    const arena = new Arena(pool);
    allocate(arena, 1000);
    arena.free();
    expect(pool.freeSlots).toBe(14);
  });

  test('fills the free list up to the cap exactly, and counts what is taken from it', () => {
    const pool = newPool({ freeSlots: 6 });
    const arena = new Arena(pool);
    allocate(arena, 6);
    arena.free();
    expect(pool.freeSlots).toBe(6);
    arena.allocate();
    expect(pool.freeSlots).toBe(4);
  });

  test('stops at its limit, and starts anew once it is freed', () => {
    const arena = new Arena(newPool(), 3);
    allocate(arena, 3);
    expect(() => arena.allocate()).toThrow(ArenaFull);
    arena.free();
    expect(allocate(arena, 3)).toHaveLength(3);
  });

  test.each([0, 1, 2, 3, 6, 7, 23])('rewinds to a mark after %i slots, and keeps those', (kept) => {
    const pool = newPool({ poison: true });
    const arena = new Arena(pool);
    const before = allocate(arena, kept);
    const mark = arena.mark();
    const [dropped] = allocate(arena, 9);
    arena.rewind(mark);
    expect([...arena.slots()].every((slot, index) => slot === before[index])).toBe(true);
    expect([arena.live, pool.statistics.live, [...arena.slots()].length]).toEqual([kept, kept, kept]);
    expect(() => dropped.value).toThrow('use after free');
    expect(arena.allocate().value).toBe(0);
  });

  test('poisons the slots that were live, and only those', () => {
    const pool = newPool({ poison: true });
    const [freed, kept] = [new Arena(pool), new Arena(pool)];
    const [stale, other] = [freed.allocate(), Object.assign(kept.allocate(), { value: 7 })];
    freed.free();
    expect(() => stale.value).toThrow('use after free');
    expect(() => (stale.value = 1)).toThrow('use after free');
    expect(other.value).toBe(7);
    expect(pool.take(2).slots[1].value).toBe(0);
  });
});

test('a cleared slot keeps nothing', () => {
  const slot = blankSlot();
  for (const field in slot) slot[field] = 'used';
  clearSlot(slot);
  expect(slot).toEqual(blankSlot());
});

test('the heap shrinks back after one large struct', () => {
  const script = `
    const session = new (require(${JSON.stringify(join(ROOT, 'dist/index.cjs'))}).Session)();
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const struct = (count) => 'explain struct s {' + Array.from({ length: count }, (_, n) => 'int *m' + n + '[2];').join('\\n') + '};';
    session.run(struct(500));
    const before = heap();
    const members = session.run(struct(30000))[0].type.members.length;
    console.log(JSON.stringify({ members, grown: heap() - before }));`;
  const { members, grown } = JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', '-e', script], { encoding: 'utf8' }),
  );
  expect(members).toBe(30_000);
  expect(grown).toBeLessThan(8e6);
});

describe('the arenas of a session', () => {
  test.each(['int a[2][3]', 'int (*p', 'int f(void)[3]', 'declare x as array of void', 'API int f(void);', 'int &r'])(
    'hold nothing after %s',
    (input) => {
      const { state, reader } = open();
      const lines = reader();
      lines.write(`${input}\nexplain char c\n`);
      expect(state.pool.statistics.handedOut).toBeGreaterThan(0);
      expect(state.nodes.arena.live).toBe(0);
      expect(state.pool.statistics.live).toBe(state.names.nodes.arena.live);
    },
  );

  test('drop the nodes of a reading that fails before they make those of the next', () => {
    const live = (set) => /arena: (\d+) nodes/.exec(run('explain int *f(int &r)', { set: `debug ${set}` }).out)[1];
    expect(live('auto')).toBe(live('c++'));
  });

  test('drop the nodes of a trial', () => {
    const { state } = open();
    const { outcome } = trialReading({ state, source: new Source('<test>', 'stream') }, tokensOf('int *p[3];'));
    expect([outcome.kind, state.nodes.arena.live]).toEqual(['terminated', 0]);
  });

  test('make no more nodes for many commands than for one', () => {
    const made = (count) =>
      run('explain int (*a[3])(char *, long)\nvoid x\n'.repeat(count), { poison: false }).state.pool.statistics
        .slotsMade;
    expect(made(500)).toBe(made(1));
  });

  test('keep a typedef after its command is freed and poisoned', () => {
    expect(run('typedef int (*f)(char a[2]);\nint x\nset resolve\nf g').out.split('\n').at(-1)).toBe(
      'declare g as pointer to function (a as array 2 of char) returning int',
    );
  });
});
