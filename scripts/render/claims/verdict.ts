import type { Estimate } from '../statistics.ts';

/** How far a ratio may be from the paper's, as a factor either way. */
export const RATIO_TOLERANCE = 1.5;
/** How far an exponent may be from the paper's, as a share of it. */
export const EXPONENT_TOLERANCE = 0.1;
export const LEAST_INPUTS = 3;

export type Verdict =
  | 'reproduced'
  | 'not reproduced (stronger)'
  | 'not reproduced (weaker)'
  | 'not reproduced (reversed)'
  | 'inconclusive'
  | 'not measured';

/** The values that agree with a claim. */
export interface Band {
  readonly low: number;
  readonly high: number;
  /** The side on which a result is more favourable to the paper's thesis than its own. */
  readonly stronger: 'above' | 'below';
  /** The value at which the claimed effect is gone; beyond it the effect is the opposite one. */
  readonly noEffect?: number;
  /** Fewer inputs than this decide nothing. */
  readonly leastInputs?: number;
}

export function around(value: number): Pick<Band, 'low' | 'high'> {
  return { low: value / RATIO_TOLERANCE, high: value * RATIO_TOLERANCE };
}

export function judge(estimate: Estimate | undefined, band: Band): Verdict {
  if (!estimate) return 'not measured';
  if (estimate.count < (band.leastInputs ?? LEAST_INPUTS)) return 'inconclusive';
  const [low, high] = estimate.interval ?? [estimate.value, estimate.value];
  if (low >= band.low && high <= band.high) return 'reproduced';
  if (low <= band.high && high >= band.low) return 'inconclusive';

  const side = low > band.high ? 'above' : 'below';
  if (side === band.stronger) return 'not reproduced (stronger)';
  const { noEffect } = band;
  const reversed = noEffect !== undefined && (side === 'above' ? low > noEffect : high < noEffect);
  return reversed ? 'not reproduced (reversed)' : 'not reproduced (weaker)';
}

export const VERDICT_RULE =
  `A claim is reproduced if our whole 95% interval is within a factor of ${RATIO_TOLERANCE} of the ` +
  `paper's ratio (within ${100 * EXPONENT_TOLERANCE}% of an exponent; inside a bound), and not ` +
  'reproduced if all of it is outside: stronger or weaker than claimed, or reversed. An interval ' +
  'across the edge, or too few inputs, is inconclusive.';
