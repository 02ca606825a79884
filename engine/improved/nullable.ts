import { Form, Known, MAX_DEPTH, type Node } from './nodes.ts';

const { EPSILON, UNION, SEQUENCE, REDUCTION } = Form;
const { NOTHING_YET, NOT_NULLABLE, NULLABLE } = Known;
const FIRST_LABEL = NULLABLE + 1;
/** Labels then start again. Meeting an old label as if new costs only a needless dependency. */
const LAST_LABEL = 2 ** 30 - 1;

/** A way to find the least fixed point of δ, Figure 3. Both methods count as `nullable?`. */
export interface Nullability<N> {
  /** The call from `derive` or `parse-null`. */
  nullable(node: N): boolean;
  /** The call on a child, within a fixed point. */
  visit(node: N, depth: number, parent: N): unknown;
}

/**
 * `fixpoint=tracked` (section 4.2). A node that is only assumed not to be nullable bears the label
 * of the call that assumed so. Once that call is over, the label means "definitely not".
 */
export class TrackedNullability implements Nullability<Node> {
  private label = FIRST_LABEL;
  /** The nodes that have dependents. There are none unless a cycle is met. */
  private readonly reliedOn: Node[] = [];
  private readonly toRevisit: Node[] = [];

  nullable(node: Node): boolean {
    if (node.nullability === NOTHING_YET) this.solve(node);
    return node.nullability === NULLABLE;
  }

  private solve(root: Node): void {
    this.label = this.label === LAST_LABEL ? FIRST_LABEL : this.label + 1;
    this.evaluate(root, 0);
    while (this.toRevisit.length > 0) {
      const node = this.toRevisit.pop()!;
      if (node.nullability === this.label) this.evaluate(node, 0);
    }
    while (this.reliedOn.length > 0) this.reliedOn.pop()!.dependents = undefined;
  }

  /** Returns `NULLABLE`, `NOT_NULLABLE` or, for an assumption, the current label. */
  visit(node: Node, depth: number, parent: Node): number {
    if (node.nullability === NOTHING_YET) {
      if (depth < MAX_DEPTH) this.evaluate(node, depth + 1);
      else this.postpone(node);
    }
    if (node.nullability === NULLABLE) return NULLABLE;
    if (node.nullability !== this.label) return NOT_NULLABLE;
    if (node.dependents === undefined) this.reliedOn.push(node);
    node.dependents = { node: parent, next: node.dependents };
    return this.label;
  }

  private postpone(node: Node): void {
    node.nullability = this.label;
    this.toRevisit.push(node);
  }

  private evaluate(node: Node, depth: number): void {
    node.nullability = this.label;
    node.nullability = this.delta(node, depth);
    if (node.nullability !== NULLABLE) return;
    for (let link = node.dependents; link; link = link.next) this.toRevisit.push(link.node);
  }

  private delta(node: Node, depth: number): number {
    switch (node.form) {
      // δ(L₁ ∘ L₂) = δ(L₁) and δ(L₂)
      case SEQUENCE: {
        const left = this.visit(node.left, depth, node);
        return left === NULLABLE ? this.visit(node.right, depth, node) : left;
      }
      // δ(L₁ ∪ L₂) = δ(L₁) or δ(L₂)
      case UNION: {
        const left = this.visit(node.left, depth, node);
        if (left === NULLABLE) return left;
        const right = this.visit(node.right, depth, node);
        return right === NOT_NULLABLE ? left : right;
      }
      // δ(L ↪ f) = δ(L)
      case REDUCTION:
        return this.visit(node.left, depth, node);
      // δ(ε_s) = true
      case EPSILON:
        return NULLABLE;
      // δ(∅) = δ(c) = false
      default:
        return NOT_NULLABLE;
    }
  }
}
