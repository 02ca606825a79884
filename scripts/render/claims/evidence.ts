import type { Run } from '../../run/format.ts';
import { CUBIC_WORKLOAD, SUBJECTS } from '../../run/subjects.ts';
import { byWorkload, counts, pairs, seconds, timePairs } from '../measurements.ts';
import type { Measurement, Pair } from '../measurements.ts';

// The per-input numbers behind the claims. A claim's row and its figure both come from here.

export function speedUpOver(run: Run, engine: string): Pair[] {
  return timePairs(run.tables.summary, engine, SUBJECTS.improved);
}

export function nullableCalls({ tables: { counters } }: Run): Pair[] {
  return pairs(
    counts(counters, SUBJECTS.improved, 'nullable_calls'),
    counts(counters, SUBJECTS.original, 'nullable_calls'),
  );
}

export function singleEntryTables({ tables: { counters } }: Run): Pair[] {
  return pairs(
    counts(counters, SUBJECTS.original, 'single_entry_tables'),
    counts(counters, SUBJECTS.original, 'memo_tables'),
  );
}

export function uncachedDerives({ tables: { counters } }: Run): Pair[] {
  return pairs(
    counts(counters, SUBJECTS.improved, 'uncached_derive_calls'),
    counts(counters, SUBJECTS.nestedTables, 'uncached_derive_calls'),
  );
}

export function cubicNodes(run: Run, engine: string): Measurement[] {
  const rows = byWorkload(run.tables['workload-counters']).get(CUBIC_WORKLOAD) ?? [];
  return counts(rows, engine, 'nodes_built');
}

export function cubicSeconds(run: Run, engine: string): Measurement[] {
  return seconds(byWorkload(run.tables['workload-summary']).get(CUBIC_WORKLOAD) ?? [], engine);
}
