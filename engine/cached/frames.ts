import type { Piece } from '../forest/layout.ts';
import type { Rule, TerminalSet } from './bodies.ts';
import type { Goal, State } from './states.ts';

/** The place where frames were opened for one goal at one token, shared by all stacks. */
export class Call {
  readonly goal: Goal;
  /** The frames that wait for this one. */
  readonly callers: Frame[];
  /** The round for which `frames` and `closed` hold; in any other they count as empty. */
  round = -1;
  /** The frames on top of this call, linked by `sibling`. */
  frames: Frame | null = null;
  /** The nodes that reach from this call to the current token, linked by `sibling`. */
  closed: Closed | null = null;
  /** What may come after each rule that closes here, for those that have been asked about. */
  prospects: Map<Rule, TerminalSet> | undefined = undefined;

  constructor(goal: Goal, callers: Frame[]) {
    this.goal = goal;
    this.callers = callers;
  }
}

/** A frame in the graph of stacks. */
export class Frame {
  readonly state: State;
  readonly call: Call;
  /** A node with every sequence of children that leads to the state; `EMPTY` at the start. */
  readonly children: Piece;
  readonly sibling: Frame | null;

  constructor(state: State, call: Call, children: Piece, sibling: Frame | null) {
    this.state = state;
    this.call = call;
    this.children = children;
    this.sibling = sibling;
  }
}

/** A rule's node with all its derivations over one span. */
export interface Closed {
  readonly rule: Rule;
  readonly node: Piece;
  /** Whether it was handed to the callers. */
  readonly returns: boolean;
  readonly sibling: Closed | null;
}
