import fc from 'fast-check';
import { expect, test } from 'vitest';
import { earley } from '../../baselines/earley/index.ts';
import { cached } from '../cached/index.ts';
import { lower } from '../grammar/lower.ts';
import { readGrammar } from '../grammar/reader.ts';
import { encodeWords, wordsOf } from '../testing/conformance.ts';
import { randomCases, sentence } from '../testing/random-grammars.ts';
import { ambiguousSpans } from './ambiguities.ts';
import { ForestBuilder } from './builder.ts';
import { productionPiece } from './layout.ts';
import { shape, shapes } from './shape.ts';

function parse(text, input, engine = cached) {
  const cfg = lower(readGrammar(text));
  return engine.prepare(cfg).parse(encodeWords(cfg, wordsOf(input)));
}

const places = (forest) =>
  ambiguousSpans(forest).map(
    ({ nonterminal, start, end }) => `${forest.cfg.nonterminals[nonterminal].name} ${start}-${end}`,
  );

test('an infinite forest yields one finite tree after another', () => {
  const trees = shapes(parse("s: s | 'a'", 'a'));
  expect([1, 2, 3].map(() => trees.next().value)).toEqual([
    "(s 'a')",
    "(s (s 'a'))",
    "(s (s (s 'a')))",
  ]);
});

test('counts without enumerating', () => {
  const catalan = (n) => (n === 0n ? 1n : (catalan(n - 1n) * (4n * n - 2n)) / (n + 1n));
  expect(parse("s: s s | 'a'", 'a '.repeat(61)).count()).toBe(catalan(60n));
});

test('a leftmost derivation reads as a tree, and a wrong one is refused', () => {
  const cfg = lower(readGrammar("s: t 'b'\nt: 'a'"));
  const { kinds } = encodeWords(cfg, ['a', 'b']);
  const spell = (first, second) => {
    const builder = new ForestBuilder();
    const root = builder.concat(productionPiece(first), productionPiece(second));
    return shape(builder.finish(cfg, kinds, root));
  };
  expect(spell(0, 1)).toBe("(s (t 'a') 'b')");
  expect(() => spell(1, 0)).toThrow('leftmost derivation');
});

test.each([
  ["s: 'a' s | 'a'", 'a a a', []],
  ["s: '(' e ')'\ne: e '+' e | 'n'", '( n + n + n )', ['e 1-6']],
  ["s: s s | 'a'", 'a a a a', ['s 0-4', 's 0-3', 's 1-4']],
  ["s: 'x' t\nt: 'a'* 'a'*", 'x a', ['t 1-2']],
  ["s: 'x' t 'y'\nt: [['a']]", 'x y', ['t 1-1']],
  ["s: t | u\nt: 'a'* 'a'* 'b'\nu: 'a'* 'a'* 'b'", 'a b', ['s 0-2', 't 0-2', 'u 0-2']],
  ["s: t 'x' | 'a' 'y'\nt: 'a' | 'a'", 'a y', []],
])('finds the ambiguous places of %j on "%s"', (text, input, expected) => {
  expect(places(parse(text, input))).toEqual(expected);
});

test('two engines agree on the ambiguous places', () => {
  const property = fc.property(randomCases(true), ({ text, picks }) => {
    const input = sentence(lower(readGrammar(text)), picks)?.join(' ');
    fc.pre(input !== undefined);
    const forest = parse(text, input);
    // Earley shares one empty node among all places.
    const nonEmpty = (of) => ambiguousSpans(of).filter(({ start, end }) => start < end);
    expect(nonEmpty(forest)).toEqual(nonEmpty(parse(text, input, earley)));
    expect(places(forest).length > 0).toBe(forest.count() !== 1n);
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
