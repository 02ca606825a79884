import type { Cfg } from '../grammar/cfg.ts';
import type { Cells } from './cells.ts';
import { Forest } from './forest.ts';
import {
  EMPTY,
  LABEL,
  LEFT,
  NODE_SIZE,
  NOTHING,
  OTHER,
  type Piece,
  RIGHT,
  UNLABELLED,
} from './layout.ts';

const NO_CELLS = new Uint8Array(0);

/** Where an engine writes a forest's nodes. It may be used for one parse after another. */
export class ForestBuilder {
  private nodes = new Int32Array(256 * NODE_SIZE);
  /** The numbers in use. Setting it back discards the nodes made since. */
  size = 0;

  /** A new node: `left` then `right`, wrapped in nonterminal `label` unless that is `UNLABELLED`. */
  node(label: number, left: Piece, right: Piece, other: Piece = NOTHING): Piece {
    const node = this.size;
    if (node === this.nodes.length) this.grow();
    const nodes = this.nodes;
    nodes[node + LABEL] = label;
    nodes[node + LEFT] = left;
    nodes[node + RIGHT] = right;
    nodes[node + OTHER] = other;
    this.size = node + NODE_SIZE;
    return node;
  }

  concat(left: Piece, right: Piece): Piece {
    if (left === EMPTY) return right;
    return right === EMPTY ? left : this.node(UNLABELLED, left, right);
  }

  /** An ambiguity node. */
  choice(first: Piece, second: Piece): Piece {
    return this.node(UNLABELLED, first, EMPTY, second);
  }

  /** Gives `node` one more alternative, which all that already refer to it share. */
  addAlternative(node: Piece, label: number, left: Piece, right: Piece): void {
    const added = this.node(label, left, right, this.nodes[node + OTHER]);
    this.nodes[node + OTHER] = added;
  }

  /** Fills in a node that had to exist before its children, as on a cycle. */
  fill(node: Piece, left: Piece, right: Piece, other: Piece = NOTHING): void {
    this.nodes[node + LEFT] = left;
    this.nodes[node + RIGHT] = right;
    this.nodes[node + OTHER] = other;
  }

  /** Copies the nodes into a forest, which later parses cannot touch. */
  finish(cfg: Cfg, kinds: Int32Array, root: Piece, cells: Cells = NO_CELLS): Forest {
    return new Forest(cfg, kinds, { nodes: this.nodes.slice(0, this.size), cells, root });
  }

  private grow(): void {
    const larger = new Int32Array(this.nodes.length * 2);
    larger.set(this.nodes);
    this.nodes = larger;
  }
}
