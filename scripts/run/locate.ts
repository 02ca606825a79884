import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../errors.ts';
import { PACKAGE_ROOT } from '../package.ts';
import { INFO_FILE, isRun, readInfo } from './info.ts';

export const RESULTS = 'results';
export const REPORTS = 'reports';
const REFERENCE = 'reference';

function startOf(name: string): string {
  const folder = path.join(RESULTS, name);
  try {
    return readInfo(folder).started;
  } catch {
    // A damaged run is reported when it is the one chosen, and is in nobody's way otherwise.
    return fs.statSync(path.join(folder, INFO_FILE)).mtime.toISOString();
  }
}

/** The names of the runs under results/, the latest first. */
export function localRuns(): string[] {
  return (fs.existsSync(RESULTS) ? fs.readdirSync(RESULTS) : [])
    .filter((name) => isRun(path.join(RESULTS, name)))
    .map((name) => ({ name, started: startOf(name) }))
    .sort((a, b) => b.started.localeCompare(a.started))
    .map(({ name }) => name);
}

/** The folder of a run given by name or path; by default the latest, else the reference run. */
export function locateRun(nameOrFolder?: string): string {
  const wanted = nameOrFolder ?? localRuns().find((name) => name !== REFERENCE) ?? REFERENCE;
  const candidates = [path.join(RESULTS, wanted)];
  if (nameOrFolder !== undefined) {
    candidates.unshift(path.basename(wanted) === INFO_FILE ? path.dirname(wanted) : wanted);
  }
  if (wanted === REFERENCE) candidates.push(path.join(PACKAGE_ROOT, RESULTS, REFERENCE));
  const folder = candidates.find(isRun);
  if (folder !== undefined) return folder;
  if (nameOrFolder === undefined) throw new UsageError('There is no run yet. Make one with bench.');
  const known = localRuns().slice(0, 10);
  throw new UsageError(
    `There is no run "${wanted}": neither it nor ${path.join(RESULTS, wanted)} holds a ${INFO_FILE}.` +
      (known.length > 0 ? ` The latest runs here: ${known.join(', ')}.` : ''),
  );
}
