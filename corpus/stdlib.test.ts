import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { earley } from '../baselines/earley/index.ts';
import { cached } from '../engine/cached/index.ts';
import { shape } from '../engine/forest/shape.ts';
import { lower } from '../engine/grammar/lower.ts';
import { improved } from '../engine/improved/index.ts';
import { treeDigest } from './digest.ts';
import { knownFiles } from './known-files.ts';
import { loadLanguage } from './language.ts';
import { loadCorpus } from './load.ts';

const language = loadLanguage();
const cfg = lower(language.definition);
const load = (globs) => loadCorpus({ corpus: 'stdlib', language, globs, log() {} });
const size = ({ tokens }) => tokens.kinds.length;

let corpus;
beforeAll(async () => (corpus = await load([])));
afterAll(() => vi.unstubAllEnvs());

function wrongTrees(engine, files) {
  const parser = engine.prepare(cfg);
  const isWrong = ({ tokens, expectedDigest }) => {
    const forest = parser.parse(tokens);
    return forest.count() !== 1n || treeDigest(shape(forest)) !== expectedDigest;
  };
  return files.filter(isWrong).map(({ name }) => name);
}

test('every file has the token count and the expected tree recorded for it', () => {
  const rows = knownFiles().filter(({ source }) => source !== 'paper');
  expect(corpus.files.map((file) => [file.name, size(file), file.expectedDigest])).toEqual(
    rows.map(({ path, tokens, tree }) => [path, tokens, tree]),
  );
  expect(corpus.excluded).toEqual([]);
});

test.each([
  ['stdlib', ['stdlib', 'both'], 655, 1_252_367],
  ['the paper', ['paper', 'both'], 662, 1_272_433],
])('the table covers %s', (_, sources, files, total) => {
  const rows = knownFiles().filter(({ source }) => sources.includes(source));
  expect([rows.length, rows.reduce((sum, { tokens }) => sum + tokens, 0)]).toEqual([files, total]);
  expect(rows.filter(({ source }) => source === 'both')).toHaveLength(538);
});

test("cached gives CPython's tree, and no other, for every file", () => {
  expect(wrongTrees(cached, corpus.files)).toEqual([]);
});

test.each([improved, earley])('$id does for files of all sizes, the largest included', (engine) => {
  const largestFirst = corpus.files.toSorted((a, b) => size(b) - size(a));
  const spread = largestFirst.filter((_, rank) => rank % 20 === 0);
  expect(wrongTrees(engine, spread)).toEqual([]);
});

test('a later load needs no npm, and takes globs', async () => {
  vi.stubEnv('PATH', '');
  const { files } = await load(['bisect.py', 'json/t*']);
  expect(files.map(({ name }) => name)).toEqual(['bisect.py', 'json/tool.py']);
});
