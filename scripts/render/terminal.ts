import type { Run } from '../run/format.ts';
import { warnings } from './tables/gaps.ts';
import { reportTables } from './tables/index.ts';
import { textTable, wrap } from './text-table.ts';

/** The tables of the report as plain text, ending in a newline. */
export function terminalSummary(run: Run): string {
  const { paper, ours, run: about } = reportTables(run);
  const tables = [...paper, ...ours, ...about].filter((table) => table.rows.length > 0);
  const alerts = warnings(run).map((warning) => wrap(warning).join('\n'));
  return [...alerts, ...tables.map(textTable)].join('\n\n') + '\n';
}
