import type { Config } from 'vega-lite';
import type { Run } from '../../run/format.ts';
import { STEPS, SUBJECTS } from '../../run/subjects.ts';
import { enginesOf } from '../measurements.ts';
import { printable } from '../text.ts';

export interface Style {
  readonly label: string;
  readonly colour: string;
  readonly shape: string;
}

export type Styles = (engine: string) => Style;

const PLUS = 'M-1.2,0H1.2M0,-1.2V1.2';
const SALTIRE = 'M-1,-1L1,1M-1,1L1,-1';
const TRIPOD = 'M0,0V1.3M0,0L-1.1,-0.7M0,0L1.1,-0.7';

// The colours are from the palettes of Okabe and Ito and of Paul Tol, made for the colour-blind.
// Shapes differ too, so that nothing depends on colour.
const KNOWN = new Map<string, readonly [string, string]>([
  [SUBJECTS.original, ['#000000', PLUS]],
  [SUBJECTS.earley, ['#e69f00', SALTIRE]],
  [SUBJECTS.nearley, ['#cc79a7', 'square']],
  [SUBJECTS.improved, ['#0072b2', 'circle']],
  [SUBJECTS.bison, ['#009e73', 'triangle-up']],
  [SUBJECTS.bisonBest, ['#56b4e9', 'triangle-down']],
  [SUBJECTS.cached, ['#d55e00', 'diamond']],
  [SUBJECTS.uncompacted, ['#882255', 'triangle-left']],
  [SUBJECTS.nestedTables, ['#332288', TRIPOD]],
  [SUBJECTS.nodeTables, ['#999933', 'triangle-right']],
  [STEPS[1].engine, ['#777777', 'cross']],
  [STEPS[2].engine, ['#aa4499', PLUS + SALTIRE]],
]);

// The lengths have no common factor, so 35 further engines all look different.
const SPARE_COLOURS = ['#117733', '#661100', '#6699cc', '#cc6677', '#44aa99'];
const SPARE_SHAPES = [
  'M-1,-1H1L-1,1H1Z',
  'M0,-1.3L0.8,1.1L-1.2,-0.4H1.2L-0.8,1.1Z',
  'M-1,-1V1L1,-1V1Z',
  'M-1,-1H1M0,-1V1.2',
  'M-1,-1V1M1,-1V1M-1,0H1',
  'M-1,-1H1L-1,1H1',
  'M-1,-1V1H1V-1',
];

export function chartText(name: string): string {
  // Vega fails on a constant that is the name of a method of Object, such as "toString".
  return printable(name) + (name in Object.prototype ? ' ' : '');
}

/** One style for each engine, whichever figure it is in. */
export function stylesOf({ tables }: Run): Styles {
  const rows = [...tables.summary, ...tables['workload-summary'], ...tables['workload-counters']];
  const others = enginesOf(rows).filter((engine) => !KNOWN.has(engine));
  return (engine) => {
    const spare = Math.max(0, others.indexOf(engine));
    const [colour, shape] = KNOWN.get(engine) ?? [
      SPARE_COLOURS[spare % SPARE_COLOURS.length],
      SPARE_SHAPES[spare % SPARE_SHAPES.length],
    ];
    const ours = engine.split(':')[0] === SUBJECTS.cached;
    return { label: chartText(engine) + (ours ? ' (ours, not in the paper)' : ''), colour, shape };
  };
}

export const CONFIG: Config = {
  font: 'Helvetica, Arial, sans-serif',
  background: '#ffffff',
  padding: 8,
  view: { stroke: '#888888' },
  axis: {
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: 'normal',
    titlePadding: 8,
    gridColor: '#e8e8e8',
    labelLimit: 0,
  },
  legend: {
    orient: 'bottom',
    labelFontSize: 12,
    labelLimit: 560,
    symbolLimit: 0,
    symbolSize: 70,
    symbolOpacity: 1,
    symbolStrokeWidth: 1.5,
    columnPadding: 14,
  },
  title: { subtitleFontSize: 12, offset: 8 },
};
