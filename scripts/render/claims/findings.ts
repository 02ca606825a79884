import { max } from 'simple-statistics';
import type { Pair } from '../measurements.ts';
import {
  estimateExponent,
  estimateRatio,
  estimateSeparation,
  mapEstimate,
  quotient,
} from '../statistics.ts';
import type { Estimate, Sample } from '../statistics.ts';

/** What a run says about one claim. */
export interface Finding {
  readonly estimate: Estimate | undefined;
  readonly arithmetic?: number;
  /** The tokens of the largest input behind the estimate. */
  readonly largest: number;
}

function finding(
  inputs: readonly { tokens: number }[],
  estimate: Estimate | undefined,
  arithmetic?: number,
): Finding {
  return { estimate, arithmetic, largest: inputs.at(-1)?.tokens ?? 0 };
}

export function ratioOf(inputs: readonly Pair[]): Finding {
  const ratio = estimateRatio(inputs);
  return finding(inputs, ratio, ratio?.arithmetic);
}

/** The ratio less one, so that the tolerance applies to the 4.2% and not to the 104.2%. */
export function increaseOf(inputs: readonly Pair[]): Finding {
  const ratio = estimateRatio(inputs);
  if (!ratio) return finding(inputs, undefined);
  const increase = mapEstimate(ratio, (value) => value - 1);
  return finding(inputs, increase, ratio.arithmetic - 1);
}

export function largestIncreaseOf(inputs: readonly Pair[]): Finding {
  if (inputs.length === 0) return finding(inputs, undefined);
  return finding(inputs, { value: max(inputs.map(quotient)) - 1, count: inputs.length });
}

export function separationOf(inputs: readonly Pair[]): Finding {
  return finding(inputs, estimateSeparation(inputs.map(quotient)));
}

export function exponentOf(inputs: readonly Sample[]): Finding {
  return finding(inputs, estimateExponent(inputs));
}
