/** Step `n` is the grammar after `n` tokens. Both ends are included. */
export interface StepRange {
  readonly first: number;
  readonly last: number;
}

/** The most tokens between the first and the last step drawn. */
export const MAX_STEPS = 100;
/** The default of `--max-nodes`. */
export const USUAL_MAX_NODES = 300;
/** Graphviz takes very long over a larger graph. */
export const MAX_NODES = 2000;
/** Deriving stops after this many nodes in all, which an uncompacted grammar soon reaches. */
export const MAX_NODES_BUILT = 1_000_000;
