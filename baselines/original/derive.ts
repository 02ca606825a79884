import type { ForestBuilder } from '../../engine/forest/builder.ts';
import { EMPTY } from '../../engine/forest/layout.ts';
import { Form, NO_CHILD } from '../../engine/improved/nodes.ts';
import type { Nullability } from '../../engine/improved/nullable.ts';
import type { NullParser } from '../../engine/improved/parse-null.ts';
import { LazyConstructors, type LazyNode } from './lazy-nodes.ts';

const { TOKEN, UNION, SEQUENCE, REDUCTION } = Form;

/** The derivative of 2011: memoized in nested hash tables, and lazy so that it can follow cycles. */
export class LazyDeriver {
  readonly build = new LazyConstructors();
  /** From a node, and then from a token's kind and text, to the derivative. */
  readonly tables = new Map<LazyNode, Map<number, LazyNode>>();
  private readonly emptySet = this.build.emptySet();
  private readonly forest: ForestBuilder;
  private readonly nullability: Nullability<LazyNode>;
  private readonly nullParser: NullParser<LazyNode>;

  constructor(
    forest: ForestBuilder,
    nullability: Nullability<LazyNode>,
    nullParser: NullParser<LazyNode>,
  ) {
    this.forest = forest;
    this.nullability = nullability;
    this.nullParser = nullParser;
  }

  derive(node: LazyNode, kind: number, token: number): LazyNode {
    let table = this.tables.get(node);
    if (table === undefined) this.tables.set(node, (table = new Map()));
    let derivative = table.get(token);
    if (derivative === undefined) {
      table.set(token, (derivative = this.deriveUncached(node, kind, token)));
    }
    return derivative;
  }

  /** Figure 2. It never recurses: the children of the result are derived when they are forced. */
  deriveUncached(node: LazyNode, kind: number, token: number): LazyNode {
    const { form, left, right, piece, after } = node;
    const build = this.build;
    switch (form) {
      case SEQUENCE: {
        const inLeft = this.delay(build.sequence(NO_CHILD, piece, right), left, kind, token);
        if (!this.nullability.nullable(left)) return inLeft;
        const skipped = this.forest.concat(this.nullParser.parseNull(left), piece);
        const inRight = this.delay(build.reduction(NO_CHILD, skipped, EMPTY), right, kind, token);
        return build.union(inLeft, inRight);
      }
      case UNION: {
        const union = build.union(NO_CHILD, NO_CHILD);
        union.delayed = () => {
          union.left = this.derive(left, kind, token);
          union.right = this.derive(right, kind, token);
        };
        return union;
      }
      case REDUCTION:
        return this.delay(build.reduction(NO_CHILD, piece, after), left, kind, token);
      case TOKEN:
        return piece === kind ? build.epsilon(after) : this.emptySet;
      default:
        return this.emptySet;
    }
  }

  /** Promises `parent` the derivative of `source` as its first child. */
  private delay(parent: LazyNode, source: LazyNode, kind: number, token: number): LazyNode {
    parent.delayed = () => {
      parent.left = this.derive(source, kind, token);
    };
    return parent;
  }
}
