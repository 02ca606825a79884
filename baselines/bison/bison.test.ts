import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadLanguage } from '../../corpus/language.ts';
import { GrammarError } from '../../engine/errors.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { expectCorrect, HARD_GRAMMARS, wordsOf } from '../../engine/testing/conformance.ts';
import { randomCases, sentence } from '../../engine/testing/random-grammars.ts';
import { findCycle, findHiddenLeftRecursion } from '../common/recursion.ts';
import { grammarFile } from './grammar-file.ts';
import { bison } from './index.ts';
import { runBison } from './tools.ts';

const REFUSED = {
  'hidden left recursion': /rule "s" recurses behind/,
  'a cycle on one branch': /rule "t" can derive itself/,
  'a repeated nullable rule': /a part of rule "s" can derive itself/,
};

afterEach(() => vi.unstubAllEnvs());

test('nothing that a user wrote reaches the generated file', () => {
  const cfg = lower(readGrammar('%token SECRET\nsecret: SECRET "*/ %% secret"'));
  expect(grammarFile(cfg)).not.toMatch(/secret/i);
});

test('says how to get Bison', () => {
  vi.stubEnv('BISON', 'no-such-program');
  expect(bison.unavailable()).toMatch(/GNU Bison 3.6 or later, and found none.*apt install bison/);
});

describe.skipIf(bison.unavailable())('with Bison installed', () => {
  test('says how to get a compiler', () => {
    vi.stubEnv('CC', 'no-such-program');
    expect(bison.unavailable()).toMatch(/needs a C compiler.*apt install gcc/);
  });

  test("the Python grammar has the paper's conflicts", () => {
    const { messages } = runBison(grammarFile(lower(loadLanguage().definition)));
    expect(messages).toContain(' 92 shift/reduce conflicts');
    expect(messages).toContain(' 4 reduce/reduce conflicts');
  });

  test.each(HARD_GRAMMARS)('%s', (name, text, inputs) => {
    const definition = readGrammar(text);
    const cfg = lower(definition);
    if (name in REFUSED) {
      expect(() => bison.prepare(cfg)).toThrow(GrammarError);
      expect(() => bison.prepare(cfg)).toThrow(REFUSED[name]);
      return;
    }
    const parser = bison.prepare(cfg);
    for (const input of inputs) expectCorrect(definition, cfg, parser, wordsOf(input));
  });

  test('agrees with brute force on random grammars', () => {
    const sides = fc.constantFrom('right', 'left');
    const property = fc.property(randomCases(true), sides, ({ text, inputs, picks }, side) => {
      const definition = readGrammar(text);
      const cfg = lower(definition, side);
      const words = sentence(cfg, picks);
      fc.pre(words?.length > 2 && !findCycle(cfg) && !findHiddenLeftRecursion(cfg));
      const parser = bison.prepare(cfg);
      for (const input of [words, ...inputs]) expectCorrect(definition, cfg, parser, input);
    });
    fc.assert(property, { seed: 2016, numRuns: 5, endOnFailure: true });
  });
});
