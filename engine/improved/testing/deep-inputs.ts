import { expect } from 'vitest';
import { encodeWords } from '../../testing/conformance.ts';
import { shape } from '../../forest/shape.ts';
import { cfgOf } from './variants.ts';

export const repeat = (word, times) => Array(times).fill(word);

const DEPTH = 8000;
const chain = (body) =>
  Array.from({ length: DEPTH }, (_, n) => `r${n}: ${body(`r${n + 1}`)}\n`).join('');

/** Grammars that are deeper, or wider, than the call stack, with an input and its count. */
export const DEEP_GRAMMARS = [
  ['a chain of rules', `${chain((next) => `${next} | 'y' 'y'`)}r${DEPTH}: 'x' | %empty`, ['x'], 1n],
  ['a nullable chain', `${chain((next) => `${next} | 'y'`)}r${DEPTH}: %empty`, [], 1n],
  ['a long cycle', `${chain((next) => `${next} | 'y'`)}r${DEPTH}: r0 | 'x'`, ['x'], 'infinite'],
  ['a long production', `s: ${'o '.repeat(DEPTH)} 'x'\no: %empty | 'y'`, ['x'], 1n],
  ['many alternatives', `s: ${repeat("'x'", DEPTH).join(' | ')}`, ['x'], BigInt(DEPTH)],
];

export function expectParsed(prepare, text, words, count) {
  const cfg = cfgOf(text);
  const forest = prepare(cfg).parse(encodeWords(cfg, words));
  expect(forest.count()).toBe(count);
  expect(shape(forest).split("'").length).toBe(2 * words.length + 1);
}
