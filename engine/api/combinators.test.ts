import { describe, expect, test } from 'vitest';
import {
  alt,
  empty,
  epsilon,
  formatTree,
  Grammar,
  literal,
  optional,
  reduce,
  repeat,
  rule,
  seq,
  token,
} from '../index.ts';

const word = (text) => reduce(literal(text), (found) => found.text);
const [a, b] = [word('a'), word('b')];

describe.each(['cached', 'improved'])('with %s', (engine) => {
  const parse = (start, input, options) =>
    Grammar.fromCombinators(start, options).parse(input, { engine });

  test.each([
    ['epsilon', seq(epsilon(1), a, epsilon()), 'a', [1, 'a', undefined]],
    ['empty', alt(empty(), seq(a, empty()), a), 'a', 'a'],
    ['nested sequences', seq(seq(a, b), seq(), seq(a)), 'aba', [['a', 'b'], [], ['a']]],
    ['optional', seq(optional(seq(a, a)), optional(b)), 'aa', [['a', 'a'], undefined]],
    ['repeat', seq(repeat(b), repeat(seq(a, b), { min: 1 })), 'ab', [[], [['a', 'b']]]],
    [
      'spans',
      seq(
        a,
        reduce(repeat(b), (_, span) => span),
      ),
      'abb',
      ['a', { start: 1, end: 3 }],
    ],
    ['a lone token', token('N', /\d+/), '12', expect.objectContaining({ text: '12', col: 1 })],
  ])('gives the value of %s', (_, start, input, value) => {
    expect(parse(start, input).evaluate()).toEqual(value);
  });

  test('rejects what the forms leave out', () => {
    expect(() => parse(empty(), '')).toThrow('accepts no input');
    expect(() => parse(repeat(a, { min: 1 }), '')).toThrow("expected 'a'");
  });

  test('shows only named rules, and reduces only on request', () => {
    let reductions = 0;
    const number = reduce(token('N', /\d/), ({ text }) => (reductions++, Number(text)));
    const difference = rule('difference', () =>
      reduce(seq(term, literal('-'), term), ([x, , y]) => x - y),
    );
    const term = rule('term', () => alt(difference, number));
    expect(formatTree(parse(seq(term), '8-2').tree(), 'shape')).toBe(
      "(start (term (difference (term N) '-' (term N))))",
    );
    const forest = parse(term, '8-2-1');
    expect(forest.ambiguities()).toEqual([{ rule: 'difference', start: 0, end: 5 }]);
    expect(forest.evaluate({ difference: (children) => children.length })).toBe(3);
    expect(reductions).toBe(0);
    expect([...forest.values()].sort()).toEqual([5, 7]);
  });

  test('takes combinators nested thousands deep', () => {
    let nested = epsilon(0);
    for (let level = 0; level < 5000; level++) nested = reduce(nested, (depth) => depth + 1);
    expect(parse(seq(a, nested), 'a').evaluate()).toEqual(['a', 5000]);
  });

  test('lexes with its patterns in the order made, and with `ignore`', () => {
    const [hex, name] = [token('HEX', /[a-f]+/), token('NAME', /[a-z]+/g)];
    const start = repeat(alt(name, hex, token('NAME', /[a-z]+/)));
    const { tokens } = parse(start, 'fad,fax', { ignore: [/,/] });
    expect(tokens.map(({ type }) => type)).toEqual(['HEX', 'NAME']);
  });
});

test('a choice in a part that two rules share is laid to the rule that it is found in', () => {
  const twice = alt(a, word('a'));
  const start = seq(
    rule('one', () => twice),
    b,
    rule('other', () => seq(twice, b)),
  );
  expect(Grammar.fromCombinators(start).parse('abab').ambiguities()).toEqual([
    { rule: 'one', start: 0, end: 1 },
    { rule: 'other', start: 2, end: 4 },
  ]);
});

test('warns of named rules only', () => {
  const loop = rule('loop', () => seq(a, loop));
  expect(Grammar.fromCombinators(alt(a, loop, empty())).warnings).toEqual([
    expect.stringMatching(/^rule loop is unproductive/),
  ]);
});

test('an unnamed root does not take the name of a rule', () => {
  const forest = Grammar.fromCombinators(seq(rule('start', () => a))).parse('a');
  expect(formatTree(forest.tree(), 'shape')).toBe("(start_ (start 'a'))");
});

const endless = (depth) => rule(`r${depth}`, () => endless(depth + 1));

test.each([
  [
    'x is defined twice',
    () =>
      seq(
        rule('x', () => a),
        rule('x', () => b),
      ),
  ],
  ['N is defined twice', () => seq(token('N', /1/), token('N', /2/))],
  ['matches the empty string', () => token('N', /\d*/)],
  ['must be a regex', () => token('N', '1')],
  ['cannot be the empty string', () => literal('')],
  ['is not a name', () => token('+')],
  ['wrap a string in literal()', () => seq(a, 'b')],
  ['must be a function', () => rule('x', a)],
  ['min must be 0 or 1', () => repeat(a, { min: 2 })],
  ['over the limit', () => endless(0)],
])('refuses with "%s"', (reason, start) => {
  expect(() => Grammar.fromCombinators(start())).toThrow(reason);
});
