import { expect, test } from 'vitest';
import { DEEP_GRAMMARS, expectParsed, repeat } from '../../engine/improved/testing/deep-inputs.ts';
import { cfgOf } from '../../engine/improved/testing/variants.ts';
import { conformanceTests, encodeWords } from '../../engine/testing/conformance.ts';
import { original } from './index.ts';

const prepare = (cfg) => original.prepare(cfg);

conformanceTests(prepare, { grammars: 150 });

test.each(DEEP_GRAMMARS)('%s does not overflow the stack', (_, text, words, count) => {
  expectParsed(prepare, text, words, count);
});

test('counts tables by the text of a token, afresh for each parse', () => {
  const cfg = cfgOf("s: 'x' s | 'y'");
  const parser = prepare(cfg);
  const tokens = encodeWords(cfg, ['x', 'x', 'x', 'y']);
  const counters = parser.count(tokens);
  // The initial ∪, ∘, x and y are derived by both tokens, and every other node by one.
  expect(counters.memoTables - counters.singleEntryTables).toBe(4);
  expect(counters.uncachedDeriveCalls).toBe(counters.memoTables + 4);
  expect(counters.deriveCalls).toBeGreaterThan(counters.uncachedDeriveCalls);
  parser.parse(tokens);
  expect(parser.count(tokens)).toEqual(counters);
});

test('the work on a left-recursive sum is linear', () => {
  const cfg = cfgOf("e: e '+' t | t\nt: t '*' 'x' | 'x'");
  const nodesFor = (operands) =>
    prepare(cfg).count(encodeWords(cfg, ['x', ...repeat(['+', 'x'], operands).flat()])).nodesBuilt;
  expect(nodesFor(400) / nodesFor(100)).toBeLessThan(4.2);
});
