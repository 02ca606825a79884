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
  onlyPanel,
  scatter,
  scatterView,
  SECONDS_PER_TOKEN,
  specOf,
  TOKENS,
} from './chart.ts';
import type { Axis, Point } from './chart.ts';
import type { Figure } from './figure.ts';
import { chartText } from './style.ts';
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
  const { tables } = run;
  const engines = enginesOf([...tables['workload-counters'], ...tables['workload-summary']]);
  const measures = [
    { column: 'nodes_built', of: cubicNodes, y: { title: 'Nodes built (log scale)', log: true } },
    { column: 'seconds', of: cubicSeconds, y: SECONDS },
  ];
  const all = measures.flatMap(({ of }, panel) =>
    engines.flatMap((engine) =>
      of(run, engine).map((each) => ({ ...each, engine, panel, value: each.amount })),
    ),
  );
  const size = { width: 300, height: 300 };
  const views = measures.flatMap(({ y }, panel) => {
    const points = all.filter((point) => point.panel === panel);
    if (points.length === 0) return [];
    const view = scatterView({
      points,
      siblings: all,
      styles,
      x: LOG_TOKENS,
      y,
      joined: true,
      size,
    });
    return { ...exponentsTitle(points, styles), ...onlyPanel(panel), ...view };
  });
  return {
    name: 'cubic',
    title: 'Section 3: the worst case',
    caption: 'L = (L∘L) ∪ c on distinct tokens. On these axes a cubic cost has slope 3.',
    data: all.map(({ engine, panel, tokens, value }) => ({
      engine,
      tokens,
      measure: measures[panel].column,
      value,
    })),
    spec: specOf(chartValues({ points: all, styles }), { hconcat: views, spacing: 30 }),
  };
}

const PANELS_IN_A_ROW = 4;

export function grammars(run: Run, styles: Styles): Figure {
  const workloads = grammarWorkloads(run).filter(([, rows]) =>
    rows.some(({ status }) => status === 'ok'),
  );
  const siblings = enginesOf(workloads.flatMap(([, rows]) => rows)).flatMap((engine) =>
    workloads.flatMap(([, rows], panel) =>
      perTokenPoints(rows, [engine]).map((point) => ({ ...point, panel })),
    ),
  );
  const size = { width: 200, height: 240 };
  const x = { ...LOG_TOKENS, format: '~s' };
  const views = workloads.map(([name], panel) => {
    const points = siblings.filter((point) => point.panel === panel);
    const y = { ...SECONDS_PER_TOKEN, ...(panel % PANELS_IN_A_ROW > 0 && { title: null }) };
    const view = scatterView({
      points,
      siblings,
      sameScale: true,
      styles,
      x,
      y,
      joined: true,
      size,
    });
    return { title: chartText(name), ...onlyPanel(panel), ...view };
  });
  return {
    name: 'grammars',
    title: 'Other grammars',
    caption:
      'A level line is linear time; one that climbs a decade for each decade of input is ' +
      'quadratic. A line ends where its engine was skipped or stopped.',
    data: perTokenData(siblings),
    spec: specOf(chartValues({ points: siblings, styles }), {
      concat: views,
      columns: PANELS_IN_A_ROW,
      spacing: { row: 24, column: 14 },
    }),
  };
}
