import * as layout from '../forest/layout.ts';
import { grown } from './buffers.ts';
import * as table from './step-table.ts';

// V8 folds a module's own constants into the loop, but loads imported ones on each use.
const { CELL_FIRST, CELL_LEAF, CELL_NODE, NODE_SIZE, TAG_BITS } = layout;
const { ACTION, CALL, CALL_AND_SHIFT, CALLER, CELLS, CELLS_END, MOST_CLOSES } = table;
const { RETURN, SHIFT, STOP, TARGET } = table;

/** A waiting frame's field: the row of its state. */
const FRAME_ROW = 0;
/** A waiting frame's field: the index of its first cell. */
const FRAME_FIRST = 1;
const FRAME_SIZE = 2;

/** The closed nodes, their `CELL_FIRST` and a leaf. */
const MOST_CELLS_A_STEP = MOST_CLOSES + 2;
/** A `CELL_FIRST` cannot name a later cell. */
const MOST_CELLS = 2 ** (31 - TAG_BITS);
/** More steps than these at one token may be a cycle, which only the graph can close. */
const MOST_IDLE_STEPS = 256;

/** The derived language while it is a single stack, and the tree that is being written. */
export class FlatStack {
  /** The nodes and leaves so far, in postfix order. */
  cells: Int32Array = new Int32Array(1024);
  /** The cells in use. */
  size = 0;
  /** The frames under the top one. The first is a stand-in with row 0, which stops a return. */
  private frames: Int32Array = new Int32Array(64 * FRAME_SIZE);
  /** The offset of the frame just under the top one. */
  private below = 0;
  /** The row of the top frame's state. */
  private row = 0;
  /** The index of the top frame's first cell. */
  private first = 0;
  private readonly table: table.StepTable;

  constructor(stepTable: table.StepTable) {
    this.table = stepTable;
  }

  /** Starts over with one frame, whose children so far are those of a forest node, if any. */
  begin(row: number, children?: layout.Piece): void {
    this.below = 0;
    this.row = row;
    this.first = this.size;
    if (children === undefined) return;
    this.makeRoom();
    this.cells[this.size++] = ((children / NODE_SIZE) << TAG_BITS) | CELL_NODE;
  }

  /** Reports each frame, from the bottom up, with the range of cells that holds its children. */
  forEachFrame(visit: (row: number, from: number, to: number) => void): void {
    const { frames, below } = this;
    for (let frame = FRAME_SIZE; frame <= below; frame += FRAME_SIZE) {
      const to = frame === below ? this.first : frames[frame + FRAME_SIZE + FRAME_FIRST];
      visit(frames[frame + FRAME_ROW], frames[frame + FRAME_FIRST], to);
    }
    visit(this.row, this.first, this.size);
  }

  /** Reads tokens while one stack is enough. Returns the index of the first one not taken. */
  read(kinds: Int32Array, from: number): number {
    let at = from;
    do {
      at = this.run(kinds, at);
    } while (
      at < kinds.length &&
      (this.makeRoom() ||
        this.table.learn(this.row, kinds[at], this.frames[this.below + FRAME_ROW]))
    );
    return at;
  }

  /** Returns whether a buffer had to grow. */
  private makeRoom(): boolean {
    const { cells, frames } = this;
    if (this.size + MOST_CELLS_A_STEP > MOST_CELLS) {
      throw new RangeError(`The input is too long: its tree needs over ${MOST_CELLS} cells.`);
    }
    this.cells = grown(cells, this.size + MOST_CELLS_A_STEP);
    this.frames = grown(frames, this.below + 2 * FRAME_SIZE);
    return this.cells !== cells || this.frames !== frames;
  }

  /** The hot loop. It calls nothing, and stops before any step that it cannot take whole. */
  private run(kinds: Int32Array, from: number): number {
    const { cells, frames } = this;
    const { rows, steps } = this.table;
    const lastSize = cells.length - MOST_CELLS_A_STEP;
    const lastBelow = frames.length - 2 * FRAME_SIZE;
    const end = kinds.length;
    let { size, below, row, first } = this;
    let at = from;
    let idleAt = -1;
    let idleSteps = 0;
    while (at < end && size <= lastSize && below <= lastBelow) {
      const step = rows[row + kinds[at]];
      const action = steps[step + ACTION];
      let target = steps[step + TARGET];
      if (action === RETURN) {
        target = rows[frames[below + FRAME_ROW] + target];
        if (target <= 0) break;
      } else if (action > RETURN) {
        idleSteps = idleAt === at ? idleSteps + 1 : 0;
        idleAt = at;
        if (action === STOP || idleSteps > MOST_IDLE_STEPS) break;
      }
      row = target;

      const cellsEnd = steps[step + CELLS_END];
      let cell = step + CELLS;
      if (cell < cellsEnd) {
        cells[size++] = (first << TAG_BITS) | CELL_FIRST;
        do cells[size++] = steps[cell++];
        while (cell < cellsEnd);
      }

      if (action === RETURN) {
        first = frames[below + FRAME_FIRST];
        below -= FRAME_SIZE;
        continue;
      }
      if (action === CALL_AND_SHIFT || action === CALL) {
        below += FRAME_SIZE;
        frames[below + FRAME_ROW] = steps[step + CALLER];
        frames[below + FRAME_FIRST] = first;
        first = size;
      }
      if (action === SHIFT || action === CALL_AND_SHIFT) {
        cells[size++] = CELL_LEAF;
        at++;
      }
    }
    this.size = size;
    this.below = below;
    this.row = row;
    this.first = first;
    return at;
  }
}
