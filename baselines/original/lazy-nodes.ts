import type { Piece } from '../../engine/forest/layout.ts';
import { Constructors } from '../../engine/improved/constructors.ts';
import { type Expression, Form } from '../../engine/improved/nodes.ts';

/** A node that remembers nothing about itself, and whose children may still be promises. */
export interface LazyNode extends Expression<LazyNode> {
  /** Sets the children. Until it has run, and been removed, they must not be read. */
  delayed: (() => void) | undefined;
  /** No compaction pass has seen this node yet. */
  fresh: boolean;
}

export class LazyConstructors extends Constructors<LazyNode> {
  node(form: Form, left: LazyNode, right: LazyNode, piece: Piece, after: Piece): LazyNode {
    return { form, left, right, piece, after, delayed: undefined, fresh: true };
  }
}

/** Forces every fresh node that `root` leads to, and lists them children first, cycles aside. */
export function forceFresh(root: LazyNode): LazyNode[] {
  const nodes: LazyNode[] = [];
  const path: LazyNode[] = [];
  let next = root.fresh ? root : undefined;
  while (next || path.length > 0) {
    if (next) {
      next.fresh = false;
      next.delayed?.();
      next.delayed = undefined;
      path.push(next);
    }
    next = freshChild(path[path.length - 1]);
    if (!next) nodes.push(path.pop()!);
  }
  return nodes;
}

function freshChild({ form, left, right }: LazyNode): LazyNode | undefined {
  const binary = form === Form.UNION || form === Form.SEQUENCE;
  if ((binary || form === Form.REDUCTION) && left.fresh) return left;
  return binary && right.fresh ? right : undefined;
}
