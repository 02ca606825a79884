import type { Run } from '../../run/format.ts';
import { STEPS } from '../../run/subjects.ts';
import { pairs, perToken, seconds } from '../measurements.ts';
import { counted, duration, times, whole, withInterval } from '../numbers.ts';
import { estimateGeometricMean, estimateRatio } from '../statistics.ts';
import type { Estimate } from '../statistics.ts';
import type { Table } from '../table.ts';

export interface Step {
  readonly engine: string;
  readonly label: string;
  readonly perToken: Estimate;
  /** The speed-up over the step before, and over the first. */
  readonly gain: Estimate | undefined;
  readonly gainSoFar: Estimate | undefined;
  readonly largest: number;
}

/** On the files that every step finished, so that the gains multiply to the whole; else none. */
export function measureSteps({ tables: { summary } }: Run): Step[] {
  const finished = STEPS.map(({ engine }) => seconds(summary, engine));
  const names = finished.map((files) => new Set(files.map(({ file }) => file)));
  const common = finished.map((files) =>
    files.filter(({ file }) => names.every((each) => each.has(file))),
  );
  return STEPS.flatMap(({ engine, label }, i) => {
    const time = estimateGeometricMean(common[i].map(perToken));
    if (!time) return [];
    const over = (earlier: number): Estimate | undefined =>
      i === 0 ? undefined : estimateRatio(pairs(common[earlier], common[i]));
    const largest = common[i][time.count - 1].tokens;
    return { engine, label, perToken: time, gain: over(i - 1), gainSoFar: over(0), largest };
  });
}

export function describeFiles({ perToken, largest }: Step): string {
  return `${counted(perToken.count, 'file')} that every step finished, of up to ${whole(largest)} tokens`;
}

export function stepsTable(run: Run): Table {
  const steps = measureSteps(run);
  return {
    name: 'step-gains',
    title: 'From the 2011 design to the 2016 one',
    columns: ['Step', 'Per token', 'Speed-up of this step', 'Speed-up so far'],
    rows: steps.map(({ label, perToken, gain, gainSoFar }) => [
      label,
      duration(perToken.value),
      withInterval(gain, times),
      withInterval(gainSoFar, times),
    ]),
    notes: steps.slice(0, 1).map((step) => `On the ${describeFiles(step)}.`),
  };
}
