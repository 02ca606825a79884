import type { Run } from '../run/format.ts';
import { SUBJECTS } from '../run/subjects.ts';
import { timePairs } from './measurements.ts';
import { counted, significant, times } from './numbers.ts';
import { estimateRatio } from './statistics.ts';
import type { Ratio } from './statistics.ts';
import { textOf } from './table.ts';
import type { Table } from './table.ts';
import { warnings } from './tables/gaps.ts';
import { reportTables } from './tables/index.ts';
import { printable } from './text.ts';

/** The tables that make up each block of the manual. The first needs no title: the page has one. */
const BLOCKS = {
  claims: ['claims'],
  targets: ['targets'],
  engines: ['engines', 'step-gains'],
  workloads: ['workloads', 'growth', 'losses'],
  preparation: ['cold-start'],
  machine: ['machine', 'samples', 'failures'],
};

/** Square brackets stay as they are, except where they would close a link's text. */
function escapeMarkdown(text: string): string {
  return printable(text).replace(/[\\`*_<>|&~$#]|\](?=[(:[])/g, '\\$&');
}

function markdownTable({ columns, rows, notes }: Table): string {
  if (rows.length === 0) return 'Not measured in this run.';
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |`;
  const grid = [columns, columns.map(() => '---'), ...rows.map((row) => row.map(textOf))];
  return [grid.map(line).join('\n'), ...notes.map(escapeMarkdown)].join('\n\n');
}

function spread({ interval, total }: Ratio): string {
  const bounds = interval ? `, 95% interval ${interval.map(significant).join(' to ')}` : '';
  return `geometric mean of warm parses${bounds}; ${times(total)} in total time`;
}

function headline(run: Run): string {
  const { summary } = run.tables;
  const best = estimateRatio(timePairs(summary, SUBJECTS.cached, SUBJECTS.bisonBest));
  const paper = estimateRatio(timePairs(summary, SUBJECTS.improved, SUBJECTS.bison));
  const sentences = [
    ...warnings(run).map(escapeMarkdown),
    best &&
      `On ${counted(best.count, 'Python file')}, \`cached\` takes **${times(best.value)} the time ` +
        `of Bison's GLR parser in C** at its best (${spread(best)}).`,
    paper &&
      `The paper's own algorithm, \`improved\`, takes ${times(paper.value)} the time of Bison with ` +
        `the default lowering (${counted(paper.count, 'file')}; ${spread(paper)}), where the paper ` +
        'reports 25.2×.',
  ];
  return sentences.filter(Boolean).join('\n') || 'Not measured in this run.';
}

/** The Markdown of each block, by its name. */
export function resultBlocks(run: Run): Map<string, string> {
  const { paper, ours, run: about } = reportTables(run);
  const tables = [...paper, ...ours, ...about];
  const blocks = Object.entries(BLOCKS).map(([name, [first, ...rest]]): [string, string] => {
    const main = tables.filter((table) => table.name === first).map(markdownTable);
    const further = tables
      .filter((table) => rest.includes(table.name) && table.rows.length > 0)
      .map((table) => `**${escapeMarkdown(table.title)}**\n\n${markdownTable(table)}`);
    return [name, [...main, ...further].join('\n\n')];
  });
  return new Map([['headline', headline(run)], ...blocks]);
}
