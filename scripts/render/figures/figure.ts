import type { TopLevelSpec } from 'vega-lite';
import type { DataRow } from '../table.ts';

/** The figures that go with the paper's claims, and then ours. */
export const PAPER_FIGURES = [
  'figure-6',
  'linear-time',
  'figure-7',
  'compaction',
  'figure-10',
  'figure-11',
  'figure-12',
  'cubic',
] as const;
export const FIGURE_NAMES = [...PAPER_FIGURES, 'steps', 'grammars'] as const;
export type FigureName = (typeof FIGURE_NAMES)[number];

/** Saved as `NAME.svg`, `NAME.vl.json` and `NAME.csv`. */
export interface Figure {
  readonly name: FigureName;
  readonly title: string;
  readonly caption: string;
  /** A figure without data is not drawn. */
  readonly data: readonly DataRow[];
  readonly spec: TopLevelSpec;
}
