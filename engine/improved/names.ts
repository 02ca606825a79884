import type { Cfg } from '../grammar/cfg.ts';
import { observe } from './instrument.ts';
import { childrenOf, Form, type Node } from './nodes.ts';
import type { ImprovedParser } from './parser.ts';

export const BULLET = '•';

/** A node's name (section 3.2). */
export interface Name {
  /** The name of the initial node that it descends from. */
  readonly symbol: string;
  /** The positions, from 1, of the tokens that it was derived by, and any •. */
  readonly suffix: readonly (number | typeof BULLET)[];
}

/** The nodes of a rule's own body, in preorder but with the reductions last. */
function bodyOf(rule: Node, taken: Set<Node>): Node[] {
  const body: Node[] = [];
  const work = childrenOf(rule).reverse();
  for (let node = work.pop(); node; node = work.pop()) {
    if (taken.has(node)) continue;
    taken.add(node);
    body.push(node);
    work.push(...childrenOf(node).reverse());
  }
  return body.sort((a, b) => Number(a.form === Form.REDUCTION) - Number(b.form === Form.REDUCTION));
}

/**
 * Rule 5a. A rule's node has the rule's name, and the other nodes of `sum` are `sum.1`, `sum.2`.
 * A rule named by one capital has the free letters after it instead, as the paper's L has M and N.
 */
export function initialNames(cfg: Cfg, { rules }: ImprovedParser): Map<Node, Name> {
  const names = new Map<Node, Name>();
  const taken = new Set(rules.values());
  const letters = new Set([...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']);
  for (const { name } of cfg.nonterminals) letters.delete(name);
  for (const [nonterminal, rule] of rules) {
    const { name } = cfg.nonterminals[nonterminal];
    names.set(rule, { symbol: name, suffix: [] });
    bodyOf(rule, taken).forEach((node, index) => {
      const letter = /^[A-Z]$/.test(name) ? [...letters].find((free) => free > name) : undefined;
      if (letter) letters.delete(letter);
      names.set(node, { symbol: letter ?? `${name}.${index + 1}`, suffix: [] });
    });
  }
  return names;
}

/**
 * Names what an uncompacted parser derives, adding to `names`. Returns the function that takes
 * the next derivative. Every token counts as distinct, as in the paper's analysis.
 */
export function namingDeriver(
  { deriver, parts }: ImprovedParser,
  names: WeakMap<Node, Name>,
): (grammar: Node, kind: number) => Node {
  const calls: { node: Node; derivative: Node }[] = [];
  observe(deriver, 'derive', (derivative, node) => calls.push({ node, derivative }));
  let position = 0;
  return (grammar, kind) => {
    const result = deriver.step(grammar, kind, ++position);
    for (const { node, derivative } of calls.splice(0)) {
      const { symbol, suffix } = names.get(node)!;
      const plain: Name = { symbol, suffix: [...suffix, position] };
      if (node.form !== Form.SEQUENCE || !parts.nullability.nullable(node.left)) {
        // Rule 5c
        names.set(derivative, plain);
        continue;
      }
      // Rule 5b for the ∪, and 5c for its ∘
      const marked: Name = { symbol, suffix: [...suffix, BULLET, position] };
      names.set(derivative, marked).set(derivative.left, plain);
      // The reduction that keeps the left child's trees is not in the paper, which only recognizes.
      names.set(derivative.right, { ...marked, symbol: `${symbol}′` });
    }
    return result;
  };
}
