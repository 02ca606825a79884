import { expect, test } from 'vitest';
import { interleave, passesOf } from './passes.ts';
import { runRounds } from './rounds.ts';

test.each([
  [{ warmup: 3, checkedSeconds: 0.5 }, [4, 2, 2]],
  [{ warmup: 3, checkedSeconds: 10 }, [3, 2, 2]],
  [{ warmup: 0, checkedSeconds: 10 }, [1, 1, 1]],
])('with %j the passes make %j parses', ({ warmup, checkedSeconds }, expected) => {
  const parses = passesOf({ warmup, rounds: 3, roundMs: 0 }, checkedSeconds).map((pass) => {
    let made = 0;
    expect(runRounds(() => void made++, pass, checkedSeconds, 0)).toHaveLength(1);
    return made;
  });
  expect(parses).toEqual(expected);
});

test('tasks take turns until each has ended', async () => {
  let log = '';
  async function* task(name, passes) {
    for (let pass = 1; pass <= passes; pass++) {
      if (pass > 1) yield;
      log += name + pass;
    }
  }
  await interleave([task('a', 3), task('b', 1), task('c', 2)], async () => void (log += ' '));
  expect(log).toBe('a1 b1 c1 a2 c2 a3 ');
});
