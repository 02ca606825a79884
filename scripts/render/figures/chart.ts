import type { TopLevelSpec } from 'vega-lite';
import { rounded } from '../numbers.ts';
import { printable } from '../text.ts';
import { CONFIG } from './style.ts';
import type { Style, Styles } from './style.ts';

// Names reach a chart only as data values and scale domains, never inside an expression.

export interface Point {
  readonly engine: string;
  readonly file: string;
  readonly tokens: number;
  readonly value: number;
  /** The small multiple that the point belongs to. */
  readonly panel?: string;
}

export interface Axis {
  readonly title: string;
  readonly log?: boolean;
  /** A d3 format. */
  readonly format?: string;
  /** Labels the ticks as durations, such as `10 µs`. */
  readonly seconds?: boolean;
}

/** A labelled horizontal line. */
export interface Level {
  readonly value: number;
  readonly label: string;
}

export interface Chart {
  readonly points: readonly Point[];
  readonly styles: Styles;
  readonly x: Axis;
  readonly y: Axis;
  readonly levels?: readonly Level[];
  /** Joins each engine's points with a line. */
  readonly joined?: boolean;
  readonly legend?: boolean;
  readonly size?: { readonly width: number; readonly height: number };
}

export const TOKENS: Axis = { title: 'Input size (tokens)' };
export const LOG_TOKENS: Axis = { title: 'Input size (tokens, log scale)', log: true };
export const SECONDS_PER_TOKEN: Axis = {
  title: 'Time per token (seconds, log scale)',
  log: true,
  seconds: true,
};

const DURATION_LABEL = "replace(format(datum.value, '~s'), regexp('^([0-9.]+)'), '$1 ') + 's'";

/** Whole decades around the values, with at most about `most` ticks. */
function decades(values: readonly number[], most: number): number[] {
  const powers = values.map(Math.log10);
  const low = Math.floor(powers.reduce((a, b) => Math.min(a, b), powers[0] ?? 0) + 0.01);
  const high = Math.ceil(powers.reduce((a, b) => Math.max(a, b), low + 1) - 0.01);
  const step = Math.ceil((high - low) / most);
  const length = Math.ceil((high - low) / step) + 1;
  return Array.from({ length }, (_, i) => Number(`1e${low + i * step}`));
}

/** The encoding of a position. `values` are all that the axis must span. */
export function position(field: string, axis: Axis, values: readonly number[]): object {
  const common = { field, type: 'quantitative', title: axis.title };
  if (!axis.log) {
    const format = axis.format ?? ',~r';
    const largest = values.reduce((a, b) => Math.max(a, b), 0);
    // The margins keep marks off the frame.
    const scale = { domain: [0, rounded(1.04 * largest)], nice: false, padding: 6 };
    return { ...common, scale, axis: { format, tickCount: 6 } };
  }
  const ticks = decades(values, 10);
  return {
    ...common,
    scale: { type: 'log', domain: [ticks[0], ticks.at(-1)], nice: false, padding: 8 },
    axis: {
      format: axis.format ?? ',~r',
      values: ticks,
      labelOverlap: 'greedy',
      ...(axis.seconds && { labelExpr: DURATION_LABEL }),
    },
  };
}

/** The colour and shape encodings of a field that holds the engines' labels. */
export function engineChannels(
  styles: readonly Style[],
  legend: boolean,
): { color: object; shape: object } {
  const domain = styles.map(({ label }) => label);
  const longest = Math.max(1, ...domain.map((label) => label.length));
  const columns = Math.max(1, Math.min(4, Math.floor(100 / longest)));
  const channel = (range: string[]): object => ({
    field: 'engine',
    type: 'nominal',
    scale: { domain, range },
    legend: legend ? { title: null, columns } : null,
  });
  return {
    color: channel(styles.map(({ colour }) => colour)),
    shape: channel(styles.map(({ shape }) => shape)),
  };
}

export function specOf(values: readonly object[], view: object): TopLevelSpec {
  const $schema = 'https://vega.github.io/schema/vega-lite/v6.json';
  return { $schema, config: CONFIG, ...view, data: { values } } as TopLevelSpec;
}

function levelLayers({ value, label }: Level): object[] {
  const common = {
    data: { values: [{}] },
    encoding: { y: { datum: value, type: 'quantitative' } },
  };
  const text = { text: label, x: 'width', dx: 5, align: 'left', fontSize: 12 };
  return [
    { ...common, mark: { type: 'rule', color: '#444444', strokeDash: [5, 3], aria: false } },
    { ...common, mark: { type: 'text', ...text, aria: false } },
  ];
}

/** The layers of a scatter plot, without its data. */
export function scatterView(chart: Chart): object {
  const { points, levels = [], size = { width: 600, height: 340 } } = chart;
  const engines = [...new Set(points.map(({ engine }) => engine))];
  const { color, shape } = engineChannels(engines.map(chart.styles), chart.legend ?? true);
  const x = position(
    'tokens',
    chart.x,
    points.map(({ tokens }) => tokens),
  );
  const y = position(
    'value',
    chart.y,
    [...points, ...levels].map(({ value }) => value),
  );
  const crowded = points.length > 300 && !chart.joined;
  const hover = { description: { field: 'file' }, tooltip: { field: 'file' } };
  const line = { mark: { type: 'line', strokeWidth: 1, aria: false }, encoding: { x, y, color } };
  return {
    ...size,
    layer: [
      ...(chart.joined ? [line] : []),
      {
        mark: {
          type: 'point',
          size: crowded ? 18 : 40,
          strokeWidth: crowded ? 0.8 : 1.3,
          opacity: 1,
        },
        encoding: { x, y, color, shape, ...hover },
      },
      ...levels.flatMap(levelLayers),
    ],
  };
}

export function chartValues({ points, styles }: Pick<Chart, 'points' | 'styles'>): object[] {
  return points.map(({ engine, file, tokens, value, panel }) => ({
    engine: styles(engine).label,
    file: printable(file),
    tokens,
    value: rounded(value),
    ...(panel === undefined ? {} : { panel: printable(panel) }),
  }));
}

export function scatter(chart: Chart): TopLevelSpec {
  return specOf(chartValues(chart), scatterView(chart));
}
