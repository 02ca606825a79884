import type { ColumnType } from './columns.ts';
import { STATUSES } from './format.ts';

const GROUPED_INTEGER = /^[1-9]\d{0,2}([,.'’\s])\d{3}(\1\d{3})*$/;
const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Takes a decimal comma as well as a point, and digit groups in front of either. */
function readDecimal(text: string): number | undefined {
  const [, whole = '', fraction = ''] = /^(.*?)([.,]\d*(?:e[+-]?\d+)?)?$/is.exec(text)!;
  const grouped = GROUPED_INTEGER.test(whole) && !whole.includes(fraction[0] ?? '.');
  const plain = (grouped ? whole.replace(/\D/g, '') : whole) + fraction.replace(',', '.');
  return DECIMAL.test(plain) && Number.isFinite(+plain) ? +plain : undefined;
}

function readInteger(text: string): number | undefined {
  const value = GROUPED_INTEGER.test(text) ? +text.replace(/\D/g, '') : readDecimal(text);
  return Number.isInteger(value) ? value : undefined;
}

const READERS = {
  name: { wanted: 'a name', read: (text: string) => text || undefined },
  text: { wanted: 'text', read: (text: string) => text },
  integer: { wanted: 'a whole number, 0 or more', read: readInteger },
  decimal: { wanted: 'a number, 0 or more', read: readDecimal },
  status: {
    wanted: `one of ${STATUSES.join(', ')}`,
    read: (text: string) => STATUSES.find((status) => status === text.toLowerCase()),
  },
};

/** A cell's value, or what it should have been. */
export function readCell(
  text: string,
  type: ColumnType,
): { value: string | number | null } | { wanted: string } {
  if (text === '' && (type === 'integer?' || type === 'decimal?')) return { value: null };
  const { wanted, read } = READERS[type.replace('?', '') as keyof typeof READERS];
  const value = read(text);
  return value === undefined ? { wanted } : { value };
}
