import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Rejection } from '../engine.ts';
import { shape } from '../forest/shape.ts';
import { lower } from '../grammar/lower.ts';
import { readGrammar } from '../grammar/reader.ts';
import { bruteForce, viablePrefixLength } from '../testing/brute-force.ts';
import { conformanceTests, encodeWords, wordsOf } from '../testing/conformance.ts';
import { randomCases, sentence } from '../testing/random-grammars.ts';
import { CachedParser } from './index.ts';

describe('with the usual limits', () => {
  conformanceTests((cfg) => new CachedParser(cfg), { grammars: 1500 });
});

describe.each([
  ['no unions', { unions: 0, kept: Infinity, stepTable: Infinity }],
  ['no step table', { unions: Infinity, kept: Infinity, stepTable: 0 }],
  ['tables that fill up and are dropped', { unions: 15, kept: 40, stepTable: 60 }],
])('with %s', (_, limits) => {
  conformanceTests((cfg) => new CachedParser(cfg, limits), { grammars: 150, seed: 7 });
});

function parse(text, words, limits) {
  const cfg = lower(readGrammar(text));
  const parser = new CachedParser(cfg, limits);
  return { cfg, parser, forest: parser.parse(encodeWords(cfg, words)) };
}

const repeat = (text, times) => wordsOf(`${text} `.repeat(times));

test.each([
  ['a left-recursive list', "s: s 'a' | 'a'", repeat('a', 200_000)],
  ['a right-recursive list', "s: 'a' s | 'a'", repeat('a', 200_000)],
  ['nesting', "s: '(' s ')' | %empty", [...repeat('(', 100_000), ...repeat(')', 100_000)]],
  ['a late decision', "s: t+ 'y' | u+ 'z'\nt: 'x'\nu: 'x'", [...repeat('x', 100_000), 'z']],
])('%s may be far deeper than the call stack', (_, text, words) => {
  const { forest } = parse(text, words);
  expect(forest.count()).toBe(1n);
  expect(shape(forest).match(/'.'/g)).toHaveLength(words.length);
});

test('a conflict uses the graph only while it lasts', () => {
  const text = "s: (t 'x' 'y' | u 'x' 'z') e*\nt: 'a'\nu: 'a'\ne: '(' e* ')'";
  const graphSize = (pairs) =>
    parse(text, ['a', 'x', 'z', ...repeat('( ( ) )', pairs)]).forest.data.nodes.length;
  expect(graphSize(5000)).toBe(graphSize(1));
});

test('a chain of rules may be longer than one step', () => {
  const rules = Array.from({ length: 9000 }, (_, n) => `r${n}: r${n + 1}`);
  const { forest } = parse(`${rules.join('\n')}\nr9000: 'a'`, ['a']);
  expect(shape(forest).split('(')).toHaveLength(9002);
});

test('counts ways that are too many to list', () => {
  expect(parse(`s: ${"[['a']] ".repeat(70)}`, []).forest.count()).toBe(2n ** 70n);
  const nested = `s: ${'('.repeat(30)}'a'${')+'.repeat(30)}`;
  expect(parse(nested, ['a', 'a']).forest.count()).toBe(30n);
});

test('tables stay bounded on a body with exponentially many derivatives', () => {
  const text = `s: ('a' | 'b')* 'a' ${"('a' | 'b') ".repeat(30)}`;
  const letters = fc.array(fc.constantFrom('a', 'b'), { minLength: 20_000, maxLength: 20_000 });
  const words = [...fc.sample(letters, { seed: 1, numRuns: 1 })[0], ...repeat('a', 31)];
  const { parser, forest } = parse(text, words, { unions: 5000, kept: 10_000, stepTable: 5000 });
  expect(forest.count()).toBe(1n);
  expect(parser.weight).toBeLessThan(6000);
});

test('a later parse leaves an earlier forest alone', () => {
  const { cfg, parser, forest } = parse("s: ('a' | 'b')+", ['a', 'b']);
  parser.parse(encodeWords(cfg, ['b', 'b', 'a']));
  expect(shape(forest)).toBe("(s 'a' 'b')");
});

test('a session knows exactly what may come next, and asking changes nothing', () => {
  const property = fc.property(randomCases(true), ({ text, inputs, picks }) => {
    const definition = readGrammar(text);
    const cfg = lower(definition);
    const words = sentence(cfg, picks) ?? inputs[0];
    const viable = viablePrefixLength(definition, words);
    const session = new CachedParser(cfg).start();
    encodeWords(cfg, words).kinds.forEach((kind, at) => {
      if (at <= viable && picks[at] % 3 > 0) {
        const prefix = words.slice(0, at);
        const continues = ({ name }) => viablePrefixLength(definition, [...prefix, name]) > at;
        const { complete, expected } = session.prospects();
        expect(expected.map((t) => cfg.terminals[t])).toEqual(cfg.terminals.filter(continues));
        expect(complete).toBe(bruteForce(definition, prefix).count !== 0n);
      }
      expect(session.feed(kind)).toBe(at < viable);
    });
    const result = session.finish();
    expect(result instanceof Rejection ? 0n : result.count()).toBe(
      bruteForce(definition, words).count,
    );
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
});
