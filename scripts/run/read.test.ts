import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../measure/testing/project.ts';
import { readCell } from './cells.ts';
import { TABLE_NAMES } from './columns.ts';
import { toCsv } from './csv.ts';
import { locateRun } from './locate.ts';
import { readRun } from './read.ts';
import { Store } from './store.ts';

// Written in format 1, and never to be regenerated: old runs must go on opening.
const FIXTURE = fileURLToPath(new URL('./testing/format-1', import.meta.url));
const fixture = readRun(FIXTURE);

function copy(change = {}, folder = scratchFolder()) {
  fs.cpSync(FIXTURE, folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'run.json'), JSON.stringify({ ...fixture.info, ...change }));
  return folder;
}

function edit(folder, name, change) {
  const file = path.join(folder, name);
  fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
}

test('a run in format 1 opens whole', () => {
  expect(fixture.info).toEqual(JSON.parse(fs.readFileSync(path.join(FIXTURE, 'run.json'), 'utf8')));
  for (const name of TABLE_NAMES) {
    const cells = parse(fs.readFileSync(path.join(FIXTURE, `${name}.csv`)), {
      columns: true,
      cast: (text, { header, column }) =>
        header || column === 'detail' || Number.isNaN(+text) ? text : text === '' ? null : +text,
    });
    expect(cells.length).toBeGreaterThan(0);
    expect(fixture.tables[name]).toEqual(cells);
  }
});

function german(text) {
  const comma = (cell) => (/^[\d.e-]+$/.test(cell) ? cell.replace('.', ',').toUpperCase() : cell);
  return stringify(
    parse(text).map((row) => row.map(comma)),
    { delimiter: ';', record_delimiter: '\r\n' },
  );
}

test.each([
  [
    'semicolons, decimal commas, a mark and blank rows',
    (text) => `\ufeff${german(text).replaceAll('\r\n', '\r\n;;;\r\n\r\n')}`,
  ],
  ['a sep line and a title', (text) => `sep=;\r\nMy 3" run;;\r\n${german(text)}`],
  [
    'UTF-16 with tabs',
    (text) => Buffer.from(`\ufeff${stringify(parse(text), { delimiter: '\t' })}`, 'utf16le'),
  ],
  ['CR and no final newline', (text) => text.trimEnd().replaceAll('\n', '\r')],
  [
    'quoted columns in another order',
    (text) =>
      stringify(
        parse(text).map((row) => [...row.reverse(), '']),
        { quoted: true },
      ),
  ],
])('CSVs saved with %s give the same run', (_, save) => {
  const folder = copy();
  for (const name of TABLE_NAMES) edit(folder, `${name}.csv`, save);
  expect(readRun(folder)).toEqual(fixture);
});

test.each([
  ['26,125', 'integer', 26125],
  ['1.000.000', 'integer', 1e6],
  ['1.000', 'integer', 1000],
  ['26\u00a0125', 'integer', 26125],
  ['1,00E+06', 'integer', 1e6],
  ['3.0', 'integer', 3],
  ['0,125', 'decimal', 0.125],
  ['4,1E-08', 'decimal', 4.1e-8],
  ['1.234,5', 'decimal', 1234.5],
  ['1,234.5', 'decimal', 1234.5],
  ['2.5', 'integer', undefined],
  ['-1', 'decimal', undefined],
  ['1.234.5', 'decimal', undefined],
  ['1e999', 'decimal', undefined],
  ['#VALUE!', 'decimal?', undefined],
])('the cell %s as %s is %s', (text, type, value) => {
  expect(readCell(text, type).value).toBe(value);
});

test('any file name comes back as it was, and none is a formula on disk', async () => {
  const names = [
    '=1+1',
    "'=1+1",
    "''@x",
    "'quoted",
    '-a',
    '+a',
    '\tb',
    ' c ',
    'a;b,"c"',
    'x\ny',
    'x\ry',
    '＝é',
  ];
  const store = await Store.open(copy({ finished: null }));
  const excluded = names.map((file) => ({ file, line: null, reason: file }));
  for (const row of excluded) store.append('excluded', [row]);
  store.close();
  expect(readRun(store.folder).tables.excluded).toEqual(excluded);
  const cells = parse(fs.readFileSync(path.join(store.folder, 'excluded.csv'))).flat();
  expect(cells.filter((cell) => /^[=+\-@\t＝]/.test(cell))).toEqual([]);
});

test('fractions are rounded to six digits, and whole numbers are not', () => {
  expect(toCsv(['a', 'b', 'c'], [{ a: -2 / 3, b: 123456789, c: null }])).toBe(
    'a,b,c\n-0.666667,123456789,\n',
  );
});

test('a partial run cut at any byte has just its whole measurements', () => {
  const folder = copy({ finished: null });
  const rows = fixture.tables.summary.slice(0, 2).map((row) => ({ ...row, detail: 'é,\n"' }));
  const header = toCsv(Object.keys(rows[0]), []).length;
  const bytes = Buffer.from(toCsv(Object.keys(rows[0]), rows));
  const firstEnd = Buffer.byteLength(toCsv(Object.keys(rows[0]), rows.slice(0, 1)));
  for (let length = header - 2; length < bytes.length; length++) {
    fs.writeFileSync(path.join(folder, 'summary.csv'), bytes.subarray(0, length));
    const { summary, timings } = readRun(folder).tables;
    expect(summary).toEqual(length < firstEnd ? [] : [rows[0]]);
    expect(timings).toHaveLength(summary.length * fixture.info.settings.rounds);
  }
});

test.each([
  ['run.json', (text) => text.replace('"format":1', '"format":2'), /format 2.*Update pwd-bench/],
  ['run.json', (text) => text.slice(0, 30), /run.json is not JSON/],
  ['run.json', (text) => text.replace('"rounds"', '"r"'), /run.json: settings.rounds/],
  ['summary.csv', (text) => text.replace(',ok,', ',fine,'), /summary.csv:2: status is "fine"/],
  [
    'summary.csv',
    (text) => text.replace(/,ok,[^,]*/, ',ok,'),
    /summary.csv:2: .*seconds_per_token is missing/,
  ],
  ['timings.csv', (text) => text.replace('parses', 'p'), /timings.csv: no line names the columns/],
  ['timings.csv', (text) => text.replace(',0.', ',0,'), /timings.csv:2: the row has 7 cells/],
])('a damaged %s is refused with its place (%#)', (name, damage, message) => {
  const folder = copy();
  edit(folder, name, damage);
  expect(() => readRun(folder)).toThrow(message);
});

test('a run is found by name, by folder, or as the latest', () => {
  const before = process.cwd();
  process.chdir(scratchFolder());
  onTestFinished(() => process.chdir(before));
  copy({ started: '2032-01-01' }, 'results/reference');
  expect(locateRun()).toBe('results/reference');
  copy({ started: '2031-01-01' }, 'results/a');
  copy({ started: '2030-01-01' }, 'results/b');
  expect(locateRun()).toBe('results/a');
  expect(['b', 'results/b', 'results/b/run.json'].map(locateRun)).toEqual(
    Array(3).fill('results/b'),
  );
  expect(() => locateRun('c')).toThrow(/no run "c".*reference, a, b/);
});
