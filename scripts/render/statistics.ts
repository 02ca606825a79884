import { mean, quantileSorted, sum } from 'simple-statistics';

const RESAMPLES = 2000;
const SEED = 2016;

/** A statistic of `count` inputs. */
export interface Estimate {
  readonly value: number;
  /** The 95% bootstrap interval; undefined where the inputs cannot give one. */
  readonly interval?: readonly [number, number];
  readonly count: number;
}

/** `value` is the geometric mean of the per-input ratios. */
export interface Ratio extends Estimate {
  readonly arithmetic: number;
  /** The ratio of the sums, in which large inputs weigh more. */
  readonly total: number;
}

/** Two positive amounts for one input, such as the seconds that two engines took. */
export interface Fraction {
  readonly numerator: number;
  readonly denominator: number;
}

/**
 * A statistic with its percentile bootstrap interval. Every call starts from the same seed, so an
 * interval depends on its own data alone. A statistic that is undefined on a sample returns NaN.
 */
function bootstrap<T>(
  items: readonly T[],
  statistic: (sample: readonly T[]) => number,
): Estimate | undefined {
  const count = items.length;
  const value = count > 0 ? statistic(items) : NaN;
  if (!Number.isFinite(value)) return undefined;
  if (count === 1) return { value, count };

  let state = SEED;
  const sample = [...items];
  const values: number[] = [];
  for (let resample = 0; resample < RESAMPLES; resample++) {
    for (let i = 0; i < count; i++) {
      // A linear congruential generator, of which only the high bits are used.
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      sample[i] = items[Math.floor(((state >>> 0) / 2 ** 32) * count)];
    }
    const resampled = statistic(sample);
    if (Number.isFinite(resampled)) values.push(resampled);
  }
  values.sort((a, b) => a - b);
  return { value, count, interval: [quantileSorted(values, 0.025), quantileSorted(values, 0.975)] };
}

/** Applies an increasing function to a value and to its interval. */
export function mapEstimate(estimate: Estimate, map: (value: number) => number): Estimate {
  const { value, interval, count } = estimate;
  return { value: map(value), count, interval: interval && [map(interval[0]), map(interval[1])] };
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(average(values.map(Math.log)));
}

export function estimateGeometricMean(values: readonly number[]): Estimate | undefined {
  const logarithm = bootstrap(values.map(Math.log), average);
  return logarithm && mapEstimate(logarithm, Math.exp);
}

export function quotient({ numerator, denominator }: Fraction): number {
  return numerator / denominator;
}

export function estimateRatio(fractions: readonly Fraction[]): Ratio | undefined {
  const ratios = fractions.map(quotient);
  const estimate = estimateGeometricMean(ratios);
  return estimate && { ...estimate, arithmetic: mean(ratios), total: totalRatio(fractions) };
}

function totalRatio(fractions: readonly Fraction[]): number {
  return sum(fractions.map((f) => f.numerator)) / sum(fractions.map((f) => f.denominator));
}

export function estimateTotalRatio(fractions: readonly Fraction[]): Estimate | undefined {
  return bootstrap(fractions, totalRatio);
}

export interface Sample {
  readonly tokens: number;
  readonly amount: number;
}

/** The k of `amount = c · tokens^k`, by least squares on logarithms. It needs two sizes. */
export function estimateExponent(samples: readonly Sample[]): Estimate | undefined {
  const points = samples.map(({ tokens, amount }) => [Math.log(tokens), Math.log(amount)]);
  const estimate = bootstrap(points, slope);
  // A line fits two points exactly, whatever their noise.
  return estimate?.count === 2 ? { value: estimate.value, count: 2 } : estimate;
}

function slope(points: readonly number[][]): number {
  // Measured from the first point, equal sizes give exactly 0 / 0.
  const [x0, y0] = points[0];
  let [sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0];
  for (const point of points) {
    const x = point[0] - x0;
    const y = point[1] - y0;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumXY += x * y;
  }
  return (points.length * sumXY - sumX * sumY) / (points.length * sumXX - sumX * sumX);
}

/**
 * The share of the variance that the best split into a low and a high group explains, where each
 * group has at least a tenth of the values. One bell curve gives 64%, an even spread 75%, and two
 * distinct populations nearly 100%.
 */
export function estimateSeparation(values: readonly number[]): Estimate | undefined {
  return values.length < 2 ? undefined : bootstrap(values, separation);
}

function separation(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  const count = sorted.length;
  if (sorted[0] === sorted[count - 1]) return 0;
  const centre = average(values);
  const least = Math.ceil(count / 10);
  let [lowSum, squares, best] = [0, 0, 0];
  for (let low = 1; low <= count; low++) {
    const deviation = sorted[low - 1] - centre;
    lowSum += deviation;
    squares += deviation * deviation;
    if (low >= least && count - low >= least) {
      best = Math.max(best, (lowSum * lowSum * count) / (low * (count - low)));
    }
  }
  return best / squares;
}

/** The plain loop: this runs once a resample, where a compensated sum would double the cost. */
function average(values: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total / values.length;
}
