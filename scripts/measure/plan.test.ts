import { sampleCorrelation } from 'simple-statistics';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bison } from '../../baselines/bison/index.ts';
import { resolveEngine } from '../engines/spec.ts';
import { STEPS } from '../run/subjects.ts';
import { resolveLineups } from './lineup.ts';
import { planCorpus, planWorkloads } from './plan.ts';
import { drawSample, mixSizes } from './samples.ts';
import { protocolFor } from './series.ts';
import { resolveSettings } from './settings.ts';

const sizes = Array.from({ length: 300 }, (_, at) => Math.ceil(1.0346 ** at));
const sized = sizes.map((size, at) => ({ name: `f${at}`, size }));
const files = sized.map(({ name, size }) => ({ name, tokens: { kinds: new Int32Array(size) } }));

async function plan(options, shard = null, corpus = files) {
  const settings = await resolveSettings(options);
  const lineups = await resolveLineups(settings);
  const plans = [planWorkloads(lineups.workload, settings, shard)];
  if (lineups.corpus)
    plans.push(planCorpus({ files: corpus }, null, lineups.corpus, settings, shard));
  const jobs = plans
    .flatMap(({ series }) => series.flatMap(({ turns }) => turns))
    .flatMap(({ input, jobs }) =>
      jobs.map((job) => ({ ...job, engine: job.spec.id, file: input.name })),
    );
  const timed = (id) =>
    jobs
      .filter((job) => job.engine === id && job.table === 'summary' && !job.skip)
      .map(({ file }) => file);
  return { jobs, timed, notes: plans.flatMap(({ notes }) => notes).join('\n') };
}

test('quick spans the sizes, gives every step the same files, and states its samples', async () => {
  const { timed, notes } = await plan({});
  expect(timed('improved')).toContain('f299');
  expect(Math.min(...timed('improved').map((name) => sizes[+name.slice(1)]))).toBeLessThan(10);
  expect(timed('original').length).toBeGreaterThanOrEqual(3);
  for (const { engine } of STEPS)
    expect(timed(engine)).toEqual(expect.arrayContaining(timed('original')));
  expect(notes).toMatch(
    new RegExp(`^original, .* ${timed('original').length} of the 300 files`, 'm'),
  );
});

test('standard gives every file to the fast engines, and paper to the original as well', async () => {
  const standard = await plan({ preset: 'standard' });
  for (const id of ['improved', 'earley', 'nearley', 'cached'])
    expect(standard.timed(id)).toHaveLength(300);
  expect((await plan({ preset: 'paper' })).timed('original')).toHaveLength(300);
  const paper = { warmup: 3, rounds: 10, slowRounds: 3, roundMs: 1000, memoryMb: 8000 };
  expect(await resolveSettings({ preset: 'paper' })).toMatchObject(paper);
});

test('workloads get longer rounds than files, unless --round-ms sets both', async () => {
  const spec = await resolveEngine('cached');
  const roundsOf = async (options) => {
    const settings = await resolveSettings({ preset: 'standard', ...options });
    return ['summary', 'workload-summary'].map(
      (table) => protocolFor({ spec, table }, settings).roundMs,
    );
  };
  expect(await roundsOf({})).toEqual([45, 150]);
  expect(await roundsOf({ roundMs: 7 })).toEqual([7, 7]);
});

test("the user's GLIBC_TUNABLES replaces ours, even when empty", async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('GLIBC_TUNABLES', undefined);
  expect((await resolveSettings({})).glibcTunables).toContain('trim_threshold');
  vi.stubEnv('GLIBC_TUNABLES', '');
  expect((await resolveSettings({})).glibcTunables).toBe('');
});

test.skipIf(bison.unavailable())(
  "Bison's two lowerings both run only where they differ",
  async () => {
    const { jobs } = await plan({ experiments: ['grammars'] });
    const workloadsOf = (id) =>
      new Set(jobs.filter(({ engine }) => engine === id).map(({ file }) => file.split('/')[0]));
    expect([...workloadsOf('bison:repetition=left')]).toEqual(['json', 'expression', 'lookahead']);
    expect(workloadsOf('bison')).toContain('left-list');
  },
);

test('shards make up the whole plan, and never share a file or a workload', async () => {
  const keys = (jobs) => jobs.map(({ table, engine, file }) => `${table} ${engine} ${file}`).sort();
  const shards = await Promise.all([1, 2, 3].map((index) => plan({}, { index, count: 3 })));
  expect(keys(shards.flatMap(({ jobs }) => jobs))).toEqual(keys((await plan({})).jobs));
  const units = shards.flatMap(({ jobs }) => [
    ...new Set(
      jobs.filter(({ table }) => table !== 'preparation').map(({ file }) => file.split('/')[0]),
    ),
  ]);
  expect(new Set(units).size).toBe(units.length);
});

test('a named file is skipped aloud, and not at all for a named engine', async () => {
  const two = [files[100], files[299]];
  const { jobs } = await plan({ files: ['*'], experiments: ['steps'] }, null, two);
  expect(jobs).toHaveLength(2 * STEPS.length);
  expect(jobs.find(({ engine, file }) => engine === 'original' && file === 'f299').skip).toMatch(
    /--engines/,
  );
  const named = await plan({ files: ['*'], engines: ['original'] }, null, two);
  expect(named.timed('original').sort()).toEqual(['f100', 'f299']);
  expect(named.jobs).toHaveLength(2);
});

test('the sizes that the comparison rests on are tried whatever is predicted', async () => {
  const { jobs } = await plan({ experiments: ['grammars'] });
  const insisted = jobs
    .filter((job) => job.insisted)
    .map(({ engine, file }) => `${engine} ${file}`);
  const millions = ['left-list', 'right-list', 'nesting'].map((name) => `cached ${name}/1000000`);
  expect(insisted).toEqual(
    expect.arrayContaining([...millions, 'cached ambiguous/200', 'earley ambiguous/200']),
  );
});

test.each([
  [{ memo: ['single', 'nested'] }, 'improved improved:memo=nested'],
  [
    { memo: ['map'], fixpoint: ['naive', 'tracked'] },
    'improved:fixpoint=naive:memo=map improved:memo=map',
  ],
  [{ engines: ['earley'], memo: ['map'] }, 'earley improved:memo=map'],
  [{ engines: ['improved:repetition=left'], memo: ['map'] }, 'improved:memo=map:repetition=left'],
  [{ engines: ['improved', 'improved:memo=single'] }, 'improved'],
])('%j times just %s', async (options, ids) => {
  expect(await resolveSettings(options)).toMatchObject({
    engines: ids.split(' '),
    experiments: [],
  });
});

test('a sample keeps to its limits, but is never empty', () => {
  const ten = Array.from({ length: 10 }, (_, at) => ({ name: `${at}`, size: at + 1 }));
  const drawn = (limits) => drawSample(ten, limits).map(({ size }) => size);
  expect(drawn({ files: 5 })).toEqual([2, 4, 6, 8, 10]);
  expect(drawn({ files: 2, fileTokens: 6 })).toEqual([3, 6]);
  expect(drawn({ totalTokens: 26 })).toEqual([3, 5, 8, 10]);
  expect(drawn({ fileTokens: 0 })).toEqual([1]);
});

test('the order of files says nothing of their size', () => {
  const ranks = mixSizes(sized).map(({ name }) => +name.slice(1));
  expect(new Set(ranks).size).toBe(300);
  expect(ranks[0]).toBe(150);
  expect(Math.abs(sampleCorrelation(ranks, [...ranks.keys()]))).toBeLessThan(0.05);
});
