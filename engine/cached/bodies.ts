import { cycleFreeNonterminals } from '../grammar/analysis.ts';
import { type Cfg, type GrammarSymbol, productionsByLhs } from '../grammar/cfg.ts';

/** A set of terminals: bit `t` stands for terminal `t`. */
export type TerminalSet = bigint;

/** A nonterminal that has frames of its own: a named rule, or a helper that cannot be inlined. */
export class Rule {
  /** Counts the rules in use from 0. */
  readonly index: number;
  readonly nonterminal: number;
  /** The whole body. */
  readonly entry: Rest;
  /** What can come after the rule, anywhere in the grammar. */
  follow: TerminalSet = 0n;
  /** False if a node of the rule might be derived again from itself, over the same tokens. */
  isCycleFree = true;

  constructor(index: number, nonterminal: number, makeRest: (rule: Rule) => Rest) {
    this.index = index;
    this.nonterminal = nonterminal;
    this.entry = makeRest(this);
  }
}

/** Reading `symbol` (a terminal, or a rule as a whole) leaves `rest`. */
export interface Step {
  readonly symbol: number | Rule;
  readonly rest: Rest;
}

/** What remains of a rule's body at some point in it: a partial derivative of that body. */
export class Rest {
  readonly id: number;
  readonly rule: Rule;
  /** Set if this is a symbol followed by another rest. */
  step: Step | undefined = undefined;
  /** The alternatives, if this is a choice. */
  readonly branches: Rest[] = [];
  /** Whether this is the end of the body. */
  isEnd = false;
  /** The terminals that it can begin with. */
  first: TerminalSet = 0n;
  nullable = false;
  private expansion: Expansion | undefined = undefined;

  constructor(id: number, rule: Rule) {
    this.id = id;
    this.rule = rule;
  }

  /** Looks through all choices. A step appears once for each way to reach it. */
  expand(): Expansion {
    if (this.expansion) return this.expansion;
    const expansion: Expansion = { steps: [], endings: 0 };
    const pending: Rest[] = [this];
    for (const rest of pending) {
      if (rest.step) expansion.steps.push(rest.step);
      if (rest.isEnd) expansion.endings++;
      for (const branch of rest.branches) pending.push(branch);
    }
    return (this.expansion = expansion);
  }
}

export interface Expansion {
  readonly steps: Step[];
  /** The number of ways to reach the end without a step. */
  endings: number;
}

/** The rules that the start leads to, the start first, and every rest of their bodies. */
export interface Bodies {
  readonly rules: readonly Rule[];
  readonly rests: readonly Rest[];
}

/** `x+` holds `x` twice, so inlining nested repetitions without a limit would be exponential. */
const LARGEST_INLINED_HELPER = 1024;

/**
 * Picks the helpers that become loops and branches of their owner's body. One that can be passed
 * in several ways without a symbol stays a rule, as its ways may be too many to list, or endless.
 */
function inlinableHelpers(cfg: Cfg, productionsOf: number[][]): Set<number> {
  const inlined = new Map<number, { size: number; emptyWays: number }>();
  // Lowering numbers a helper before those inside it.
  for (let helper = cfg.nonterminals.length - 1; cfg.nonterminals[helper]?.helper; helper--) {
    let size = 0;
    let emptyWays = 0;
    for (const production of productionsOf[helper]) {
      const { rhs } = cfg.productions[production];
      let ways = rhs.includes(~helper) ? Infinity : 1;
      for (const symbol of rhs) {
        if (symbol === ~helper) continue;
        const inner = inlined.get(~symbol);
        size += inner?.size ?? 1;
        if (!inner?.emptyWays) ways = 0;
      }
      emptyWays += ways;
    }
    if (emptyWays <= 1 && size <= LARGEST_INLINED_HELPER) {
      inlined.set(helper, { size: size + 1, emptyWays });
    }
  }
  return new Set(inlined.keys());
}

/** Turns productions back into one regular expression a rule, keeping every derivation distinct. */
export function buildBodies(cfg: Cfg): Bodies {
  const productionsOf = productionsByLhs(cfg);
  const inlinable = inlinableHelpers(cfg, productionsOf);
  const rules = new Map<number, Rule>();
  const rests: Rest[] = [];

  function makeRest(rule: Rule): Rest {
    rests.push(new Rest(rests.length, rule));
    return rests[rests.length - 1];
  }

  function ruleOf(nonterminal: number): Rule {
    if (!rules.has(nonterminal))
      rules.set(nonterminal, new Rule(rules.size, nonterminal, makeRest));
    return rules.get(nonterminal)!;
  }

  function sequence(symbols: readonly GrammarSymbol[], after: Rest): Rest {
    return symbols.reduceRight((rest, symbol) => {
      if (inlinable.has(~symbol)) return inline(~symbol, rest);
      const before = makeRest(rest.rule);
      before.step = { symbol: symbol < 0 ? ruleOf(~symbol) : symbol, rest };
      return before;
    }, after);
  }

  function inline(helper: number, after: Rest): Rest {
    const before = makeRest(after.rule);
    const bodies = productionsOf[helper].map((production) => cfg.productions[production].rhs);
    let done = after;
    if (bodies.some((rhs) => rhs[0] === ~helper)) {
      done = makeRest(after.rule);
      done.branches.push(after);
    }
    for (const rhs of bodies) {
      if (rhs[0] === ~helper) done.branches.push(sequence(rhs.slice(1), done));
      else if (rhs.at(-1) === ~helper) before.branches.push(sequence(rhs.slice(0, -1), before));
      else before.branches.push(sequence(rhs, done));
    }
    return before;
  }

  const cycleFree = cycleFreeNonterminals(cfg);
  ruleOf(cfg.start);
  for (const rule of rules.values()) {
    rule.isCycleFree = cycleFree[rule.nonterminal];
    const end = makeRest(rule);
    end.isEnd = true;
    for (const production of productionsOf[rule.nonterminal]) {
      rule.entry.branches.push(sequence(cfg.productions[production].rhs, end));
    }
  }
  return { rules: [...rules.values()], rests };
}
