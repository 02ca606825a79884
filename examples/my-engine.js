// An outside engine: the plainest Earley parser, which keeps the first tree that it finds.
//
//   pwd-bench bench --engines ./examples/my-engine.js,earley
//
// docs/engines.md describes the contract.

export const summary = 'a plain Earley parser without lookahead';

// The first value is the default. Right-recursive lists would take this parser quadratic time.
export const options = { repetition: ['left', 'right'] };

export function prepare({ start, nonterminals, productions }) {
  const productionsOf = nonterminals.map(() => []);
  productions.forEach(({ lhs }, production) => productionsOf[lhs].push(production));

  // An item is its own tree: `children` has an entry for each symbol before the dot.
  const advanced = ({ production, origin, children }, child) => ({
    production,
    origin,
    children: [...children, child],
  });

  return function parse(kinds) {
    // For each position, the items there that wait for each nonterminal.
    const waitingAt = [];
    let items = [];
    let tree = null;
    for (let at = 0; at <= kinds.length; at++) {
      const waiting = (waitingAt[at] = new Map());
      const emptyTrees = new Map();
      const seen = new Set();
      const scanned = [];
      const predict = (nonterminal) => {
        waiting.set(nonterminal, []);
        for (const production of productionsOf[nonterminal]) {
          items.push({ production, origin: at, children: [] });
        }
      };
      if (at === 0) predict(start);

      for (const item of items) {
        const { production, origin, children } = item;
        const key = (children.length * (at + 1) + origin) * productions.length + production;
        if (seen.has(key)) continue;
        seen.add(key);
        const { lhs, rhs } = productions[production];
        const symbol = rhs[children.length];
        if (symbol === undefined) {
          for (const parent of waitingAt[origin].get(lhs)) items.push(advanced(parent, item));
          if (origin === at) emptyTrees.set(lhs, item);
          if (lhs === start && origin === 0 && at === kinds.length) tree = item;
        } else if (symbol < 0) {
          if (!waiting.has(~symbol)) predict(~symbol);
          waiting.get(~symbol).push(item);
          if (emptyTrees.has(~symbol)) items.push(advanced(item, emptyTrees.get(~symbol)));
        } else if (symbol === kinds[at]) {
          scanned.push(advanced(item, at));
        }
      }
      items = scanned;
    }
    return tree;
  };
}
