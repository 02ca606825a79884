import path from 'node:path';
import { EXIT_REJECTED } from '../errors.ts';
import type { Run } from './format.ts';
import { REPORTS } from './locate.ts';
import { readRun } from './read.ts';

const MOST_NAMED = 10;

function faultyResults({ tables }: Run): string[] {
  return [...tables.summary, ...tables['workload-summary'], ...tables.preparation]
    .filter(({ status }) => status === 'wrong' || status === 'rejected')
    .map(({ engine, file, status, detail }) => `${engine} on ${file}: ${status}: ${detail}`);
}

/** Draws a finished run from its CSVs, prints its summary, and returns the exit status. */
export async function conclude(folder: string): Promise<number> {
  const { renderReport } = await import('../render/report.ts');
  const { terminalSummary } = await import('../render/terminal.ts');
  const run = readRun(folder);
  const report = path.join(REPORTS, path.basename(folder));
  await renderReport(run, report);
  console.log(terminalSummary(run).trimEnd());
  console.error(`Results: ${folder}\nReport:  ${path.join(report, 'index.html')}`);
  const faulty = faultyResults(run);
  if (faulty.length === 0) return 0;
  console.error(`error: Results that are wrong or rejected: ${faulty.length}.`);
  for (const line of faulty.slice(0, MOST_NAMED)) console.error(`  ${line}`);
  return EXIT_REJECTED;
}
