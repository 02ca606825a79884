import fc from 'fast-check';

const NAMES = ['s', 't', 'u', 'v'];
const WORDS = ['a', 'b', 'c'];

function bodyText(names, words, depth) {
  const symbol = fc.constantFrom(...names, ...words.map((word) => `'${word}'`));
  const wrappers = ['(…)*', '(…)+', '[…]', '(…)'];
  const item =
    depth === 0
      ? symbol
      : fc.oneof(
          { weight: 3, arbitrary: symbol },
          fc
            .tuple(fc.constantFrom(...wrappers), bodyText(names, words, depth - 1))
            .map(([wrapper, body]) => wrapper.replace('…', body)),
        );
  const sequence = fc
    .oneof(
      { weight: 7, arbitrary: fc.array(item, { minLength: 1, maxLength: 3 }) },
      fc.constant(['%empty']),
    )
    .map((items) => items.join(' '));
  return fc.array(sequence, { minLength: 1, maxLength: 3 }).map((items) => items.join(' | '));
}

/** Small grammars as text, with inputs. `extended` adds `*`, `+`, `[ ]` and groups. */
export function randomCases(extended) {
  const sized = (ruleCount, wordCount) => {
    const names = NAMES.slice(0, ruleCount);
    const words = WORDS.slice(0, wordCount);
    const rule = (name) =>
      bodyText(names, words, extended ? 2 : 0).map((body) => `${name}: ${body}\n`);
    return fc.record({
      text: fc.tuple(...names.map(rule)).map((rules) => rules.join('')),
      inputs: fc.array(fc.array(fc.constantFrom(...words), { maxLength: 6 }), {
        minLength: 4,
        maxLength: 4,
      }),
      picks: fc.array(fc.nat(), { minLength: 40, maxLength: 40 }),
    });
  };
  return fc.oneof(...[1, 2, 3, 4].flatMap((rules) => [2, 3].map((words) => sized(rules, words))));
}

/** A short sentence of the grammar, steered by `picks`, if they lead to one. Random words seldom do. */
export function sentence(cfg, picks) {
  const words = [];
  const pending = [~cfg.start];
  const remaining = [...picks];
  while (pending.length > 0) {
    const symbol = pending.pop();
    if (symbol >= 0) {
      words.push(cfg.terminals[symbol].name);
      continue;
    }
    const options = cfg.productions.filter(({ lhs }) => lhs === ~symbol);
    if (options.length === 0 || remaining.length === 0) return undefined;
    pending.push(...options[remaining.pop() % options.length].rhs.toReversed());
  }
  return words.length <= 9 ? words : undefined;
}
