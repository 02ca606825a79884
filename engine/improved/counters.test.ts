import { expect, test } from 'vitest';
import { shape } from '../forest/shape.ts';
import { encodeWords, wordsOf } from '../testing/conformance.ts';
import { improved } from './index.ts';
import { cfgOf, VARIANTS } from './testing/variants.ts';

const LISTS = cfgOf("s: (t ';')*\nt: u ('+' u)*\nu: 'x' | 'y' | '(' t ')'");
const INPUT = encodeWords(LISTS, wordsOf('x + ( y + x ) ; ( ( x ) ) ; y + y ; '.repeat(3)));
const countOf = (variant) => improved.prepare(LISTS, variant).count(INPUT);

test('counts the work of a parse, and none of the preparation', () => {
  const cfg = cfgOf("s: 'x' 'y'");
  const parser = improved.prepare(cfg, { compaction: 'none', memo: 'nested' });
  expect(parser.count(encodeWords(cfg, ['x', 'y']))).toEqual({
    // D(x ∘ y) and D(x); then D(ε ∘ y), D(ε) and D(y).
    deriveCalls: 5,
    uncachedDeriveCalls: 5,
    // ε ∘ y; then (∅ ∘ y) ∪ (ε ↪ f).
    nodesBuilt: 2 + 5,
    // x and ε; the last grammar and its four other nodes; the first child of ∪, in parse-null.
    nullableCalls: 2 + 5 + 1,
    memoTables: 5,
    singleEntryTables: 5,
  });
});

test.each(VARIANTS)('nothing carries over from one parse to the next: %o', (variant) => {
  const parser = improved.prepare(LISTS, variant);
  const [first, counters] = [parser.parse(INPUT), parser.count(INPUT)];
  parser.parse(encodeWords(LISTS, wordsOf('( x + ;')));
  expect(parser.parse(INPUT).data).toEqual(first.data);
  expect(parser.count(INPUT)).toEqual(counters);
  expect(shape(first)).toBe(shape(improved.prepare(LISTS).parse(INPUT)));
});

test('each optimization saves the work that it is meant to', () => {
  const usual = countOf({});
  const separatePass = countOf({ compaction: 'original' });
  expect(usual.nullableCalls).toBeLessThan(countOf({ fixpoint: 'naive' }).nullableCalls);
  expect(usual.nodesBuilt).toBeLessThan(separatePass.nodesBuilt);
  expect(separatePass.nodesBuilt).toBeLessThan(countOf({ compaction: 'none' }).nodesBuilt);
});

test('a single entry forgets what the two kinds of table both remember', () => {
  const [single, nested] = [countOf({}), countOf({ memo: 'nested' })];
  expect(countOf({ memo: 'map' })).toEqual(nested);
  expect(single.uncachedDeriveCalls).toBeGreaterThan(nested.uncachedDeriveCalls);
  expect(single.memoTables).toBe(0);
  expect(nested.singleEntryTables).toBeLessThan(nested.memoTables);
});

test('on a run of equal tokens a single entry remembers as much as a table', () => {
  const cfg = cfgOf("s: s s | 'a'");
  const tokens = encodeWords(cfg, Array(200).fill('a'));
  const uncached = (memo) => improved.prepare(cfg, { memo }).count(tokens).uncachedDeriveCalls;
  expect(uncached('single')).toBe(uncached('map'));
});

test.each(['none', 'original', 'improved'])('nodes are cubic with compaction=%s', (compaction) => {
  const cfg = cfgOf("L: L L | 'c'");
  const nodesFor = (length) => {
    const { kinds } = encodeWords(cfg, Array(length).fill('c'));
    const distinct = { kinds, values: kinds.map((_, at) => at) };
    return improved.prepare(cfg, { compaction }).count(distinct).nodesBuilt;
  };
  const exponent = Math.log2(nodesFor(48) / nodesFor(24));
  expect(exponent).toBeGreaterThan(2.5);
  expect(exponent).toBeLessThanOrEqual(3);
});

test('an unknown variant is refused', () => {
  expect(() => improved.prepare(LISTS, { memo: 'toString' })).toThrow(
    'memo must be one of nested, map, single, not "toString".',
  );
});
