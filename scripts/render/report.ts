import { mkdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { messageOf, UsageError } from '../errors.ts';
import { toCsv } from '../run/csv.ts';
import type { Run } from '../run/format.ts';
import { FIGURE_NAMES } from './figures/figure.ts';
import { figuresOf } from './figures/index.ts';
import { drawSvg, specText } from './figures/svg.ts';
import { pageHtml } from './page.ts';
import type { DrawnFigure } from './page.ts';
import type { DataRow } from './table.ts';
import { reportTables } from './tables/index.ts';

function csvOf(data: readonly DataRow[]): string | undefined {
  return data.length > 0 ? toCsv(Object.keys(data[0]), data) : undefined;
}

/** Every file that a report can have, with its content, or undefined if this run gives none. */
export async function reportFiles(run: Run): Promise<Map<string, string | undefined>> {
  const figures: DrawnFigure[] = [];
  for (const figure of figuresOf(run)) figures.push({ ...figure, svg: await drawSvg(figure) });
  const tables = reportTables(run);

  const files = new Map<string, string | undefined>();
  for (const name of FIGURE_NAMES) {
    const figure = figures.find((each) => each.name === name);
    files.set(`${name}.svg`, figure?.svg);
    files.set(`${name}.vl.json`, figure && specText(figure));
    files.set(`${name}.csv`, figure && csvOf(figure.data));
  }
  for (const { name, data } of [...tables.paper, ...tables.ours]) {
    if (data) files.set(`${name}.csv`, csvOf(data));
  }
  return files.set('index.html', pageHtml(run, tables, figures));
}

/** Writes the report, and removes what an earlier one left. Other files in the folder stay. */
export async function renderReport(run: Run, folder: string): Promise<void> {
  const files = await reportFiles(run);
  try {
    await mkdir(folder, { recursive: true });
    for (const [name, content] of files) {
      const file = path.join(folder, name);
      await (content === undefined ? rm(file, { force: true }) : writeFile(file, content));
    }
  } catch (error) {
    throw new UsageError(`Cannot write the report to ${folder}: ${messageOf(error)}`);
  }
}
