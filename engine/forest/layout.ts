/**
 * How a forest is stored.
 *
 * A piece stands for a set of sequences of trees. It is a negative constant, or the offset of a
 * node in an Int32Array. Leaves hold no token: the nth leaf of a tree is the nth token.
 *
 * A forest is written in one of two ways. Either labelled nodes wrap their children and `LEAF`
 * marks each token; or no node has a label, there is no `LEAF`, and the production pieces spell
 * out a leftmost derivation.
 */
export type Piece = number;

/** No trees at all. Only a node's `OTHER` field may hold it. */
export const NOTHING = -1;
/** The empty sequence. */
export const EMPTY = -2;
/** One token. */
export const LEAF = -3;
const FIRST_PRODUCTION = -4;

/** One step of a leftmost derivation. */
export function productionPiece(production: number): Piece {
  return FIRST_PRODUCTION - production;
}

/** The inverse of `productionPiece`. */
export function pieceProduction(piece: Piece): number {
  return FIRST_PRODUCTION - piece;
}

/** A node's field: the nonterminal that wraps `LEFT` and `RIGHT`, or `UNLABELLED`, or `RUN`. */
export const LABEL = 0;
/** A node's field: the piece that comes first. */
export const LEFT = 1;
/** A node's field: the piece that follows it. */
export const RIGHT = 2;
/** A node's field: a piece with further alternatives, or `NOTHING`. */
export const OTHER = 3;
export const NODE_SIZE = 4;

/** The label of a plain concatenation. */
export const UNLABELLED = -1;
/** The label of a node that stands for the whole trees in cells `LEFT` up to `RIGHT`. */
export const RUN = -2;

// Cells hold trees without alternatives, in postfix order: `value << TAG_BITS | tag`.
export const TAG_BITS = 3;
export const TAG_MASK = (1 << TAG_BITS) - 1;
/** A token. */
export const CELL_LEAF = 0;
/** A node of nonterminal `value`, after its children and a `CELL_FIRST`. */
export const CELL_RULE = 1;
/** `value` is the index at which the children of the next cell's node begin. */
export const CELL_FIRST = 2;
/** A node of nonterminal `value` whose only child ends in the cell before. */
export const CELL_UNARY = 3;
/** The trees of the node at offset `value * NODE_SIZE`. */
export const CELL_NODE = 4;

/** The node that a `CELL_NODE` refers to. */
export function cellNode(cell: number): Piece {
  return (cell >>> TAG_BITS) * NODE_SIZE;
}

/** The index of the first cell of the tree whose last cell is `last`. */
export function firstCell(cells: Int32Array, last: number): number {
  let at = last;
  while ((cells[at] & TAG_MASK) === CELL_UNARY) at--;
  return (cells[at] & TAG_MASK) === CELL_RULE ? cells[at - 1] >>> TAG_BITS : at;
}

/** The stored form of a forest. Every piece that `root` leads to has at least one finite tree. */
export interface ForestData {
  readonly nodes: Int32Array;
  readonly cells: Int32Array;
  readonly root: Piece;
}
