import path from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../testing/cli.ts';
import { comparisonTables, comparisonWarnings } from './compare.ts';
import { saveRun, scratch } from './testing/folders.ts';
import { runOf, timed, unfinished, uniform } from './testing/synthetic.ts';

const before = runOf({ summary: uniform({ earley: 4, improved: 2, bison: 1, original: 9 }) });
const after = runOf({ summary: uniform({ earley: 5, improved: 1, bison: 1, cached: 1 }) });

test('each engine gets its change, with an interval', () => {
  const [{ rows }] = comparisonTables(before, after);
  expect(rows.map((row) => [row[0], row[3], row[6]])).toEqual([
    ['original', '–', 'only in A'],
    ['earley', '+25.0% [+25.0%, +25.0%]', 'slower'],
    ['improved', '-50.0% [-50.0%, -50.0%]', 'faster'],
    ['bison', '+0.0% [+0.0%, +0.0%]', 'no clear change'],
    ['cached', '–', 'only in B'],
  ]);
});

test('a file that changed size is not compared, and a new failure is named', () => {
  const a = runOf({ summary: [timed('cached', 'a', 5, 1), timed('cached', 'b', 5, 1)] });
  const b = runOf({ summary: [timed('cached', 'a', 6, 1), unfinished('cached', 'b', 5, 'wrong')] });
  expect(comparisonTables(a, b)[0].rows[0].at(-1)).toBe('no common input; 1 new failure');
});

test('each differing condition is named, and equal ones are not', () => {
  const { settings, corpus, machines } = before.info;
  const other = runOf(
    {},
    {
      settings: { ...settings, rounds: 10 },
      corpus: { ...corpus, digest: 'beef' },
      machines: [{ ...machines[0], cores: 8 }],
      versions: { node: '22.0.0' },
      finished: null,
    },
  );
  expect(comparisonWarnings(before, after)).toEqual([]);
  expect(comparisonWarnings(before, other)).toEqual([
    expect.stringMatching(/machine differs.*2 cores.*8 cores/),
    expect.stringMatching(/corpus differs.*c0ffee.*beef/),
    'the setting rounds differs. A: 3. B: 10.',
    'the version of node differs. A: 20.0.0. B: 22.0.0.',
    'run B is partial.',
  ]);
});

test('the command takes names and folders, and refuses a run that is not there', () => {
  const cwd = scratch();
  saveRun(before, path.join(cwd, 'results/old'));
  saveRun(runOf(after.tables, { finished: null }), path.join(cwd, 'elsewhere'));
  expect(runCli(['compare', 'old', './elsewhere'], { cwd })).toEqual({
    status: 0,
    stdout: expect.stringMatching(/improved +2\.00 µs +1\.00 µs +-50\.0%/),
    stderr: 'Warning: run B is partial.\n',
  });
  expect(runCli(['compare', 'old', 'new'], { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('"new"'),
  });
});
