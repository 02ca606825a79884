import type { ForestBuilder } from '../forest/builder.ts';
import { EMPTY, type Piece } from '../forest/layout.ts';
import { PlainConstructors } from './constructors.ts';
import { become, becomeLike, type Expression, Form, NO_CHILD, type Node } from './nodes.ts';

const { EMPTY_SET, EPSILON, UNION, SEQUENCE, REDUCTION } = Form;

function hasWords<N extends Expression<N>>(form: Form, { left, right }: N): boolean {
  if (form === UNION) return left.form !== EMPTY_SET || right.form !== EMPTY_SET;
  if (form === SEQUENCE) return left.form !== EMPTY_SET && right.form !== EMPTY_SET;
  return form === REDUCTION ? left.form !== EMPTY_SET : form !== EMPTY_SET;
}

/**
 * ∅ ∘ p ⇒ ∅ and p ∘ ∅ ⇒ ∅, where ∅ is any node without words. That is a least fixed point: every
 * new node is taken to be ∅, and gets its form back when it is shown to have a word.
 */
function emptyDeadNodes<N extends Expression<N>>(nodes: readonly N[]): void {
  const forms = nodes.map(({ form }) => form);
  for (const node of nodes) node.form = EMPTY_SET;
  for (let changed = true; changed;) {
    changed = false;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (node.form !== EMPTY_SET || !hasWords(forms[index], node)) continue;
      node.form = forms[index];
      changed = true;
    }
  }
}

function applyRules<N extends Expression<N>>(node: N, forest: ForestBuilder): void {
  const { form, left, right, piece } = node;
  if (form === UNION) {
    // ∅ ∪ p ⇒ p
    if (left.form === EMPTY_SET) becomeLike(node, right);
    // p ∪ ∅ ⇒ p
    else if (right.form === EMPTY_SET) becomeLike(node, left);
  } else if (form === SEQUENCE && left.form === EPSILON) {
    // ε_s ∘ p ⇒ p ↪ λu.(s, u)
    become(node, REDUCTION, right, NO_CHILD, forest.concat(left.piece, piece));
  } else if (form === SEQUENCE && right.form === EPSILON) {
    // p ∘ ε_s ⇒ p ↪ λu.(u, s)
    become(node, REDUCTION, left, NO_CHILD, EMPTY, forest.concat(piece, right.piece));
  }
  if (node.form !== REDUCTION) return;
  const child = node.left;
  if (child.form === EPSILON) {
    // ε_s ↪ f ⇒ ε_(f s)
    const trees = forest.concat(forest.concat(node.piece, child.piece), node.after);
    become(node, EPSILON, NO_CHILD, NO_CHILD, trees);
  } else if (child.form === REDUCTION) {
    // (p ↪ f) ↪ g ⇒ p ↪ (g ∘ f), which, children coming first, also covers (ε_s ∘ p) ↪ f
    const before = forest.concat(node.piece, child.piece);
    become(node, REDUCTION, child.left, NO_CHILD, before, forest.concat(child.after, node.after));
  }
}

/**
 * The compaction of 2011: a pass of its own, with the older rules. It rewrites in place the nodes
 * that are new since the last pass, which should be listed children first.
 */
export function compactionPass<N extends Expression<N>>(
  nodes: readonly N[],
  forest: ForestBuilder,
): void {
  emptyDeadNodes(nodes);
  for (const node of nodes) applyRules(node, forest);
}

/** `compaction=original` */
export class SeparatePassConstructors extends PlainConstructors {
  private readonly forest: ForestBuilder;
  private built: Node[] = [];

  constructor(forest: ForestBuilder) {
    super();
    this.forest = forest;
  }

  override node(form: Form, left: Node, right: Node, piece: Piece, after: Piece): Node {
    const node = super.node(form, left, right, piece, after);
    this.built.push(node);
    return node;
  }

  override finishGrammar(): void {
    compactionPass(this.built, this.forest);
    this.built = [];
  }
}
