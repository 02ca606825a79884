import { expect, test } from 'vitest';
import { CachedParser } from '../../engine/cached/index.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { formatTree, Grammar } from '../../engine/index.ts';
import { encodeTokens } from '../../engine/tokens.ts';
import { packedTree } from './packed-tree.ts';

const TEXT = "s: gap ('(' gap s ')' | x)* gap\nx: 'x'\ngap: %empty";

test.each(['', 'x', '(x(()x))x'.repeat(100)])("is the library's tree, case %#", (input) => {
  const expected = Grammar.fromText(TEXT).parse(input);
  const cfg = lower(readGrammar(TEXT));
  const forest = new CachedParser(cfg).parse(encodeTokens(cfg, expected.tokens));
  expect(formatTree(packedTree(forest, expected.tokens), 'json')).toBe(
    formatTree(expected.tree(), 'json'),
  );
});
