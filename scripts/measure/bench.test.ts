import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { benchCommand } from '../commands/bench.ts';
import { readRun } from '../run/read.ts';
import { runCli } from '../testing/cli.ts';
import { PACKAGE_FILE } from '../package.ts';
import { BRIEFLY, OWN_LANGUAGE, project, texts } from './testing/project.ts';

test("a user's grammar gets the comparison, and a missing Bison is only a note", () => {
  const cwd = project(texts(2));
  const elsewhere = project({});
  // As under `npm run bench`, which starts in the package's folder.
  const npm = { INIT_CWD: cwd, npm_lifecycle_event: 'bench', npm_package_json: PACKAGE_FILE };
  const { status, stdout, stderr } = runCli(['bench', ...OWN_LANGUAGE, ...BRIEFLY], {
    cwd: elsewhere,
    env: { ...npm, PATH: elsewhere },
  });
  expect(stderr).toMatch(/note: Left out bison and bison:repetition=left: .*install/is);
  expect(stderr).toMatch(/^20\/20 measured/m);
  expect(stdout).toContain('nearley');
  expect(status).toBe(0);

  const [name] = fs.readdirSync(path.join(cwd, 'results'));
  const { info, tables } = readRun(path.join(cwd, 'results', name));
  const engines = ['cached', 'earley', 'improved', 'nearley', 'original'];
  for (const rows of [tables.summary, tables.preparation]) {
    const ok = rows.filter(({ status }) => status === 'ok').map(({ engine }) => engine);
    expect(ok.sort()).toEqual(engines.flatMap((engine) => [engine, engine]));
  }
  expect(info.settings.experiments).toEqual(['headline']);
  for (const { engine, file, tokens, seconds_per_token, result_bytes } of tables.summary) {
    const [one, two] = tables.timings.filter((row) => row.engine === engine && row.file === file);
    const mean = (one.seconds / one.parses + two.seconds / two.parses) / 2;
    expect((seconds_per_token * tokens) / mean).toBeCloseTo(1, 4);
    expect(result_bytes).toBeGreaterThan(0);
  }
});

test('counters are collected without timings', () => {
  const cwd = project(texts(1));
  runCli(['bench', '--name', 'r', ...OWN_LANGUAGE, '--experiments', 'nullable'], { cwd });
  const { counters, timings } = readRun(path.join(cwd, 'results/r')).tables;
  expect(counters).toMatchObject([
    { engine: 'original', status: 'ok', tokens: 20 },
    { engine: 'improved', status: 'ok', tokens: 20, memo_tables: 0 },
  ]);
  expect(counters[0].nullable_calls).toBeGreaterThan(counters[1].nullable_calls);
  expect(counters[1].derive_calls).toBeGreaterThanOrEqual(20);
  expect(timings).toEqual([]);
});

test.each([
  ['--engines improvd', 'Did you mean "improved"?'],
  ['--engines ./absent.js', 'no such engine file'],
  ['--engines ,', 'one name or more'],
  ['--experiments memos', 'Did you mean "memo"?'],
  ['--memo singel', 'Did you mean "single"?'],
  ['--preset fast', 'quick, standard, paper'],
  ['--rounds 0', 'whole number from 1'],
  ['--rounds 2.5', 'whole number'],
  ['--warmup -1', 'whole number from 0'],
  ['--round-ms 1,5', 'a number'],
  ['--memory-mb 8GB', 'whole number'],
  ['--timeout 1e99', 'a number'],
  ['--timeout 5 --round-ms 2000', 'none could finish'],
  ['--shard 3/2', 'I from 1 to N'],
  ['--name ../up', 'cannot name a run'],
  ['--name occupied', 'is not a run'],
  ['--resume', 'no partial run'],
  ['--grammar words.grammar', 'needs --corpus'],
  ['--corpus results', 'empty'],
  ['--grammar words.grammar --corpus texts --files *.py', '*.py'],
])('bench %s is refused before anything is written', async (flags, message) => {
  const cwd = project(texts(1));
  fs.mkdirSync(path.join(cwd, 'results/occupied'), { recursive: true });
  fs.writeFileSync(path.join(cwd, 'results/occupied/summary.csv'), 'precious');
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const command = benchCommand().exitOverride().configureOutput({ writeErr: vi.fn() });
    await expect(command.parseAsync(flags.split(' '), { from: 'user' })).rejects.toThrow(message);
  } finally {
    process.chdir(before);
  }
  expect(fs.readdirSync(path.join(cwd, 'results'))).toEqual(['occupied']);
});

test.each([[['bench', '--rounds', 'x']], [['bnech']], [['merge', 'absent']]])(
  '%j exits with 2 and no stack trace',
  (args) => {
    const { status, stdout, stderr } = runCli(args, { cwd: project({}) });
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/^error: /);
    expect(stderr).not.toMatch(/^\s+at /m);
  },
);
