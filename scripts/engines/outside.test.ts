import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { Rejection } from '../../engine/engine.ts';
import { shape } from '../../engine/forest/shape.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { bruteForce, viablePrefixLength } from '../../engine/testing/brute-force.ts';
import { encodeWords } from '../../engine/testing/conformance.ts';
import { randomCases, sentence } from '../../engine/testing/random-grammars.ts';
import { UsageError } from '../errors.ts';
import { runCli } from '../testing/cli.ts';
import { prepareEngine, resolveEngine } from './spec.ts';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'engines: é '));
afterAll(() => fs.rmSync(folder, { recursive: true }));

let written = 0;
function fileOf(source, extension = 'mjs') {
  const file = path.join(folder, `${written++}.${extension}`);
  fs.writeFileSync(file, source);
  return file;
}

async function parseA(id) {
  const definition = readGrammar("s: 'a'");
  const parser = prepareEngine(await resolveEngine(id), definition);
  return shape(parser.parse(encodeWords(lower(definition), ['a'])));
}

test('the example finds a tree exactly when there is one', async () => {
  const spec = await resolveEngine('examples/../examples/my-engine.js:repetition=left');
  expect(spec.id).toBe('./examples/my-engine.js');
  const property = fc.property(randomCases(true), ({ text, inputs, picks }) => {
    const definition = readGrammar(text);
    const cfg = lower(definition);
    const parser = prepareEngine(spec, definition);
    for (const words of [...inputs, sentence(cfg, picks) ?? []]) {
      const { count, shapes } = bruteForce(definition, words);
      const result = parser.parse(encodeWords(cfg, words));
      if (count === 0n)
        expect(result).toStrictEqual(new Rejection(viablePrefixLength(definition, words)));
      else if (shapes) expect(shapes).toContain(shape(result));
      else expect(result.count()).toBe(1n);
    }
  });
  fc.assert(property, { seed: 2016, numRuns: 100 });
});

const PREPARE = '() => () => ({ production: 0, children: [0] })';

test.each([
  [`export const prepare = ${PREPARE};`, 'mjs'],
  [`export default { prepare: ${PREPARE} };`, 'mjs'],
  [`module.exports = { prepare: ${PREPARE} };`, 'cjs'],
])('takes %s', async (source, extension) => {
  expect(await parseA(fileOf(source, extension))).toBe("(s 'a')");
});

test('an engine gets the documented grammar and its options', async () => {
  const file = fileOf(`
    export const options = { mode: ['calm', 'eager'], table: ['small', 'large'] };
    export function prepare(...given) { throw new Error(JSON.stringify(given)); }`);
  const { message } = await parseA(`${file}:mode=eager`).catch((error) => error);
  expect(JSON.parse(message.slice(message.indexOf('[{')))).toEqual([
    {
      start: 0,
      terminals: [
        { name: 'an unknown token', literal: false },
        { name: 'a', literal: true },
      ],
      nonterminals: [{ name: 's', helper: false }],
      productions: [{ lhs: 0, rhs: [1] }],
    },
    { mode: 'eager', table: 'small', repetition: 'right' },
  ]);
});

test('an engine cannot change the grammar that checks it', async () => {
  const file = fileOf(`export function prepare({ productions }) {
    productions[0].rhs.push(1);
    return () => ({ production: 0, children: [0, 0] });
  }`);
  await expect(parseA(file)).rejects.toThrow('has 2 children where its production has 1');
});

test.each([
  ['export const parse = 1;', 'prepare: must be an exported function'],
  [Buffer.from('\ufeffexport {};', 'utf16le'), 'Save it as UTF-8'],
  ['throw new Error("no licence");', 'could not be loaded: no licence'],
  [`export const prepare = ${PREPARE}, options = { a: 'b' };`, 'options.a: must list its values'],
  [`export const prepare = ${PREPARE}, options = { a: ['b:c'] };`, 'may hold only letters'],
  [`export const prepare = ${PREPARE}, options = { repetition: ['up'] };`, '"right" and "left"'],
  ['export const prepare = async () => () => null;', 'prepare must return a function'],
  ['export const prepare = () => () => { throw new Error("oops"); };', 'while parsing: oops'],
])('explains faulty module %#', async (source, message) => {
  const error = await parseA(fileOf(source)).catch((error) => error);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain(message);
});

test('names a missing file', async () => {
  await expect(resolveEngine('./missing.js')).rejects.toThrow('./missing.js: there is no such');
});

test('`parse` reports a wrong tree without a stack trace', () => {
  const engine = fileOf('export const prepare = () => () => ({ production: 0, children: [] });');
  const grammar = fileOf("s: 'a'", 'grammar');
  const args = ['parse', '--grammar', grammar, '--engine', engine];
  expect(runCli(args, { input: 'a' })).toMatchObject({
    status: 1,
    stdout: '',
    stderr:
      "error: the engine's tree is wrong: the node for s at token 0 has 0 children where its production has 1\n",
  });
});
