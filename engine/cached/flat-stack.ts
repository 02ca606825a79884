import * as format from '../forest/cells.ts';
import type { Piece } from '../forest/layout.ts';
import { grown } from './buffers.ts';
import * as table from './step-table.ts';

// V8 folds a module's own constants into the loop, but loads imported ones on each use.
const { LEAF_CELL, LENGTH_CELL, LONGEST_SHORT_LENGTH, WIDE_CELL_SIZE, WIDE_LENGTH_CELL } = format;
const { ACTION, CALL, CALL_AND_SHIFT, CALLER, CELL_BYTES, CELLS } = table;
const { RETURN, SHIFT, STOP, TARGET } = table;

/** A waiting frame's field: the row of its state. */
const FRAME_ROW = 0;
/** A waiting frame's field: the index of its first cell. */
const FRAME_FIRST = 1;
const FRAME_SIZE = 2;

/** Room for a length, the closed nodes rounded up to four bytes, and a leaf. */
const MOST_BYTES_A_STEP = table.ENOUGH_CELL_BYTES + 3 * WIDE_CELL_SIZE;
/** Offsets into the cells are 32-bit integers. */
const MOST_BYTES = 2 ** 30;
/** More steps than these at one token may be a cycle, which only the graph can close. */
const MOST_IDLE_STEPS = 256;

/** The derived language while it is a single stack, and the tree that is being written. */
export class FlatStack {
  /** The nodes and leaves so far, in postfix order. */
  cells: format.Cells = new Uint8Array(1024);
  /** The same bytes, for writing four at a time. */
  private words = new DataView(this.cells.buffer);
  /** The bytes in use. */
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
  begin(row: number, children?: Piece): void {
    this.below = 0;
    this.row = row;
    this.first = this.size;
    if (children === undefined) return;
    this.makeRoom();
    format.writeLink(this.cells, this.size, children);
    this.size += WIDE_CELL_SIZE;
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
    if (this.size + MOST_BYTES_A_STEP > MOST_BYTES) {
      throw new RangeError(`The input is too long: its tree needs over ${MOST_BYTES} bytes.`);
    }
    this.cells = grown(cells, this.size + MOST_BYTES_A_STEP);
    if (this.cells !== cells) this.words = new DataView(this.cells.buffer);
    this.frames = grown(frames, this.below + 2 * FRAME_SIZE);
    return this.cells !== cells || this.frames !== frames;
  }

  /** The hot loop. It calls nothing, and stops before any step that it cannot take whole. */
  private run(kinds: Int32Array, from: number): number {
    const { cells, words, frames } = this;
    const { rows, steps } = this.table;
    const lastSize = cells.length - MOST_BYTES_A_STEP;
    const lastBelow = frames.length - 2 * FRAME_SIZE;
    const end = kinds.length;
    // `| 0` lets V8 keep these as plain integers, with no test for overflow.
    let size = this.size | 0;
    let below = this.below | 0;
    let row = this.row | 0;
    let first = this.first | 0;
    let at = from | 0;
    let idleAt = -1;
    let idleSteps = 0;
    while (at < end && size <= lastSize && below <= lastBelow) {
      const step = rows[(row + kinds[at]) | 0];
      const action = steps[step + ACTION];
      let target = steps[(step + TARGET) | 0];
      if (action === RETURN) {
        target = rows[(frames[below + FRAME_ROW] + target) | 0];
        if (target <= 0) break;
      } else if (action > RETURN) {
        idleSteps = idleAt === at ? idleSteps + 1 : 0;
        idleAt = at;
        if (action === STOP || idleSteps > MOST_IDLE_STEPS) break;
      }
      row = target;

      const bytes = steps[(step + CELL_BYTES) | 0];
      if (bytes > 0) {
        const length = (size - first) | 0;
        if (length <= LONGEST_SHORT_LENGTH) {
          cells[size] = LENGTH_CELL + length;
          size = (size + 1) | 0;
        } else {
          words.setInt32(size, length, true);
          size = (size + WIDE_CELL_SIZE) | 0;
          cells[size - 1] = WIDE_LENGTH_CELL;
        }
        words.setInt32(size, steps[(step + CELLS) | 0], true);
        for (let byte = 4; byte < bytes; byte += 4) {
          words.setInt32((size + byte) | 0, steps[(step + CELLS + (byte >> 2)) | 0], true);
        }
        size = (size + bytes) | 0;
      }

      if (action === RETURN) {
        first = frames[(below + FRAME_FIRST) | 0];
        below = (below - FRAME_SIZE) | 0;
        continue;
      }
      if (action === CALL_AND_SHIFT || action === CALL) {
        below = (below + FRAME_SIZE) | 0;
        frames[below + FRAME_ROW] = steps[(step + CALLER) | 0];
        frames[(below + FRAME_FIRST) | 0] = first;
        first = size;
      }
      if (action === SHIFT || action === CALL_AND_SHIFT) {
        cells[size] = LEAF_CELL;
        size = (size + 1) | 0;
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
