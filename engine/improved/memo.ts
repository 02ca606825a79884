import { type Entry, NO_MEMO, type Node } from './nodes.ts';

/** A way to memoize `derive` (section 4.4). Tokens are told apart by kind and text. */
export interface Memo {
  /** The entry for a node and a token; a blank one is made if there is none. */
  entry(node: Node, token: number): Entry;
  /** Called between tokens. */
  finishToken(): void;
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
 * would keep every later grammar alive. Dropping the entries of every so-manyth token cuts all
 * such chains, and costs the other tokens nothing.
 */
const TOKENS_BETWEEN_CUTS = 32;

/** `memo=single`: the node is its own entry, and a new token evicts the old one. */
export class SingleEntry implements Memo {
  private tokensUntilCut = TOKENS_BETWEEN_CUTS;
  private toDrop: Node[] = [];

  entry(node: Node, token: number): Entry {
    if (node.memo !== token) {
      node.memo = token;
      node.derivative = undefined;
      if (this.tokensUntilCut === 0) this.toDrop.push(node);
    }
    return node;
  }

  finishToken(): void {
    if (this.tokensUntilCut-- === 0) this.clear(this.toDrop);
  }

  clear(nodes: readonly Node[]): void {
    forget(nodes);
    this.toDrop = [];
    this.tokensUntilCut = TOKENS_BETWEEN_CUTS;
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
  private readonly tables = new Map<Node, Map<number, Entry>>();

  entry(node: Node, token: number): Entry {
    let table = this.tables.get(node);
    if (table === undefined) this.tables.set(node, (table = new Map()));
    return entryIn(table, token);
  }

  finishToken(): void {}

  clear(): void {
    this.tables.clear();
  }

  entriesOf(node: Node): number {
    return this.tables.get(node)?.size ?? 0;
  }
}
