import os from 'node:os';
import { rowKey } from '../run/columns.ts';
import type { Settings, Tables } from '../run/format.ts';
import type { Store } from '../run/store.ts';
import { guessParseSeconds } from './pace.ts';
import type { Input, Job, Series } from './plan.ts';
import { formatDuration, Progress } from './progress.ts';
import { warmsUp } from './rounds.ts';
import { protocolFor, SeriesRun } from './series.ts';

const START_SECONDS = 0.4;
const CHECK_SECONDS_PER_TOKEN = 1.5e-6;
const STORE_SECONDS = 0.005;

/** Leaves out the jobs that have their row. Preparations repeat, so rows are counted. */
function unfinished(plan: readonly Series[], tables: Tables): Series[] {
  const rows = new Map<string, number>();
  for (const [table, written] of Object.entries(tables)) {
    for (const row of written) {
      const key = `${table} ${rowKey(row)}`;
      rows.set(key, (rows.get(key) ?? 0) + 1);
    }
  }
  const isOpen = ({ table, spec }: Job, input: Input): boolean => {
    const key = `${table} ${rowKey({ engine: spec.id, file: input.name })}`;
    const spare = rows.get(key) ?? 0;
    rows.set(key, spare - 1);
    return spare <= 0;
  };
  return plan.map((series) => ({
    ...series,
    turns: series.turns.map(({ input, jobs }) => ({
      input,
      jobs: jobs.filter((job) => isOpen(job, input)),
    })),
  }));
}

function estimateSeconds(job: Job, { size }: Input, series: Series, settings: Settings): number {
  const parse = guessParseSeconds(job.spec, size);
  if (job.skip || parse > (series.parseBudgetSeconds ?? Infinity)) return STORE_SECONDS;
  if (job.table === 'preparation') return START_SECONDS + parse;
  if (job.table.endsWith('counters')) return STORE_SECONDS + parse;
  const { warmup, rounds, roundMs } = protocolFor(job, settings);
  const round = Math.max(parse, roundMs / 1000 + parse / 2);
  const checked = warmup > 0 && warmsUp(parse, roundMs) ? 0 : parse;
  // Each workload starts and warms its own workers.
  const start = series.parseBudgetSeconds ? (2 * START_SECONDS) / series.turns.length : 0;
  const rewarmed = series.parseBudgetSeconds && warmup > 0 ? rounds - 1 : 0;
  const timed = (warmup + rounds + rewarmed) * round;
  return STORE_SECONDS + start + checked + size * CHECK_SECONDS_PER_TOKEN + timed;
}

/** Makes the measurements of a plan that the store lacks. */
export async function execute(
  plan: readonly Series[],
  settings: Settings,
  store: Store,
  howToResume: string,
): Promise<void> {
  const remaining = unfinished(plan, store.tables);
  const estimates = remaining.flatMap((series) =>
    series.turns.flatMap(({ input, jobs }) =>
      jobs.map((job) => estimateSeconds(job, input, series, settings)),
    ),
  );
  const seconds = estimates.reduce((sum, estimate) => sum + estimate, 0);
  console.error(
    `${estimates.length} measurements to make in ${store.folder}. Estimated duration: ${formatDuration(seconds)}.`,
  );
  const progress = new Progress(estimates.length, seconds);

  // Rows are written synchronously, so a signal is only ever handled between two of them.
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const interrupt = (signal: (typeof signals)[number]): void => {
    progress.stop();
    console.error(`Interrupted. ${howToResume}`);
    process.exit(128 + os.constants.signals[signal]);
  };
  for (const signal of signals) process.on(signal, interrupt);
  try {
    for (const series of remaining) {
      await new SeriesRun(series, settings, store).run((job, input, { status, detail }) => {
        const label = `${job.spec.id} on ${input.name}`;
        if (status !== 'ok' && status !== 'skipped') progress.say(`${label}: ${status}: ${detail}`);
        progress.advance(estimateSeconds(job, input, series, settings), label);
      });
    }
  } finally {
    progress.stop();
    for (const signal of signals) process.off(signal, interrupt);
  }
}
