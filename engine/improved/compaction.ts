import type { ForestBuilder } from '../forest/builder.ts';
import { EMPTY, type Piece } from '../forest/layout.ts';
import { PlainConstructors } from './constructors.ts';
import { Form, NO_CHILD, type Node } from './nodes.ts';

const { EMPTY_SET, EPSILON, UNION, SEQUENCE, REDUCTION } = Form;

/**
 * `compaction=improved`: the rules of section 4.3, applied as each node is built. No rule is
 * iterated, and none matches a child that is still under construction (4.3.3).
 */
export class CompactingConstructors extends PlainConstructors {
  private readonly forest: ForestBuilder;
  /** The one ∅. */
  readonly empty = super.emptySet();

  constructor(forest: ForestBuilder) {
    super();
    this.forest = forest;
  }

  override emptySet(): Node {
    return this.empty;
  }

  override union(left: Node, right: Node): Node {
    // ∅ ∪ p ⇒ p
    if (left.form === EMPTY_SET) return right;
    // p ∪ ∅ ⇒ p
    if (right.form === EMPTY_SET) return left;
    // ε_s₁ ∪ ε_s₂ ⇒ ε_(s₁ ∪ s₂)
    if (left.form === EPSILON && right.form === EPSILON) {
      return this.epsilon(this.forest.choice(left.piece, right.piece));
    }
    return this.node(UNION, left, right, EMPTY, EMPTY);
  }

  override sequence(left: Node, between: Piece, right: Node): Node {
    // ∅ ∘ p ⇒ ∅
    if (left.form === EMPTY_SET) return left;
    // ε_s ∘ p ⇒ p ↪ λu.(s, u)
    if (left.form === EPSILON) {
      return this.reduction(right, this.forest.concat(left.piece, between), EMPTY);
    }
    // (p₁ ↪ f) ∘ p₂ ⇒ (p₁ ∘ p₂) ↪ λ(t₁, t₂).(f t₁, t₂)
    if (left.form === REDUCTION) {
      const both = this.associate(left.left, this.forest.concat(left.after, between), right);
      return this.node(REDUCTION, both, NO_CHILD, left.piece, EMPTY);
    }
    return this.associate(left, between, right);
  }

  private associate(left: Node, between: Piece, right: Node): Node {
    if (left.form !== SEQUENCE) return this.node(SEQUENCE, left, right, between, EMPTY);
    // (p₁ ∘ p₂) ∘ p₃ ⇒ p₁ ∘ (p₂ ∘ p₃), with no reduction, as concatenation is associative
    const rest = this.node(SEQUENCE, left.right, right, between, EMPTY);
    return this.node(SEQUENCE, left.left, rest, left.piece, EMPTY);
  }

  override reduction(child: Node, before: Piece, after: Piece): Node {
    // ∅ ↪ f ⇒ ∅
    if (child.form === EMPTY_SET) return child;
    const forest = this.forest;
    // ε_s ↪ f ⇒ ε_(f s)
    if (child.form === EPSILON) {
      return this.epsilon(forest.concat(forest.concat(before, child.piece), after));
    }
    // (p ↪ f) ↪ g ⇒ p ↪ (g ∘ f)
    if (child.form === REDUCTION) {
      const first = forest.concat(before, child.piece);
      return this.node(REDUCTION, child.left, NO_CHILD, first, forest.concat(child.after, after));
    }
    return this.node(REDUCTION, child, NO_CHILD, before, after);
  }

  /** Deriving never changes a right-hand child, so these rules are needed only once (4.3.1). */
  override initialSequence(left: Node, right: Node): Node {
    // p ∘ ∅ ⇒ ∅
    if (right.form === EMPTY_SET) return right;
    // p ∘ ε_s ⇒ p ↪ λu.(u, s)
    if (right.form === EPSILON) return this.reduction(left, EMPTY, right.piece);
    // p₁ ∘ (p₂ ↪ f) ⇒ (p₁ ∘ p₂) ↪ λ(t₁, t₂).(t₁, f t₂)
    if (right.form === REDUCTION) {
      const both = this.sequence(left, right.piece, right.left);
      return right.after === EMPTY ? both : this.reduction(both, EMPTY, right.after);
    }
    return this.sequence(left, EMPTY, right);
  }
}
