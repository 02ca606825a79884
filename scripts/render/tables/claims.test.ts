import { expect, test } from 'vitest';
import { loadLanguage } from '../../../corpus/language.ts';
import { CLAIMS } from '../claims/claims.ts';
import { judge } from '../claims/verdict.ts';
import { isPython } from '../measurements.ts';
import {
  counter,
  corpusFiles,
  fullRun,
  runOf,
  timed,
  unfinished,
  uniform,
} from '../testing/synthetic.ts';
import { claimsTable } from './claims.ts';

const claim = (run, id) => claimsTable(run).data.find((row) => row.claim === id);

test("a run with the paper's numbers reproduces every claim, with those numbers", () => {
  const { data } = claimsTable(fullRun());
  expect(data.map((row) => row.verdict)).toEqual(CLAIMS.map(() => 'reproduced'));
  const expected = [
    951,
    64.6,
    25.2,
    1,
    0.015,
    90,
    Math.sqrt(0.98 * 0.8),
    1,
    0.042,
    0.042,
    2.04,
    2.5,
    3,
    3,
  ];
  expect(data.map((row) => row.ours)).toEqual(expected.map((value) => expect.closeTo(value, 4)));
});

test('an empty run measures nothing', () => {
  expect(claimsTable(runOf({})).data.map((row) => row.verdict)).toEqual(
    CLAIMS.map(() => 'not measured'),
  );
});

test.each([
  ['earley', 43.1, 'faster-than-earley', 'reproduced', /^$/],
  ['earley', 43, 'faster-than-earley', 'not reproduced (weaker)', /harder baseline/],
  ['earley', 0.5, 'faster-than-earley', 'not reproduced (reversed)', /harder baseline/],
  ['earley', 97, 'faster-than-earley', 'not reproduced (stronger)', /lose more time/],
  ['bison', 1 / 10, 'slower-than-bison', 'not reproduced (stronger)', /closer to C/],
  ['bison', 1 / 50, 'slower-than-bison', 'not reproduced (weaker)', /arena/],
  [
    'improved:memo=map',
    1.1,
    'single-entry-over-node-tables',
    'not reproduced (weaker)',
    /costs less/,
  ],
])('%s at %d times the time of improved: %s is %s', (engine, time, id, verdict, cause) => {
  const row = claim(runOf({ summary: uniform({ improved: 1, [engine]: time }) }), id);
  expect(row).toMatchObject({ verdict, likely_cause: expect.stringMatching(cause), inputs: 12 });
});

test('every claim can fail, and has a cause for each side on which it can', () => {
  for (const { id, band, below, above } of CLAIMS) {
    expect([id, !!below, !!above]).toEqual([id, band.low > -Infinity, band.high < Infinity]);
    const value = below ? band.low - 0.01 : band.high + 0.01;
    expect(judge({ value, count: 100 }, band)).toMatch(/^not reproduced/);
  }
});

test('an interval across the edge, or two files, decide nothing', () => {
  const band = { low: 2, high: 4, stronger: 'above' };
  expect(judge({ value: 3.9, interval: [3.5, 4.1], count: 50 }, band)).toBe('inconclusive');
  expect(judge({ value: 1.9, interval: [1.5, 2.1], count: 50 }, band)).toBe('inconclusive');
  expect(judge({ value: 3, interval: [3, 3], count: 2 }, band)).toBe('inconclusive');
});

test('the tolerance for Figure 11 is on the increase, not on the ratio', () => {
  const counters = corpusFiles(5).flatMap(({ file, tokens }) => [
    counter('improved', file, tokens, { uncached_derive_calls: 120 }),
    counter('improved:memo=nested', file, tokens, { uncached_derive_calls: 100 }),
  ]);
  expect(claim(runOf({ counters }), 'uncached-derives').verdict).toBe('not reproduced (weaker)');
});

test('only files that both engines finished count, and the note says how far they go', () => {
  const summary = [10, 20, 30].flatMap((n) => [
    timed('improved', `${n}`, n, 1),
    timed('original', `${n}`, n, 8),
  ]);
  summary.push(timed('improved', 'big', 5000, 99), {
    ...timed('original', 'big', 5000, 1),
    status: 'wrong',
  });
  summary.push(
    timed('improved', 'huge', 9000, 99),
    unfinished('original', 'huge', 9000, 'timeout'),
  );
  const run = runOf({ summary });
  expect(claim(run, 'faster-than-original')).toMatchObject({ ours: expect.closeTo(8), inputs: 3 });
  expect(claimsTable(run).notes[0]).toMatch(/^\[1\] Likely cause: .* up to 30 tokens/);
});

test("another grammar gets our values, without the paper's and without verdicts", () => {
  const grammar = { name: 'json.grammar', digest: '0' };
  const table = claimsTable(runOf({ summary: uniform({ improved: 1, earley: 3 }) }, { grammar }));
  expect(table.rows.map((row) => row[1])).toEqual(['3.00× [3.00, 3.00]', '1.00 [1.00, 1.00]']);
  expect(JSON.stringify(table)).not.toMatch(/reproduced|verdict|64\.6/i);
});

test('the built-in grammar is the one that the claims apply to', () => {
  expect(isPython(runOf({}, { grammar: loadLanguage() }))).toBe(true);
});
