import type { CounterRow, RowKey, Run, Status, SummaryRow } from '../run/format.ts';
import { SUBJECTS } from '../run/subjects.ts';
import type { Fraction, Sample } from './statistics.ts';
import { compareText, groupBy } from './text.ts';

/** A positive amount for the whole of one input: seconds, bytes or calls. */
export interface Measurement extends Sample {
  readonly file: string;
}

export interface Pair extends Fraction {
  readonly file: string;
  readonly tokens: number;
}

type Counter = Exclude<keyof CounterRow, keyof RowKey | 'status' | 'detail'>;

const ENGINE_ORDER: readonly string[] = [
  SUBJECTS.original,
  SUBJECTS.earley,
  SUBJECTS.nearley,
  SUBJECTS.improved,
  SUBJECTS.bison,
  SUBJECTS.bisonBest,
  SUBJECTS.cached,
];

function compareEngines(a: string, b: string): number {
  const rank = (engine: string): number =>
    ENGINE_ORDER.includes(engine) ? ENGINE_ORDER.indexOf(engine) : ENGINE_ORDER.length;
  return rank(a) - rank(b) || compareText(a, b);
}

/** By engine, then size: the order in which rows were measured or saved must not show. */
export function inOrder<Row extends RowKey>(rows: readonly Row[]): Row[] {
  return rows.toSorted(
    (a, b) =>
      compareEngines(a.engine, b.engine) || a.tokens - b.tokens || compareText(a.file, b.file),
  );
}

export function enginesOf(rows: readonly RowKey[]): string[] {
  return [...new Set(rows.map((row) => row.engine))].sort(compareEngines);
}

/** What one engine finished, smallest input first. A zero has no logarithm and is left out. */
export function measurements<Row extends RowKey & { status: Status }>(
  rows: readonly Row[],
  engine: string,
  amountOf: (row: Row) => number | null,
): Measurement[] {
  return inOrder(rows.filter((row) => row.engine === engine && row.status === 'ok'))
    .map((row) => ({ file: row.file, tokens: row.tokens, amount: amountOf(row) ?? 0 }))
    .filter(({ tokens, amount }) => tokens > 0 && amount > 0);
}

/** The seconds that one parse took. */
export function seconds(rows: readonly SummaryRow[], engine: string): Measurement[] {
  return measurements(rows, engine, (row) => (row.seconds_per_token ?? 0) * row.tokens);
}

export function counts(rows: readonly CounterRow[], engine: string, name: Counter): Measurement[] {
  return measurements(rows, engine, (row) => row[name]);
}

export function perToken({ amount, tokens }: Sample): number {
  return amount / tokens;
}

/** The inputs that both lists have. */
export function pairs(top: readonly Measurement[], bottom: readonly Measurement[]): Pair[] {
  const others = new Map(bottom.map((other) => [other.file, other]));
  return top.flatMap(({ file, tokens, amount }) => {
    const other = others.get(file);
    if (other?.tokens !== tokens) return [];
    return { file, tokens, numerator: amount, denominator: other.amount };
  });
}

export function timePairs(rows: readonly SummaryRow[], top: string, bottom: string): Pair[] {
  return pairs(seconds(rows, top), seconds(rows, bottom));
}

/** The rows of each workload, by its name. */
export function byWorkload<Row extends RowKey>(rows: readonly Row[]): Map<string, Row[]> {
  const groups = groupBy(inOrder(rows), (row) => row.file.split('/')[0]);
  return new Map([...groups].sort(([a], [b]) => compareText(a, b)));
}

/** The size that a workload was asked for, which its token count only comes near. */
export function nominalSize({ file }: { file: string }): number {
  return Number(file.split('/')[1]);
}

/** The engine was given the input and gave no correct result. */
export function failed({ status }: { status: Status }): boolean {
  return status !== 'ok' && status !== 'skipped';
}

/** The paper's claims, and our targets for the corpus, are about the built-in Python grammar. */
export function isPython(run: Run): boolean {
  return run.info.grammar.name === 'Python 3.4';
}
