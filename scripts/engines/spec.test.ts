import { expect, test } from 'vitest';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { UsageError } from '../errors.ts';
import { runCli } from '../testing/cli.ts';
import { prepareEngine, resolveEngine } from './spec.ts';

test.each([
  ['earley', 'earley'],
  ['bison:repetition=right', 'bison'],
  ['bison:repetition=left', 'bison:repetition=left'],
  ['nearley:repetition=left', 'nearley'],
  ['nearley:repetition=right', 'nearley:repetition=right'],
  [
    'improved:memo=nested:compaction=improved:fixpoint=naive',
    'improved:fixpoint=naive:memo=nested',
  ],
])('%s is %s', async (id, canonical) => {
  expect((await resolveEngine(id)).id).toBe(canonical);
});

test('the options are complete', async () => {
  expect((await resolveEngine('improved:memo=map')).options).toEqual({
    compaction: 'improved',
    fixpoint: 'tracked',
    memo: 'map',
    repetition: 'right',
  });
});

test.each([
  ['improvd', 'Did you mean "improved"?'],
  ['', '"" is not an engine.'],
  ['./engine.ts', 'a path ending in .js'],
  ['improved:mem=map', 'Did you mean "memo"?'],
  ['improved:memo=nestd', 'Did you mean "nested"?'],
  ['earley:constructor=x', 'Choose from: repetition.'],
  ['earley:left', 'is not OPTION=VALUE'],
  ['earley:', 'is not OPTION=VALUE'],
  ['earley:repetition=left:repetition=right', 'given twice'],
])('refuses %j', async (id, message) => {
  await expect(resolveEngine(id)).rejects.toThrow(UsageError);
  await expect(resolveEngine(id)).rejects.toThrow(message);
});

test.each([
  ['earley', [1, ~1]],
  ['earley:repetition=left', [~1, 1]],
  ['nearley', [~1, 1]],
])('%s lowers repetition to %j', async (id, rhs) => {
  const parser = prepareEngine(await resolveEngine(id), readGrammar("s: 'a'*"));
  const forest = parser.parse({ kinds: Int32Array.of(1), values: Int32Array.of(0) });
  expect(forest.cfg.productions).toContainEqual({ lhs: 1, rhs });
});

test('`engines` lists the engines, their defaults, and what is missing', () => {
  const { status, stdout } = runCli(['engines'], { env: { BISON: 'no-such-program' } });
  expect(status).toBe(0);
  expect(stdout.match(/^\w+(?=: )/gm).join(' ')).toBe(
    'improved original earley nearley bison cached',
  );
  expect(stdout).toMatch(/^nearley: .*\n {2}repetition=right\|left \(default: left\)/m);
  expect(stdout).toContain('Not available. The bison engine needs');
});
