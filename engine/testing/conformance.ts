import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rejection } from '../engine.ts';
import { shape, shapes } from '../forest/shape.ts';
import { lower } from '../grammar/lower.ts';
import { readGrammar } from '../grammar/reader.ts';
import { encodeTokens } from '../tokens.ts';
import { bruteForce, viablePrefixLength } from './brute-force.ts';
import { randomCases, sentence } from './random-grammars.ts';

export const wordsOf = (text) => text.split(' ').filter(Boolean);

export const encodeWords = (cfg, words) =>
  encodeTokens(
    cfg,
    words.map((text) => ({ text })),
  );

/** Checks the count, the trees and the place of an error against the brute-force oracle. */
export function expectCorrect(definition, cfg, parser, words) {
  const expected = bruteForce(definition, words);
  const result = parser.parse(encodeWords(cfg, words));
  const input = `input "${words.join(' ')}"`;
  if (expected.count === 0n) {
    expect(result, input).toStrictEqual(new Rejection(viablePrefixLength(definition, words)));
    return;
  }
  expect(result, input).not.toBeInstanceOf(Rejection);
  expect(result.count(), input).toBe(expected.count);
  if (expected.shapes) expect([...shapes(result)].sort(), input).toEqual(expected.shapes);
  else expect(shape(result).match(/'.'/g) ?? [], input).toEqual(words.map((word) => `'${word}'`));
}

export const HARD_GRAMMARS = [
  ['an empty language', "s: s 'x' | t\nt: 'x' s", ['', 'x', 'x x']],
  ['direct left recursion', "s: s '+' 'x' | 'x'", ['x', 'x + x + x', 'x +', 'x x', '+']],
  ['hidden left recursion', "s: o o s 'x' | 'y'\no: %empty | 'z'", ['y x x', 'z y x x', 'z y']],
  ['mutual left recursion', "s: t 'x' | 'y'\nt: u 'y'\nu: s | %empty", ['y y x', 'y x y x', 'x']],
  ['a cycle on one branch', "s: 'x' 'y' | t 'z'\nt: u | 'x'\nu: t", ['x y', 'x z', 'x']],
  ['a repeated nullable rule', "s: t* 'y'\nt: ['x']", ['y', 'x x y', 'x']],
  ['equal alternatives', "s: 'x' | 'x' | ('x' | 'x') [['y']]", ['x', 'x y']],
  ['adjacent repetitions', "s: 'x'* 'x'* ('x'+)+", ['x', 'x x x x', '']],
  ['all bracketings', "s: s s | s s s | 'x'", ['x x x', 'x x x x x x x x x']],
  ['palindromes', "s: 'x' s 'x' | 'y' s 'y' | ['x']", ['x y x y x', 'x y y x', 'x y', 'x z']],
  ['a late decision', "s: t+ 'y' | u+ 'z'\nt: 'x'\nu: 'x'", ['x x x y', 'x x x z', 'x x']],
];

/** Declares the tests that every general engine must pass. `prepare` takes a `Cfg`. */
export function conformanceTests(prepare, { grammars = 300, seed = 2016 } = {}) {
  for (const repetition of ['right', 'left']) {
    test.each(HARD_GRAMMARS)(`%s, repetition=${repetition}`, (_, text, inputs) => {
      const definition = readGrammar(text);
      const cfg = lower(definition, repetition);
      const parser = prepare(cfg);
      for (const input of inputs) expectCorrect(definition, cfg, parser, wordsOf(input));
    });
  }
  test.each([
    ['plain', false, 'right'],
    ['extended, repetition=right', true, 'right'],
    ['extended, repetition=left', true, 'left'],
  ])('agrees with brute force on random grammars: %s', (_, extended, repetition) => {
    const property = fc.property(randomCases(extended), ({ text, inputs, picks }) => {
      const definition = readGrammar(text);
      const cfg = lower(definition, repetition);
      const parser = prepare(cfg);
      const sentences = [sentence(cfg, picks), sentence(cfg, picks.toReversed())].filter(Boolean);
      for (const words of [...inputs, ...sentences]) expectCorrect(definition, cfg, parser, words);
    });
    fc.assert(property, { seed, numRuns: grammars });
  });
}
