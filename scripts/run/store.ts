import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../errors.ts';
import { COLUMNS, type RowOf, TABLE_NAMES, type TableName } from './columns.ts';
import { csvLines, toCsv } from './csv.ts';
import type { Run, RunInfo, Tables } from './format.ts';
import { INFO_FILE, isRun } from './info.ts';
import { RESULTS } from './locate.ts';
import { isClaim, type Lock, lockFolder } from './lock.ts';

const DRAFT = '.draft';
const LONGEST_NAME_BYTES = 200;

export function emptyTables(): Tables {
  return Object.fromEntries(TABLE_NAMES.map((name) => [name, []])) as unknown as Tables;
}

/** The folder of the run with this name. */
export function runFolder(name: string): string {
  if (!/^[^./\\\p{Cc}][^/\\\p{Cc}]*$/u.test(name) || Buffer.byteLength(name) > LONGEST_NAME_BYTES) {
    throw new UsageError(
      `${JSON.stringify(name)} cannot name a run: give a short folder name with no slash and no leading dot.`,
    );
  }
  return path.join(RESULTS, name);
}

/** Refuses a folder that holds a run, or anything else that writing one could destroy. */
export function refuseOverwrite(folder: string, advice: string): void {
  if (isRun(folder)) throw new UsageError(`The run ${folder} exists already. ${advice}`);
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  if (entries.some((name) => name !== DRAFT && !isClaim(name))) {
    throw new UsageError(`${folder} exists already and is not a run. Choose another --name.`);
  }
}

function writeDurably(file: string, text: string, flags: 'a' | 'w'): void {
  const descriptor = fs.openSync(file, flags);
  try {
    fs.writeFileSync(descriptor, text);
    fs.fdatasyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The one writer of a run's folder. What it has been given is on disk when a call returns. */
export class Store {
  readonly folder: string;
  /** Every row so far. */
  readonly tables = emptyTables();
  private readonly lock: Lock;

  private constructor(folder: string, lock: Lock) {
    this.folder = folder;
    this.lock = lock;
  }

  static async open(folder: string): Promise<Store> {
    fs.mkdirSync(folder, { recursive: true });
    return new Store(folder, await lockFolder(folder));
  }

  /** Writes every file afresh, which also rids a resumed run of whatever was half written. */
  begin({ info, tables }: Run): void {
    this.writeInfo(info);
    Object.assign(this.tables, tables);
    for (const name of TABLE_NAMES) {
      const always = name === 'timings' || name === 'summary';
      if (always || tables[name].length > 0) {
        this.replace(`${name}.csv`, toCsv(Object.keys(COLUMNS[name]), tables[name]));
      } else fs.rmSync(path.join(this.folder, `${name}.csv`), { force: true });
    }
  }

  writeInfo(info: RunInfo): void {
    this.replace(INFO_FILE, `${JSON.stringify(info, null, 2)}\n`);
  }

  append<Name extends TableName>(name: Name, rows: readonly RowOf<Name>[]): void {
    this.lock.confirm();
    const known: RowOf<Name>[] = this.tables[name];
    const columns = Object.keys(COLUMNS[name]);
    if (known.length === 0) this.replace(`${name}.csv`, toCsv(columns, rows));
    else writeDurably(path.join(this.folder, `${name}.csv`), csvLines(columns, rows), 'a');
    for (const row of rows) known.push(row);
  }

  close(): void {
    this.lock.release();
  }

  /** The file is either as it was or wholly new, whenever the process dies. */
  private replace(fileName: string, text: string): void {
    this.lock.confirm();
    const draft = path.join(this.folder, DRAFT);
    writeDurably(draft, text, 'w');
    fs.renameSync(draft, path.join(this.folder, fileName));
  }
}
