import { expect, test } from 'vitest';
import { nearest } from './nearest.ts';

test.each([
  ['itme', ['list', 'item'], 'item'],
  ['number', ['NUMBER', 'member'], 'NUMBER'],
  ['early', ['nearley', 'earley'], 'earley'],
  ['x', ['s', 't'], undefined],
  ['lalr', ['cached', 'improved'], undefined],
  ['', ['s'], undefined],
])('the nearest to "%s" among %j is %s', (name, candidates, expected) => {
  expect(nearest(name, candidates)).toBe(expected);
});
