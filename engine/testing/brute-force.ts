// An oracle that shares nothing with the engines or with lowering: it works on rules as written,
// over every span of the input.

const INFINITE = 'infinite';
const plus = (a, b) => (a === INFINITE || b === INFINITE ? INFINITE : a + b);
const times = (a, b) => (a === INFINITE || b === INFINITE ? INFINITE : a * b);

/** The ways in which an expression covers a span, each a list of smaller such questions. */
function ways(definition, words, [expression, from, to, skip = 0]) {
  const splits = (head, tail, tailSkip) =>
    Array.from({ length: to - from + 1 }, (_, width) => [
      [head, from, from + width],
      [tail, from + width, to, tailSkip],
    ]);
  const nothing = from === to ? [[]] : [];
  switch (expression.form) {
    case 'literal':
      return to === from + 1 && words[from] === expression.text ? [[]] : [];
    case 'name':
      return [[[definition.rules.find(({ name }) => name === expression.name).body, from, to]]];
    case 'choice':
      return expression.items.map((item) => [[item, from, to]]);
    case 'sequence':
      return skip === expression.items.length
        ? nothing
        : splits(expression.items[skip], expression, skip + 1);
    case 'optional':
      return [...nothing, [[expression.item, from, to]]];
    case 'star':
      return [...nothing, ...splits(expression.item, expression, 0)];
    case 'plus':
      return [[[expression.item, from, to]], ...splits(expression.item, expression, 0)];
  }
}

/** The graph of all questions that the whole input leads to, less those with no answer. */
function solve(definition, words) {
  const byExpression = new Map();
  const all = [];
  function intern(question) {
    const [expression, from, to, skip = 0] = question;
    if (!byExpression.has(expression)) byExpression.set(expression, new Map());
    const known = byExpression.get(expression);
    const key = `${from} ${to} ${skip}`;
    if (!known.has(key)) {
      known.set(key, { question, expression, holds: false });
      all.push(known.get(key));
    }
    return known.get(key);
  }
  const root = intern([{ form: 'name', name: definition.start }, 0, words.length]);
  for (const node of all) {
    node.ways = ways(definition, words, node.question).map((way) => way.map(intern));
  }
  const holds = (way) => way.every((part) => part.holds);
  for (let changed = true; changed;) {
    changed = false;
    for (const node of all.toReversed()) {
      if (!node.holds && node.ways.some(holds)) changed = node.holds = true;
    }
  }
  for (const node of all) node.ways = node.ways.filter(holds);
  return root;
}

function count(node) {
  if (node.count === undefined) {
    node.count = INFINITE; // What a question gets that needs its own answer.
    node.count = node.ways.map((way) => way.map(count).reduce(times, 1n)).reduce(plus, 0n);
  }
  return node.count;
}

function list({ expression, ways }) {
  const join = (heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail));
  const found = ways.flatMap((way) => way.map(list).reduce(join, ['']));
  if (expression.form === 'literal') return [` '${expression.text}'`];
  return expression.form === 'name' ? found.map((text) => ` (${expression.name}${text})`) : found;
}

/** The number of derivations and, if there are at most `most`, their shapes in sorted order. */
export function bruteForce(definition, words, most = 50) {
  const root = solve(definition, words);
  const total = count(root);
  const few = total !== INFINITE && total <= most;
  return {
    count: total,
    shapes: few
      ? list(root)
          .map((text) => text.slice(1))
          .sort()
      : undefined,
  };
}

/** The length of the longest beginning of `words` that some sentence shares. */
export function viablePrefixLength(definition, words) {
  // The sentences that begin with a prefix are the paths through it and then a loop on any token.
  const isViable = (length) => {
    const reach = new Map(definition.rules.map(({ name }) => [name, []]));
    const step = (expression, starts) => [...new Set(starts.flatMap((at) => ends(expression, at)))];
    function ends(expression, from) {
      switch (expression.form) {
        case 'literal':
          return from === length ? [from] : words[from] === expression.text ? [from + 1] : [];
        case 'name':
          return reach.get(expression.name)[from] ?? [];
        case 'choice':
          return expression.items.flatMap((item) => ends(item, from));
        case 'sequence':
          return expression.items.reduce((starts, item) => step(item, starts), [from]);
        case 'optional':
          return [from, ...ends(expression.item, from)];
        default: {
          const found = new Set(expression.form === 'star' ? [from] : ends(expression.item, from));
          for (const at of found) for (const end of ends(expression.item, at)) found.add(end);
          return [...found];
        }
      }
    }
    for (let changed = true; changed;) {
      changed = false;
      for (const { name, body } of definition.rules) {
        for (let from = length; from >= 0; from--) {
          const found = step(body, [from]);
          changed ||= found.length > (reach.get(name)[from]?.length ?? 0);
          reach.get(name)[from] = found;
        }
      }
    }
    return reach.get(definition.start)[0].includes(length);
  };
  let length = 0;
  while (length < words.length && isViable(length + 1)) length++;
  return length;
}
