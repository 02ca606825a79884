import { ForestBuilder } from '../../engine/forest/builder.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import { EMPTY, LEAF } from '../../engine/forest/layout.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import { productionNode } from '../common/production-node.ts';

/** As in prologue.c. */
const MERGED = -1;

/** Copies the parser's tree. A node comes after its children, and the root is the last. */
export function readArena(cfg: Cfg, kinds: Int32Array, arena: Int32Array): Forest {
  const builder = new ForestBuilder();
  const pieces = new Int32Array(arena.length);
  let latest = EMPTY;
  for (let at = 0; at < arena.length;) {
    const node = at++;
    if (arena[node] === MERGED) {
      latest = builder.choice(pieces[arena[at++]], pieces[arena[at++]]);
    } else {
      const { lhs, rhs } = cfg.productions[arena[node]];
      const parts = rhs.map((symbol) => (symbol < 0 ? pieces[arena[at++]] : LEAF));
      latest = productionNode(builder, lhs, parts);
    }
    pieces[node] = latest;
  }
  return builder.finish(cfg, kinds, latest);
}
