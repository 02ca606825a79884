import type { Cells } from './cells.ts';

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

/** The stored form of a forest. Every piece that `root` leads to has at least one finite tree. */
export interface ForestData {
  readonly nodes: Int32Array;
  readonly cells: Cells;
  readonly root: Piece;
}
