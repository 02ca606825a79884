import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { COLUMNS } from '../../run/columns.ts';
import { toCsv } from '../../run/csv.ts';
import type { Run } from '../../run/format.ts';

/** A folder that is removed when the current test ends. */
export function scratch(): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'pwd-bench-report-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function saveRun(run: Run, folder: string, resave = (csv: string) => csv): string {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'run.json'), JSON.stringify(run.info));
  for (const [name, rows] of Object.entries(run.tables)) {
    const csv = toCsv(Object.keys(COLUMNS[name]), rows);
    fs.writeFileSync(path.join(folder, `${name}.csv`), resave(csv));
  }
  return folder;
}

export function contentsOf(folder: string): Record<string, string> {
  const read = (name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')];
  return Object.fromEntries(fs.readdirSync(folder).map(read));
}
