import { linksIn } from './cells.ts';
import {
  type ForestData,
  LABEL,
  LEFT,
  NODE_SIZE,
  NOTHING,
  OTHER,
  type Piece,
  RIGHT,
  RUN,
} from './layout.ts';

export type Count = bigint | 'infinite';

/** The nodes that a node's own alternative is made of. */
export function ownParts({ nodes, cells }: ForestData, node: Piece): Piece[] {
  const left = nodes[node + LEFT];
  const right = nodes[node + RIGHT];
  if (nodes[node + LABEL] === RUN) return linksIn(cells, left, right);
  const parts = left >= 0 ? [left] : [];
  if (right >= 0) parts.push(right);
  return parts;
}

const UNSEEN = 0;
const OPEN = 1;
const COUNTED = 2;

/** The number of derivations, in one pass over the nodes. */
export function countDerivations(data: ForestData): Count {
  const { nodes, root } = data;
  const progress = new Uint8Array(nodes.length / NODE_SIZE);
  // Most nodes have one derivation; they are spared an entry.
  const counts: (bigint | undefined)[] = new Array(progress.length);
  const countOf = (piece: Piece): bigint => (piece < 0 ? 1n : (counts[piece / NODE_SIZE] ?? 1n));
  const stack = root < 0 ? [] : [root];
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const index = node / NODE_SIZE;
    if (progress[index] === COUNTED) {
      stack.pop();
      continue;
    }
    const parts = ownParts(data, node);
    const other = nodes[node + OTHER];
    if (progress[index] === UNSEEN) {
      progress[index] = OPEN;
      if (other >= 0) parts.push(other);
      for (const part of parts) {
        // Every node has a finite tree, so a cycle can be gone round any number of times.
        if (progress[part / NODE_SIZE] === OPEN) return 'infinite';
        if (progress[part / NODE_SIZE] === UNSEEN) stack.push(part);
      }
    } else {
      let count = 1n;
      for (const part of parts) count *= countOf(part);
      if (other !== NOTHING) count += countOf(other);
      if (count !== 1n) counts[index] = count;
      progress[index] = COUNTED;
    }
  }
  return countOf(root);
}
