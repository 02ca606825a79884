import type { Forest } from './forest.ts';
import {
  CELL_LEAF,
  CELL_NODE,
  CELL_UNARY,
  cellNode,
  firstCell,
  LABEL,
  LEAF,
  LEFT,
  NOTHING,
  OTHER,
  type Piece,
  RIGHT,
  RUN,
  TAG_BITS,
  TAG_MASK,
  UNLABELLED,
} from './layout.ts';
import { finiteChooser } from './choices.ts';

/** A named rule that derives tokens `start` up to `end` from children in more than one way. */
export interface AmbiguousSpan {
  readonly nonterminal: number;
  readonly start: number;
  readonly end: number;
}

/** A vertex is a piece, or the tree that ends in a cell; cells are numbered on from the nodes. */
type Vertex = number;

interface VertexView {
  label: number;
  /** What the vertex's own alternative is made of, from left to right. */
  parts: Vertex[];
  other: Vertex;
}

function viewer({ data: { nodes, cells } }: Forest): (vertex: Vertex) => VertexView {
  function treesIn(from: number, to: number): Vertex[] {
    const trees: Vertex[] = [];
    for (let last = to - 1; last >= from; last = firstCell(cells, last) - 1) {
      const tag = cells[last] & TAG_MASK;
      if (tag === CELL_NODE) trees.push(cellNode(cells[last]));
      else trees.push(tag === CELL_LEAF ? LEAF : nodes.length + last);
    }
    return trees.reverse();
  }
  return (vertex) => {
    if (vertex >= nodes.length) {
      const at = vertex - nodes.length;
      const isUnary = (cells[at] & TAG_MASK) === CELL_UNARY;
      const parts = isUnary ? [vertex - 1] : treesIn(firstCell(cells, at), at - 1);
      return { label: cells[at] >>> TAG_BITS, parts, other: NOTHING };
    }
    const label = nodes[vertex + LABEL];
    const left = nodes[vertex + LEFT];
    const right = nodes[vertex + RIGHT];
    const other = nodes[vertex + OTHER];
    if (label === RUN) return { label: UNLABELLED, parts: treesIn(left, right), other };
    return { label, parts: [left, right], other };
  };
}

/** Returns the function that gives the number of tokens under a vertex. */
function measurer(forest: Forest, view: (vertex: Vertex) => VertexView): (of: Vertex) => number {
  const takesOther = forest.count() === 'infinite' ? finiteChooser(forest.data) : () => false;
  const widths = new Map<Vertex, number>();
  const known = (vertex: Vertex): number | undefined =>
    vertex < 0 ? Number(vertex === LEAF) : widths.get(vertex);
  return (start) => {
    const stack = [start];
    while (known(start) === undefined) {
      const vertex: Piece = stack[stack.length - 1];
      const { parts, other } = view(vertex);
      const chosen = other !== NOTHING && takesOther(vertex) ? [other] : parts;
      const missing = chosen.filter((part) => known(part) === undefined);
      for (const part of missing) stack.push(part);
      if (missing.length > 0) continue;
      widths.set(
        stack.pop()!,
        chosen.reduce((sum, part) => sum + known(part)!, 0),
      );
    }
    return known(start)!;
  };
}

/**
 * The places where a forest is ambiguous, from left to right and outermost first.
 * The forest must have labelled nodes: a leftmost derivation does not keep its choices by rule.
 */
export function ambiguousSpans(forest: Forest): AmbiguousSpan[] {
  if (forest.count() === 1n) return [];
  const view = viewer(forest);
  const widthOf = measurer(forest, view);
  const isNamed = (label: number): boolean => label >= 0 && !forest.cfg.nonterminals[label].helper;

  // Several nodes can share the same children, so a choice is passed up to all that hold it.
  const starts = new Map<Vertex, number>([[forest.data.root, 0]]);
  const holders = new Map<Vertex, Vertex[]>();
  const undecided = new Set<Vertex>();
  for (const [first, start] of starts) {
    for (let vertex = first; vertex >= 0;) {
      const { parts, other } = view(vertex);
      let at = start;
      for (const part of parts) {
        if (part >= 0) {
          if (!starts.has(part)) starts.set(part, at);
          if (!holders.has(part)) holders.set(part, []);
          holders.get(part)!.push(first);
        }
        at += widthOf(part);
      }
      if (other !== NOTHING) undecided.add(first);
      vertex = other;
    }
  }

  const spans = new Map<string, AmbiguousSpan>();
  for (const vertex of undecided) {
    const { label } = view(vertex);
    if (isNamed(label)) {
      const start = starts.get(vertex)!;
      const end = start + widthOf(vertex);
      spans.set(`${label} ${start} ${end}`, { nonterminal: label, start, end });
    } else {
      for (const holder of holders.get(vertex) ?? []) undecided.add(holder);
    }
  }
  return [...spans.values()].sort(
    (a, b) => a.start - b.start || b.end - a.end || a.nonterminal - b.nonterminal,
  );
}
