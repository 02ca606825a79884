import { childrenOf, type Expression, Form, reachable } from './nodes.ts';

/** Whether a grammar has no words at all. A dead cycle, `L = L ∘ c`, has none but is not ∅. */
export function isEmpty<N extends Expression<N>>(root: N): boolean {
  const nodes = [...reachable(root)];
  const parents = new Map(nodes.map((node): [N, N[]] => [node, []]));
  for (const node of nodes) for (const child of childrenOf(node)) parents.get(child)!.push(node);
  const live = new Set(nodes.filter(({ form }) => form === Form.EPSILON || form === Form.TOKEN));
  for (const node of live) {
    for (const parent of parents.get(node)!) {
      const waits =
        parent.form === Form.SEQUENCE && !(live.has(parent.left) && live.has(parent.right));
      if (!waits) live.add(parent);
    }
  }
  return !live.has(root);
}
