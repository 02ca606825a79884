import type { Estimate } from './statistics.ts';

export type Format = (value: number) => string;

export const ABSENT = '–';

export function whole(value: number): string {
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Three significant digits, without an exponent. */
export function significant(value: number): string {
  const rounded = Number(value.toPrecision(3));
  if (rounded === 0 || Math.abs(rounded) >= 100) return whole(rounded);
  return rounded.toFixed(Math.min(20, 2 - Math.floor(Math.log10(Math.abs(rounded)))));
}

export const times: Format = (value) => `${significant(value)}×`;
export const percent: Format = (value) => `${significant(100 * value)}%`;
export const exponent: Format = (value) => value.toFixed(2);

export function signedPercent(value: number): string {
  const digits = Math.abs(100 * value).toFixed(1);
  return `${value < 0 && digits !== '0.0' ? '-' : '+'}${digits}%`;
}

export function duration(seconds: number): string {
  const rounded = Number(seconds.toPrecision(3));
  if (rounded >= 1) return `${significant(rounded)} s`;
  if (rounded >= 1e-3) return `${significant(rounded * 1e3)} ms`;
  if (rounded >= 1e-6) return `${significant(rounded * 1e6)} µs`;
  return `${significant(rounded * 1e9)} ns`;
}

export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as `2.04× [1.98, 2.11]`. */
export function withInterval(estimate: Estimate | undefined, format: Format): string {
  if (!estimate) return ABSENT;
  const bounds = estimate.interval?.map((bound) => format(bound).replace('×', ''));
  return format(estimate.value) + (bounds ? ` [${bounds.join(', ')}]` : '');
}

/** For data files: enough digits to work with, and too few to show how a sum was rounded. */
export function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(6));
}
