import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { decodeText, readBytes } from '../../corpus/text.ts';
import { UsageError } from '../errors.ts';
import { readCell } from './cells.ts';
import { COLUMNS, type ColumnType, ROUNDS_OF, rowKey, TABLE_NAMES } from './columns.ts';
import type { TableName } from './columns.ts';
import { fromCsv } from './csv.ts';
import type { Run, Tables } from './format.ts';
import { readInfo } from './info.ts';

const [QUOTE, LINE_FEED, CARRIAGE_RETURN] = Buffer.from('"\n\r');

/** Drops the half-written row that a killed writer leaves. It may end inside a character. */
function wholeRows(bytes: Uint8Array): Uint8Array {
  // We write no byte-order mark and no UTF-16, so such a file was saved whole by another program.
  if (bytes[0] > 0x7f || bytes[0] === 0 || bytes[1] === 0) return bytes;
  let quoted = false;
  let end = 0;
  bytes.forEach((byte, at) => {
    if (byte === QUOTE) quoted = !quoted;
    else if (!quoted && (byte === LINE_FEED || byte === CARRIAGE_RETURN)) end = at + 1;
  });
  return bytes.subarray(0, end);
}

/** `decodeText` also rewrites line endings, which in our own UTF-8 may be part of a file's name. */
function decode(bytes: Uint8Array, file: string): string {
  const plain = isUtf8(bytes) && !bytes.includes(0);
  return plain ? new TextDecoder().decode(bytes) : decodeText(bytes, file);
}

function readTable(folder: string, name: TableName, partial: boolean): object[] {
  const file = path.join(folder, `${name}.csv`);
  if (!fs.existsSync(file)) return [];
  const bytes = readBytes(file);
  const columns = Object.entries<ColumnType>(COLUMNS[name]);
  const required = columns.filter(([, type]) => !type.endsWith('?')).map(([column]) => column);
  const text = decode(partial ? wholeRows(bytes) : bytes, file);
  return fromCsv(text, required, file).map(({ line, cells }) => {
    const row: Record<string, unknown> = {};
    for (const [column, type] of columns) {
      const cell = cells[column] ?? '';
      const read = readCell(cell, type);
      if ('wanted' in read) {
        throw new UsageError(`${file}:${line}: ${column} is "${cell}", not ${read.wanted}.`);
      }
      row[column] = read.value;
    }
    if (row.status === 'ok' && row.seconds_per_token === null) {
      throw new UsageError(`${file}:${line}: the status is ok, but seconds_per_token is missing.`);
    }
    return row;
  });
}

/** Reads a run's folder, finished or partial. */
export function readRun(folder: string): Run {
  const info = readInfo(folder);
  const partial = info.finished === null;
  const entries = TABLE_NAMES.map((name) => [name, readTable(folder, name, partial)]);
  const tables = Object.fromEntries(entries) as Tables;
  if (partial) {
    // The summary row is written last, so rounds without one belong to a measurement cut short.
    for (const summary of ['summary', 'workload-summary'] as const) {
      const finished = new Set(tables[summary].map(rowKey));
      const rounds = ROUNDS_OF[summary];
      tables[rounds] = tables[rounds].filter((row) => finished.has(rowKey(row)));
    }
  }
  return { info, tables };
}
