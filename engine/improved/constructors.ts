import { EMPTY, type Piece } from '../forest/layout.ts';
import { type Expression, Form, NO_CHILD, Node } from './nodes.ts';

const { EMPTY_SET, EPSILON, TOKEN, UNION, SEQUENCE, REDUCTION, PENDING } = Form;

/** A constructor for each form, which builds just what it is asked for. */
export abstract class Constructors<N extends Expression<N>> {
  /** Every node is allocated here. */
  abstract node(form: Form, left: N, right: N, piece: Piece, after: Piece): N;

  pending(): N {
    return this.node(PENDING, NO_CHILD, NO_CHILD, EMPTY, EMPTY);
  }

  emptySet(): N {
    return this.node(EMPTY_SET, NO_CHILD, NO_CHILD, EMPTY, EMPTY);
  }

  epsilon(trees: Piece): N {
    return this.node(EPSILON, NO_CHILD, NO_CHILD, trees, EMPTY);
  }

  token(terminal: number, result: Piece): N {
    return this.node(TOKEN, NO_CHILD, NO_CHILD, terminal, result);
  }

  union(left: N, right: N): N {
    return this.node(UNION, left, right, EMPTY, EMPTY);
  }

  sequence(left: N, between: Piece, right: N): N {
    return this.node(SEQUENCE, left, right, between, EMPTY);
  }

  /** `sequence`, for the initial grammar. */
  initialSequence(left: N, right: N): N {
    return this.sequence(left, EMPTY, right);
  }

  reduction(child: N, before: Piece, after: Piece): N {
    return this.node(REDUCTION, child, NO_CHILD, before, after);
  }

  /** Called when a whole grammar has been built: the initial one, and each derivative. */
  finishGrammar(): void {}
}

/** `compaction=none` */
export class PlainConstructors extends Constructors<Node> {
  node(form: Form, left: Node, right: Node, piece: Piece, after: Piece): Node {
    return new Node(form, left, right, piece, after);
  }
}
