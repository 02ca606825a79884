import type { Cfg } from '../grammar/cfg.ts';
import { type Bodies, buildBodies, type Rest, type Rule, type TerminalSet } from './bodies.ts';
import { computeLookahead, endOfInput, only, upcoming } from './lookahead.ts';
import { type Close, Goal, type Moves, State } from './states.ts';

/** The derivatives of one grammar, each computed when it is first needed and then kept. */
export class Derivatives {
  readonly bodies: Bodies;
  /** The goal of the bottom frame: the start rule, then the end of the input. */
  readonly root: Goal;
  /** A measure of the memory in use: the rests and symbols in all states, plus the moves. */
  weight = 0;
  /** From this weight on no new union is made, as a grammar can have exponentially many. */
  private readonly unionLimit: number;
  /** By their wanted rules and lookaheads. */
  private readonly goals = new Map<string, Goal>();

  constructor(cfg: Cfg, unionLimit: number) {
    this.bodies = buildBodies(cfg);
    computeLookahead(cfg, this.bodies);
    this.unionLimit = unionLimit;
    this.root = this.goal(new Map([[this.bodies.rules[0], only(endOfInput(cfg))]]));
  }

  moves(state: State, terminal: number): Moves {
    return (state.moves[terminal] ??= this.findMoves(state, terminal));
  }

  afterRule(state: State, rule: Rule): readonly State[] {
    return (state.afterRule[rule.index] ??= this.derive(state, rule));
  }

  /**
   * The derivative by one symbol. It is one state unless some rest is reached in several ways: a
   * set would count those as one derivation, so the nth way goes into an nth state.
   */
  private derive(state: State, symbol: number | Rule): State[] {
    const layers: Rest[][] = [];
    const ways = new Map<Rest, number>();
    for (const rest of state.successors.get(symbol) ?? []) {
      const layer = ways.get(rest) ?? 0;
      ways.set(rest, layer + 1);
      (layers[layer] ??= []).push(rest);
    }
    this.weight++;
    return layers.flatMap((rests) => this.union(state.goal, rests));
  }

  /** One state for all of `rests`, or, past the limit, one for each. */
  private union(goal: Goal, rests: Rest[]): State[] {
    const key = rests
      .map(({ id }) => id)
      .sort()
      .join();
    if (!goal.states.has(key)) {
      if (rests.length > 1 && this.weight >= this.unionLimit) {
        return rests.flatMap((rest) => this.union(goal, [rest]));
      }
      const state = new State(goal, rests);
      this.weight += rests.length + state.successors.size;
      goal.states.set(key, state);
    }
    return [goal.states.get(key)!];
  }

  private goal(wanted: Map<Rule, TerminalSet>): Goal {
    const key = Array.from(wanted, ([{ index }, follow]) => `${index}:${follow.toString(32)}`)
      .sort()
      .join();
    if (!this.goals.has(key)) {
      const goal = new Goal(wanted);
      this.weight += goal.follow.size;
      this.goals.set(key, goal);
    }
    return this.goals.get(key)!;
  }

  private findCallee(state: State): Goal | null {
    // A first child is reached by climbing, which is why left recursion needs no special case.
    if (state === state.goal.start) return null;
    const wanted = new Map<Rule, TerminalSet>();
    for (const [symbol, rests] of state.successors) {
      if (typeof symbol === 'number') continue;
      // The grammar-wide follow set, not the goal's, keeps the number of goals small.
      wanted.set(
        symbol,
        rests.reduce((set, rest) => set | upcoming(rest, rest.rule.follow), 0n),
      );
    }
    return wanted.size > 0 ? this.goal(wanted) : null;
  }

  private findMoves(state: State, terminal: number): Moves {
    const { goal } = state;
    const bit = only(terminal);
    const allows = (set: TerminalSet = 0n): boolean => (set & bit) !== 0n;
    const closes: Close[] = [];
    for (const rest of state.rests) {
      const { rule } = rest;
      const { endings } = rest.expand();
      if (endings === 0 || !allows(goal.follow.get(rule))) continue;
      const climbs = this.afterRule(goal.start, rule).filter(({ lookahead }) => allows(lookahead));
      const close = { rule, climbs, returns: allows(goal.wanted.get(rule)) };
      for (let way = 0; way < endings; way++) closes.push(close);
    }
    if (state.callee === undefined) state.callee = this.findCallee(state);
    const calls = allows(state.lookahead) && allows(state.callee?.start.lookahead);
    return { shifts: this.derive(state, terminal), call: calls ? state.callee : null, closes };
  }
}
