import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { mergeShards } from './merge.ts';
import { readRun } from './read.ts';

const { info, tables } = readRun(fileURLToPath(new URL('./testing/format-1', import.meta.url)));
const shard = (index, count, change = {}) => ({
  folder: `s${index}`,
  info: { ...info, shard: { index, count }, ...change },
  tables: { ...tables, summary: [tables.summary[index]] },
});

test('shards are joined in their order, and a difference of software is noted', () => {
  const newer = shard(2, 2, { versions: { ...info.versions, node: '99' } });
  const whole = mergeShards([newer, shard(1, 2)], 'whole');
  expect(whole.tables.summary).toEqual(tables.summary.slice(1, 3));
  expect(whole.info.notes).toEqual([
    ...info.notes,
    `Shard 2/2 used node 99, not ${info.versions.node}.`,
  ]);
});

test.each([
  [[shard(2, 3)], /Shard 1\/3 is missing.\n {2}Shard 3\/3 is missing/],
  [[shard(1, 2), shard(1, 2), shard(2, 2)], /s1 \(shard 1\/2\) is given twice/],
  [[shard(1, 2), shard(2, 3)], /s2 .* number of shards is 3, not 2/],
  [[shard(1, 2), shard(2, 2, { finished: null })], /s2 .* is partial/],
  [[shard(1, 2), shard(2, 2, { shard: null })], /s2 is not a shard/],
  [
    [shard(1, 2), shard(2, 2, { settings: { ...info.settings, warmup: 9 } })],
    /s2 .* --warmup is 9/,
  ],
  [[shard(1, 2), shard(2, 2, { grammar: { name: 'g', digest: 'x' } })], /s2 .* the grammar is g/],
])('shards that do not fit are named (%#)', (shards, message) => {
  expect(() => mergeShards(shards, 'whole')).toThrow(message);
});
