import type { ForestBuilder } from '../../engine/forest/builder.ts';
import { EMPTY, type Piece } from '../../engine/forest/layout.ts';

/** The node for one use of a production of `lhs`, given a piece for each of its symbols. */
export function productionNode(
  builder: ForestBuilder,
  lhs: number,
  parts: readonly Piece[],
): Piece {
  let front = EMPTY;
  for (let at = 0; at < parts.length - 1; at++) front = builder.concat(front, parts[at]);
  return builder.node(lhs, front, parts.at(-1) ?? EMPTY);
}
