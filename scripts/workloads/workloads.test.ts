import { expect, test } from 'vitest';
import { earley } from '../../baselines/earley/index.ts';
import { shape } from '../../engine/forest/shape.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { encodeTokens } from '../../engine/tokens.ts';
import { WORKLOADS } from './index.ts';

const named = (name) => WORKLOADS.find((workload) => workload.name === name);
const TREES = { ambiguous: 4862n, cubic: 429n };

function parse(workload, tokens) {
  const cfg = lower(readGrammar(workload.grammar));
  return earley.prepare(cfg).parse(encodeTokens(cfg, tokens));
}

test.each(WORKLOADS)('$name gives the same sentence each time, near the size asked', (workload) => {
  const [size] = workload.sizes;
  const tokens = workload.tokens(size);
  expect(workload.tokens(size)).toEqual(tokens);
  expect(parse(workload, tokens).count()).toBe(TREES[workload.name] ?? 1n);
  for (const asked of workload.sizes) {
    const { length } = workload.tokens(asked);
    expect(length).toBeGreaterThanOrEqual(asked);
    expect(length).toBeLessThanOrEqual(asked * 1.2);
  }
});

test.each(['json', 'expression', 'lookahead'])('%s uses every token of its grammar', (name) => {
  const cfg = lower(readGrammar(named(name).grammar));
  const { kinds } = encodeTokens(cfg, named(name).tokens(1000));
  expect(new Set(kinds).size).toBe(cfg.terminals.length - 1);
});

test('json is JSON', () => {
  const texts = named('json')
    .tokens(1000)
    .map(({ text }) => text);
  expect(JSON.stringify(JSON.parse(texts.join('')))).toBe(texts.join(''));
});

test('in lookahead, the token after the brackets decides what every statement began with', () => {
  const workload = named('lookahead');
  const tokens = workload.tokens(1000);
  const statements = tokens.filter(({ text }) => text === ';').length;
  for (const [text, rule] of [
    ['=', '(statement (pattern'],
    ['+', '(statement (value'],
  ]) {
    const changed = tokens.map((token) => ('=+'.includes(token.text) ? { text } : token));
    expect(shape(parse(workload, changed)).split(rule)).toHaveLength(statements + 1);
  }
});

test('cubic has tokens of one kind and distinct values', () => {
  const cubic = named('cubic');
  const { kinds, values } = encodeTokens(lower(readGrammar(cubic.grammar)), cubic.tokens(256));
  expect([new Set(kinds).size, new Set(values).size]).toEqual([1, 256]);
});
