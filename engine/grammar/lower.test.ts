import { expect, test } from 'vitest';
import { nullableNonterminals, reachableNonterminals } from './analysis.ts';
import { terminalLabel } from './cfg.ts';
import { lower } from './lower.ts';
import { readGrammar } from './reader.ts';

function productions(text, repetition) {
  const cfg = lower(readGrammar(text), repetition);
  const label = (symbol) =>
    symbol < 0 ? cfg.nonterminals[~symbol].name : terminalLabel(cfg.terminals[symbol]);
  return cfg.productions.map(({ lhs, rhs }) => [`${label(~lhs)}:`, ...rhs.map(label)].join(' '));
}

test.each([
  ["s: 'a'*", undefined, ['s#1:', "s#1: 'a' s#1", 's: s#1']],
  ["s: 'a'*", 'left', ['s#1:', "s#1: s#1 'a'", 's: s#1']],
  ["s: ('a' 'b')+", 'right', ["s#1: 'a' 'b'", "s#1: 'a' 'b' s#1", 's: s#1']],
  ["s: ['a' | 'b'] | 'c'", 'right', ['s#1:', "s#1: 'a'", "s#1: 'b'", 's: s#1', "s: 'c'"]],
  ["s: 'a' | t\nt: t 'b'", 'right', ["s: 'a'"]],
])('lowers %j with repetition=%s', (text, repetition, expected) => {
  expect(productions(text, repetition)).toEqual(expected);
});

test('tokens encoded for one lowering serve the other', () => {
  const definition = readGrammar("s: ('a' | 'b' t*)+ 'c'\nt: 'd'");
  expect(lower(definition, 'left').terminals).toEqual(lower(definition, 'right').terminals);
});

test('finds nullable and reachable rules through cycles', () => {
  const cfg = lower(readGrammar("s: t t\nt: s | u\nu: %empty\nv: 'a' s"));
  expect(nullableNonterminals(cfg)).toEqual([true, true, true, false]);
  expect(reachableNonterminals(cfg)).toEqual([true, true, true, false]);
});
