import type { TopLevelSpec } from 'vega-lite';
import { rounded } from '../numbers.ts';
import { printable } from '../text.ts';
import { CONFIG } from './style.ts';
import type { Style, Styles } from './style.ts';

// Names reach a chart only as data, scale domains and titles, never inside an expression.

export interface Point {
  readonly engine: string;
  readonly file: string;
  readonly tokens: number;
  readonly value: number;
  /** The number of the small multiple that the point belongs to. */
  readonly panel?: number;
}

export interface Axis {
  readonly title: string | null;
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
  /** The points of all small multiples, which must agree on their engines' marks. */
  readonly siblings?: readonly Point[];
  /** The vertical axis spans the siblings too. */
  readonly sameScale?: boolean;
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

/** Round ticks from below the values to above them: decades, or 1, 2 and 5 over a short range. */
function logTicks(values: readonly number[]): number[] {
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 1);
  const high = values.reduce((a, b) => Math.max(a, b), 1.1 * low);
  const multiples = high / low < 60 ? [1, 2, 5] : [1];
  const first = Math.floor(Math.log10(low)) - 1;
  const length = Math.ceil(Math.log10(high)) + 2 - first;
  const ticks = Array.from({ length }, (_, i) =>
    multiples.map((m) => Number(`${m}e${first + i}`)),
  ).flat();
  // The axis has a margin, so a value just past a tick needs no further one.
  const from = ticks.findLastIndex((tick) => tick <= 1.02 * low);
  return ticks.slice(from, ticks.findIndex((tick) => tick >= high / 1.02) + 1);
}

/** The encoding of a position. `values` are all that the axis must span. */
export function position(field: string, axis: Axis, values: readonly number[]): object {
  const common = { field, type: 'quantitative', title: axis.title };
  const format = axis.format ?? ',~r';
  if (!axis.log) {
    const largest = values.reduce((a, b) => Math.max(a, b), 0);
    // The margins keep marks off the frame.
    const scale = { domain: [0, rounded(1.04 * largest)], nice: false, padding: 6 };
    return { ...common, scale, axis: { format, tickCount: 6 } };
  }
  const ticks = logTicks(values);
  const labelExpr = axis.seconds ? DURATION_LABEL : `format(datum.value, '${format}')`;
  return {
    ...common,
    scale: { type: 'log', domain: [ticks[0], ticks.at(-1)], nice: false, padding: 8 },
    axis: { values: ticks, labelExpr, labelOverlap: 'greedy' },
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
  const { points, siblings = points, levels = [], size = { width: 600, height: 340 } } = chart;
  const engines = [...new Set(siblings.map(({ engine }) => engine))];
  const { color, shape } = engineChannels(engines.map(chart.styles), chart.legend ?? true);
  const x = position(
    'tokens',
    chart.x,
    points.map(({ tokens }) => tokens),
  );
  const y = position(
    'value',
    chart.y,
    [...(chart.sameScale ? siblings : points), ...levels].map(({ value }) => value),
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
    ...(panel !== undefined && { panel }),
  }));
}

/** Keeps the rows of one small multiple. */
export function onlyPanel(panel: number): object {
  return { transform: [{ filter: { field: 'panel', equal: panel } }] };
}

export function scatter(chart: Chart): TopLevelSpec {
  return specOf(chartValues(chart), scatterView(chart));
}
