import { expect, test } from 'vitest';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { findCycle, findHiddenLeftRecursion } from './recursion.ts';

test.each([
  ["s: s 'x' | 'y'", undefined, undefined],
  ["s: ['x'] 'y' s | 'y'", undefined, undefined],
  ["s: 'x'\nunused: unused | ['x'] unused | 'y'", undefined, undefined],
  ["s: t | 'x'\nt: s", 'rule "s"', undefined],
  ["s: s ['x'] | 'x'", 'rule "s"', undefined],
  ["s: 'y' t\nt: ['x']*", 'a part of rule "t"', 'a part of rule "t"'],
  ["s: ['z'] t 'x' | 'y'\nt: s 'x'", undefined, 'rule "s"'],
])('%j has a cycle in %s and hidden left recursion in %s', (text, cycle, hidden) => {
  const cfg = lower(readGrammar(text));
  expect(findCycle(cfg)?.split(' can derive')[0]).toBe(cycle);
  expect(findHiddenLeftRecursion(cfg)?.split(' recurses')[0]).toBe(hidden);
});
