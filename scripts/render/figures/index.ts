import type { Run } from '../../run/format.ts';
import { FIGURE_NAMES } from './figure.ts';
import type { Figure } from './figure.ts';
import { ratioFigures } from './ratios.ts';
import { steps } from './steps.ts';
import { stylesOf } from './style.ts';
import { cubic, figure6, grammars, linearTime } from './timings.ts';

/** The figures that the run has data for, in reading order. */
export function figuresOf(run: Run): Figure[] {
  const styles = stylesOf(run);
  return [figure6, linearTime, ratioFigures, cubic, steps, grammars]
    .flatMap((make) => make(run, styles))
    .filter((figure) => figure.data.length > 0)
    .sort((a, b) => FIGURE_NAMES.indexOf(a.name) - FIGURE_NAMES.indexOf(b.name));
}
