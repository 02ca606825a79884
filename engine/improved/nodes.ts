import { EMPTY, NOTHING, type Piece } from '../forest/layout.ts';

/**
 * The six forms of the paper's Figure 1. Files on the hot path copy these into constants of their
 * own, which V8 compiles to immediates; an imported constant is a load from memory.
 */
export const Form = {
  /** ∅ */
  EMPTY_SET: 0,
  /** ε_s */
  EPSILON: 1,
  /** c */
  TOKEN: 2,
  /** L₁ ∪ L₂ */
  UNION: 3,
  /** L₁ ∘ L₂ */
  SEQUENCE: 4,
  /** L ↪ f */
  REDUCTION: 5,
  /** Not a form: a node that is already pointed to, but still under construction. */
  PENDING: 6,
} as const;
export type Form = (typeof Form)[keyof typeof Form];

/**
 * A parsing expression. A result is a leftmost derivation, so a pair of results is their
 * concatenation, and all that a reduction can do is to write pieces around a result.
 */
export interface Expression<N> {
  form: Form;
  /** The first child of ∪ and ∘, and the only child of ↪. */
  left: N;
  /** The second child of ∪ and ∘. */
  right: N;
  /** Of ε, its trees; of c, its terminal; of ∘, what goes between the results; of ↪, before. */
  piece: Piece;
  /** Of ↪, what goes after the result; of c, the result after the token is read. */
  after: Piece;
}

/** Fills the place of a child that a form does not have. */
export const NO_CHILD = undefined as never;

/** What is known of a node's nullability. Greater numbers belong to the fixed point in use. */
export const Known = { NOTHING_YET: 0, NOT_NULLABLE: 1, NULLABLE: 2 } as const;

/** Where `derive` keeps its result for one node and one token. */
export interface Entry {
  /** `undefined` before the derivative is asked for, and `null` while it is being taken. */
  derivative: Node | null | undefined;
}

interface NodeList {
  readonly node: Node;
  readonly next: NodeList | undefined;
}

/** The `memo` of a node without entries. */
export const NO_MEMO = -1;

/** One class for every form, so that each property access in the engine sees a single shape. */
export class Node implements Expression<Node>, Entry {
  form: Form;
  left: Node;
  right: Node;
  piece: Piece;
  after: Piece;
  /** The token that `derivative` is for or, with `memo=map`, the node's table. */
  memo: number | Map<number, Entry> = NO_MEMO;
  derivative: Node | null | undefined = undefined;
  nullability: number = Known.NOTHING_YET;
  /** During a fixed point, the nodes that relied on the assumption that this one is not nullable. */
  dependents: NodeList | undefined = undefined;
  /** The result of `parse-null`, once it has been asked for. */
  trees: Piece = NOTHING;

  constructor(form: Form, left: Node, right: Node, piece: Piece, after: Piece) {
    this.form = form;
    this.left = left;
    this.right = right;
    this.piece = piece;
    this.after = after;
  }
}

/** A number for each node, kept in a field of the node or in a hash table. */
export interface Store<N> {
  get(node: N): number | undefined;
  set(node: N, value: number): void;
}

/** How deep a traversal recurses before it puts the rest aside for a fresh call stack. */
export const MAX_DEPTH = 400;

/** Rewrites a node in place, for all that point to it. */
export function become<N>(
  node: Expression<N>,
  form: Form,
  left: N = NO_CHILD,
  right: N = NO_CHILD,
  piece: Piece = EMPTY,
  after: Piece = EMPTY,
): void {
  node.form = form;
  node.left = left;
  node.right = right;
  node.piece = piece;
  node.after = after;
}

/** Makes `node` stand for the same expression as `model`. */
export function becomeLike<N extends Expression<N>>(node: N, model: N): void {
  // The least solution of L = L.
  if (model === node) become(node, Form.EMPTY_SET);
  // A node under construction has nothing to copy yet, so point to it through the identity.
  else if (model.form === Form.PENDING) become(node, Form.REDUCTION, model);
  else become(node, model.form, model.left, model.right, model.piece, model.after);
}

export function childrenOf<N>({ form, left, right }: Expression<N>): N[] {
  if (form === Form.UNION || form === Form.SEQUENCE) return [left, right];
  return form === Form.REDUCTION ? [left] : [];
}

/** Every node that `root` leads to, nearest first. */
export function reachable<N extends Expression<N>>(root: N): Set<N> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  return nodes;
}
