import { ForestBuilder } from '../../engine/forest/builder.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import { EMPTY, LEAF, type Piece } from '../../engine/forest/layout.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import { productionNode } from '../common/production-node.ts';

/** As in prologue.c. */
const MERGED = -1;
/** Stands for a token among a node's children. */
const TOKEN = -1;

/** The parser's nodes. Each comes after its children, and the root is the last. */
class Arena {
  readonly nodes: number[] = [];
  private readonly cfg: Cfg;
  readonly fields: Int32Array;

  constructor(cfg: Cfg, fields: Int32Array) {
    this.cfg = cfg;
    this.fields = fields;
    const sizes = cfg.productions.map(({ rhs }) => 1 + rhs.filter((symbol) => symbol < 0).length);
    for (let node = 0; node < fields.length; node += this.isMerge(node) ? 3 : sizes[fields[node]]) {
      this.nodes.push(node);
    }
  }

  get root(): number {
    return this.nodes[this.nodes.length - 1];
  }

  isMerge(node: number): boolean {
    return this.fields[node] === MERGED;
  }

  lhs(node: number): number {
    return this.cfg.productions[this.fields[node]].lhs;
  }

  /** The two alternatives of a merge, or a child for each symbol of a production. */
  children(node: number): number[] {
    const { fields } = this;
    if (this.isMerge(node)) return [fields[node + 1], fields[node + 2]];
    let at = node;
    return this.cfg.productions[fields[node]].rhs.map((symbol) =>
      symbol < 0 ? fields[++at] : TOKEN,
    );
  }
}

function copyTree(arena: Arena, builder: ForestBuilder): Piece {
  const pieces = new Int32Array(arena.fields.length);
  for (const node of arena.nodes) {
    const parts = arena.children(node).map((child) => (child === TOKEN ? LEAF : pieces[child]));
    pieces[node] = productionNode(builder, arena.lhs(node), parts);
  }
  return pieces[arena.root];
}

/** The tokens that each node covers. A node that the root does not lead to starts at -1. */
function spans(arena: Arena): { starts: Int32Array; widths: Int32Array } {
  const starts = new Int32Array(arena.fields.length).fill(-1);
  const widths = new Int32Array(arena.fields.length);
  const widthOf = (child: number): number => (child === TOKEN ? 1 : widths[child]);
  for (const node of arena.nodes) {
    const parts = arena.children(node).map(widthOf);
    widths[node] = arena.isMerge(node) ? parts[0] : parts.reduce((sum, part) => sum + part, 0);
  }
  starts[arena.root] = 0;
  for (const node of arena.nodes.toReversed()) {
    let at = starts[node];
    if (at < 0) continue;
    for (const child of arena.children(node)) {
      if (child !== TOKEN) starts[child] = at;
      if (!arena.isMerge(node)) at += widthOf(child);
    }
  }
  return { starts, widths };
}

/**
 * Bison can hand one derivation to %merge several times, as it compares each only with the first.
 * So nodes are gathered by nonterminal and span, and each way to divide a span is kept once.
 */
function copyWithoutRepeats(arena: Arena, builder: ForestBuilder): Piece {
  const { starts, widths } = spans(arena);
  const pieces = new Int32Array(arena.fields.length);
  const bySpan = new Map<string, { piece: Piece; divisions: Set<string> }>();
  for (const node of arena.nodes) {
    if (starts[node] < 0) continue;
    const parts = arena.children(node).map((child) => (child === TOKEN ? LEAF : pieces[child]));
    if (arena.isMerge(node)) {
      pieces[node] = parts[0];
      continue;
    }
    const lhs = arena.lhs(node);
    const span = `${lhs} ${starts[node]} ${widths[node]}`;
    const division = `${arena.fields[node]} ${parts}`;
    let known = bySpan.get(span);
    if (!known) {
      known = { piece: productionNode(builder, lhs, parts), divisions: new Set() };
      bySpan.set(span, known);
    } else if (!known.divisions.has(division)) {
      const children = parts.reduce((front, part) => builder.concat(front, part), EMPTY);
      builder.addAlternative(known.piece, lhs, children, EMPTY);
    }
    known.divisions.add(division);
    pieces[node] = known.piece;
  }
  return pieces[arena.root];
}

/** Copies the tree that the parser built into a forest. */
export function readArena(cfg: Cfg, kinds: Int32Array, fields: Int32Array): Forest {
  const arena = new Arena(cfg, fields);
  const builder = new ForestBuilder();
  const copy = arena.nodes.some((node) => arena.isMerge(node)) ? copyWithoutRepeats : copyTree;
  return builder.finish(cfg, kinds, copy(arena, builder));
}
