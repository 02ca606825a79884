import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { bison } from '../../baselines/bison/index.ts';
import { readRun } from '../run/read.ts';
import { runCli } from '../testing/cli.ts';
import { BRIEFLY, OWN_LANGUAGE, project, startCli, until } from './testing/project.ts';

const FAULTS = {
  throws: [2, 'crashed', /a bug in two lines/],
  exits: [3, 'crashed', /exited with status 7/],
  segfaults: [4, 'crashed', /SIGSEGV/],
  hangs: [5, 'timeout', /time limit of 4 s/],
  'fills-heap': [6, 'out-of-memory', /cap of 300 MB/],
  'fills-typed-arrays': [7, 'out-of-memory', /cap of 300 MB/],
  rejects: [8, 'rejected', /rejected the input/],
  'drops-tokens': [9, 'wrong', /covers 1 of 9 tokens/],
  unsteady: [10, 'wrong', /rejected it when timed/],
  works: [11, 'ok', /same trees as earley/],
};

test('a worker that fails costs one row, which has the true status', () => {
  const cwd = project(
    Object.fromEntries(Object.entries(FAULTS).map(([name, [size]]) => [name, size])),
  );
  const engines = ['--engines', `${path.join(fs.realpathSync(cwd), 'faulty.mjs')},earley`];
  const caps = ['--memory-mb', '300', '--timeout', '4'];
  const args = ['bench', '--name', 'r', ...OWN_LANGUAGE, ...BRIEFLY, ...engines, ...caps];
  const { status, stderr } = runCli(args, { cwd });
  expect(stderr).toContain('wrong or rejected: 3');
  expect(status).toBe(1);

  const { info, tables } = readRun(path.join(cwd, 'results/r'));
  for (const [name, [, status, detail]] of Object.entries(FAULTS)) {
    const rows = tables.summary.filter(({ file }) => file === name);
    expect(rows.toSorted((a, b) => (a.engine < b.engine ? -1 : 1))).toMatchObject([
      { engine: './faulty.mjs', file: name, status, detail: expect.stringMatching(detail) },
      { engine: 'earley', status: 'ok', detail: 'same trees as cached' },
    ]);
  }
  const timed = tables.timings.filter(({ engine }) => engine === './faulty.mjs');
  expect(timed.map(({ file }) => file)).toEqual(['works', 'works']);
  expect(tables.summary.filter((row) => row.seconds_per_token === null)).toHaveLength(9);
  expect(JSON.stringify({ info, tables })).not.toContain(path.basename(cwd));
});

const CHAIN = Array.from({ length: 200 }, (_, at) => `r${at}: r${at + 1}`).join('\n');

// A tree of 201 nodes a word, and a grammar on which Bison is exponential.
test.skipIf(bison.unavailable()).each([
  ['out-of-memory', 150_000, `s: r0+\n${CHAIN}\nr200: WORD`, ['--memory-mb', '250']],
  ['timeout', 60, 's: s s | WORD', ['--timeout', '0.3']],
])('a parser in C gets the status %s', (status, words, rules, cap) => {
  const cwd = project({ long: words }, `%token WORD /[a-z]+/\n${rules}\n`);
  const args = ['bench', '--name', 'r', ...OWN_LANGUAGE, ...BRIEFLY, '--engines', 'bison', ...cap];
  expect(runCli(args, { cwd }).status).toBe(0);
  expect(readRun(path.join(cwd, 'results/r')).tables.summary).toMatchObject([
    { status, detail: expect.stringContaining('Bison') },
  ]);
});

test('an engine that cannot prepare the grammar is not asked again for each file', () => {
  const cwd = project({ one: 1, two: 2 });
  const source = `import fs from 'node:fs';
    export function prepare() { fs.appendFileSync('tries', '.'); throw new Error('too hard'); }`;
  fs.writeFileSync(path.join(cwd, 'weak.mjs'), source);
  runCli(['bench', '--name', 'r', ...OWN_LANGUAGE, '--engines', './weak.mjs'], { cwd });
  const row = { status: 'crashed', detail: expect.stringMatching(/^while preparing.*too hard/) };
  expect(readRun(path.join(cwd, 'results/r')).tables.summary).toMatchObject([row, row]);
  expect(fs.readFileSync(path.join(cwd, 'tries'), 'utf8')).toBe('.');
});

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return (
      process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'))
    );
  } catch {
    return false;
  }
}

test.each(['SIGKILL', 'SIGINT'])(
  'no worker stuck in a loop outlives a parent ended by %s',
  async (signal) => {
    const cwd = project({ hangs: 5 });
    const pidFile = path.join(cwd, 'pids');
    const args = ['bench', ...OWN_LANGUAGE, '--engines', './faulty.mjs'];
    const { child } = startCli(args, cwd, { PID_FILE: pidFile });
    await until(() => fs.existsSync(pidFile) && fs.statSync(pidFile).size > 0);
    const pids = JSON.parse(fs.readFileSync(pidFile, 'utf8'));
    expect(pids.map(isRunning)).toEqual([true, true]);
    child.kill(signal);
    await until(() => !pids.some(isRunning));
  },
);
