import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GrammarError } from '../../engine/errors.ts';
import { shape } from '../../engine/forest/shape.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { bruteForce } from '../../engine/testing/brute-force.ts';
import {
  encodeWords,
  expectCorrect,
  HARD_GRAMMARS,
  wordsOf,
} from '../../engine/testing/conformance.ts';
import { randomCases, sentence } from '../../engine/testing/random-grammars.ts';
import { findCycle } from '../common/recursion.ts';
import { nearley } from './index.ts';

const CYCLIC = ['a cycle on one branch', 'a repeated nullable rule'];

test.each(HARD_GRAMMARS)('%s', (name, text, inputs) => {
  const definition = readGrammar(text);
  for (const repetition of ['right', 'left']) {
    const cfg = lower(definition, repetition);
    if (CYCLIC.includes(name)) {
      expect(() => nearley.prepare(cfg)).toThrow(GrammarError);
      continue;
    }
    const parser = nearley.prepare(cfg);
    for (const input of inputs) expectCorrect(definition, cfg, parser, wordsOf(input));
  }
});

test.each([
  [false, 'left'],
  [true, 'left'],
  [true, 'right'],
])('agrees with brute force on random grammars: extended %s, %s', (extended, repetition) => {
  const property = fc.property(randomCases(extended), ({ text, inputs, picks }) => {
    const definition = readGrammar(text);
    const cfg = lower(definition, repetition);
    fc.pre(findCycle(cfg) === undefined);
    const parser = nearley.prepare(cfg);
    for (const words of [...inputs, sentence(cfg, picks) ?? []]) {
      // nearley lists every tree.
      if (bruteForce(definition, words).count < 1000) expectCorrect(definition, cfg, parser, words);
    }
  });
  fc.assert(property, { seed: 2016, numRuns: 100 });
});

test('takes rule names that JavaScript objects have already', () => {
  const cfg = lower(readGrammar("constructor: __proto__\n__proto__: 'a'"));
  const forest = nearley.prepare(cfg).parse(encodeWords(cfg, ['a']));
  expect(shape(forest)).toBe("(constructor (__proto__ 'a'))");
});
