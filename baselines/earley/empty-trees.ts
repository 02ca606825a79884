import type { ForestBuilder } from '../../engine/forest/builder.ts';
import { EMPTY, NOTHING } from '../../engine/forest/layout.ts';
import { nullableNonterminals } from '../../engine/grammar/analysis.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';

/** For each nonterminal, the node of all its derivations of the empty string, or `NOTHING`. */
export function buildEmptyTrees(cfg: Cfg, builder: ForestBuilder): Int32Array {
  // They may refer to each other in a cycle, so all exist before any is filled in.
  const trees = Int32Array.from(nullableNonterminals(cfg), (nullable, nonterminal) =>
    nullable ? builder.node(nonterminal, EMPTY, EMPTY) : NOTHING,
  );
  const filled = new Set<number>();
  for (const { lhs, rhs } of cfg.productions) {
    if (rhs.some((symbol) => symbol >= 0 || trees[~symbol] === NOTHING)) continue;
    const children = rhs.reduce((front, symbol) => builder.concat(front, trees[~symbol]), EMPTY);
    if (filled.has(lhs)) builder.addAlternative(trees[lhs], lhs, children, EMPTY);
    else builder.fill(trees[lhs], children, EMPTY);
    filled.add(lhs);
  }
  return trees;
}
