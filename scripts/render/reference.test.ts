import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../package.ts';
import { readRun } from '../run/read.ts';
import { fillBlocks, MANUAL_PAGES } from './manual.ts';
import { resultBlocks } from './markdown.ts';
import { reportFiles } from './report.ts';
import { contentsOf } from './testing/folders.ts';

test('the committed report and the numbers in the manual are those of results/reference', async () => {
  const run = readRun(path.join(PACKAGE_ROOT, 'results/reference'));

  const expected = await reportFiles(run);
  const committed = contentsOf(path.join(PACKAGE_ROOT, 'reports/reference'));
  // Only names are compared in the end, as a diff of these files would be megabytes long.
  const stale = [...expected.keys()].filter((name) => expected.get(name) !== committed[name]);
  expect(stale, 'run: npm run figures -- reference').toEqual([]);

  const blocks = resultBlocks(run);
  for (const page of MANUAL_PAGES) {
    const text = fs.readFileSync(path.join(PACKAGE_ROOT, page), 'utf8');
    expect(text).toContain('<!-- results:');
    expect(text, 'run: npm run publish-results').toBe(fillBlocks(text, blocks, page));
  }
});
