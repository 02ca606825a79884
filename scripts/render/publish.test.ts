import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as prettier from 'prettier';
import { expect, test } from 'vitest';
import { CLI_FROM_SOURCE } from '../testing/cli.ts';
import { fillBlocks } from './manual.ts';
import { resultBlocks } from './markdown.ts';
import { saveRun, scratch } from './testing/folders.ts';
import { awkwardRun, fullRun, runOf } from './testing/synthetic.ts';

const NAMES = ['headline', 'claims', 'targets', 'engines', 'workloads', 'preparation', 'machine'];
const block = (name) => `<!-- results:${name} -->\nold\n<!-- /results:${name} -->\n`;
const PAGE = ['# Title\n', ...NAMES.map(block), 'The end.\n'].join('\n');

test.each([
  ['full', fullRun(5, 0.9)],
  ['empty', runOf({})],
  ['awkward', awkwardRun()],
])('the blocks of the %s run pass Prettier and can be filled again', async (_, run) => {
  const blocks = resultBlocks(run);
  const filled = fillBlocks(PAGE, blocks, 'page.md');
  expect(filled).not.toMatch(/^old$|[^\\]<img/m);
  expect(filled).toMatch(/^# Title\n[^]*\nThe end\.\n$/);
  expect(await prettier.format(filled, { parser: 'markdown' })).toBe(filled);
  expect(fillBlocks(filled, blocks, 'page.md')).toBe(filled);
});

test.each([
  [`\n${block('clams')}`, /page\.md:2: .*names none of headline, claims/],
  [`<!-- results:claims -->\nprose\n${block('targets')}`, /page\.md:1: .*is not closed/],
  ['<!-- /results:claims -->', /closes no block/],
])('a bad marker is refused with its line: %j', (text, message) => {
  expect(() => fillBlocks(text, resultBlocks(runOf({})), 'page.md')).toThrow(message);
});

test('the script rewrites both pages from results/reference', () => {
  const cwd = scratch();
  saveRun(fullRun(5), path.join(cwd, 'results/reference'));
  fs.mkdirSync(path.join(cwd, 'docs'));
  fs.writeFileSync(path.join(cwd, 'README.md'), block('headline'));
  fs.writeFileSync(path.join(cwd, 'docs/results.md'), block('claims'));
  const script = fileURLToPath(new URL('./publish.ts', import.meta.url));
  expect(spawnSync(process.execPath, CLI_FROM_SOURCE.with(-1, script), { cwd }).status).toBe(0);
  const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');
  expect(read('README.md')).toMatch(
    /5 Python files, `cached` takes \*\*0\.400×[^]*`improved`, takes 25\.2×/,
  );
  expect(read('docs/results.md')).toContain('| 951× | 951× [951, 951] | 951× | 5 | reproduced |');
});
