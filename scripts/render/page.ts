import { readFileSync } from 'node:fs';
import type { Run } from '../run/format.ts';
import { PAPER_FIGURES } from './figures/figure.ts';
import type { Figure } from './figures/figure.ts';
import { counted, whole } from './numbers.ts';
import type { Cell, Table } from './table.ts';
import { warnings } from './tables/gaps.ts';
import type { ReportTables } from './tables/index.ts';
import { escapeHtml } from './text.ts';

export interface DrawnFigure extends Figure {
  readonly svg: string;
}

/** A number with its interval is no longer than this, and is kept on one line. */
const SHORT_CELL = 30;

function cellHtml(cell: Cell): string {
  const { text, tone, link }: Exclude<Cell, string> =
    typeof cell === 'string' ? { text: cell } : cell;
  const classes = [tone, text.length <= SHORT_CELL && 'short'].filter(Boolean).join(' ');
  const content = link ? `<a href="#${link}">${escapeHtml(text)}</a>` : escapeHtml(text);
  return `<td${classes && ` class="${classes}"`}>${content}</td>`;
}

function gridHtml(columns: Table['columns'], rows: Table['rows']): string {
  const head = columns.map((column) => `<th scope="col">${escapeHtml(column)}</th>`).join('');
  const body = rows.map((row) => `<tr>${row.map(cellHtml).join('')}</tr>\n`).join('');
  return `<div class="scroll"><table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body}</tbody></table></div>`;
}

function tableHtml({ name, title, columns, rows, notes, foldAfter = Infinity }: Table): string[] {
  if (rows.length === 0) return [];
  const folded = rows.slice(foldAfter);
  return [
    `<section id="${name}"><h2>${escapeHtml(title)}</h2>`,
    gridHtml(columns, rows.slice(0, foldAfter)),
    ...(folded.length > 0
      ? [`<details><summary>${folded.length} more</summary>${gridHtml(columns, folded)}</details>`]
      : []),
    ...notes.map((note) => `<p class="note">${escapeHtml(note)}</p>`),
    '</section>',
  ];
}

function figureHtml({ name, title, caption, svg }: DrawnFigure): string[] {
  const files = ['svg', 'vl.json', 'csv'].map((type) => `${name}.${type}`).join(', ');
  return [
    `<section id="${name}"><h2>${escapeHtml(title)}</h2><figure>`,
    svg.trimEnd(),
    `<figcaption class="note">${escapeHtml(caption)} Files: ${files}.</figcaption>`,
    '</figure></section>',
  ];
}

/** One file with no script and no request: styles and figures are inside it. */
export function pageHtml(run: Run, tables: ReportTables, figures: readonly DrawnFigure[]): string {
  const { name, corpus, grammar, settings } = run.info;
  const ofPaper = (figure: Figure): boolean => PAPER_FIGURES.some((each) => each === figure.name);
  // A checkout may have turned the line ends into CRLF.
  const css = readFileSync(new URL('./page.css', import.meta.url), 'utf8').replaceAll('\r', '');
  const parts = [
    ['Claims', tables.paper.flatMap(tableHtml)],
    ["The paper's figures", figures.filter(ofPaper).flatMap(figureHtml)],
    ['Our results', tables.ours.flatMap(tableHtml)],
    ['Our figures', figures.filter((figure) => !ofPaper(figure)).flatMap(figureHtml)],
    ['About the run', tables.run.flatMap(tableHtml)],
  ] as const;
  const shown = parts.filter(([, lines]) => lines.length > 0);
  const timed = new Set(run.tables.summary.map(({ file }) => file)).size;
  const files = `${whole(timed)} of its ${counted(corpus.files, 'file')} timed`;
  const inputs =
    corpus.files > 0 ? `; grammar ${grammar.name}; corpus ${corpus.name}, ${files}` : '';
  const about = `Preset ${settings.preset}${inputs}.`;
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>pwd-bench: ${escapeHtml(name)}</title>`,
    `<link rel="icon" href="data:,"><style>\n${css}</style></head><body>`,
    `<h1>pwd-bench: ${escapeHtml(name)}</h1>`,
    '<p>The experiments of Adams, Hollenbeck and Might, <cite>On the Complexity and Performance of',
    `Parsing with Derivatives</cite> (PLDI 2016), run again. ${escapeHtml(about)}`,
    'Hover over a mark in a figure to see its file.</p>',
    `<nav>${shown.map(([title], i) => `<a href="#part-${i}">${title}</a>`).join(' ')}</nav>`,
    ...warnings(run).map((warning) => `<p class="warning">${escapeHtml(warning)}</p>`),
    ...shown.flatMap(([, lines], i) => [`<div id="part-${i}">`, ...lines, '</div>']),
    '</body></html>\n',
  ].join('\n');
}
