import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { Grammar, ParseError } from '../engine/index.ts';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const read = (relative) => fs.readFileSync(pathOf(relative), 'utf8');

const json = Grammar.fromText(read('json/json.grammar'));
const entries = (children) => children.slice(1, -1).filter((_, index) => index % 2 === 0);
const JSON_VALUES = {
  value: ([child]) => (child.offset === undefined ? child : JSON.parse(child.text)),
  object: (children) => Object.fromEntries(entries(children)),
  member: ([key, , value]) => [JSON.parse(key.text), value],
  array: entries,
};

test.each(fs.readdirSync(pathOf('json/corpus')))('the JSON grammar reads %s', (name) => {
  const text = read(`json/corpus/${name}`);
  const forest = json.parse(text);
  expect(forest.count()).toBe(1n);
  expect(forest.evaluate(JSON_VALUES)).toEqual(JSON.parse(text));
});

test.each(['[1,]', '01', '{1: 2}', '"\\x"', '"\n"', '1.', ''])('%j is not JSON', (text) => {
  expect(() => json.parse(text)).toThrow(ParseError);
});

test('the calculator respects precedence and reports mistakes', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'pwd-bench-calculator-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(pathOf('calculator'), folder, { recursive: true });
  const program = path.join(folder, 'bundle.mjs');
  await build({
    entryPoints: [pathOf('calculator/calculator.js')],
    alias: { 'pwd-bench': pathOf('../engine/index.ts') },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile: program,
  });
  const calculate = (text) => spawnSync(process.execPath, [program, text], { encoding: 'utf8' });
  expect(calculate('8 - 2 - 1 + -2^3^2 / (1 + 3) * 0.5').stdout).toBe('-59\n');
  expect(calculate('1 +')).toMatchObject({ status: 1, stderr: expect.stringContaining('1:4:') });
});
