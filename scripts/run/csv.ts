import { CsvError, type Info, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { UsageError } from '../errors.ts';

const SIGNIFICANT_DIGITS = 6;

/** A formula behind quotes. Text that already looks so gets one more, so escaping can be undone. */
const ESCAPED_FORMULA = /^'+[=+\-@\t\r＝＋－＠]/;

/** Rows as CSV without the header. Fractions are rounded, and no text can act as a formula. */
export function csvLines(columns: readonly string[], rows: readonly object[]): string {
  return stringify([...rows], {
    columns: [...columns],
    escape_formulas: true,
    quoted_match: /[\r;]|^\s|\s$/,
    cast: {
      string: (text) => (ESCAPED_FORMULA.test(text) ? `'${text}` : text),
      boolean: String,
      number: (value) => ({
        value: String(Number.isInteger(value) ? value : +value.toPrecision(SIGNIFICANT_DIGITS)),
        escape_formulas: false,
      }),
    },
  });
}

/** A whole CSV file. Each row is an object with the columns as keys. */
export function toCsv(columns: readonly string[], rows: readonly object[]): string {
  return stringify([columns], { escape_formulas: true }) + csvLines(columns, rows);
}

export interface CsvRecord {
  readonly line: number;
  /** By column name. */
  readonly cells: Readonly<Record<string, string | undefined>>;
}

function columnName(heading: string): string {
  return heading.replaceAll('"', '').trim().toLowerCase().replace(/[ -]/g, '_');
}

function findHeader(
  text: string,
  required: readonly string[],
): { offset: number; linesBefore: number; delimiter: string; names: string[] } | undefined {
  let offset = 0;
  for (const [linesBefore, line] of text.split(/(?<=\n|\r(?!\n))/, 50).entries()) {
    for (const delimiter of [',', ';', '\t', '|']) {
      const names = line.split(delimiter).map(columnName);
      if (required.every((name) => names.includes(name))) {
        return { offset, linesBefore, delimiter, names };
      }
    }
    offset += line.length;
  }
  return undefined;
}

/** Reads CSV as we write it or as a spreadsheet saves it, from the line that names the columns. */
export function fromCsv(text: string, required: readonly string[], file: string): CsvRecord[] {
  if (text.trim() === '') return [];
  const header = findHeader(text, required);
  if (!header) throw new UsageError(`${file}: no line names the columns ${required.join(', ')}.`);
  const { offset, linesBefore, delimiter, names } = header;
  let records: { record: string[]; info: Info }[];
  try {
    // Empty lines stand in for those above the header, so that line numbers stay true.
    records = parse('\n'.repeat(linesBefore) + text.slice(offset), {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      info: true,
      trim: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
    }) as unknown as typeof records;
  } catch (error) {
    throw error instanceof CsvError ? new UsageError(`${file}: ${error.message}`) : error;
  }
  const width = names.findLastIndex((name) => name !== '') + 1;
  return records.slice(1).map(({ record, info }) => {
    if (record.slice(names.length).some(Boolean) || record.length < width - 1) {
      throw new UsageError(
        `${file}:${info.lines}: the row has ${record.length} cells, but the header has ${width}.`,
      );
    }
    const texts = record.map((cell) => (ESCAPED_FORMULA.test(cell) ? cell.slice(1) : cell));
    return { line: info.lines, cells: Object.fromEntries(names.map((n, at) => [n, texts[at]])) };
  });
}
