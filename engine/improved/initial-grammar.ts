import { EMPTY, productionPiece } from '../forest/layout.ts';
import { type Cfg, productionsByLhs } from '../grammar/cfg.ts';
import type { Constructors } from './constructors.ts';
import { becomeLike, type Expression } from './nodes.ts';

/** The nonterminals that the start leads to, each after those that it uses, cycles aside. */
function usedBeforeUsers(cfg: Cfg, productionsOf: readonly number[][]): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  // `~n` asks to enter nonterminal `n`, and `n` to leave it.
  const work = [~cfg.start];
  for (let task = work.pop(); task !== undefined; task = work.pop()) {
    if (task >= 0) order.push(task);
    if (task >= 0 || seen.has(task)) continue;
    seen.add(task);
    work.push(~task);
    for (const production of productionsOf[~task]) {
      for (const symbol of cfg.productions[production].rhs) if (symbol < 0) work.push(symbol);
    }
  }
  return order;
}

/**
 * Turns productions into a cyclic graph (section 2.5.1), and returns each nonterminal's node.
 * Production `p: X₁ … Xₘ` becomes `(X₁ ∘ (… ∘ Xₘ)) ↪ λu.(p, u)`. If X₁ is a token, `p` is
 * its result instead, which leaves `derive` one node fewer to visit.
 */
export function buildGrammar<N extends Expression<N>>(
  cfg: Cfg,
  build: Constructors<N>,
): Map<number, N> {
  const productionsOf = productionsByLhs(cfg);
  const order = usedBeforeUsers(cfg, productionsOf);
  const rules = new Map(order.map((nonterminal) => [nonterminal, build.pending()]));

  function productionNode(production: number): N {
    const { rhs } = cfg.productions[production];
    const step = productionPiece(production);
    if (rhs.length === 0) return build.epsilon(step);
    const body = rhs
      .map((symbol, at) =>
        symbol < 0 ? rules.get(~symbol)! : build.token(symbol, at === 0 ? step : EMPTY),
      )
      .reduceRight((rest, first) => build.initialSequence(first, rest));
    return rhs[0] < 0 ? build.reduction(body, step, EMPTY) : body;
  }

  // Balanced, so that a rule with thousands of alternatives is not thousands deep.
  function unionOf(productions: readonly number[]): N {
    if (productions.length === 0) return build.emptySet();
    if (productions.length === 1) return productionNode(productions[0]);
    const half = productions.length >> 1;
    return build.union(unionOf(productions.slice(0, half)), unionOf(productions.slice(half)));
  }

  for (const [nonterminal, node] of rules) becomeLike(node, unionOf(productionsOf[nonterminal]));
  build.finishGrammar();
  return rules;
}
