import { sum } from 'simple-statistics';
import type { Run, SummaryRow } from '../run/format.ts';
import { SUBJECTS } from '../run/subjects.ts';
import {
  byWorkload,
  failed,
  measurements,
  nominalSize,
  perToken,
  seconds,
  timePairs,
} from './measurements.ts';
import { counted, duration, significant, whole } from './numbers.ts';
import type { Format } from './numbers.ts';
import { estimateRatio, estimateTotalRatio, geometricMean } from './statistics.ts';
import type { Estimate } from './statistics.ts';
import { preparationOf } from './tables/preparation.ts';

const { cached, improved, bison, bisonBest, nearley, earley } = SUBJECTS;

export interface Outcome {
  readonly estimate: Estimate | undefined;
  /** What the estimate rests on, such as `655 files`. */
  readonly basis: string;
  /** Inputs on which our own engine gave no correct result; any of them misses the target. */
  readonly failures: number;
}

export interface Target {
  readonly title: string;
  /** How the measured value must stand to `must` and `aim`. */
  readonly relation: '≤' | '<' | '≥' | '>';
  readonly must: number;
  readonly aim?: number;
  /** By default a ratio. */
  readonly format?: Format;
  /** Set when the target is about the Python grammar and not about a workload of its own. */
  readonly python?: true;
  measure(run: Run): Outcome;
}

/** Picks the rows of a run that a target is about. */
interface Inputs {
  readonly noun: string;
  rows(run: Run): readonly SummaryRow[];
}

const corpus: Inputs = { noun: 'file', rows: (run) => run.tables.summary };

function workload(name: string, size?: number): Inputs {
  const all = (run: Run): SummaryRow[] =>
    byWorkload(run.tables['workload-summary']).get(name) ?? [];
  return {
    noun: 'size',
    rows: (run) => all(run).filter((row) => size === undefined || nominalSize(row) === size),
  };
}

function failures(rows: readonly SummaryRow[], engine: string): number {
  return rows.filter((row) => row.engine === engine && failed(row)).length;
}

/** The time of `top` over that of `bottom`; `ours` is whichever of them the target is for. */
function timeRatio(
  inputs: Inputs,
  [top, bottom]: readonly [string, string],
  ours: string,
  statistic: typeof estimateTotalRatio = estimateRatio,
): Target['measure'] {
  return (run) => {
    const rows = inputs.rows(run);
    const common = timePairs(rows, top, bottom);
    const basis = counted(common.length, inputs.noun);
    return { estimate: statistic(common), basis, failures: failures(rows, ours) };
  };
}

function timeAgainst(
  inputs: Inputs,
  ours: string,
  other: string,
): Pick<Target, 'relation' | 'measure'> {
  return { relation: '≤', measure: timeRatio(inputs, [ours, other], ours) };
}

function speedAgainst(
  inputs: Inputs,
  ours: string,
  other: string,
): Pick<Target, 'relation' | 'measure'> {
  return { relation: '≥', measure: timeRatio(inputs, [other, ours], ours) };
}

/** The worst growth in time per token from one size to ten times that size. */
function scaling(name: string): Target {
  return {
    title: `cached, ${name}: time per token at 10× the input`,
    relation: '≤',
    must: 1.5,
    aim: 1.5,
    measure(run) {
      const rows = workload(name).rows(run);
      const sizes = seconds(rows, cached);
      const steps = sizes.flatMap((large) => {
        const small = sizes.find((each) => 10 * nominalSize(each) === nominalSize(large));
        return small ? { growth: perToken(large) / perToken(small), size: nominalSize(large) } : [];
      });
      const value = Math.max(...steps.map((step) => step.growth));
      return {
        estimate: steps.length > 0 ? { value, count: steps.length } : undefined,
        basis: `up to ${whole(steps.at(-1)?.size ?? 0)}`,
        failures: failures(rows, cached),
      };
    },
  };
}

