import { childrenOf, linkAt, nonterminalAt, treesIn } from './cells.ts';
import { finiteChooser } from './choices.ts';
import type { Forest } from './forest.ts';
import { LABEL, LEAF, LEFT, NOTHING, OTHER, RIGHT, RUN, UNLABELLED } from './layout.ts';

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
  const vertexOf = (cell: number): Vertex =>
    nonterminalAt(cells, cell) === undefined ? (linkAt(cells, cell) ?? LEAF) : nodes.length + cell;
  const vertices = (lastFirst: number[]): Vertex[] => lastFirst.reverse().map(vertexOf);
  return (vertex) => {
    if (vertex >= nodes.length) {
      const cell = vertex - nodes.length;
      const parts = vertices(childrenOf(cells, cell));
      return { label: nonterminalAt(cells, cell)!, parts, other: NOTHING };
    }
    const label = nodes[vertex + LABEL];
    const left = nodes[vertex + LEFT];
    const right = nodes[vertex + RIGHT];
    const other = nodes[vertex + OTHER];
    if (label === RUN)
      return { label: UNLABELLED, parts: vertices(treesIn(cells, left, right)), other };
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
      const vertex = stack[stack.length - 1];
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
 * The forest must have labelled nodes, each at one place only, as those of `cached` have.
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
