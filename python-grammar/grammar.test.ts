import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { treeDigest } from '../corpus/digest.ts';
import { lower } from '../engine/grammar/lower.ts';
import { readGrammar } from '../engine/grammar/reader.ts';
import { formatTree, ParseError } from '../engine/index.ts';
import { MODULE_GRAMMAR, PYTHON_GRAMMAR } from './grammar.ts';
import { python } from './index.ts';
import { KEYWORDS, OPERATORS } from './lexemes.ts';

test('has the 82 rules of the specification, of which a module uses 419 productions', () => {
  expect(readGrammar(PYTHON_GRAMMAR).rules).toHaveLength(82);
  expect(lower(readGrammar(MODULE_GRAMMAR)).productions).toHaveLength(419);
  expect(python.warnings).toEqual([]);
});

test("its literals are the tokenizer's keywords and operators", () => {
  const literals = lower(readGrammar(PYTHON_GRAMMAR)).terminals.filter(({ literal }) => literal);
  expect(literals.map(({ name }) => name).sort()).toEqual([...KEYWORDS, ...OPERATORS].sort());
});

test("gives CPython's tree", () => {
  expect(treeDigest(formatTree(python.parse('x = 1').tree(), 'shape'))).toBe('5189273803b50105');
});

test.each([
  'def f(a: 1 = 2, *, b, **c) -> 3: yield from a',
  'a, *b = c[::, ...] <> d',
  '[a for b in c if lambda *d, e=1: f]',
  'from .... import (a as b,)',
  'class A(*b, c=1, **d): nonlocal e; pass;',
  `${'('.repeat(5000)}${')'.repeat(5000)}`,
])('parses rare syntax in one way: %#', (source) => {
  expect(python.parse(source).count()).toBe(1n);
});

test.each(['print "a"', 'async def f(): pass', 'a @ b', 'f(*a, *b)', '{**a}', 'a = 1_0', ' a'])(
  'rejects what is not 3.4: %s',
  (source) => expect(() => python.parse(source)).toThrow(ParseError),
);

test('bundles for a browser and runs without Node', async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('./index.ts', import.meta.url))],
    bundle: true,
    platform: 'browser',
    globalName: 'bundle',
    write: false,
  });
  expect(vm.runInNewContext(`${outputFiles[0].text}; bundle.python.parse('a').count()`)).toBe(1n);
});