function treeBytes({ tables: { summary } }: Run): Outcome {
  const trees = measurements(summary, cached, (row) => row.result_bytes);
  const value = sum(trees.map((tree) => tree.amount)) / sum(trees.map((tree) => tree.tokens));
  return {
    estimate: trees.length > 0 ? { value, count: trees.length } : undefined,
    basis: counted(trees.length, 'file'),
    failures: failures(summary, cached),
  };
}

function preparation(run: Run): Outcome {
  const [ours, theirs] = [preparationOf(run, cached), preparationOf(run, bison)];
  const failures = run.tables.preparation.filter((row) => row.engine === cached && failed(row));
  if (!ours || !theirs) return { estimate: undefined, basis: '', failures: failures.length };
  const cold = ours.coldParse === null ? '' : `; cold parse ${duration(ours.coldParse)}`;
  return {
    estimate: { value: ours.prepare / theirs.prepare, count: ours.processes },
    basis: `${duration(ours.prepare)} ÷ ${duration(theirs.prepare)}${cold}`,
    failures: failures.length,
  };
}

/** "About 1,000 tokens" is within a factor of two, and a large file is one above that. */
function largeOverMiddling({ tables: { summary } }: Run): Outcome {
  const files = seconds(summary, improved);
  const middling = files.filter(({ tokens }) => tokens >= 500 && tokens <= 2000);
  const large = files.filter(({ tokens }) => tokens > 2000).slice(-10);
  const value = geometricMean(large.map(perToken)) / geometricMean(middling.map(perToken));
  return {
    estimate: Number.isFinite(value) ? { value, count: large.length } : undefined,
    basis: `${large.length} ÷ ${counted(middling.length, 'file')}`,
    failures: failures(summary, improved),
  };
}

/** What this project set out to reach. None of it is the paper's. */
export const TARGETS: readonly Target[] = [
  {
    title: "cached, Python: time ÷ Bison's best",
    ...timeAgainst(corpus, cached, bisonBest),
    must: 1,
    aim: 0.5,
    python: true,
  },
  {
    title: "cached, Python: total time ÷ Bison's best",
    relation: '≤',
    measure: timeRatio(corpus, [cached, bisonBest], cached, estimateTotalRatio),
    must: 1,
    aim: 0.5,
    python: true,
  },
  ...['json', 'expression'].flatMap((name) => [
    {
      title: `cached, ${name}: time ÷ bison`,
      ...timeAgainst(workload(name), cached, bison),
      must: 2,
      aim: 1,
    },
    {
      title: `cached, ${name}: speed-up over nearley`,
      ...speedAgainst(workload(name), cached, nearley),
      must: 20,
      aim: 100,
    },
  ]),
  {
    title: 'cached, lookahead: speed-up over nearley',
    ...speedAgainst(workload('lookahead'), cached, nearley),
    must: 3,
    aim: 10,
  },
  {
    title: 'cached, ambiguous at 200 tokens: time ÷ earley',
    ...timeAgainst(workload('ambiguous', 200), cached, earley),
    must: 1.5,
    aim: 1,
  },
  ...['left-list', 'right-list', 'nesting'].map(scaling),
  {
    title: 'cached, Python: bytes of tree a token',
    relation: '≤',
    measure: treeBytes,
    must: 100,
    aim: 50,
    format: significant,
    python: true,
  },
  {
    title: "cached, Python: preparation ÷ Bison's generator",
    relation: '<',
    measure: preparation,
    must: 1,
    aim: 0.1,
    python: true,
  },
  {
    title: 'improved, Python: speed-up over nearley',
    ...speedAgainst(corpus, improved, nearley),
    must: 2,
    python: true,
  },
  {
    title: 'improved, Python: time ÷ bison',
    ...timeAgainst(corpus, improved, bison),
    must: 25.2,
    aim: 10,
    python: true,
  },
  {
    title: 'improved, Python: speed-up over earley',
    ...speedAgainst(corpus, improved, earley),
    relation: '>',
    must: 1,
    python: true,
  },
  {
    title: 'improved, Python: time per token, ten largest files ÷ files of about 1,000 tokens',
    relation: '≤',
    measure: largeOverMiddling,
    must: 1.5,
    python: true,
  },
];
