import type { Rest, Rule, TerminalSet } from './bodies.ts';
import { upcoming } from './lookahead.ts';

/** What a frame was opened for. */
export class Goal {
  /** The rules that the frame below waits for, each with what may come after it there. */
  readonly wanted: ReadonlyMap<Rule, TerminalSet>;
  /** The same for every rule that a wanted one can begin with. */
  readonly follow: ReadonlyMap<Rule, TerminalSet>;
  /** The state of such a frame while it is empty. */
  readonly start: State;
  /** This goal's other states, by the ids of their rests. */
  readonly states = new Map<string, State>();

  constructor(wanted: ReadonlyMap<Rule, TerminalSet>) {
    const follow = new Map(wanted);
    const pending = new Set(wanted.keys());
    for (const rule of pending) {
      pending.delete(rule);
      for (const { symbol, rest } of rule.entry.expand().steps) {
        if (typeof symbol === 'number') continue;
        const joined = (follow.get(symbol) ?? 0n) | upcoming(rest, follow.get(rule)!);
        if (joined === follow.get(symbol)) continue;
        follow.set(symbol, joined);
        pending.add(symbol);
      }
    }
    this.wanted = wanted;
    this.follow = follow;
    this.start = new State(
      this,
      Array.from(follow.keys(), ({ entry }) => entry),
    );
  }
}

/** The derivative of a goal's rule bodies by the children that a frame has so far. */
export class State {
  readonly goal: Goal;
  /** The derivative is the union of these. */
  readonly rests: readonly Rest[];
  /** By each symbol that a rest can begin with: what is left after it, once for each way. */
  readonly successors = new Map<number | Rule, Rest[]>();
  /** The terminals on which the frame may have a move. */
  readonly lookahead: TerminalSet;
  /** By terminal: the moves, once they have been asked for. */
  readonly moves: (Moves | undefined)[] = [];
  /** By rule index: the derivative by that rule, once it has been asked for. */
  readonly afterRule: (readonly State[] | undefined)[] = [];
  /** The goal of the frames opened on top of this one: null if none, undefined until asked for. */
  callee: Goal | null | undefined = undefined;
  /** The state's row in the step table, or 0 while it has none. */
  row = 0;

  constructor(goal: Goal, rests: readonly Rest[]) {
    this.goal = goal;
    this.rests = rests;
    this.lookahead = rests.reduce(
      (set, rest) => set | upcoming(rest, goal.follow.get(rest.rule)!),
      0n,
    );
    for (const { symbol, rest } of rests.flatMap((before) => before.expand().steps)) {
      const known = this.successors.get(symbol);
      if (known) known.push(rest);
      else this.successors.set(symbol, [rest]);
    }
  }
}

/** All that a frame can do when it sees one terminal. */
export interface Moves {
  /** Take the token as the next child, and go on in each of these states. */
  readonly shifts: readonly State[];
  /** Open a frame for the next child. */
  readonly call: Goal | null;
  /** Make the children into a node. A rule is listed once for each way its body can end here. */
  readonly closes: readonly Close[];
}

export interface Close {
  readonly rule: Rule;
  /** Keep the frame, with the node as the first child of a larger one, in each of these states. */
  readonly climbs: readonly State[];
  /** Whether the node may be handed to the frame below. */
  readonly returns: boolean;
}
