import { linearRegression, probit } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { duration, signedPercent, significant, whole } from './numbers.ts';
import {
  estimateExponent,
  estimateGeometricMean,
  estimateRatio,
  estimateSeparation,
} from './statistics.ts';

const spread = (count) => Array.from({ length: count }, (_, i) => (i + 0.5) / count);

describe('ratios', () => {
  const fractions = [
    { numerator: 1, denominator: 1 },
    { numerator: 8, denominator: 2 },
    { numerator: 112, denominator: 7 },
  ];

  test('have a geometric mean, an arithmetic mean and a ratio of totals', () => {
    const ratio = estimateRatio(fractions);
    expect(ratio.value).toBeCloseTo(4, 12);
    expect(ratio).toMatchObject({ arithmetic: 7, total: 12.1, count: 3 });
  });

  test('have no interval from one file, and no value from none', () => {
    expect(estimateRatio(fractions.slice(0, 1)).interval).toBeUndefined();
    expect(estimateRatio([])).toBeUndefined();
  });

  test('have the interval that theory gives for log-normal data, every time', () => {
    const values = spread(400).map((p) => Math.exp(probit(p)));
    const { interval } = estimateGeometricMean(values);
    expect(Math.log(interval[0])).toBeCloseTo(-1.96 / 20, 1.7);
    expect(Math.log(interval[1])).toBeCloseTo(1.96 / 20, 1.7);
    expect(estimateGeometricMean(values).interval).toEqual(interval);
  });
});

describe('exponents', () => {
  test('are the least-squares slope on logarithms', () => {
    const samples = [3, 10, 50, 200, 900].map((n) => ({
      tokens: n,
      amount: n ** 2 * (2 + Math.sin(n)),
    }));
    const { m } = linearRegression(samples.map((s) => [Math.log(s.tokens), Math.log(s.amount)]));
    const { value, interval } = estimateExponent(samples);
    expect(value).toBeCloseTo(m, 10);
    expect(interval[0]).toBeLessThan(m);
    expect(interval[1]).toBeGreaterThan(m);
  });

  test('need two sizes, and three points for an interval', () => {
    const at = (...sizes) => estimateExponent(sizes.map((n, i) => ({ tokens: n, amount: i + 1 })));
    expect(at(7, 7, 7)).toBeUndefined();
    expect(at(7, 14).value).toBeCloseTo(1);
    expect(at(7, 14).interval).toBeUndefined();
  });
});

test('separation tells two populations from one, and from one with an outlier', () => {
  const of = (values) => estimateSeparation(values).value;
  expect(of(spread(200).map(probit))).toBeCloseTo(0.64, 1);
  expect(of(spread(200))).toBeCloseTo(0.75, 2);
  expect(of([...spread(100), 1000])).toBeLessThan(0.2);
  expect(of(spread(100).map((p, i) => p + (i % 4 ? 0 : 9)))).toBeGreaterThan(0.99);
  expect(of([0.1, 0.1, 0.1])).toBe(0);
});

test('numbers are rounded before their unit is chosen', () => {
  expect([9.996e-7, 4.56e-8, 0.0123, 75].map(duration)).toEqual([
    '1.00 µs',
    '45.6 ns',
    '12.3 ms',
    '75.0 s',
  ]);
  expect([99.96, 12345, 0.01234, 0].map(significant)).toEqual(['100', '12,300', '0.0123', '0']);
  expect([0.042, -0.5, -1e-9].map(signedPercent)).toEqual(['+4.2%', '-50.0%', '+0.0%']);
  expect(whole(1252367)).toBe('1,252,367');
});
