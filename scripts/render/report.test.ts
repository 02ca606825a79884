import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test, vi } from 'vitest';
import { UsageError } from '../errors.ts';
import { runCli } from '../testing/cli.ts';
import { CLAIMS } from './claims/claims.ts';
import { figuresOf } from './figures/index.ts';
import { stylesOf } from './figures/style.ts';
import { drawSvg } from './figures/svg.ts';
import { renderReport, reportFiles } from './report.ts';
import { terminalSummary } from './terminal.ts';
import { contentsOf, saveRun, scratch } from './testing/folders.ts';
import {
  AWKWARD_NAME,
  awkwardRun,
  fullRun,
  PAPER_SPEEDS,
  runOf,
  unfinished,
  uniform,
} from './testing/synthetic.ts';

test('a run of standard size has a figure and a CSV for every claim, within 3.5 MB', async () => {
  const files = await reportFiles(fullRun(655, 0.3));
  for (const { figure } of CLAIMS) {
    expect(files.get(`${figure}.svg`)).toContain('<use ');
    expect(parse(files.get(`${figure}.csv`), { columns: true }).length).toBeGreaterThan(3);
  }
  expect(files.get('figure-6.svg').match(/<use /g)).toHaveLength(7 * 655);
  expect(files.get('figure-6.svg')).toContain('cached (ours, not in the paper)');
  expect(Buffer.byteLength([...files.values()].join(''))).toBeLessThan(3.5e6);
});

test('an engine has its own colour in every figure, and Vega has no complaint', async () => {
  const warn = vi.spyOn(console, 'warn');
  const run = fullRun(2, 0.3);
  for (const figure of figuresOf(run)) {
    const svg = await drawSvg(figure);
    const looks = [...svg.matchAll(/<use xlink:href="#([^"]*)"/g)].map(([, id]) => id);
    const colours = looks.map((id) => svg.match(`<path id="${id}"[^>]* stroke="(#\\w+)"`)[1]);
    const engines = figure.data.map((row) => row.engine ?? 'improved');
    expect(colours.sort()).toEqual(engines.map((engine) => stylesOf(run)(engine).colour).sort());
  }
  expect(warn).not.toHaveBeenCalled();
});

test('a saved specification draws its SVG', async () => {
  const files = await reportFiles(fullRun(4, 0.3));
  for (const name of ['figure-12', 'grammars', 'steps']) {
    const spec = JSON.parse(files.get(`${name}.vl.json`));
    expect(await drawSvg({ name, spec })).toBe(files.get(`${name}.svg`));
  }
});

test('figures gives the same bytes in another process, locale and zone, from a spreadsheet', async () => {
  const [run, cwd] = [fullRun(6, 0.3), scratch()];
  await renderReport(run, path.join(cwd, 'expected'));
  saveRun(run, path.join(cwd, 'results/my run'), (csv) => {
    const [header, ...rows] = csv
      .trimEnd()
      .replaceAll(',', ';')
      .replace(/(\d)\.(\d)/g, '$1,$2')
      .split('\n');
    return `\ufeff${[header, '', ...rows.reverse(), ';;;'].join('\r\n')}\r\n`;
  });
  const { status, stdout } = runCli(['figures'], {
    cwd,
    env: { LC_ALL: 'de_DE.UTF-8', TZ: 'Asia/Kathmandu' },
  });
  expect(status).toBe(0);
  expect(stdout).toBe(terminalSummary(run));
  expect(contentsOf(path.join(cwd, 'reports/my run'))).toEqual(
    contentsOf(path.join(cwd, 'expected')),
  );
});

test("drawing again removes our stale files and keeps the user's", async () => {
  const folder = scratch();
  await renderReport(fullRun(3), folder);
  fs.writeFileSync(path.join(folder, 'mine.svg'), '');
  await renderReport(runOf({}), folder);
  expect(fs.readdirSync(folder).sort()).toEqual(['claims.csv', 'index.html', 'mine.svg']);
});

test('a folder that cannot be written is a plain error', async () => {
  const file = path.join(scratch(), 'file');
  fs.writeFileSync(file, '');
  await expect(renderReport(runOf({}), file)).rejects.toThrow(UsageError);
});

test.each([
  ['no row', runOf({}, { finished: null })],
  ['no finished row', runOf({ summary: [unfinished('improved', 'a.py', 9, 'timeout')] })],
  ['one file', fullRun(1)],
  [
    'an empty file',
    runOf({ summary: uniform({ improved: 0 }, 1).map((row) => ({ ...row, tokens: 0 })) }),
  ],
  ...Object.keys(PAPER_SPEEDS).map((id) => [
    `${id} alone`,
    runOf({ summary: uniform({ [id]: 1 }, 2) }),
  ]),
])('%s renders', async (_, run) => {
  const files = await reportFiles(run);
  expect(files.get('index.html')).toContain('Machine and settings');
  expect([...files.values(), terminalSummary(run)].join('')).not.toMatch(/NaN|Infinity|undefined/);
});

test('a variant that was timed alone is still drawn', () => {
  const run = runOf({ summary: uniform({ 'improved:memo=map': 1 }, 2) });
  expect(figuresOf(run).map(({ name }) => name)).toEqual(['figure-6']);
});

test("the paper's values are drawn only on its grammar", () => {
  const marked = (run) =>
    figuresOf(run).filter(({ spec }) => JSON.stringify(spec).includes('paper: '));
  const run = fullRun(3);
  expect(marked(run)).toHaveLength(4);
  expect(marked(runOf(run.tables, { grammar: { name: 'mine', digest: '0' } }))).toEqual([]);
});

test('engines differ in both colour and shape, and keep them from run to run', () => {
  const engines = [...Object.keys(PAPER_SPEEDS), './a.js', './b.js'];
  const styles = engines.map(
    stylesOf(runOf({ summary: uniform(Object.fromEntries(engines.map((id) => [id, 1]))) })),
  );
  expect(new Set(styles.map(({ colour }) => colour)).size).toBe(engines.length);
  expect(new Set(styles.map(({ shape }) => shape)).size).toBe(engines.length);
  expect(stylesOf(runOf({}))('bison')).toEqual(styles[engines.indexOf('bison')]);
});

test('names stay text in CSV, and cannot steer the terminal or widen it', async () => {
  const rows = parse((await reportFiles(awkwardRun())).get('figure-6.csv'), { columns: true });
  expect(rows[0].file).toBe(`'${AWKWARD_NAME}/10`);
  expect(terminalSummary(awkwardRun())).toContain('\\u001b[2J');
  for (const run of [awkwardRun(), fullRun(5, 0.9)]) {
    const lines = terminalSummary(run).split('\n');
    expect(lines.filter((line) => line.length > 110 || /\p{Cc}/u.test(line))).toEqual([]);
  }
});
