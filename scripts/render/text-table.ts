import { sum } from 'simple-statistics';
import { textOf } from './table.ts';
import type { Table } from './table.ts';
import { printable } from './text.ts';

const WIDTH = 110;
const GAP = '  ';
/** Columns this narrow hold single numbers, and are the last to be squeezed. */
const NARROWEST = 12;

/**
 * Breaks after spaces, though not inside an interval or before a unit; failing that, after the
 * punctuation of ids and paths; failing that, anywhere.
 */
export function wrap(text: string, width = WIDTH): string[] {
  const split = (pattern: RegExp) => (piece: string) =>
    piece.trimEnd().length > width ? piece.split(pattern) : piece;
  const pieces = printable(text)
    .split(/(?<= )(?![^[]{0,24}\]|[nµm]?s\b)/)
    .flatMap(split(/(?<=[ :/=-])/))
    .flatMap(split(/(?:)/u));
  const lines = [''];
  for (const piece of pieces) {
    if ((lines.at(-1) + piece).trimEnd().length > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

/** Narrows whichever column then adds the fewest lines, until the table fits. */
function columnWidths(grid: readonly string[][]): number[] {
  const columns = grid[0].map((_, i) => grid.map((row) => printable(row[i]).length));
  const widths = columns.map((lengths) => Math.min(WIDTH, Math.max(...lengths)));
  // A number should stay beside its interval, so breaking such a cell counts for more.
  const penalty = (text: string): number => (/\[\S+, \S+\]/.test(text) ? 10 : 1);
  const overflow = (i: number): number =>
    sum(grid.map((row, at) => (columns[i][at] >= widths[i] ? penalty(row[i]) : 0)));
  while (sum(widths) + GAP.length * (widths.length - 1) > WIDTH) {
    const widest = Math.max(...widths);
    if (widest <= 6) break;
    const costs = widths.map((width, i) =>
      width > NARROWEST || width === widest ? (overflow(i) + 1) / width ** 2 : Infinity,
    );
    widths[costs.indexOf(Math.min(...costs))]--;
  }
  return widths;
}

export function textTable({ title, columns, rows, notes, foldAfter }: Table): string {
  const shown = rows.slice(0, foldAfter);
  const grid = [[...columns], ...shown.map((row) => row.map(textOf))];
  const widths = columnWidths(grid);
  const [head, ...body] = grid.map((row) => {
    const cells = row.map((text, i) => wrap(text, widths[i]));
    const height = Math.max(...cells.map((lines) => lines.length));
    return Array.from({ length: height }, (_, line) =>
      cells
        .map((lines, i) => (lines[line] ?? '').padEnd(widths[i]))
        .join(GAP)
        .trimEnd(),
    );
  });
  const hidden = rows.length - shown.length;
  return [
    ...wrap(title),
    ...head,
    widths.map((width) => '-'.repeat(width)).join(GAP),
    ...body.flat(),
    ...(hidden > 0 ? [`and ${hidden} more, listed in the report's index.html`] : []),
    ...notes.flatMap((note) => wrap(note)),
  ].join('\n');
}
