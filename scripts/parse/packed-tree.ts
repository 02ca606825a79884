import type { Leaf, Tree } from '../../engine/api/tree.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import { terminalLabel } from '../../engine/grammar/cfg.ts';
import type { Token } from '../../engine/tokens.ts';

// A record for each rule's node, in prefix order. Leaves are the tokens between a node's children.
const RULE = 0;
const START = 1;
const END = 2;
/** The offset just past the node's descendants. */
const AFTER = 3;
const RECORD_SIZE = 4;

function pack(forest: Forest): Int32Array {
  let records = new Int32Array(256 * RECORD_SIZE);
  const open: number[] = [];
  let size = 0;
  let position = 0;
  function enter(rule: number): void {
    if (size === records.length) {
      const larger = new Int32Array(2 * size);
      larger.set(records);
      records = larger;
    }
    records[size + RULE] = rule;
    records[size + START] = position;
    open.push(size);
    size += RECORD_SIZE;
  }
  function exit(): void {
    const at = open.pop()!;
    records[at + END] = position;
    records[at + AFTER] = size;
  }
  forest.first((walk) => walk({ enter, leaf: () => position++, exit }));
  return records;
}

/**
 * One tree of a forest, whose `children` are made anew each time that they are read. As objects,
 * the whole tree of a few megabytes of Python would not fit in the heap.
 */
export function packedTree(forest: Forest, tokens: readonly Token[]): Tree {
  const records = pack(forest);
  const labels = forest.cfg.terminals.map(terminalLabel);

  class Node implements Tree {
    readonly rule: string;
    readonly start: number;
    readonly end: number;
    private readonly at: number;

    constructor(at: number) {
      this.rule = forest.cfg.nonterminals[records[at + RULE]].name;
      this.start = records[at + START];
      this.end = records[at + END];
      this.at = at;
    }

    get children(): (Tree | Leaf)[] {
      const children: (Tree | Leaf)[] = [];
      const after = records[this.at + AFTER];
      let next = this.at + RECORD_SIZE;
      for (let start = this.start; next < after || start < this.end; start = children.at(-1)!.end) {
        if (next < after && records[next + START] === start) {
          children.push(new Node(next));
          next = records[next + AFTER];
        } else {
          const kind = labels[forest.kinds[start]];
          children.push({ kind, start, end: start + 1, token: tokens[start] });
        }
      }
      return children;
    }
  }
  return new Node(0);
}
