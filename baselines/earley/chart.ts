import type { Piece } from '../../engine/forest/layout.ts';

export const NONE = -1;

/** An item's field: its position in a production. */
export const DOT = 0;
/** An item's field: the prediction that it descends from, which stands for its origin. */
export const ORIGIN = 1;
/** An item's field: the trees of what lies before the dot; if it is complete, of its nonterminal. */
export const TREES = 2;
/** An item's field: the next item that waits for the same prediction, or `NONE`. */
export const NEXT_WAITING = 3;
export const ITEM_SIZE = 4;

/** A prediction's field: the first of the items that wait for it, or `NONE`. */
export const WAITING = 0;
/** A prediction's field: the last item that completed it, or `NONE`. */
export const COMPLETED_BY = 1;
const PREDICTION_SIZE = 2;

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/**
 * Earley sets, one after another in one array, and a prediction for each nonterminal that was
 * expected at each position. Items and predictions are named by their offsets.
 */
export class Chart {
  items: Int32Array = new Int32Array(256 * ITEM_SIZE);
  itemsEnd = 0;
  /** The first item of the current set. */
  setStart = 0;
  predictions: Int32Array = new Int32Array(256 * PREDICTION_SIZE);
  /** The first prediction made in the current set. */
  predictionsStart = 0;
  private predictionsEnd = 0;
  /** A hash table of items by dot and origin. An entry from an earlier set counts as free. */
  private index = new Int32Array(64);
  private indexed = 0;

  clear(): void {
    this.itemsEnd = this.predictionsEnd = 0;
    this.index.fill(NONE);
    this.beginSet();
  }

  beginSet(): void {
    this.setStart = this.itemsEnd;
    this.predictionsStart = this.predictionsEnd;
    this.indexed = 0;
  }

  addItem(dot: number, origin: number, trees: Piece): number {
    const item = this.itemsEnd;
    if (item === this.items.length) this.items = doubled(this.items);
    const items = this.items;
    items[item + DOT] = dot;
    items[item + ORIGIN] = origin;
    items[item + TREES] = trees;
    this.itemsEnd = item + ITEM_SIZE;
    return item;
  }

  addPrediction(): number {
    const prediction = this.predictionsEnd;
    if (prediction === this.predictions.length) this.predictions = doubled(this.predictions);
    this.predictions[prediction + WAITING] = NONE;
    this.predictions[prediction + COMPLETED_BY] = NONE;
    this.predictionsEnd = prediction + PREDICTION_SIZE;
    return prediction;
  }

  /** The item of the current set that `addIndexed` added with this dot and origin, or `NONE`. */
  find(dot: number, origin: number): number {
    const item = this.index[this.slot(dot, origin)];
    return item < this.setStart ? NONE : item;
  }

  addIndexed(dot: number, origin: number, trees: Piece): void {
    if (++this.indexed * 2 > this.index.length) this.growIndex();
    this.index[this.slot(dot, origin)] = this.addItem(dot, origin, trees);
  }

  private slot(dot: number, origin: number): number {
    const { index, items, setStart } = this;
    const mask = index.length - 1;
    let slot = Math.imul(Math.imul(dot, 0x85ebca6b) + origin, 0x9e3779b1) >>> Math.clz32(mask);
    for (let item = index[slot]; item >= setStart; item = index[slot]) {
      if (items[item + DOT] === dot && items[item + ORIGIN] === origin) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private growIndex(): void {
    const current = this.index.filter((item) => item >= this.setStart);
    this.index = new Int32Array(this.index.length * 2).fill(NONE);
    for (const item of current) {
      this.index[this.slot(this.items[item + DOT], this.items[item + ORIGIN])] = item;
    }
  }
}
