import type { Run, RunInfo, SummaryRow } from '../run/format.ts';
import { enginesOf, failed, pairs, seconds } from './measurements.ts';
import { ABSENT, counted, duration, signedPercent, whole, withInterval } from './numbers.ts';
import { estimateRatio, geometricMean, mapEstimate } from './statistics.ts';
import type { Ratio } from './statistics.ts';
import type { Table } from './table.ts';
import { describeCorpus, describeGrammar, describeMachines } from './tables/setup.ts';
import { compareText } from './text.ts';

const LEAST_INPUTS = 3;

function reading({ interval, count }: Ratio): string {
  if (!interval || count < LEAST_INPUTS) return 'too few inputs';
  return interval[0] > 1 ? 'slower' : interval[1] < 1 ? 'faster' : 'no clear change';
}

function changeRow(engine: string, a: readonly SummaryRow[], b: readonly SummaryRow[]): string[] {
  const [before, after] = [seconds(a, engine), seconds(b, engine)];
  const common = pairs(after, before);
  const ratio = estimateRatio(common);
  const finishedBefore = new Set(before.map(({ file }) => file));
  const lost = b.filter(
    (row) => row.engine === engine && failed(row) && finishedBefore.has(row.file),
  );
  const losses = lost.length > 0 ? `; ${counted(lost.length, 'new failure')}` : '';
  if (!ratio) {
    const only = before.length === 0 ? 'only in B' : 'only in A';
    const why = before.length > 0 === after.length > 0 ? 'no common input' : only;
    return [engine, ABSENT, ABSENT, ABSENT, ABSENT, '0', why + losses];
  }
  const perToken = (side: 'numerator' | 'denominator'): string =>
    duration(geometricMean(common.map((pair) => pair[side] / pair.tokens)));
  return [
    engine,
    perToken('denominator'),
    perToken('numerator'),
    withInterval(
      mapEstimate(ratio, (value) => value - 1),
      signedPercent,
    ),
    signedPercent(ratio.total - 1),
    whole(ratio.count),
    reading(ratio) + losses,
  ];
}

/** How each engine's time changed from run `a` to run `b`. Tables without rows are left out. */
export function comparisonTables(a: Run, b: Run): Table[] {
  const parts = [
    { name: 'summary', title: 'Corpus' },
    { name: 'workload-summary', title: 'Workloads' },
  ] as const;
  return parts
    .map(({ name, title }) => ({
      name,
      title,
      columns: ['Engine', 'A, per token', 'B, per token', 'Change in time', 'Total', 'n', 'B is'],
      rows: enginesOf([...a.tables[name], ...b.tables[name]]).map((engine) =>
        changeRow(engine, a.tables[name], b.tables[name]),
      ),
      notes: [],
    }))
    .filter(({ rows }) => rows.length > 0);
}

/** What, besides the code, could make two runs differ. */
function conditions(info: RunInfo): Map<string, string> {
  const shown = (value: unknown): string =>
    Array.isArray(value)
      ? value.join(', ') || 'none'
      : typeof value === 'object'
        ? JSON.stringify(value)
        : String(value);
  const named = (prefix: string, values: object): [string, string][] =>
    Object.entries(values)
      .sort(([x], [y]) => compareText(x, y))
      .map(([key, value]) => [`${prefix} ${key}`, shown(value)]);
  return new Map([
    ['machine', describeMachines(info.machines)],
    ['corpus', describeCorpus(info.corpus)],
    ['grammar', describeGrammar(info.grammar)],
    ['shard', info.shard ? `${info.shard.index}/${info.shard.count}` : 'none'],
    ...named('setting', info.settings),
    ...named('version of', info.versions),
  ]);
}

export function comparisonWarnings(a: Run, b: Run): string[] {
  const [first, second] = [conditions(a.info), conditions(b.info)];
  const differences = [...new Set([...first.keys(), ...second.keys()])]
    .filter((key) => first.get(key) !== second.get(key))
    .map(
      (key) =>
        `the ${key} differs. A: ${first.get(key) ?? 'none'}. B: ${second.get(key) ?? 'none'}.`,
    );
  const partial = Object.entries({ A: a, B: b })
    .filter(([, run]) => run.info.finished === null)
    .map(([label]) => `run ${label} is partial.`);
  return [...differences, ...partial];
}

export const COMPARISON_NOTE =
  'Change: the geometric mean of B ÷ A over the n inputs that both runs finished, with its 95% ' +
  'bootstrap interval. Total: the change in summed time. The interval covers the spread among ' +
  'inputs, not drift of the machine between runs: an engine whose code is the same shows that drift.';
