import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readRun } from '../run/read.ts';
import { CLI_FROM_SOURCE } from '../testing/cli.ts';
import { BRIEFLY, OWN_LANGUAGE, project, texts } from './testing/project.ts';

const hasParallel = spawnSync('parallel', ['--version']).status === 0;

test.skipIf(!hasParallel)("the manual's recipe for GNU parallel gives one whole run", () => {
  const cwd = project(texts(5));
  fs.writeFileSync(path.join(cwd, 'texts/bad.txt'), 'word\n42');
  const manual = fs.readFileSync(new URL('../../docs/long-runs.md', import.meta.url), 'utf8');
  const [, recipe] = /```sh\n(parallel [^`]*)```/.exec(manual);
  const small = [...OWN_LANGUAGE, ...BRIEFLY, '--engines', 'earley,cached'].join(' ');
  const command = [process.execPath, ...CLI_FROM_SOURCE].map((word) => `'${word}'`).join(' ');
  fs.writeFileSync(path.join(cwd, 'npx'), `#!/bin/sh\nshift\nexec ${command} "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, HOME: cwd, PATH: `${cwd}${path.delimiter}${process.env.PATH}` };
  const script = recipe.replace('--preset paper', small);
  const { status, stderr } = spawnSync('bash', ['-ec', script], { cwd, env, encoding: 'utf8' });
  expect(stderr).toContain('left out: bad.txt:2');
  expect(status).toBe(0);

  const read = (name) => readRun(path.join(cwd, 'results', name));
  const keys = ({ tables }) => tables.summary.map(({ file, engine }) => `${file} ${engine}`).sort();
  const both = (...numbers) => numbers.flatMap((at) => [`t${at}.txt cached`, `t${at}.txt earley`]);
  expect(keys(read('part-2'))).toEqual(both(1, 3));
  const whole = read('whole');
  expect(keys(whole)).toEqual(both(0, 1, 2, 3, 4));
  expect(whole.tables.timings).toHaveLength(20);
  expect(whole.tables.excluded).toMatchObject([{ file: 'bad.txt', line: 2 }]);
  expect(whole.info).toMatchObject({ name: 'whole', shard: null, machines: [{}, {}] });
  expect(fs.existsSync(path.join(cwd, 'reports/whole/index.html'))).toBe(true);
});
