import type { ForestBuilder } from '../forest/builder.ts';
import { EMPTY, LEAF, NOTHING, type Piece, UNLABELLED } from '../forest/layout.ts';
import { type Expression, Form, MAX_DEPTH, type Store } from './nodes.ts';
import type { Nullability } from './nullable.ts';

const { EPSILON, UNION, SEQUENCE } = Form;
/** Marks a node whose trees are being found. A leftmost derivation has no other use for `LEAF`. */
const UNDER_WAY = LEAF;

/** `parse-null`: the trees that a node gives the empty word, as a shared, perhaps cyclic, forest. */
export class NullParser<N extends Expression<N>> {
  private readonly forest: ForestBuilder;
  private readonly nullability: Nullability<N>;
  private readonly trees: Store<N>;
  private readonly postponed: N[] = [];

  constructor(forest: ForestBuilder, nullability: Nullability<N>, trees: Store<N>) {
    this.forest = forest;
    this.nullability = nullability;
    this.trees = trees;
  }

  /** `node` must be nullable. */
  parseNull(node: N): Piece {
    const trees = this.visit(node, 0);
    while (this.postponed.length > 0) this.complete(this.postponed.pop()!, 0);
    return trees;
  }

  private visit(node: N, depth: number): Piece {
    const known = this.trees.get(node) ?? NOTHING;
    if (known === UNDER_WAY) return this.promise(node);
    if (known !== NOTHING) return known;
    if (depth === MAX_DEPTH) {
      this.postponed.push(node);
      return this.promise(node);
    }
    this.trees.set(node, UNDER_WAY);
    return this.complete(node, depth + 1);
  }

  /** A forest node that `complete` will fill in. */
  private promise(node: N): Piece {
    const promised = this.forest.node(UNLABELLED, EMPTY, EMPTY);
    this.trees.set(node, promised);
    return promised;
  }

  private complete(node: N, depth: number): Piece {
    const trees = this.treesOf(node, depth);
    const promised = this.trees.get(node)!;
    if (promised === UNDER_WAY) this.trees.set(node, trees);
    else this.forest.fill(promised, trees, EMPTY);
    return trees;
  }

  private treesOf({ form, left, right, piece, after }: N, depth: number): Piece {
    const forest = this.forest;
    switch (form) {
      case EPSILON:
        return piece;
      case UNION:
        if (!this.nullability.nullable(left)) return this.visit(right, depth);
        if (!this.nullability.nullable(right)) return this.visit(left, depth);
        return forest.choice(this.visit(left, depth), this.visit(right, depth));
      case SEQUENCE:
        return forest.concat(
          forest.concat(this.visit(left, depth), piece),
          this.visit(right, depth),
        );
      default:
        return forest.concat(forest.concat(piece, this.visit(left, depth)), after);
    }
  }
}
