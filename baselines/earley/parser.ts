import { type Parser, Rejection } from '../../engine/engine.ts';
import { ForestBuilder } from '../../engine/forest/builder.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import { EMPTY, LEAF, NOTHING, type Piece, UNLABELLED } from '../../engine/forest/layout.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import type { EncodedTokens } from '../../engine/tokens.ts';
import {
  Chart,
  COMPLETED_BY,
  DOT,
  ITEM_SIZE,
  NEXT_WAITING,
  NONE,
  ORIGIN,
  TREES,
  WAITING,
} from './chart.ts';
import { buildEmptyTrees } from './empty-trees.ts';
import { buildTables, COMPLETE, type Tables } from './tables.ts';

/**
 * Earley's predictor, scanner and completer. The predictor also steps over a nullable nonterminal
 * (Aycock and Horspool), so nothing is completed in the set where it began. Each item has one
 * forest node with an alternative for each way to reach it (Scott), which keeps the forest cubic.
 */
export class EarleyParser implements Parser {
  private readonly cfg: Cfg;
  private readonly tables: Tables;
  private readonly chart = new Chart();
  private readonly builder = new ForestBuilder();
  private readonly emptyTrees: Int32Array;
  /** The part of the builder that holds `emptyTrees`, which depend on the grammar alone. */
  private readonly emptyTreesSize: number;
  /** Each nonterminal's latest prediction. */
  private readonly predicted: Int32Array;
  private lookahead = 0;

  constructor(cfg: Cfg) {
    this.cfg = cfg;
    this.tables = buildTables(cfg);
    this.emptyTrees = buildEmptyTrees(cfg, this.builder);
    this.emptyTreesSize = this.builder.size;
    this.predicted = new Int32Array(cfg.nonterminals.length);
  }

  parse({ kinds }: EncodedTokens): Forest | Rejection {
    const { cfg, chart, builder } = this;
    builder.size = this.emptyTreesSize;
    if (kinds.length === 0) {
      const root = this.emptyTrees[cfg.start];
      return root === NOTHING ? new Rejection(0) : builder.finish(cfg, kinds, root);
    }
    chart.clear();
    this.predicted.fill(NONE);
    this.lookahead = kinds[0];
    const goal = this.predict(cfg.start);
    for (let at = 0; at < kinds.length; at++) {
      this.closeSet();
      const next = at + 1 < kinds.length ? kinds[at + 1] : this.tables.endOfInput;
      if (!this.scan(next)) return new Rejection(at);
    }
    this.closeSet();
    const accepted = chart.predictions[goal + COMPLETED_BY];
    if (accepted < chart.setStart) return new Rejection(kinds.length);
    return builder.finish(cfg, kinds, chart.items[accepted + TREES]);
  }

  /** Predicts and completes until the current set stops growing. */
  private closeSet(): void {
    const { chart } = this;
    const { symbolAfter } = this.tables;
    for (let item = chart.setStart; item < chart.itemsEnd; item += ITEM_SIZE) {
      const symbol = symbolAfter[chart.items[item + DOT]];
      if (symbol === COMPLETE) this.complete(item);
      else if (symbol < 0) this.expect(item, ~symbol);
    }
  }

  private expect(item: number, nonterminal: number): void {
    const { chart } = this;
    const prediction = this.predict(nonterminal);
    chart.items[item + NEXT_WAITING] = chart.predictions[prediction + WAITING];
    chart.predictions[prediction + WAITING] = item;
    const empty = this.emptyTrees[nonterminal];
    if (empty !== NOTHING) this.advance(item, empty);
  }

  private predict(nonterminal: number): number {
    const { chart, predicted } = this;
    if (predicted[nonterminal] >= chart.predictionsStart) return predicted[nonterminal];
    const prediction = (predicted[nonterminal] = chart.addPrediction());
    const { predictions, predictionStarts, width } = this.tables;
    const cell = nonterminal * width + this.lookahead;
    for (let at = predictionStarts[cell]; at < predictionStarts[cell + 1]; at++) {
      chart.addItem(predictions[at], prediction, EMPTY);
    }
    return prediction;
  }

  private complete(item: number): void {
    const { chart } = this;
    const trees = chart.items[item + TREES];
    let waiting = chart.predictions[chart.items[item + ORIGIN] + WAITING];
    for (; waiting !== NONE; waiting = chart.items[waiting + NEXT_WAITING]) {
      this.advance(waiting, trees);
    }
  }

  /** Begins the next set with the items that take the token. Returns whether there were any. */
  private scan(nextLookahead: number): boolean {
    const { chart, lookahead: token } = this;
    const { setStart, itemsEnd } = chart;
    const { symbolAfter } = this.tables;
    let scanned = false;
    chart.beginSet();
    this.lookahead = nextLookahead;
    for (let item = setStart; item < itemsEnd; item += ITEM_SIZE) {
      if (symbolAfter[chart.items[item + DOT]] !== token) continue;
      scanned = true;
      this.advance(item, LEAF);
    }
    return scanned;
  }

  /** Adds `item` to the current set with its dot moved over one symbol, whose trees are `child`. */
  private advance(item: number, child: Piece): void {
    const { chart, builder, tables } = this;
    const dot = chart.items[item + DOT] + 1;
    if (tables.viable[dot * tables.width + this.lookahead] === 0) return;
    const origin = chart.items[item + ORIGIN];
    const front = chart.items[item + TREES];
    if (tables.symbolAfter[dot] === COMPLETE) {
      if (origin < chart.predictionsStart) this.addComplete(dot, origin, front, child);
    } else if (front === EMPTY || child === LEAF) {
      // A first symbol or a token can be placed in only one way, so the item is new.
      chart.addItem(dot, origin, builder.concat(front, child));
    } else {
      const same = chart.find(dot, origin);
      if (same === NONE) chart.addIndexed(dot, origin, builder.node(UNLABELLED, front, child));
      else builder.addAlternative(chart.items[same + TREES], UNLABELLED, front, child);
    }
  }

  /** All productions of a nonterminal that cover one span share an item. */
  private addComplete(dot: number, origin: number, front: Piece, child: Piece): void {
    const { chart, builder } = this;
    const lhs = this.tables.lhs[dot];
    const same = chart.predictions[origin + COMPLETED_BY];
    if (same >= chart.setStart) {
      builder.addAlternative(chart.items[same + TREES], lhs, front, child);
    } else {
      const trees = builder.node(lhs, front, child);
      chart.predictions[origin + COMPLETED_BY] = chart.addItem(dot, origin, trees);
    }
  }
}
