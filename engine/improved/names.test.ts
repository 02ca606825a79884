import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeWords } from '../testing/conformance.ts';
import { randomCases, sentence } from '../testing/random-grammars.ts';
import { BULLET, initialNames, namingDeriver } from './names.ts';
import { Form, reachable } from './nodes.ts';
import { ImprovedParser } from './parser.ts';
import { cfgOf } from './testing/variants.ts';

const spell = ({ symbol, suffix }) => [symbol, ...suffix].join(' ');

/** Every node of every grammar in an uncompacted derivation, with its name. */
function derivation(cfg, words) {
  const parser = new ImprovedParser(cfg, { compaction: 'none' });
  const names = initialNames(cfg, parser);
  const initialSize = names.size;
  const derive = namingDeriver(parser, names);
  const grammars = [parser.start];
  for (const kind of encodeWords(cfg, words).kinds) grammars.push(derive(grammars.at(-1), kind));
  const nodes = new Set(grammars.flatMap((grammar) => [...reachable(grammar)]));
  return { initialSize, named: [...nodes].map((node) => ({ node, ...names.get(node) })) };
}

function expectLemmas(cfg, words) {
  const { initialSize, named } = derivation(cfg, words);
  expect(new Set(named.map(spell)).size, 'names are unique').toBe(named.length);
  const input = ` ${words.map((_, index) => index + 1).join(' ')} `;
  const isSubstring = (tokens) => tokens.length === 0 || input.includes(` ${tokens.join(' ')} `);
  const faults = named.filter(({ node, symbol, suffix }) => {
    const tokens = suffix.filter((part) => part !== BULLET);
    const bullets = suffix.length - tokens.length;
    const markedForm = symbol.endsWith('′') ? Form.REDUCTION : Form.UNION;
    return !isSubstring(tokens) || bullets > 1 || (bullets === 1 && node.form !== markedForm);
  });
  expect(faults.map(spell)).toEqual([]);
  expect(named.length).toBeLessThanOrEqual(initialSize * (words.length + 1) ** 3);
}

test('the lemmas of section 3.2 hold in the worst case', () => {
  expectLemmas(cfgOf("L: L L | 'c'"), Array(20).fill('c'));
});

test('the lemmas of section 3.2 hold on random grammars', () => {
  const property = fc.property(randomCases(true), ({ text, inputs, picks }) => {
    const cfg = cfgOf(text);
    for (const words of [inputs[0], sentence(cfg, picks) ?? inputs[1]]) expectLemmas(cfg, words);
  });
  fc.assert(property, { seed: 32, numRuns: 150 });
});

test('the worst case uses every place for the •', () => {
  const { named } = derivation(cfgOf("L: L L | 'c'"), ['c', 'c', 'c']);
  const marked = named.filter(({ symbol, suffix }) => symbol === 'M' && suffix.includes(BULLET));
  expect(marked.map(spell).sort()).toEqual(['M 1 2 • 3', 'M 1 • 2', 'M 1 • 2 3', 'M 2 • 3']);
});
