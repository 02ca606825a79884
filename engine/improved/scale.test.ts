import { expect, test } from 'vitest';
import { Rejection } from '../engine.ts';
import { encodeWords } from '../testing/conformance.ts';
import { improved } from './index.ts';
import { ImprovedParser } from './parser.ts';
import { DEEP_GRAMMARS, expectParsed, repeat } from './testing/deep-inputs.ts';
import { cfgOf } from './testing/variants.ts';

const LENGTH = 50_000;
const OTHERS = [
  { fixpoint: 'naive', compaction: 'none', memo: 'nested' },
  { compaction: 'original', memo: 'map' },
];

test.each([
  ['a left-recursive list', "s: s 'x' | 'x'", repeat('x', LENGTH)],
  ['a right-recursive list', "s: 'x' s | 'x'", repeat('x', LENGTH)],
  ['nesting', "s: ['(' s ')']", [...repeat('(', LENGTH), ...repeat(')', LENGTH)]],
  ['nullable tails', "s: 'x' s ['z'] | 'y'", [...repeat('x', LENGTH), 'y']],
  [
    'a token after nullable tails',
    "t: s 'w'\ns: 'x' s ['z'] | 'y'",
    [...repeat('x', LENGTH), 'y', 'w'],
  ],
])('%s does not overflow the stack', (_, text, words) => {
  expectParsed((cfg) => improved.prepare(cfg), text, words, 1n);
});

test.each(DEEP_GRAMMARS)('%s does not overflow the stack', (_, text, words, count) => {
  for (const variant of [{}, ...OTHERS]) {
    expectParsed((cfg) => improved.prepare(cfg, variant), text, words, count);
  }
});

test.each([1, 2, 57, 200])('dead cycles do not hide an error at token %i', (at) => {
  const cfg = cfgOf("s: s '+' 'x' | 'x'");
  const words = repeat(['x', '+'], 150).flat();
  words[at] = words[at - 1];
  expect(improved.prepare(cfg).parse(encodeWords(cfg, words))).toStrictEqual(new Rejection(at));
});

test('a stale memo entry does not keep every later grammar alive', () => {
  const cfg = cfgOf("s: s 'x' | 'x'");
  const { deriver, start } = new ImprovedParser(cfg);
  const [kind] = encodeWords(cfg, ['x']).kinds;
  let grammar = start;
  for (let at = 0; at < 10_000; at++) grammar = deriver.step(grammar, kind, at);
  let held = 0;
  for (let node = start; node; node = node.derivative) held++;
  expect(held).toBeGreaterThan(1);
  expect(held).toBeLessThan(1000);
});
