import type { ForestBuilder } from '../forest/builder.ts';
import * as layout from '../forest/layout.ts';
import type { Piece } from '../forest/layout.ts';
import type { Rule } from './bodies.ts';
import type { Derivatives } from './derivatives.ts';
import { Call, Frame } from './frames.ts';
import type { Close, Goal, State } from './states.ts';

const { EMPTY, LEAF, UNLABELLED } = layout;

/** The derived language while it is several stacks. Equal frames are shared, as is all below. */
export class StackGraph {
  /** The top frames, in `[0, count)`. During `settle` it is also the list of work. */
  private tops: Frame[] = [];
  count = 0;
  /** The list for the next round; the two take turns. */
  private spareTops: Frame[] = [];
  /** The calls opened at the current token, in `[0, callCount)`. */
  private readonly calls: Call[] = [];
  private callCount = 0;
  /** Goes up with each token, which empties every call's lists at no cost. */
  private round = 0;
  private readonly derivatives: Derivatives;
  private readonly forest: ForestBuilder;

  constructor(derivatives: Derivatives, forest: ForestBuilder) {
    this.derivatives = derivatives;
    this.forest = forest;
  }

  top(index: number): Frame {
    return this.tops[index];
  }

  /** Starts over with one top frame. */
  begin(state: State, call: Call, children: Piece): void {
    this.nextRound();
    this.push(state, this.refreshed(call), children);
  }

  /** Lets go of every frame, so that the last input's graph is not kept alive. */
  clear(): void {
    this.count = 0;
    // Popping keeps the arrays' storage, which setting a length would give up.
    while (this.tops.pop());
    while (this.spareTops.pop());
    while (this.calls.pop());
  }

  /** Makes every move that does not take the token, until none is new. */
  settle(terminal: number): void {
    for (let index = 0; index < this.count; index++) {
      const frame = this.tops[index];
      const { call, closes } = this.derivatives.moves(frame.state, terminal);
      if (call !== null) this.open(frame, call);
      for (let way = 0; way < closes.length; way++) this.close(frame, closes[way]);
    }
  }

  /** Takes the token in each top frame that can, and drops the others. */
  shift(terminal: number): void {
    const { tops, count } = this;
    this.tops = this.spareTops;
    this.spareTops = tops;
    this.nextRound();
    for (let index = 0; index < count; index++) {
      const { state, call, children } = tops[index];
      const { shifts } = this.derivatives.moves(state, terminal);
      for (let way = 0; way < shifts.length; way++) this.reach(shifts[way], call, children, LEAF);
    }
  }

  /** The node of `rule` from `call` to the current token, if there is one. */
  closedNode(call: Call, rule: Rule): Piece | undefined {
    for (let closed = this.refreshed(call).closed; closed !== null; closed = closed.sibling) {
      if (closed.rule === rule) return closed.node;
    }
    return undefined;
  }

  private nextRound(): void {
    this.round++;
    this.count = 0;
    this.callCount = 0;
  }

  private refreshed(call: Call): Call {
    if (call.round !== this.round) {
      call.round = this.round;
      call.frames = null;
      call.closed = null;
    }
    return call;
  }

  private push(state: State, call: Call, children: Piece): void {
    this.tops[this.count++] = call.frames = new Frame(state, call, children, call.frames);
  }

  /** Records that the children `earlier` and then `last` lead to a frame. */
  private reach(state: State, call: Call, earlier: Piece, last: Piece): void {
    for (let frame = this.refreshed(call).frames; frame !== null; frame = frame.sibling) {
      if (frame.state === state) {
        return this.forest.addAlternative(frame.children, UNLABELLED, earlier, last);
      }
    }
    this.push(state, call, this.forest.node(UNLABELLED, earlier, last));
  }

  private open(caller: Frame, goal: Goal): void {
    for (let index = 0; index < this.callCount; index++) {
      const call = this.calls[index];
      if (call.goal !== goal) continue;
      call.callers.push(caller);
      // Empty nodes may have been returned before this caller came.
      for (let closed = call.closed; closed !== null; closed = closed.sibling) {
        if (closed.returns) this.resume(caller, closed.rule, closed.node);
      }
      return;
    }
    const call = (this.calls[this.callCount++] = new Call(goal, [caller]));
    this.push(goal.start, this.refreshed(call), EMPTY);
  }

  private close({ call, children }: Frame, { rule, climbs, returns }: Close): void {
    const known = this.closedNode(call, rule);
    if (known !== undefined) {
      return this.forest.addAlternative(known, rule.nonterminal, children, EMPTY);
    }
    const node = this.forest.node(rule.nonterminal, children, EMPTY);
    call.closed = { rule, node, returns, sibling: call.closed };
    for (let way = 0; way < climbs.length; way++) this.reach(climbs[way], call, EMPTY, node);
    if (!returns) return;
    const { callers } = call;
    for (let index = 0; index < callers.length; index++) this.resume(callers[index], rule, node);
  }

  private resume({ state, call, children }: Frame, rule: Rule, node: Piece): void {
    const states = this.derivatives.afterRule(state, rule);
    for (let way = 0; way < states.length; way++) this.reach(states[way], call, children, node);
  }
}
