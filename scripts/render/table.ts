import type { Estimate } from './statistics.ts';

export type Tone = 'good' | 'bad' | 'neutral';

/** Plain text, which the page may colour or link to one of its figures. */
export type Cell = string | { readonly text: string; readonly tone?: Tone; readonly link?: string };

export type DataRow = Record<string, string | number | null>;

/** What the page, the terminal and the manual each show in their own way. */
export interface Table {
  readonly name: string;
  readonly title: string;
  readonly columns: readonly string[];
  /** A table without rows is not shown. */
  readonly rows: readonly (readonly Cell[])[];
  readonly notes: readonly string[];
  /** Rows after this many are folded away on the page and left out of the terminal. */
  readonly foldAfter?: number;
  /** The numbers behind the rows, saved as `NAME.csv`. */
  readonly data?: readonly DataRow[];
}

export function textOf(cell: Cell): string {
  return typeof cell === 'string' ? cell : cell.text;
}

/** An estimate as three columns of a data file. */
export function estimateColumns(name: string, estimate: Estimate | undefined): DataRow {
  return {
    [name]: estimate?.value ?? null,
    [`${name}_low`]: estimate?.interval?.[0] ?? null,
    [`${name}_high`]: estimate?.interval?.[1] ?? null,
  };
}
