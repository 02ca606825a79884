import type { Run } from '../../run/format.ts';
import { SUBJECTS } from '../../run/subjects.ts';
import * as evidence from '../claims/evidence.ts';
import { isPython } from '../measurements.ts';
import type { Pair } from '../measurements.ts';
import { quotient } from '../statistics.ts';
import { scatter, TOKENS } from './chart.ts';
import type { Axis, Level } from './chart.ts';
import type { Figure } from './figure.ts';
import type { Styles } from './style.ts';

/** A figure of one ratio for each file. */
interface RatioFigure extends Pick<Figure, 'name' | 'title' | 'caption'> {
  readonly y: Axis;
  /** The CSV's names for the numerator and the denominator. */
  readonly columns: readonly [string, string];
  /** The engines whose marks are used. */
  readonly engines: readonly string[];
  pairs(run: Run, engine: string): Pair[];
  readonly paper?: Level;
}

const RATIO_FIGURES: readonly RatioFigure[] = [
  {
    name: 'figure-7',
    title: 'Figure 7: calls to nullable?',
    caption: 'Calls made by improved as a share of those made by original, preparation left out.',
    y: { title: 'Calls to nullable? (% of original)', format: '~%' },
    columns: ['improved_calls', 'original_calls'],
    engines: [SUBJECTS.improved],
    pairs: evidence.nullableCalls,
    paper: { value: 0.015, label: 'paper: 1.5%' },
  },
  {
    name: 'compaction',
    title: 'Compaction against none',
    caption: 'The time of improved without compaction, divided by its time with it.',
    y: { title: 'Speed-up from compaction (×, log scale)', log: true },
    columns: ['seconds', 'improved_seconds'],
    engines: [SUBJECTS.uncompacted],
    pairs: evidence.speedUpOver,
    paper: { value: 90, label: 'paper: about 90×' },
  },
  {
    name: 'figure-10',
    title: 'Figure 10: nodes with one memo entry',
    caption: 'Of the nodes that original has derived, the share with a single entry at the end.',
    y: { title: 'Nodes with one memo entry (%)', format: '~%' },
    columns: ['single_entry_tables', 'memo_tables'],
    engines: [SUBJECTS.original],
    pairs: evidence.singleEntryTables,
  },
  {
    name: 'figure-11',
    title: 'Figure 11: uncached calls to derive',
    caption: 'Uncached calls with a single memo entry, as a share of those with full tables.',
    y: { title: 'Uncached derive calls (% of full tables)', format: '~%' },
    columns: ['single_entry_calls', 'full_table_calls'],
    engines: [SUBJECTS.improved],
    pairs: evidence.uncachedDerives,
    paper: { value: 1.042, label: 'paper: 104.2%' },
  },
  {
    name: 'figure-12',
    title: 'Figure 12: speed-up of a single entry over full tables',
    caption:
      'The time with a table in each node (map) or with global nested tables (nested), divided ' +
      'by the time with a single entry.',
    y: { title: 'Speed-up of a single entry (×, log scale)', log: true },
    columns: ['seconds', 'improved_seconds'],
    engines: [SUBJECTS.nodeTables, SUBJECTS.nestedTables],
    pairs: evidence.speedUpOver,
    paper: { value: 2.04, label: 'paper: 2.04×' },
  },
];

export function ratioFigures(run: Run, styles: Styles): Figure[] {
  return RATIO_FIGURES.map(({ name, title, caption, y, columns, engines, pairs, paper }) => {
    const points = engines.flatMap((engine) =>
      pairs(run, engine).map((pair) => ({ ...pair, engine, value: quotient(pair) })),
    );
    const levels = paper && isPython(run) ? [paper] : [];
    return {
      name,
      title,
      caption,
      data: points.map(({ engine, file, tokens, numerator, denominator, value }) => ({
        engine,
        file,
        tokens,
        [columns[0]]: numerator,
        [columns[1]]: denominator,
        ratio: value,
      })),
      spec: scatter({ points, styles, x: TOKENS, y, levels, legend: engines.length > 1 }),
    };
  });
}
