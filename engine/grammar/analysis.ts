import { type Cfg, productionsByLhs } from './cfg.ts';

/** The least set of nonterminals that have a production made only of members (and terminals). */
function closeOverProductions(cfg: Cfg, terminalsCount: boolean): boolean[] {
  const members = cfg.nonterminals.map(() => false);
  const users = cfg.nonterminals.map((): number[] => []);
  const ready: number[] = [];
  const missing = cfg.productions.map(({ lhs, rhs }, production) => {
    let count = 0;
    for (const symbol of rhs) {
      if (symbol < 0) users[~symbol].push(production);
      if (symbol < 0 || !terminalsCount) count++;
    }
    if (count === 0) ready.push(lhs);
    return count;
  });
  for (const nonterminal of ready) {
    if (members[nonterminal]) continue;
    members[nonterminal] = true;
    for (const user of users[nonterminal]) {
      if (--missing[user] === 0) ready.push(cfg.productions[user].lhs);
    }
  }
  return members;
}

/** For each nonterminal, whether it derives the empty string. */
export function nullableNonterminals(cfg: Cfg): boolean[] {
  return closeOverProductions(cfg, false);
}

/** For each nonterminal, whether it derives any string. */
export function productiveNonterminals(cfg: Cfg): boolean[] {
  return closeOverProductions(cfg, true);
}

/** For each nonterminal, whether no chain of only children from it comes round in a cycle. */
export function cycleFreeNonterminals(cfg: Cfg): boolean[] {
  const nullable = nullableNonterminals(cfg);
  const onlyChildren = cfg.nonterminals.map((_, lhs) => ({ lhs, rhs: [] as number[] }));
  for (const { lhs, rhs } of cfg.productions) {
    const needed = rhs.filter((symbol) => symbol >= 0 || !nullable[~symbol]);
    if (needed.length > 1) continue;
    for (const symbol of needed.length === 1 ? needed : rhs) onlyChildren[lhs].rhs.push(symbol);
  }
  return closeOverProductions({ ...cfg, productions: onlyChildren }, true);
}

/** For each nonterminal, whether the start leads to it. */
export function reachableNonterminals(cfg: Cfg): boolean[] {
  const productionsOf = productionsByLhs(cfg);
  const reached = new Set([cfg.start]);
  for (const nonterminal of reached) {
    for (const production of productionsOf[nonterminal]) {
      for (const symbol of cfg.productions[production].rhs) if (symbol < 0) reached.add(~symbol);
    }
  }
  return cfg.nonterminals.map((_, nonterminal) => reached.has(nonterminal));
}
