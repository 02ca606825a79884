import type { Run, SummaryRow } from '../../run/format.ts';
import { CUBIC_WORKLOAD, SUBJECTS } from '../../run/subjects.ts';
import { byWorkload, enginesOf, failed, seconds, timePairs } from '../measurements.ts';
import { ABSENT, counted, duration, exponent, times, whole } from '../numbers.ts';
import { estimateExponent, quotient } from '../statistics.ts';
import type { Table } from '../table.ts';
import { groupBy } from '../text.ts';

/** Halfway from linear to quadratic. */
const SUPERLINEAR = 1.5;

/** The workloads of the `grammars` experiment. */
export function grammarWorkloads(run: Run): [string, SummaryRow[]][] {
  const all = [...byWorkload(run.tables['workload-summary'])];
  return all.filter(([name]) => name !== CUBIC_WORKLOAD);
}

export function workloadsTable(run: Run): Table {
  const workloads = grammarWorkloads(run);
  const engines = enginesOf(workloads.flatMap(([, rows]) => rows));
  const cell = (row: SummaryRow | undefined): string => {
    if (!row) return ABSENT;
    return row.status === 'ok' ? duration(row.seconds_per_token ?? 0) : row.status;
  };
  return {
    name: 'workloads',
    title: 'Other grammars: time per token',
    columns: ['Workload', 'Tokens', ...engines],
    rows: workloads.flatMap(([name, rows]) =>
      tellingSizes(rows).map((size) => [
        name,
        whole(size[0].tokens),
        ...engines.map((engine) => cell(size.find((row) => row.engine === engine))),
      ]),
    ),
    notes: [
      'For each workload, the largest size that most engines finished, and the largest that any did.',
    ],
  };
}

function tellingSizes(rows: readonly SummaryRow[]): SummaryRow[][] {
  const sizes = [...groupBy(rows, (row) => row.file).values()];
  sizes.sort((a, b) => a[0].tokens - b[0].tokens);
  const finishers = sizes.map((size) => size.filter((row) => row.status === 'ok').length);
  const shown = [
    finishers.lastIndexOf(Math.max(...finishers)),
    finishers.findLastIndex((count) => count > 0),
  ];
  return sizes.filter((_, i) => shown.includes(i));
}

export function growthTable(run: Run): Table {
  const rows = grammarWorkloads(run).flatMap(([name, rows]) => {
    const engines = enginesOf(rows).flatMap((engine) => {
      const growth = estimateExponent(seconds(rows, engine).slice(-3));
      return growth && growth.value >= SUPERLINEAR ? `${engine} ${exponent(growth.value)}` : [];
    });
    return engines.length > 0 ? [[name, engines.join(', ')]] : [];
  });
  return {
    name: 'growth',
    title: 'Where time grows faster than the input',
    columns: ['Workload', 'Engine and exponent'],
    rows,
    notes: [
      `Exponents of ${SUPERLINEAR} or more over an engine's three largest finished sizes: ` +
        '2 is quadratic and 3 cubic.',
    ],
  };
}

/** Every engine that beat `cached` on any input, however narrowly. */
export function lossesTable(run: Run): Table {
  const groups: [string, SummaryRow[]][] = [
    ['corpus', run.tables.summary],
    ...byWorkload(run.tables['workload-summary']),
  ];
  const contests = groups.flatMap(([name, rows]) =>
    enginesOf(rows)
      .filter((engine) => engine !== SUBJECTS.cached)
      .map((engine) => ({ name, engine, ...contest(rows, engine) }))
      .filter(({ inputs }) => inputs > 0),
  );
  const rows = contests
    .filter(({ losses }) => losses > 0)
    .map(({ name, engine, inputs, losses, worst }) => [
      name,
      engine,
      `${whole(losses)} of ${counted(inputs, name === 'corpus' ? 'file' : 'size')}`,
      worst,
    ]);
  const none = contests.length > 0 ? [['nowhere in this run', ABSENT, ABSENT, ABSENT]] : [];
  return {
    name: 'losses',
    title: 'Where cached loses',
    columns: ['Input', 'Faster engine', 'On', 'At worst'],
    rows: rows.length > 0 ? rows : none,
    notes: ['Warm parses only. The first parse of a process is in the table on preparation.'],
  };
}

function contest(
  rows: readonly SummaryRow[],
  rival: string,
): { inputs: number; losses: number; worst: string } {
  const common = timePairs(rows, SUBJECTS.cached, rival);
  const slower = common.filter((pair) => quotient(pair) > 1);
  const slowest = slower.toSorted((a, b) => quotient(b) - quotient(a)).at(0);
  const ownFailures = new Map(
    rows
      .filter((row) => row.engine === SUBJECTS.cached && failed(row))
      .map((row) => [row.file, row]),
  );
  const forfeits = seconds(rows, rival).flatMap(({ file }) => ownFailures.get(file) ?? []);
  const worst =
    forfeits.length > 0
      ? `${forfeits[0].status} on ${forfeits[0].file}`
      : slowest &&
        `${times(quotient(slowest))} the time on ${slowest.file} (${counted(slowest.tokens, 'token')})`;
  return {
    inputs: common.length + forfeits.length,
    losses: slower.length + forfeits.length,
    worst: worst ?? ABSENT,
  };
}
