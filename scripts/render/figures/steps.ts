import type { Run } from '../../run/format.ts';
import { duration, rounded, times } from '../numbers.ts';
import { estimateColumns } from '../table.ts';
import { describeFiles, measureSteps } from '../tables/steps.ts';
import type { Step } from '../tables/steps.ts';
import { engineChannels, position, SECONDS_PER_TOKEN, specOf } from './chart.ts';
import type { Figure } from './figure.ts';
import type { Styles } from './style.ts';

function annotation({ perToken, gain }: Step): string {
  const time = duration(perToken.value);
  if (!gain) return time;
  const change =
    gain.value >= 1 ? `${times(gain.value)} faster` : `${times(1 / gain.value)} slower`;
  return `${time}, ${change}`;
}

export function steps(run: Run, styles: Styles): Figure {
  const all = measureSteps(run);
  const values = all.map((step) => {
    const { value, interval = [value, value] } = step.perToken;
    const [low, high] = interval.map(rounded);
    const engine = styles(step.engine).label;
    return { step: step.label, engine, value: rounded(value), low, high, text: annotation(step) };
  });
  const span = values.flatMap(({ low, high }) => [low, high]);
  const x = (field: string): object => position(field, SECONDS_PER_TOKEN, span);
  const marks = engineChannels(
    all.map(({ engine }) => styles(engine)),
    false,
  );
  return {
    name: 'steps',
    title: 'From 2011 to 2016, an optimization at a time',
    caption:
      `The geometric mean and its 95% interval on the ${all[0] && describeFiles(all[0])}. ` +
      'Each step is compared with the one above it, so what it buys depends on this order.',
    data: all.map(({ label, engine, perToken, gain, gainSoFar }) => ({
      engine,
      // Without the plus sign, which a spreadsheet would take for a formula.
      step: label.replace(/^\+ /, ''),
      files: perToken.count,
      ...estimateColumns('seconds_per_token', perToken),
      ...estimateColumns('speed_up', gain),
      ...estimateColumns('speed_up_so_far', gainSoFar),
    })),
    spec: specOf(values, {
      width: 400,
      height: 220,
      encoding: {
        y: { field: 'step', type: 'ordinal', sort: null, title: null, axis: { grid: true } },
      },
      layer: [
        { mark: { type: 'rule', aria: false }, encoding: { x: x('low'), x2: { field: 'high' } } },
        {
          mark: { type: 'point', size: 90, strokeWidth: 2, opacity: 1 },
          encoding: { x: x('value'), ...marks, description: { field: 'engine' } },
        },
        {
          mark: { type: 'text', x: 'width', dx: 8, align: 'left', fontSize: 12, aria: false },
          encoding: { text: { field: 'text' } },
        },
      ],
    }),
  };
}
