import { ambiguousSpans } from '../forest/ambiguities.ts';
import { Forest as EngineForest, type Walk } from '../forest/forest.ts';
import { isHidden } from '../grammar/names.ts';
import { didYouMean } from '../nearest.ts';
import type { Token } from '../tokens.ts';
import type { Combine } from './combinators.ts';
import { fold, type Folder, hiddenRules, treeReader } from './fold.ts';
import type { RuleSpan, Tree } from './tree.ts';

/**
 * A function for each of some rules. It gets a token for each leaf and a value for each rule among
 * the node's children. A rule with no function has its only child's value, or else an array.
 */
export type Reductions<R> = Readonly<
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a grammar's text has no types
  Record<string, (children: any[], node: RuleSpan) => R>
>;

/** @internal */
export interface ForestParts<T> {
  readonly tokens: readonly T[];
  readonly parsed: EngineForest;
  /** The same derivations with labelled nodes, from which spans can be read. */
  readonly labelled: () => EngineForest;
  /** The reductions of a grammar made from combinators. */
  readonly combines: readonly Combine[] | undefined;
}

/** Every parse of an input, with the parts that they have in common stored once. */
export class Forest<V = unknown, T extends Token = Token> {
  /** Spans are indices into these. */
  readonly tokens: readonly T[];
  readonly #parts: ForestParts<T>;

  /** @internal */
  constructor(parts: ForestParts<T>) {
    this.tokens = parts.tokens;
    this.#parts = parts;
  }

  /** The exact number of derivations, found without listing them. */
  count(): bigint | 'infinite' {
    return this.#parts.parsed.count();
  }

  /** One tree. Which one, when there are several, depends on the engine. */
  tree(): Tree<T> {
    return this.trees().next().value as Tree<T>;
  }

  /** A tree for each derivation, each built when it is asked for. */
  trees(): Generator<Tree<T>, void> {
    const { parsed } = this.#parts;
    return parsed.map(treeReader(parsed, this.tokens));
  }

  /** The places that can be parsed in more than one way, by start and then from the widest. */
  ambiguities(): RuleSpan[] {
    if (this.count() === 1n) return [];
    const { cfg, kinds, data } = this.#parts.labelled();
    // As helpers, unnamed combinators pass their choices up to the named rule around them.
    const nonterminals = cfg.nonterminals.map(({ name }) => ({ name, helper: isHidden(name) }));
    return ambiguousSpans(new EngineForest({ ...cfg, nonterminals }, kinds, data)).map(
      ({ nonterminal, start, end }) => ({ rule: nonterminals[nonterminal].name, start, end }),
    );
  }

  /** The value of `tree()`: by the given reductions, or else by those of the combinators. */
  evaluate(): V;
  evaluate<R>(reductions: Reductions<R>): R;
  evaluate(reductions?: Reductions<unknown>): unknown {
    return this.#parts.parsed.first(this.#valueReader(reductions));
  }

  /** The value of each tree, lazily. */
  values(): Generator<V, void>;
  values<R>(reductions: Reductions<R>): Generator<R, void>;
  values(reductions?: Reductions<unknown>): Generator<unknown, void> {
    return this.#parts.parsed.map(this.#valueReader(reductions));
  }

  #valueReader(reductions: Reductions<unknown> | undefined): (walk: Walk) => unknown {
    const { combines } = this.#parts;
    const folder: Folder<unknown> =
      combines && !reductions
        ? {
            leaf: (index) => this.tokens[index],
            node: (rule, children, start, end) => combines[rule](children, { start, end }),
            skips: () => false,
          }
        : this.#reducer(reductions ?? {});
    return (walk) => fold(walk, folder);
  }

  #reducer(reductions: Reductions<unknown>): Folder<unknown> {
    const { cfg } = this.#parts.parsed;
    const names = cfg.nonterminals.map(({ name }) => name);
    const rules = new Set(names.filter((name) => !isHidden(name)));
    // A map, so that a rule called `constructor` inherits nothing.
    const given = new Map(Object.entries(reductions));
    for (const name of given.keys()) {
      if (rules.has(name)) continue;
      throw new TypeError(
        `there is a reduction for ${name}, which is no rule${didYouMean(name, rules)}`,
      );
    }
    const byRule = names.map((name) => given.get(name));
    return {
      leaf: (index) => this.tokens[index],
      node(rule, children, start, end) {
        const reduction = byRule[rule];
        if (reduction) return reduction(children, { rule: names[rule], start, end });
        return children.length === 1 ? children[0] : children;
      },
      skips: hiddenRules(cfg),
    };
  }
}
