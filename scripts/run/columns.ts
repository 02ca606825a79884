import type { Tables } from './format.ts';

/** What a column holds. With `?` a cell may be empty, and the column may be missing. */
export type ColumnType =
  'name' | 'text?' | 'status' | 'integer' | 'integer?' | 'decimal' | 'decimal?';

export type TableName = keyof Tables;
export type RowOf<Name extends TableName> = Tables[Name][number];

const KEY = { engine: 'name', file: 'name', tokens: 'integer' } as const;
const TIMINGS = { ...KEY, round: 'integer', parses: 'integer', seconds: 'decimal' } as const;
const SUMMARY = {
  ...KEY,
  status: 'status',
  seconds_per_token: 'decimal?',
  first_parse_seconds: 'decimal?',
  result_bytes: 'integer?',
  detail: 'text?',
} as const;
const COUNTERS = {
  ...KEY,
  status: 'status',
  nullable_calls: 'integer?',
  derive_calls: 'integer?',
  uncached_derive_calls: 'integer?',
  nodes_built: 'integer?',
  memo_tables: 'integer?',
  single_entry_tables: 'integer?',
  detail: 'text?',
} as const;

/** Each table's columns, in the order in which they are written. */
export const COLUMNS: { [Name in TableName]: Record<keyof RowOf<Name>, ColumnType> } = {
  timings: TIMINGS,
  summary: SUMMARY,
  counters: COUNTERS,
  preparation: {
    ...KEY,
    status: 'status',
    prepare_seconds: 'decimal?',
    cold_parse_seconds: 'decimal?',
    detail: 'text?',
  },
  'workload-timings': TIMINGS,
  'workload-summary': SUMMARY,
  'workload-counters': COUNTERS,
  excluded: { file: 'name', line: 'integer?', reason: 'text?' },
};

export const TABLE_NAMES = Object.keys(COLUMNS) as TableName[];

/** The table that holds the rounds behind each summary. */
export const ROUNDS_OF = { summary: 'timings', 'workload-summary': 'workload-timings' } as const;

/** Identifies a measurement within its table. */
export function rowKey({ engine, file }: { engine: string; file: string }): string {
  return `${engine}\0${file}`;
}
