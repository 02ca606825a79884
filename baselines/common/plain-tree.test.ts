import { expect, test } from 'vitest';
import { shape, shapes } from '../../engine/forest/shape.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { encodeWords } from '../../engine/testing/conformance.ts';
import { forestOfPlainTree, WrongTree } from './plain-tree.ts';

const cfg = lower(readGrammar("s: s s | 'a' | t\nt: 'b'"));
const forestOf = (text, tree) => forestOfPlainTree(cfg, encodeWords(cfg, [...text]).kinds, tree);
const pair = (left, right) => ({ production: 0, children: [left, right] });
const a = { production: 1, children: [null] };
const loop = pair(a, a);
loop.children[0] = loop;

test('reads alternatives, and one object in several places', () => {
  const forest = forestOf('aaa', { alternatives: [pair(a, pair(a, a)), pair(pair(a, a), a)] });
  expect([...shapes(forest)]).toEqual([
    "(s (s 'a') (s (s 'a') (s 'a')))",
    "(s (s (s 'a') (s 'a')) (s 'a'))",
  ]);
});

test('reads a deep tree', () => {
  let tree = a;
  for (let count = 1; count < 50_000; count++) tree = pair(tree, a);
  expect(shape(forestOf('a'.repeat(50_000), tree)).match(/'a'/g)).toHaveLength(50_000);
});

test.each([
  ['a', undefined, 'is neither'],
  ['a', true, 'is neither'],
  ['a', Promise.resolve(a), 'is neither'],
  ['a', { alternatives: [] }, 'is neither'],
  ['aa', pair(a, null), 'node for s at token 1 is neither'],
  ['a', { production: 9, children: [] }, 'production 9, which is not'],
  ['a', { production: '1', children: [0] }, 'production 1, which is not'],
  ['b', { production: 3, children: [0] }, 'production 3, which is not'],
  ['a', { production: 1, children: [] }, 'has 0 children where its production has 1'],
  ['ab', pair(a, a), "needs token 1 to be 'a'"],
  ['a', pair(a, a), "needs token 1 to be 'a'"],
  ['aa', a, 'covers 1 of 2 tokens'],
  ['aa', { alternatives: [pair(a, a), a] }, 'end at different tokens'],
  ['aa', loop, 'contains itself'],
])('wrong tree %#: is found when the forest is read, not when it is made', (text, tree, fault) => {
  const forest = forestOf(text, tree);
  expect(() => forest.count()).toThrow(WrongTree);
  expect(() => shape(forest)).toThrow(fault);
});
