import type { Piece } from './layout.ts';

/**
 * Trees without alternatives, as bytes in postfix order. A cell is one byte, or a 32-bit number and
 * then a byte, so cells are read from their end. Every leaf and node has a cell. Before a node's
 * cell comes the length of its children, which may be left out if there is just one.
 *
 * They are this small because fresh memory costs several times as much as parsing does.
 */
export type Cells = Uint8Array;

export const LEAF_CELL = 0;
/** Plus a nonterminal's number, if the sum is below `LENGTH_CELL`. */
const NODE_CELL = 1;
/** Plus a number of bytes, up to `LONGEST_SHORT_LENGTH`. */
export const LENGTH_CELL = 128;
export const LONGEST_SHORT_LENGTH = 124;
const WIDE_NODE_CELL = 253;
export const WIDE_LENGTH_CELL = 254;
/** Stands for the trees of a piece. */
const LINK_CELL = 255;
export const WIDE_CELL_SIZE = 5;

function wideCell(value: number, mark: number): number[] {
  return [value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24, mark];
}

export function nodeCell(nonterminal: number): number[] {
  const isShort = NODE_CELL + nonterminal < LENGTH_CELL;
  return isShort ? [NODE_CELL + nonterminal] : wideCell(nonterminal, WIDE_NODE_CELL);
}

export function writeLink(cells: Cells, at: number, piece: Piece): void {
  for (let byte = 0; byte < 4; byte++) cells[at + byte] = piece >> (8 * byte);
  cells[at + 4] = LINK_CELL;
}

// The functions below name a cell, and the tree that it ends, by the index of its last byte.

function previous(cells: Cells, last: number): number {
  return last - (cells[last] >= WIDE_NODE_CELL ? WIDE_CELL_SIZE : 1);
}

function wideValue(cells: Cells, last: number): number {
  return (
    cells[last - 4] | (cells[last - 3] << 8) | (cells[last - 2] << 16) | (cells[last - 1] << 24)
  );
}

/** The nonterminal, if the cell is a node's. */
export function nonterminalAt(cells: Cells, last: number): number | undefined {
  if (cells[last] === WIDE_NODE_CELL) return wideValue(cells, last);
  const isNode = cells[last] >= NODE_CELL && cells[last] < LENGTH_CELL;
  return isNode ? cells[last] - NODE_CELL : undefined;
}

/** The piece, if the cell is a link. */
export function linkAt(cells: Cells, last: number): Piece | undefined {
  return cells[last] === LINK_CELL ? wideValue(cells, last) : undefined;
}

function lengthAt(cells: Cells, last: number): number | undefined {
  if (cells[last] === WIDE_LENGTH_CELL) return wideValue(cells, last);
  const length = cells[last] - LENGTH_CELL;
  return length >= 0 && length <= LONGEST_SHORT_LENGTH ? length : undefined;
}

/** The trees in bytes `from` up to `to`, the last one first. */
export function treesIn(cells: Cells, from: number, to: number): number[] {
  const trees: number[] = [];
  for (let last = to - 1; last >= from;) {
    trees.push(last);
    while (nonterminalAt(cells, last) !== undefined) last = previous(cells, last);
    last = previous(cells, last) - (lengthAt(cells, last) ?? 0);
  }
  return trees;
}

/** The children of a node, the last one first. */
export function childrenOf(cells: Cells, node: number): number[] {
  const before = previous(cells, node);
  const length = lengthAt(cells, before);
  if (length === undefined) return [before];
  const end = previous(cells, before) + 1;
  return treesIn(cells, end - length, end);
}

/** The pieces that bytes `from` up to `to` link to, at any depth. */
export function linksIn(cells: Cells, from: number, to: number): Piece[] {
  const links: Piece[] = [];
  for (let last = to - 1; last >= from; last = previous(cells, last)) {
    if (cells[last] === LINK_CELL) links.push(wideValue(cells, last));
  }
  return links;
}
