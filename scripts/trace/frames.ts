import { reachable } from '../../engine/improved/nodes.ts';
import type { Derivation } from './derivation.ts';
import { graphOf, type Style, type Vertex } from './graph.ts';
import { MAX_NODES_BUILT } from './limits.ts';

/** The grammar after some number of tokens, under one kind of compaction. */
export interface Frame {
  readonly compaction: string;
  /** Its size and nullability, and why it is not drawn if it is not. */
  readonly summary: string;
  readonly vertices: readonly Vertex[] | undefined;
}

export interface Step {
  /** The number of tokens read. */
  readonly number: number;
  /** The text of the last of them. */
  readonly token: string | undefined;
  readonly frames: readonly Frame[];
}

export function frameAt(derivation: Derivation, step: number, style: Style): Frame {
  const { compaction } = derivation;
  const grammar = derivation.grammarAt(step);
  if (!grammar) {
    const summary = `not derived: it takes over ${MAX_NODES_BUILT} nodes to get here`;
    return { compaction, summary, vertices: undefined };
  }
  const whole = step === 0 ? graphOf(derivation, grammar, style, false) : undefined;
  const vertices = whole ?? graphOf(derivation, grammar, style, true);
  const { size } = reachable(grammar);
  const facts = [
    `${size} ${size === 1 ? 'node' : 'nodes'} in all`,
    derivation.nullable(grammar) ? 'nullable' : 'not nullable',
    ...(vertices ? [] : [`too large to draw with --max-nodes ${style.maxNodes}`]),
  ];
  return { compaction, summary: facts.join(', '), vertices };
}
