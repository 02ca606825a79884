import { nodeCell } from '../forest/cells.ts';
import { grown } from './buffers.ts';
import type { Derivatives } from './derivatives.ts';
import type { Moves, State } from './states.ts';

// A step is a run of numbers in `steps`. It closes some nodes, then takes one action.
/** Field: the action. */
export const ACTION = 0;
/** Field: the row of the top frame afterwards; for `RETURN`, the column of the returned rule. */
export const TARGET = 1;
/** Field: the row in which a calling frame waits. */
export const CALLER = 2;
/** Field: the number of bytes in the cells of the closed nodes. */
export const CELL_BYTES = 3;
/** Those cells start here, innermost first, four bytes a number. */
export const CELLS = 4;

/** Action: take the token. */
export const SHIFT = 0;
/** Action: open a frame and take the token there. */
export const CALL_AND_SHIFT = 1;
/** Action: drop the frame, and derive the one below by the last node closed. */
export const RETURN = 2;
/** Action: open a frame that begins with an empty node. */
export const CALL = 3;
/** Action: only change state. */
export const CLIMB = 4;
/** Action: none that the flat stack can take. */
export const STOP = 5;

/** An entry that has not been computed yet. As a step, it stops. */
export const UNKNOWN = 0;
/** A terminal's entry when the moves are not exactly one. As a step, it stops. */
const NO_SINGLE_STEP = CELLS;
/** A rule's entry when the derivative is not exactly one state. */
const NO_SINGLE_STATE = -1;

/** A step closes no further node once its cells take this many bytes. */
export const ENOUGH_CELL_BYTES = 32;

function countMoves({ shifts, call, closes }: Moves): number {
  return closes.reduce(
    (sum, { climbs, returns }) => sum + climbs.length + Number(returns),
    shifts.length + Number(call !== null),
  );
}

/** The moves that involve no choice, strung together and packed into numbers. */
export class StepTable {
  /**
   * A row a state: for each terminal the offset of a step, then for each rule the next row.
   * Row 0 stays `UNKNOWN`; it is the row of the frame under the bottom one.
   */
  rows: Int32Array;
  steps: Int32Array = Int32Array.of(STOP, 0, 0, 0, STOP, 0, 0, 0);
  private stepsSize = this.steps.length;
  private readonly derivatives: Derivatives;
  /** The column of the first rule. */
  private readonly ruleColumns: number;
  private readonly width: number;
  /** The most numbers that rows and steps may take. States beyond it do without a row. */
  private readonly limit: number;
  /** The state of each row. */
  private readonly states: (State | undefined)[] = [undefined];

  constructor(derivatives: Derivatives, terminals: number, limit: number) {
    this.derivatives = derivatives;
    this.ruleColumns = terminals;
    this.width = terminals + derivatives.bodies.rules.length;
    this.limit = limit;
    this.rows = new Int32Array(this.width);
  }

  get isFull(): boolean {
    return this.states.length * this.width + this.stepsSize >= this.limit;
  }

  stateAt(row: number): State {
    return this.states[row / this.width]!;
  }

  /** The state's row, or 0 if there is no room for it. */
  rowOf(state: State): number {
    if (state.row === 0 && !this.isFull) {
      state.row = (this.states.push(state) - 1) * this.width;
      this.rows = grown(this.rows, state.row + this.width);
    }
    return state.row;
  }

  /** Computes the entry at which the flat stack stopped. False if that was not the reason. */
  learn(row: number, terminal: number, rowBelow: number): boolean {
    const step = this.rows[row + terminal];
    if (step === UNKNOWN) {
      const found = this.isFull ? NO_SINGLE_STEP : this.findStep(this.stateAt(row), terminal);
      this.rows[row + terminal] = found;
      return true;
    }
    const column = this.steps[step + TARGET];
    const returns = this.steps[step + ACTION] === RETURN && rowBelow !== 0;
    if (!returns || this.rows[rowBelow + column] !== UNKNOWN) return false;
    const rule = this.derivatives.bodies.rules[column - this.ruleColumns];
    const states = this.derivatives.afterRule(this.stateAt(rowBelow), rule);
    const next = states.length === 1 ? this.rowOf(states[0]) : 0;
    this.rows[rowBelow + column] = next || NO_SINGLE_STATE;
    return true;
  }

  private findStep(from: State, terminal: number): number {
    const cells: number[] = [];
    let state = from;
    while (cells.length < ENOUGH_CELL_BYTES) {
      const moves = this.derivatives.moves(state, terminal);
      if (countMoves(moves) !== 1) break;
      if (moves.shifts.length === 1) return this.addStep(SHIFT, this.rowOf(moves.shifts[0]), cells);
      if (moves.call) {
        const { start } = moves.call;
        const inner = this.derivatives.moves(start, terminal);
        return countMoves(inner) === 1 && inner.shifts.length === 1
          ? this.addStep(CALL_AND_SHIFT, this.rowOf(inner.shifts[0]), cells, this.rowOf(state))
          : this.addStep(CALL, this.rowOf(start), cells, this.rowOf(state));
      }
      const { rule, climbs, returns } = moves.closes.find(
        (close) => close.returns || close.climbs.length > 0,
      )!;
      // Only the graph can give a finished node another alternative.
      if (!rule.isCycleFree) break;
      cells.push(...nodeCell(rule.nonterminal));
      if (returns) return this.addStep(RETURN, this.ruleColumns + rule.index, cells);
      state = climbs[0];
    }
    return cells.length > 0 ? this.addStep(CLIMB, this.rowOf(state), cells) : NO_SINGLE_STEP;
  }

  private addStep(action: number, target: number, cells: number[], caller = -1): number {
    if (target === 0 || caller === 0) return NO_SINGLE_STEP;
    const words: number[] = [];
    cells.forEach((byte, at) => (words[at >> 2] |= byte << (8 * (at & 3))));
    const step = this.stepsSize;
    this.stepsSize += CELLS + words.length;
    this.steps = grown(this.steps, this.stepsSize);
    this.steps.set([action, target, caller, cells.length, ...words], step);
    return step;
  }
}
