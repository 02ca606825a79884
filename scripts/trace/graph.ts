import { BULLET } from '../../engine/improved/names.ts';
import { childrenOf, Form, type Node } from '../../engine/improved/nodes.ts';
import type { Derivation } from './derivation.ts';
import { formLabel, nameLabel } from './labels.ts';

export interface Style {
  readonly reductions?: boolean;
  /** A node that is met again is a box with its name, and not a second arrow to it. */
  readonly tree?: boolean;
  readonly maxNodes: number;
}

export interface Vertex {
  /** A `reference` is a box that stands for a node; a `duplication` has • in its name. */
  readonly role: 'node' | 'duplication' | 'reference';
  /** The form, and then the name. A reference has only the name. */
  readonly lines: string[];
  /** `again` marks an arrow to a vertex that has been reached before. */
  readonly edges: { to: number; again: boolean }[];
}

/** A node and the reductions above it, outermost first. It ends in a reduction only on a cycle. */
function throughReductions(start: Node): Node[] {
  const chain = new Set([start]);
  for (const node of chain) if (node.form === Form.REDUCTION) chain.add(node.left);
  return [...chain];
}

/**
 * The picture of a grammar, its root first, or undefined if it is too large. With `foldRules`, a
 * rule of the initial grammar is a box.
 */
export function graphOf(
  { cfg, names, rules }: Derivation,
  root: Node,
  style: Style,
  foldRules: boolean,
): Vertex[] | undefined {
  const vertices: Vertex[] = [];
  const drawn = new Map<Node, number>();
  const add = (role: Vertex['role'], lines: string[]): number =>
    vertices.push({ role, lines, edges: [] }) - 1;

  function nameOf(index: number): string {
    return (vertices[index].lines[1] ??= `#${index}`);
  }

  /** Returns the arrow to a node, and the children that are still to be drawn. */
  function draw(start: Node, isRoot: boolean): { to: number; again: boolean; children?: Node[] } {
    const chain = style.reductions ? [start] : throughReductions(start);
    const node = chain.at(-1)!;
    const rule = chain.find((link) => rules.has(link));
    const known = drawn.get(node);
    if (known !== undefined) {
      if (!style.tree) return { to: known, again: true };
      return { to: add('reference', [nameOf(known)]), again: false };
    }
    const name = names.get(rule ?? node);
    const label = name ? [nameLabel(name)] : [];
    if (rule && foldRules && !isRoot) return { to: add('reference', label), again: false };
    const role = name?.suffix.includes(BULLET) && node.form === Form.UNION ? 'duplication' : 'node';
    const to = add(role, [formLabel(cfg, node), ...label]);
    drawn.set(node, to);
    return { to, again: false, children: childrenOf(node) };
  }

  // Depth first and left to right, so that a shared node stands where the paper would put it.
  const work: { node: Node; parent?: number }[] = [{ node: root }];
  for (let task = work.pop(); task; task = work.pop()) {
    const { to, again, children = [] } = draw(task.node, task.parent === undefined);
    if (vertices.length > style.maxNodes) return undefined;
    if (task.parent !== undefined) vertices[task.parent].edges.push({ to, again });
    for (const node of children.toReversed()) work.push({ node, parent: to });
  }
  return vertices;
}
