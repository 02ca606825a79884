import { expect, test } from 'vitest';
import { shape } from '../../engine/forest/shape.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { conformanceTests, encodeWords } from '../../engine/testing/conformance.ts';
import { earley } from './index.ts';

conformanceTests((cfg) => earley.prepare(cfg));

function parser(grammar) {
  const cfg = lower(readGrammar(grammar));
  const prepared = earley.prepare(cfg);
  return (text) => prepared.parse(encodeWords(cfg, [...text]));
}

test('counts the bracketings of 120 tokens in a forest of cubic size', () => {
  const parse = parser("s: s s | 'a'");
  let catalan = 1n;
  for (let n = 0n; n < 119n; n++) catalan = (catalan * (4n * n + 2n)) / (n + 2n);
  const forest = parse('a'.repeat(120));
  expect(forest.count()).toBe(catalan);
  expect(forest.bytes / parse('a'.repeat(60)).bytes).toBeLessThan(8.5);
});

test('shares the items in the middle of a production, in sets of any size', () => {
  // The ways to cut 100 tokens into three runs.
  expect(parser("s: t t t 'b'\nt: t 'a' | 'a'")(`${'a'.repeat(100)}b`).count()).toBe(4851n);
  expect(parser("s: t u\nu: t t 'b'\nt: t 'a' | 'a'")(`${'a'.repeat(100)}b`).count()).toBe(4851n);
});

test.each([
  ["s: s 'a' | 'a'", 'a'.repeat(100_000)],
  ["s: 'a' s | 'a'", 'a'.repeat(100_000)],
  ["s: '(' s ')' | 'a'", `${'('.repeat(50_000)}a${')'.repeat(50_000)}`],
])('%s has a forest of linear size on a long input', (grammar, text) => {
  const forest = parser(grammar)(text);
  expect(shape(forest).match(/'.'/g)).toHaveLength(text.length);
  expect(forest.bytes).toBeLessThan(40 * text.length);
});

test('a forest is unchanged by later parses', () => {
  const parse = parser("s: ['a'] 'b'*");
  const forest = parse('ab');
  parse('bbb');
  expect(shape(forest)).toBe("(s 'a' 'b')");
});
