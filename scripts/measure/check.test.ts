import { expect, test } from 'vitest';
import { earley } from '../../baselines/earley/index.ts';
import { cached } from '../../engine/cached/index.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { encodeTokens } from '../../engine/tokens.ts';
import { checkResult } from './check.ts';
import { derivationChecker } from './derivation.ts';
import { fingerprintOf } from './fingerprint.ts';

function setUp(grammar, text) {
  const definition = readGrammar(grammar);
  const cfg = lower(definition);
  const tokens = encodeTokens(
    cfg,
    [...text].map((text) => ({ text })),
  );
  return { cfg, tokens, findFault: derivationChecker(definition, cfg) };
}

test.each([
  ["s: s s | 'a'", 'aaaa', '5', 5],
  ["s: s s | 'a'", 'a'.repeat(12), '58786', 0],
  ["s: s | 'a'", 'a', 'infinite', 0],
  ["s: ('a' | t)+ ['b']\nt: 'a'*  'c'", 'acb', '2', 2],
])('engines agree on %j with %s', (grammar, text, count, listed) => {
  const { cfg, tokens, findFault } = setUp(grammar, text);
  const [one, other] = [earley, cached].map((engine) =>
    fingerprintOf(engine.prepare(cfg).parse(tokens), tokens.kinds, findFault),
  );
  expect(one).toEqual(other);
  expect([one.count, new Set(one.digests).size]).toEqual([count, listed]);
});

// In a tree here, a letter opens its rule, `)` closes it, and `.` is a leaf.
test.each([
  ['s.t..).)', undefined],
  ['s.t.)t.).)', undefined],
  ['s....)', 'the s that ends after token 4 does not match its rule'],
  ['st...).)', 'the t that ends after token 3 does not match its rule'],
  ['s.t)t..).)', 'the t that ends after token 1 does not match its rule'],
  ['s.t..))', 'the tree has 3 leaves for 4 tokens'],
  ['s.t..).)s)', 'the s that ends after token 4 does not match its rule'],
])('the tree %s is judged as: %s', (tree, fault) => {
  const { tokens, findFault } = setUp("s: 'a' t* ['c' | 'd']\nt: 'b'+", 'abbc');
  const walk = (visitor) => {
    const open = [];
    for (const step of tree) {
      if (step === '.') visitor.leaf();
      else if (step === ')') visitor.exit(open.pop());
      else visitor.enter(open[open.push('st'.indexOf(step)) - 1]);
    }
  };
  expect(findFault(walk, tokens.kinds)).toBe(fault);
});

const trees = (...digests) => ({ kind: 'trees', count: String(digests.length), digests });
const many = (count) => ({ kind: 'trees', count, digests: [] });
const [A, B] = [trees('a'), trees('b')];

test.each([
  ['cached', A, 'a', {}, 'ok', 'recorded digest'],
  ['cached', A, 'b', { earley: A }, 'wrong', 'tree a, but the recorded digest is b'],
  ['cached', trees('a', 'b'), 'a', {}, 'wrong', '2 trees, but the recorded digest is a'],
  ['cached', A, undefined, { earley: A }, 'ok', 'same trees as earley'],
  ['cached', A, undefined, { improved: A }, 'ok', 'same trees as improved'],
  ['cached', A, undefined, { earley: B, cached: A }, 'wrong', 'tree a, but earley finds tree b'],
  [
    'earley:repetition=left',
    A,
    undefined,
    { earley: A, cached: B },
    'wrong',
    'tree a, but cached finds tree b',
  ],
  ['earley', A, undefined, { cached: B, improved: A }, 'ok', 'same trees as improved'],
  [
    './x.js',
    A,
    undefined,
    { earley: B, cached: B, improved: A },
    'wrong',
    'tree a, but earley finds tree b',
  ],
  [
    'bison',
    trees('a', 'b'),
    undefined,
    { earley: trees('a', 'c') },
    'wrong',
    '2 trees, but earley finds other trees',
  ],
  [
    'bison',
    many('99'),
    undefined,
    { earley: many('98') },
    'wrong',
    '99 trees, but earley finds 98 trees',
  ],
  [
    'bison',
    many('99'),
    undefined,
    { earley: many('99') },
    'ok',
    'valid first tree; same count as earley',
  ],
  [
    'bison',
    A,
    undefined,
    { earley: { kind: 'rejected', at: 0 } },
    'wrong',
    'tree a, but earley finds no tree',
  ],
  ['cached', A, undefined, {}, 'ok', 'valid first tree; no other engine could finish'],
])('verdict %#, on %s', async (engine, own, digest, witnesses, status, detail) => {
  expect(await checkResult(engine, own, digest, async (id) => witnesses[id])).toEqual({
    status,
    detail,
  });
});
