import { expect, test } from 'vitest';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { encodeTokens } from '../../engine/tokens.ts';
import { resolveEngine } from '../engines/spec.ts';
import { Store } from '../run/store.ts';
import { Forecast } from './forecast.ts';
import { SeriesRun } from './series.ts';
import { resolveSettings } from './settings.ts';
import { scratchFolder } from './testing/project.ts';

test('a forecast follows the growth of the fastest parses, up to cubic', () => {
  const forecast = new Forecast();
  forecast.observeParse('e', 10, 0.001);
  expect(forecast.objection('e', 200, 1)).toBeUndefined();
  forecast.observeParse('e', 20, 0.016);
  expect(forecast.objection('e', 200, 1)).toBe(
    'one parse is predicted to take 16 s; the budget is 1 s',
  );
  forecast.observeParse('e', 40, 0.016);
  forecast.observeParse('e', 40, 0.5);
  expect(forecast.objection('e', 400, 1)).toMatch('take 1.6 s');
  expect(forecast.objection('e', 400, 2)).toBeUndefined();
  expect(forecast.objection('another', 400, 1)).toBeUndefined();
});

test('a failure bars its own size and larger ones, whenever it was seen', () => {
  const forecast = new Forecast();
  forecast.observeStatus('e', 1000, 'timeout');
  expect(forecast.objection('e', 100, 1)).toBeUndefined();
  forecast.observeStatus('e', 100, 'crashed');
  expect(forecast.objection('e', 100, 1)).toBe('after the status crashed at 100 tokens');
  expect(forecast.objection('e', 10, 1)).toBeUndefined();
});

test.each([
  ['a corpus are made together', undefined, [10, 20]],
  ['a workload are made in passes', 50, [20, 20]],
])('the rounds of %s', async (_, parseBudgetSeconds, expected) => {
  const definition = readGrammar("s: 'a'+");
  const jobs = [{ table: 'workload-summary', spec: await resolveEngine('cached') }];
  let lastBegun;
  const turns = [10, 20].map((size) => {
    const load = () =>
      encodeTokens(lower(definition), Array((lastBegun = size)).fill({ text: 'a' }));
    return { input: { name: `list/${size}`, load }, jobs };
  });
  const settings = await resolveSettings({ warmup: 0, rounds: 3, roundMs: 1 });
  const store = await Store.open(scratchFolder());
  const begunWhenDone = [];
  const series = { definition, parseBudgetSeconds, turns };
  await new SeriesRun(series, settings, store).run(() => begunWhenDone.push(lastBegun));
  store.close();
  expect(begunWhenDone).toEqual(expected);
  const rounds = store.tables['workload-timings'].map(({ tokens, round }) => `${tokens}:${round}`);
  expect(rounds.join(' ')).toBe('10:1 10:2 10:3 20:1 20:2 20:3');
});

test('a resumed workload skips the sizes above a cap or a predicted overrun', async () => {
  const definition = readGrammar("s: 'a'+");
  const [improved, original, cached] = await Promise.all(
    ['improved', 'original', 'cached'].map(resolveEngine),
  );
  const store = await Store.open(scratchFolder());
  const earlier = { file: 'list/10', tokens: 10 };
  const round = { ...earlier, round: 1, parses: 2, seconds: 40 };
  store.append(
    'workload-timings',
    ['improved', 'earley', 'cached'].map((engine) => ({ ...round, engine })),
  );
  store.append('workload-summary', [
    { ...earlier, engine: 'original', status: 'out-of-memory' },
    { ...earlier, engine: 'bison:repetition=left', status: 'timeout' },
  ]);
  const load = () => encodeTokens(lower(definition), Array(100).fill({ text: 'a' }));
  const table = 'workload-summary';
  const jobs = [
    { table, spec: improved },
    { table, spec: original },
    { table, spec: cached, insisted: true },
    { table: 'workload-counters', spec: improved },
  ];
  const turns = [
    { input: { name: 'list/10' }, jobs: [] },
    { input: { name: 'list/100', load }, jobs },
  ];
  const settings = await resolveSettings({ warmup: 1, rounds: 1, roundMs: 1 });
  await new SeriesRun({ definition, parseBudgetSeconds: 50, turns }, settings, store).run(() => {});
  store.close();
  const overrun = { status: 'skipped', detail: expect.stringContaining('predicted to take 200 s') };
  expect(store.tables[table].slice(2)).toMatchObject([
    overrun,
    { status: 'skipped', detail: 'after the status out-of-memory at 10 tokens' },
    { status: 'ok', tokens: 100, detail: 'valid first tree; no other engine could finish' },
  ]);
  expect(store.tables['workload-counters']).toMatchObject([overrun]);
});
