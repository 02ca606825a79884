import type { Run, SummaryRow } from '../../run/format.ts';
import { STEPS, SUBJECTS } from '../../run/subjects.ts';
import { cubicNodes, cubicSeconds } from '../claims/evidence.ts';
import { enginesOf, perToken, seconds } from '../measurements.ts';
import { exponent, withInterval } from '../numbers.ts';
import { estimateExponent } from '../statistics.ts';
import { grammarWorkloads } from '../tables/workloads.ts';
import { groupBy } from '../text.ts';
import {
  chartValues,
  LOG_TOKENS,
  scatter,
  scatterView,
  SECONDS_PER_TOKEN,
  specOf,
  TOKENS,
} from './chart.ts';
import type { Axis, Point } from './chart.ts';
import type { Figure } from './figure.ts';
import type { Styles } from './style.ts';

const SECONDS: Axis = { title: 'Time per parse (seconds, log scale)', log: true, seconds: true };

/** Variants that have a figure of their own, in which they are compared with `improved`. */
const VARIANTS = [
  SUBJECTS.uncompacted,
  ...STEPS.slice(1, -1).map(({ engine }) => engine),
] as string[];

function perTokenPoints(rows: readonly SummaryRow[], engines: readonly string[]): Point[] {
  return engines.flatMap((engine) =>
    seconds(rows, engine).map((each) => ({ ...each, engine, value: perToken(each) })),
  );
}

function perTokenData(points: readonly Point[]): Figure['data'] {
  return points.map(({ engine, file, tokens, value }) => ({
    engine,
    file,
    tokens,
    seconds_per_token: value,
  }));
}

/** A title with a line for each engine: the exponent fitted to its points. */
function exponentsTitle(points: readonly Point[], styles: Styles): object {
  const fits = [...groupBy(points, ({ engine }) => engine)].map(([engine, own]) => {
    const fit = estimateExponent(own.map(({ tokens, value }) => ({ tokens, amount: value })));
    return `${styles(engine).label}: ${withInterval(fit, exponent)}`;
  });
  const text = 'Fitted exponent [95% interval]';
  return { title: { text, subtitle: fits, anchor: 'start', frame: 'group', fontSize: 12 } };
}

export function figure6({ info, tables: { summary } }: Run, styles: Styles): Figure {
  const all = enginesOf(summary);
  const drawnElsewhere = all.includes(SUBJECTS.improved) ? VARIANTS : [];
  const engines = all.filter(
    (engine) => !drawnElsewhere.includes(engine) || info.settings.engines.includes(engine),
  );
  const points = perTokenPoints(summary, engines);
  const size = { width: 640, height: 440 };
  return {
    name: 'figure-6',
    title: 'Figure 6: time per token',
    caption:
      'A mark for each engine and file; lower is faster. The paper compares original, Earley, ' +
      'improved and Bison, and no other engine enters its claims.',
    data: perTokenData(points),
    spec: scatter({ points, styles, x: TOKENS, y: SECONDS_PER_TOKEN, size }),
  };
}

export function linearTime({ tables: { summary } }: Run, styles: Styles): Figure {
  const engine = SUBJECTS.improved;
  const points = seconds(summary, engine).map((each) => ({ ...each, engine, value: each.amount }));
  const chart = { points, styles, x: LOG_TOKENS, y: SECONDS, legend: false };
  return {
    name: 'linear-time',
    title: 'Time against input size',
    caption: 'If time per token is constant, the marks lie on a line of slope 1.',
    data: points.map(({ file, tokens, value }) => ({ file, tokens, seconds: value })),
    spec: specOf(chartValues(chart), { ...exponentsTitle(points, styles), ...scatterView(chart) }),
  };
}

export function cubic(run: Run, styles: Styles): Figure {
  const engines = enginesOf([
    ...run.tables['workload-counters'],
    ...run.tables['workload-summary'],
  ]);
  const panels = [
    {
      panel: 'nodes_built',
      measure: cubicNodes,
      y: { title: 'Nodes built (log scale)', log: true },
    },
    { panel: 'seconds', measure: cubicSeconds, y: SECONDS },
  ]
    .map(({ panel, measure, y }) => {
      const points = engines.flatMap((engine) =>
        measure(run, engine).map((each) => ({ ...each, engine, panel, value: each.amount })),
      );
      return { panel, y, points };
    })
    .filter(({ points }) => points.length > 0);
  const all = panels.flatMap(({ points }) => points);
  const size = { width: 290, height: 290 };
  return {
    name: 'cubic',
    title: 'Section 3: the worst case',
    caption: 'L = (L∘L) ∪ c on distinct tokens. On these axes a cubic cost has slope 3.',
    data: all.map(({ engine, panel, tokens, value }) => ({
      engine,
      tokens,
      measure: panel,
      value,
    })),
    spec: specOf(chartValues({ points: all, styles }), {
      hconcat: panels.map(({ panel, y, points }) => ({
        ...exponentsTitle(points, styles),
        transform: [{ filter: { field: 'panel', equal: panel } }],
        ...scatterView({ points, styles, x: LOG_TOKENS, y, joined: true, size }),
      })),
    }),
  };
}

export function grammars(run: Run, styles: Styles): Figure {
  const workloads = grammarWorkloads(run);
  const points = enginesOf(workloads.flatMap(([, rows]) => rows)).flatMap((engine) =>
    workloads.flatMap(([panel, rows]) =>
      perTokenPoints(rows, [engine]).map((point) => ({ ...point, panel })),
    ),
  );
  const size = { width: 200, height: 220 };
  const x = { ...LOG_TOKENS, format: '~s' };
  return {
    name: 'grammars',
    title: 'Other grammars',
    caption:
      'A level line is linear time; one that climbs a decade for each decade of input is ' +
      'quadratic. A line ends where its engine was skipped or stopped.',
    data: perTokenData(points),
    spec: specOf(chartValues({ points, styles }), {
      facet: { field: 'panel', type: 'nominal', title: null },
      columns: 4,
      spec: scatterView({ points, styles, x, y: SECONDS_PER_TOKEN, joined: true, size }),
      resolve: { axis: { x: 'independent' } },
    }),
  };
}
