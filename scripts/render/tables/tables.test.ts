import { describe, expect, test } from 'vitest';
import { WORKLOADS } from '../../workloads/index.ts';
import { textOf } from '../table.ts';
import {
  corpusFiles,
  fullRun,
  PAPER_SPEEDS,
  runOf,
  timed,
  unfinished,
  uniform,
} from '../testing/synthetic.ts';
import { enginesTable } from './engines.ts';
import { failuresTable, skippedTable, warnings } from './gaps.ts';
import { measureSteps } from './steps.ts';
import { targetsTable } from './targets.ts';
import { growthTable, lossesTable, workloadsTable } from './workloads.ts';

const texts = (table) => table.rows.map((row) => row.map(textOf));
const target = (run, title) => targetsTable(run).data.find((row) => row.target.includes(title));

describe('targets', () => {
  test.each([
    ["Python: time ÷ Bison's best", 0.4, 'met, aim met'],
    ['total time', 0.4, 'met, aim met'],
    ['json: time ÷ bison', 0.32, 'met, aim met'],
    ['expression: speed-up over nearley', 312.5, 'met, aim met'],
    ['bytes of tree', 40, 'met, aim met'],
    ['preparation', 0.2, 'met, aim missed'],
    ['improved, Python: speed-up over nearley', 10 / 2.52, 'met'],
    ['ten largest', 1, 'met'],
  ])('%s is %d: %s', (title, measured, result) => {
    expect(target(fullRun(), title)).toMatchObject({
      measured: expect.closeTo(measured, 4),
      result,
    });
  });

  test('the real workloads have every size that a target asks for', () => {
    const rows = WORKLOADS.flatMap(({ name, sizes }) =>
      sizes.flatMap((n) =>
        ['cached', 'bison', 'nearley', 'earley'].map((id) => timed(id, `${name}/${n}`, n + 1, 1)),
      ),
    );
    const run = runOf({ 'workload-summary': rows }, { grammar: { name: 'mine', digest: '0' } });
    const { data } = targetsTable(run);
    expect(data.map((row) => row.measured)).toEqual(Array(9).fill(expect.closeTo(1)));
  });

  test('total time can miss where the geometric mean meets', () => {
    const summary = [
      ...[1, 2, 3].flatMap((n) => [
        timed('cached', `${n}`, n, 1),
        timed('bison:repetition=left', `${n}`, n, 4),
      ]),
      timed('cached', 'big', 1000, 8),
      timed('bison:repetition=left', 'big', 1000, 4),
    ];
    expect(
      targetsTable(runOf({ summary }))
        .data.slice(0, 2)
        .map((row) => row.result),
    ).toEqual(['met, aim met', 'missed']);
  });

  test('scaling is the worst tenfold step, and a crash misses it', () => {
    const sizes = (...times) =>
      times.map((time, i) => timed('cached', `nesting/${10 ** (i + 2)}`, 10 ** (i + 2) + 1, time));
    const of = (rows) => target(runOf({ 'workload-summary': rows }), 'nesting');
    expect(of(sizes(2, 1, 1.6, 1.7))).toMatchObject({
      measured: expect.closeTo(1.6),
      result: 'missed',
    });
    expect(of(sizes(1, 1.4, 1.9)).result).toBe('met, aim met');
    expect(
      of([...sizes(1, 1), unfinished('cached', 'nesting/10000', 10001, 'crashed')]).result,
    ).toBe('missed');
  });

  test('the cold first parse is shown beside preparation', () => {
    expect(target(fullRun(), 'preparation').from).toBe('40.0 ms ÷ 200 ms; cold parse 6.00 ms');
  });
});

test('an outside engine gets a ratio, with or without improved', () => {
  const ratioOf = (speeds) => enginesTable(runOf({ summary: uniform(speeds) })).data.at(-1);
  expect(ratioOf({ improved: 2, './mine.js': 6 })).toMatchObject({
    engine: './mine.js',
    reference: 'improved',
    time_ratio: expect.closeTo(3),
  });
  expect(ratioOf({ cached: 1, './mine.js': 6 })).toMatchObject({
    reference: 'cached',
    time_ratio: expect.closeTo(6),
  });
});

test('steps are taken on the files that all of them finished', () => {
  const summary = [
    ...uniform(PAPER_SPEEDS, 4),
    timed('improved', 'extra.py', 50, 1),
    timed('improved:memo=map', 'extra.py', 50, 1),
  ];
  const steps = measureSteps(runOf({ summary }));
  expect(steps.map((step) => step.perToken.count)).toEqual([4, 4, 4, 4, 4, 4]);
  expect(steps.at(-1).gain.value).toBeCloseTo(2.04);
  expect(steps.at(-1).gainSoFar.value).toBeCloseTo(951);
  expect(measureSteps(runOf({ summary: uniform({ original: 9, improved: 1 }) }))).toEqual([]);
});

test('quadratic growth is found', () => {
  expect(texts(growthTable(fullRun()))).toEqual([
    ['ambiguous', expect.stringContaining('cached 3.00')],
    ['left-list', 'improved 2.00'],
  ]);
});

test('losses of cached include single files and its own failures', () => {
  const run = runOf({
    summary: [
      ...uniform({ cached: 1, bison: 2, earley: 9 }, 3),
      timed('cached', 'odd.py', 7, 3),
      timed('bison', 'odd.py', 7, 2),
    ],
    'workload-summary': [
      timed('cached', 'json/10', 10, 1e-6),
      timed('earley', 'json/10', 10, 2e-6),
      unfinished('cached', 'json/99', 99, 'timeout'),
      timed('earley', 'json/99', 99, 3e-6),
    ],
  });
  expect(texts(lossesTable(run))).toEqual([
    ['corpus', 'bison', '1 of 4 files', '1.50× the time on odd.py (7 tokens)'],
    ['json', 'earley', '1 of 2 sizes', 'timeout on json/99'],
  ]);
  expect(texts(workloadsTable(run))).toEqual([
    ['json', '10', '2.00 µs', '1.00 µs'],
    ['json', '99', '3.00 µs', 'timeout'],
  ]);
  expect(lossesTable(runOf({ summary: uniform({ cached: 1 }) })).rows).toEqual([]);
});

test('hundreds of unfinished rows make a few lines', () => {
  const summary = corpusFiles(300).flatMap(({ file, tokens }, i) => [
    unfinished('original', file, tokens, 'skipped', 'not in the sample'),
    unfinished('nearley', file, tokens, 'skipped', 'not in the sample'),
    unfinished('earley', file, tokens, 'out-of-memory', `used ${8000 + i} MB`),
  ]);
  const run = runOf({ summary });
  expect(texts(skippedTable(run))).toEqual([
    ['corpus', 'original (300), nearley (300)', 'not in the sample'],
  ]);
  expect(texts(failuresTable(run))).toEqual([
    [
      'earley',
      'corpus',
      'out-of-memory',
      expect.stringMatching(/module_0\.py.* and 297 more$/),
      'used 8000 MB (and the like)',
    ],
  ]);
});

test('a partial run, a lone shard and a wrong result are announced', () => {
  const summary = [timed('improved', 'a', 1, 1), unfinished('./mine.js', 'a', 1, 'wrong')];
  expect(warnings(runOf({ summary }, { finished: null, shard: { index: 2, count: 3 } }))).toEqual([
    expect.stringContaining('partial'),
    expect.stringContaining('shard 2 of 3'),
    expect.stringContaining('1 result, from ./mine.js'),
  ]);
  expect(warnings(fullRun(3))).toEqual([]);
});
