import type { ForestBuilder } from '../forest/builder.ts';
import { EMPTY } from '../forest/layout.ts';
import type { Constructors } from './constructors.ts';
import type { Memo } from './memo.ts';
import { becomeLike, Form, MAX_DEPTH, type Node } from './nodes.ts';
import type { Nullability } from './nullable.ts';
import type { NullParser } from './parse-null.ts';

const { EMPTY_SET, TOKEN, UNION, SEQUENCE, REDUCTION } = Form;

/** What `derive` works with. A variant of the engine is a choice of these. */
export interface Parts {
  readonly forest: ForestBuilder;
  readonly build: Constructors<Node>;
  readonly memo: Memo;
  readonly nullability: Nullability<Node>;
  readonly nullParser: NullParser<Node>;
}

export class Deriver {
  private readonly forest: ForestBuilder;
  private readonly build: Constructors<Node>;
  private readonly memo: Memo;
  private readonly nullability: Nullability<Node>;
  private readonly nullParser: NullParser<Node>;
  /** Nodes met too deep in the recursion, whose derivatives are promised but not yet taken. */
  private readonly postponed: Node[] = [];
  /** The terminal of the token c. */
  private kind = 0;
  /** The number of its kind and text, which is the key of memo entries. */
  private token = 0;

  constructor({ forest, build, memo, nullability, nullParser }: Parts) {
    this.forest = forest;
    this.build = build;
    this.memo = memo;
    this.nullability = nullability;
    this.nullParser = nullParser;
  }

  /** The derivative of a whole grammar by one token. */
  step(grammar: Node, kind: number, token: number): Node {
    this.kind = kind;
    this.token = token;
    const derivative = this.derive(grammar, 0);
    while (this.postponed.length > 0) {
      const node = this.postponed.pop()!;
      becomeLike(this.memo.entry(node, token).derivative!, this.deriveUncached(node, 0));
    }
    this.build.finishGrammar();
    this.memo.finishToken(token);
    return derivative;
  }

  /**
   * D_c, memoized. A cycle gets a node that is filled in afterwards (section 2.5.2), but that node
   * is allocated only when a cycle does come back for it.
   */
  derive(node: Node, depth: number): Node {
    const entry = this.memo.entry(node, this.token);
    if (entry.derivative !== undefined) return (entry.derivative ??= this.build.pending());
    if (depth === MAX_DEPTH) {
      this.postponed.push(node);
      return (entry.derivative = this.build.pending());
    }
    entry.derivative = null;
    const derivative = this.deriveUncached(node, depth + 1);
    if (entry.derivative === null) return (entry.derivative = derivative);
    becomeLike(entry.derivative, derivative);
    return entry.derivative;
  }

  /** Figure 2. */
  deriveUncached(node: Node, depth: number): Node {
    const build = this.build;
    switch (node.form) {
      // D(L₁ ∘ L₂) = D(L₁) ∘ L₂                                       if ε ∉ ⟦L₁⟧
      //            = (D(L₁) ∘ L₂) ∪ (D(L₂) ↪ λu.(parse-null(L₁), u))  if ε ∈ ⟦L₁⟧
      case SEQUENCE: {
        const inLeft = build.sequence(this.derive(node.left, depth), node.piece, node.right);
        if (!this.nullability.nullable(node.left)) return inLeft;
        const inRight = this.derive(node.right, depth);
        const skipped =
          inRight.form === EMPTY_SET
            ? EMPTY
            : this.forest.concat(this.nullParser.parseNull(node.left), node.piece);
        return build.union(inLeft, build.reduction(inRight, skipped, EMPTY));
      }
      // D(L₁ ∪ L₂) = D(L₁) ∪ D(L₂)
      case UNION:
        return build.union(this.derive(node.left, depth), this.derive(node.right, depth));
      // D(L ↪ f) = D(L) ↪ f
      case REDUCTION:
        return build.reduction(this.derive(node.left, depth), node.piece, node.after);
      // D(c′) = ε_c if c = c′, and ∅ if not.
      case TOKEN:
        return node.piece === this.kind ? build.epsilon(node.after) : build.emptySet();
      // D(∅) = D(ε) = ∅
      default:
        return build.emptySet();
    }
  }
}
