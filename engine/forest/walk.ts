import type { Cfg, GrammarSymbol } from '../grammar/cfg.ts';
import { childrenOf, linkAt, nonterminalAt, treesIn } from './cells.ts';
import type { Chooser } from './choices.ts';
import {
  EMPTY,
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

  function pushCells(lastFirst: number[]): void {
    for (const cell of lastFirst) work.push(cell, VISIT_CELL);
  }

  function visitCell(cell: number): void {
    const nonterminal = nonterminalAt(cells, cell);
    if (nonterminal === undefined) return visitPiece(linkAt(cells, cell) ?? LEAF);
    wrap(nonterminal);
    pushCells(childrenOf(cells, cell));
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
    if (label === RUN) return pushCells(treesIn(cells, nodes[piece + LEFT], nodes[piece + RIGHT]));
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
