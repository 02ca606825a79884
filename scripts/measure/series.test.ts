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
