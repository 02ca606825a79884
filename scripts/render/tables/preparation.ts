import { median } from 'simple-statistics';
import type { Run } from '../../run/format.ts';
import { enginesOf, measurements } from '../measurements.ts';
import { ABSENT, duration, whole } from '../numbers.ts';
import type { Table } from '../table.ts';

/** Medians in seconds, over fresh processes. */
export interface Preparation {
  readonly engine: string;
  readonly prepare: number;
  readonly coldParse: number | null;
  readonly tokens: number;
  readonly processes: number;
}

export function preparationOf(run: Run, engine: string): Preparation | undefined {
  const prepared = measurements(run.tables.preparation, engine, (row) => row.prepare_seconds);
  const parsed = measurements(run.tables.preparation, engine, (row) => row.cold_parse_seconds);
  if (prepared.length === 0) return undefined;
  return {
    engine,
    prepare: median(prepared.map(({ amount }) => amount)),
    coldParse: parsed.length > 0 ? median(parsed.map(({ amount }) => amount)) : null,
    tokens: median(prepared.map(({ tokens }) => tokens)),
    processes: prepared.length,
  };
}

export function preparationTable(run: Run): Table {
  const all = enginesOf(run.tables.preparation).flatMap((id) => preparationOf(run, id) ?? []);
  return {
    name: 'cold-start',
    title: 'Preparing the grammar, and the first parse',
    columns: ['Engine', 'Preparation', 'Cold first parse', 'Both', 'Tokens', 'Processes'],
    rows: all.map(({ engine, prepare, coldParse, tokens, processes }) => [
      engine,
      duration(prepare),
      coldParse === null ? ABSENT : duration(coldParse),
      coldParse === null ? ABSENT : duration(prepare + coldParse),
      whole(tokens),
      whole(processes),
    ]),
    notes: [
      "Medians over fresh processes. Bison's preparation is its generator, without the C compiler. " +
        'The first parse pays for the JIT and for any table that an engine fills on demand.',
    ],
    data: all.map(({ engine, prepare, coldParse, tokens, processes }) => ({
      engine,
      prepare_seconds: prepare,
      cold_parse_seconds: coldParse,
      tokens,
      processes,
    })),
  };
}
