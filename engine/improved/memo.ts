import { type Entry, NO_MEMO, type Node } from './nodes.ts';

/** A way to memoize `derive` (section 4.4). Tokens are told apart by kind and text. */
export interface Memo {
  /** The entry for a node and a token; a blank one is made if there is none. */
  entry(node: Node, token: number): Entry;
  /** Called once the grammar has been derived by a token. */
  finishToken(token: number): void;
  /** Forgets everything. Only the initial grammar's nodes outlive a parse. */
  clear(initialNodes: readonly Node[]): void;
  /** The size of a node's hash table, if the strategy has such tables. */
  entriesOf?(node: Node): number;
}

function forget(nodes: readonly Node[]): void {
  for (const node of nodes) {
    node.memo = NO_MEMO;
    node.derivative = undefined;
  }
}

/**
 * An entry points from a node to its derivative, and that one's to the next, so one stale entry
 * would keep every later grammar alive. Dropping the entries of one token cuts all such
 * chains, so that is done whenever this many have been made.
 */
const ENTRIES_BETWEEN_CUTS = 2000;

/** `memo=single`: the node is its own entry, and a new token evicts the old one. */
export class SingleEntry implements Memo {
  private madeForToken = 0;
  private madeSinceCut = 0;
  private previousToken = NO_MEMO;
  /** The nodes with an entry for the present token, if those are to be dropped. */
  private toDrop: Node[] | undefined = undefined;

  entry(node: Node, token: number): Entry {
    if (node.memo !== token) {
      node.memo = token;
      node.derivative = undefined;
      this.madeForToken++;
      this.toDrop?.push(node);
    }
    return node;
  }

  finishToken(token: number): void {
    if (this.toDrop) {
      forget(this.toDrop);
      this.madeSinceCut = 0;
    }
    // In a run of equal tokens the entries are in use, and cuts can turn quadratic work into cubic.
    this.madeSinceCut += token === this.previousToken ? 1 : this.madeForToken;
    this.madeForToken = 0;
    this.previousToken = token;
    this.toDrop = this.madeSinceCut < ENTRIES_BETWEEN_CUTS ? undefined : [];
  }

  clear(initialNodes: readonly Node[]): void {
    forget(initialNodes);
    this.toDrop = undefined;
    this.madeForToken = 0;
    this.madeSinceCut = 0;
    this.previousToken = NO_MEMO;
  }
}

function entryIn(table: Map<number, Entry>, token: number): Entry {
  let entry = table.get(token);
  if (entry === undefined) table.set(token, (entry = { derivative: undefined }));
  return entry;
}

/** `memo=map`: a hash table in each node, from tokens to derivatives. */
export class NodeTables implements Memo {
  entry(node: Node, token: number): Entry {
    return entryIn(typeof node.memo === 'number' ? (node.memo = new Map()) : node.memo, token);
  }

  finishToken(): void {}

  clear(initialNodes: readonly Node[]): void {
    forget(initialNodes);
  }

  entriesOf({ memo }: Node): number {
    return typeof memo === 'number' ? 0 : memo.size;
  }
}

/** `memo=nested`: one hash table from nodes to hash tables from tokens to derivatives. */
export class NestedTables implements Memo {
  private tables = new Map<Node, Map<number, Entry>>();

  entry(node: Node, token: number): Entry {
    let table = this.tables.get(node);
    if (table === undefined) this.tables.set(node, (table = new Map()));
    return entryIn(table, token);
  }

  finishToken(): void {}

  clear(): void {
    this.tables = new Map();
  }

  entriesOf(node: Node): number {
    return this.tables.get(node)?.size ?? 0;
  }
}
