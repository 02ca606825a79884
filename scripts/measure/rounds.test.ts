import { expect, test } from 'vitest';
import { runRounds } from './rounds.ts';

test.each([
  [{ warmup: 0, rounds: 3 }, 3],
  [{ warmup: 1, rounds: 3 }, 3],
  [{ warmup: 3, rounds: 2 }, 4],
])('with %j a slow parse runs %i times after the checked one', (protocol, calls) => {
  let made = 0;
  const rounds = runRounds(() => void made++, { ...protocol, roundMs: 0 }, 10, 0);
  expect(made).toBe(calls);
  expect(rounds.map(({ parses }) => parses)).toEqual(Array(protocol.rounds).fill(1));
});

test('a round lasts its least time, and counts every parse of its batches', () => {
  let made = 0;
  const rounds = runRounds(() => void made++, { warmup: 0, rounds: 2, roundMs: 3 }, 1e-6, 0);
  expect(rounds[0].parses + rounds[1].parses).toBe(made);
  expect(rounds[0].parses).toBeGreaterThanOrEqual(500);
  for (const { seconds } of rounds) expect(seconds).toBeGreaterThanOrEqual(0.00299);
});
