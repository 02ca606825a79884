import { type Expression, Form, Known, MAX_DEPTH, type Store } from './nodes.ts';
import type { Nullability } from './nullable.ts';

const { EPSILON, UNION, SEQUENCE, REDUCTION } = Form;
const { NOTHING_YET, NOT_NULLABLE, NULLABLE } = Known;
/** A bit beside what is known of a node: the present traversal has been here. */
const VISITED = 4;

/**
 * `fixpoint=naive` (section 2.5.2): traverses all that a node's nullability rests on, again and
 * again until nothing changes. An earlier answer spares a fixed point, but never shortens one.
 */
export class NaiveNullability<N extends Expression<N>> implements Nullability<N> {
  private readonly known: Store<N>;
  private readonly visited: N[] = [];
  private readonly postponed: N[] = [];
  private changed = false;

  constructor(known: Store<N>) {
    this.known = known;
  }

  nullable(node: N): boolean {
    const known = this.known.get(node) ?? NOTHING_YET;
    if (known !== NOTHING_YET) return known === NULLABLE;
    do this.traverse(node);
    while (this.changed);
    return this.known.get(node) === NULLABLE;
  }

  private traverse(root: N): void {
    this.changed = false;
    for (let node: N | undefined = root; node; node = this.postponed.pop()) this.visit(node, 0);
    for (let node = this.visited.pop(); node; node = this.visited.pop()) {
      const known = this.known.get(node)! & ~VISITED;
      this.known.set(node, known === NOTHING_YET && !this.changed ? NOT_NULLABLE : known);
    }
  }

  visit(node: N, depth: number): boolean {
    const known = this.known.get(node) ?? NOTHING_YET;
    const wasNullable = (known & NULLABLE) !== 0;
    if ((known & VISITED) !== 0) return wasNullable;
    if (depth === MAX_DEPTH) {
      this.postponed.push(node);
      return wasNullable;
    }
    this.known.set(node, known | VISITED);
    this.visited.push(node);
    if (!this.delta(node, depth + 1) || wasNullable) return wasNullable;
    this.known.set(node, NULLABLE | VISITED);
    return (this.changed = true);
  }

  /** Figure 3. */
  private delta({ form, left, right }: N, depth: number): boolean {
    if (form === SEQUENCE) return this.visit(left, depth) && this.visit(right, depth);
    if (form === UNION) return this.visit(left, depth) || this.visit(right, depth);
    return form === REDUCTION ? this.visit(left, depth) : form === EPSILON;
  }
}
