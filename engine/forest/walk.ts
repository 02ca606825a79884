import type { Cfg, GrammarSymbol } from '../grammar/cfg.ts';
import type { Chooser } from './choices.ts';
import {
  CELL_LEAF,
  CELL_NODE,
  CELL_UNARY,
  cellNode,
  EMPTY,
  firstCell,
  type ForestData,
  LABEL,
  LEAF,
  LEFT,
  NOTHING,
  OTHER,
  type Piece,
  pieceProduction,
  RIGHT,
  RUN,
  TAG_BITS,
  TAG_MASK,
  UNLABELLED,
} from './layout.ts';

/** Is told of one tree from left to right. Helper rules are left out. */
export interface Visitor {
  enter(nonterminal: number): void;
  /** `index` counts tokens from 0. */
  leaf(index: number): void;
  exit(nonterminal: number): void;
}

// What an entry of the work stack asks for.
const VISIT_PIECE = 0;
const VISIT_CELL = 1;
const EXIT = 2;

/** Walks the tree that `chooser` picks, in constant call-stack space. */
export function walkTree(
  cfg: Cfg,
  { nodes, cells, root }: ForestData,
  chooser: Chooser,
  visitor: Visitor,
): void {
  const work: number[] = [root, VISIT_PIECE];
  /** The productions of a leftmost derivation that are under way, and how far each has come. */
  const open: { lhs: number; rhs: readonly GrammarSymbol[]; next: number }[] = [];
  let leaves = 0;

  function wrap(nonterminal: number): void {
    if (cfg.nonterminals[nonterminal].helper) return;
    visitor.enter(nonterminal);
    work.push(nonterminal, EXIT);
  }

  function pushCells(from: number, to: number): void {
    for (let last = to - 1; last >= from; last = firstCell(cells, last) - 1) {
      work.push(last, VISIT_CELL);
    }
  }

  function visitCell(at: number): void {
    const tag = cells[at] & TAG_MASK;
    if (tag === CELL_LEAF) return visitor.leaf(leaves++);
    if (tag === CELL_NODE) return visitPiece(cellNode(cells[at]));
    wrap(cells[at] >>> TAG_BITS);
    if (tag === CELL_UNARY) work.push(at - 1, VISIT_CELL);
    else pushCells(firstCell(cells, at), at - 1);
  }

  function applyProduction(production: number): void {
    const { lhs, rhs } = cfg.productions[production];
    const parent = open.at(-1);
    const wanted = parent ? ~parent.rhs[parent.next++] : cfg.start;
    if (lhs !== wanted) throw new Error('The forest does not spell a leftmost derivation.');
    if (!cfg.nonterminals[lhs].helper) visitor.enter(lhs);
    open.push({ lhs, rhs, next: 0 });
    for (let top = open.at(-1); top; top = open.at(-1)) {
      for (; top.next < top.rhs.length; top.next++) {
        if (top.rhs[top.next] < 0) return;
        visitor.leaf(leaves++);
      }
      open.pop();
      if (!cfg.nonterminals[top.lhs].helper) visitor.exit(top.lhs);
    }
  }

  function visitPiece(start: Piece): void {
    let piece = start;
    while (piece >= 0 && nodes[piece + OTHER] !== NOTHING && chooser(piece)) {
      piece = nodes[piece + OTHER];
    }
    if (piece === EMPTY) return;
    if (piece === LEAF) return visitor.leaf(leaves++);
    if (piece < 0) return applyProduction(pieceProduction(piece));
    const label = nodes[piece + LABEL];
    if (label === RUN) return pushCells(nodes[piece + LEFT], nodes[piece + RIGHT]);
    if (label !== UNLABELLED) wrap(label);
    work.push(nodes[piece + RIGHT], VISIT_PIECE, nodes[piece + LEFT], VISIT_PIECE);
  }

  while (work.length > 0) {
    const task = work.pop()!;
    const subject = work.pop()!;
    if (task === VISIT_PIECE) visitPiece(subject);
    else if (task === VISIT_CELL) visitCell(subject);
    else visitor.exit(subject);
  }
}
