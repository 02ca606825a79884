import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readRun } from '../run/read.ts';
import { CLI_FROM_SOURCE, runCli } from '../testing/cli.ts';
import { OWN_LANGUAGE, project, startCli, texts, until } from './testing/project.ts';

const bench = (...more) => [
  'bench',
  '--name',
  'reference',
  ...OWN_LANGUAGE,
  '--engines',
  'earley,cached',
  '--warmup',
  '0',
  ...more,
];
const folderOf = (cwd) => path.join(cwd, 'results/reference');
const lines = (cwd, table) => {
  const file = path.join(folderOf(cwd), `${table}.csv`);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').slice(1, -1) : [];
};

function expectWhole(cwd, files, rounds, earlierLines) {
  const { info, tables } = readRun(folderOf(cwd));
  const keys = (rows) => rows.map(({ engine, file, round }) => `${engine} ${file} ${round}`);
  expect(info.finished).not.toBeNull();
  expect(tables.summary.filter(({ status }) => status === 'ok')).toHaveLength(2 * files);
  expect(new Set(keys(tables.summary)).size).toBe(2 * files);
  expect(tables.timings).toHaveLength(2 * files * rounds);
  expect(new Set(keys(tables.timings)).size).toBe(2 * files * rounds);
  expect(earlierLines.length).toBeGreaterThan(0);
  expect(earlierLines.length).toBeLessThan(2 * files);
  expect(lines(cwd, 'summary').slice(0, earlierLines.length)).toEqual(earlierLines);
  expect(fs.readdirSync(folderOf(cwd)).sort()).toEqual(['run.json', 'summary.csv', 'timings.csv']);
}

test('a run survives a rival, Ctrl-C, kill -9, half-written lines and changed settings', async () => {
  const cwd = project({ ...texts(14), '=é "1", 2.txt': 40 });
  const first = startCli(bench('--rounds', '2', '--round-ms', '40'), cwd);
  await until(() => lines(cwd, 'summary').length >= 2);
  // Even a suspended owner keeps its run.
  first.child.kill('SIGSTOP');
  const rival = runCli(['bench', '--resume'], { cwd });
  expect(rival).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`process ${first.child.pid}`),
  });
  first.child.kill('SIGCONT');
  first.child.kill('SIGINT');
  expect(await first.ended).toMatchObject({
    status: 130,
    stderr: expect.stringContaining('bench --resume --name reference'),
  });

  const afterInterrupt = lines(cwd, 'summary').length;
  const second = startCli(['bench', '--resume'], cwd);
  await until(() => lines(cwd, 'summary').length >= afterInterrupt + 2);
  second.child.kill('SIGKILL');
  await second.ended;
  // The last measurement keeps its rounds, but its summary row is cut short.
  const kept = lines(cwd, 'summary').slice(0, -1);
  const summary = path.join(folderOf(cwd), 'summary.csv');
  fs.truncateSync(summary, fs.statSync(summary).size - 5);
  fs.appendFileSync(
    path.join(folderOf(cwd), 'timings.csv'),
    Buffer.from('earley,"\'=é').subarray(0, -1),
  );

  expect(runCli(bench(), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists already'),
  });
  fs.writeFileSync(path.join(cwd, 'texts/new.txt'), 'word');
  const changed = runCli(bench('--resume', '--rounds', '5'), { cwd });
  expect(changed.status).toBe(2);
  expect(changed.stderr).toMatch(/--rounds is 5, not 2.*the corpus is texts \(digest/);
  fs.rmSync(path.join(cwd, 'texts/new.txt'));

  expect(runCli(['bench', '--resume'], { cwd }).status).toBe(0);
  expectWhole(cwd, 15, 2, kept);
  expect(fs.existsSync(path.join(cwd, 'reports/reference/index.html'))).toBe(true);
});

test('a run that can write no more says so, and is finished later', () => {
  const cwd = project(texts(6));
  const args = bench('--rounds', '30', '--round-ms', '0');
  // A limit on file size stops a write midway, as a full disk does.
  const limited = ['-c', 'ulimit -f 4; exec "$@"', 'bash', process.execPath, ...CLI_FROM_SOURCE];
  const env = { ...process.env, TSX_DISABLE_CACHE: '1' };
  const { status, stderr } = spawnSync('bash', [...limited, ...args], {
    cwd,
    env,
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/Cannot go on writing results.reference: EFBIG.*\n.*--resume/);
  expect(status).toBe(2);
  const kept = lines(cwd, 'summary');
  expect(runCli([...args, '--resume'], { cwd }).status).toBe(0);
  expectWhole(cwd, 6, 30, kept);
});
