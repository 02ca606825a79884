// Copies the reference run's numbers into the manual of the checkout that it is started in.
import fs from 'node:fs';
import path from 'node:path';
import { EXIT_USAGE, messageOf } from '../errors.ts';
import { RESULTS } from '../run/locate.ts';
import { readRun } from '../run/read.ts';
import { fillBlocks, MANUAL_PAGES } from './manual.ts';
import { resultBlocks } from './markdown.ts';

try {
  const blocks = resultBlocks(readRun(path.join(RESULTS, 'reference')));
  // Every page is filled before any is written, so that a bad marker changes nothing.
  const pages = MANUAL_PAGES.map((file) => {
    const before = fs.readFileSync(file, 'utf8');
    return { file, before, after: fillBlocks(before, blocks, file) };
  });
  for (const { file, before, after } of pages) {
    if (after !== before) fs.writeFileSync(file, after);
    console.error(`${file}: ${after === before ? 'up to date' : 'rewritten'}`);
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = EXIT_USAGE;
}
