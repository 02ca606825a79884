import { Rejection } from '../engine.ts';
import { ForestBuilder } from '../forest/builder.ts';
import type { Forest } from '../forest/forest.ts';
import { EMPTY, RUN } from '../forest/layout.ts';
import type { Cfg } from '../grammar/cfg.ts';
import type { TerminalSet } from './bodies.ts';
import type { Derivatives } from './derivatives.ts';
import { FlatStack } from './flat-stack.ts';
import { Call, Frame } from './frames.ts';
import { endOfInput } from './lookahead.ts';
import { prospectsOf } from './prospects.ts';
import { StackGraph } from './stack-graph.ts';
import type { StepTable } from './step-table.ts';

/** What is kept of a grammar between parses. None of it depends on an input. */
export interface Tables {
  readonly cfg: Cfg;
  readonly derivatives: Derivatives;
  readonly steps: StepTable;
}

/**
 * The grammar derived by the tokens so far: a set of stacks of states. Whenever they all share one
 * top frame, that frame and those opened above it live in the flat stack, the rest in the graph.
 */
export class DerivedLanguage {
  private readonly tables: Tables;
  private readonly forest = new ForestBuilder();
  private readonly flat: FlatStack;
  private readonly graph: StackGraph;
  private readonly end: Int32Array;
  /** The call at the bottom of every stack. */
  private readonly root: Call;
  /** The call that the flat stack stands on; null while the top frames are in the graph. */
  private base: Call | null = null;

  constructor(tables: Tables) {
    this.tables = tables;
    this.flat = new FlatStack(tables.steps);
    this.graph = new StackGraph(tables.derivatives, this.forest);
    this.end = Int32Array.of(endOfInput(tables.cfg));
    this.root = new Call(tables.derivatives.root, []);
    this.reset();
  }

  /** Goes back to the whole grammar. */
  reset(): void {
    const { start } = this.root.goal;
    const row = this.tables.steps.rowOf(start);
    this.forest.size = 0;
    this.flat.size = 0;
    this.graph.clear();
    this.base = row === 0 ? null : this.root;
    if (row === 0) this.graph.begin(start, this.root, EMPTY);
    else this.flat.begin(row);
  }

  /** Derives by each token in turn. Returns how many were taken before nothing was left. */
  derive(kinds: Int32Array): number {
    const { graph } = this;
    for (let at = 0; at < kinds.length; at++) {
      if (this.base !== null) {
        at = this.flat.read(kinds, at);
        if (at === kinds.length) break;
        this.moveToGraph();
      }
      graph.settle(kinds[at]);
      graph.shift(kinds[at]);
      if (graph.count === 0) return at;
      if (graph.count === 1) this.moveToFlatStack(graph.top(0));
    }
    return kinds.length;
  }

  /** The terminals that can come next, the end of the input among them. */
  prospects(): TerminalSet {
    this.moveToGraph();
    let found = 0n;
    for (let index = 0; index < this.graph.count; index++) {
      found |= prospectsOf(this.tables.derivatives, this.graph.top(index));
    }
    return found;
  }

  /** Ends the input. `kinds` are all the tokens taken. */
  finish(kinds: Int32Array): Forest | Rejection {
    const { flat, graph, tables } = this;
    if (this.base !== null) flat.read(this.end, 0);
    this.moveToGraph();
    graph.settle(this.end[0]);
    const node = graph.closedNode(this.root, tables.derivatives.bodies.rules[0]);
    if (node === undefined) return new Rejection(kinds.length);
    return this.forest.finish(tables.cfg, kinds, node, flat.cells.slice(0, flat.size));
  }

  /** Each frame moved here was pushed by a step of its own, so this adds a constant to a step. */
  private moveToGraph(): void {
    const { base } = this;
    if (base === null) return;
    let top: Frame | undefined;
    this.flat.forEachFrame((row, from, to) => {
      const state = this.tables.steps.stateAt(row);
      const call = top ? new Call(state.goal, [top]) : base;
      top = new Frame(state, call, this.forest.node(RUN, from, to), null);
    });
    this.graph.begin(top!.state, top!.call, top!.children);
    this.base = null;
  }

  private moveToFlatStack({ state, call, children }: Frame): void {
    const row = this.tables.steps.rowOf(state);
    if (row === 0) return;
    this.flat.begin(row, children);
    this.base = call;
  }
}
