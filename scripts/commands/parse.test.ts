import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CLI_FROM_SOURCE, runCli } from '../testing/cli.ts';

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'pwd-bench-parse-'));
afterAll(() => fs.rmSync(cwd, { recursive: true }));
for (const [name, content] of Object.entries({
  'sum.grammar': "e: e '+' e | N\nspare: N\n%token N /[0-9]+/",
  'typo.grammar': "e: f\nff: 'x'",
  one: '1',
  'trés bien': Buffer.from('\uFEFF1 +\r\n2 + 3\r\n', 'utf16le'),
  short: '1 +',
  stray: '1 + $',
  'naysayer.mjs': 'export const prepare = () => () => null;',
  'long.py': 'x = 1\n'.repeat(5000),
})) {
  fs.writeFileSync(path.join(cwd, name), content);
}

const parse = (...args) => runCli(['parse', '--grammar', 'sum.grammar', ...args], { cwd });

test('prints the tree of Python from standard input', () => {
  const { status, stdout, stderr } = runCli(['parse'], { input: 'pass\n' });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toBe(
    `file_input\n  stmt > simple_stmt\n    small_stmt > pass_stmt > 'pass'\n    NEWLINE "\\n"\n  ENDMARKER\n`,
  );
});

test.each(['cached', 'earley:repetition=left'])('%s counts each file in order', (engine) => {
  const files = ['one', 'short', 'trés bien', 'stray'];
  const { status, stdout, stderr } = parse('--engine', engine, '--format', 'count', ...files);
  expect([status, stdout]).toEqual([1, '1\n0\n2\n0\n']);
  expect(stderr.split('\n')).toEqual([
    'warning: sum.grammar:2:1: rule spare is unreachable: e never leads to it',
    'error: short:1:4: unexpected end of input; expected N',
    '  1 +',
    '     ^',
    'note: trés bien is ambiguous: 2 parses',
    'error: stray:1:5: unexpected character "$"; expected N',
    '  1 + $',
    '      ^',
    '',
  ]);
});

test('says when a syntax error looks like another version of Python', () => {
  const { status, stderr } = runCli(['parse'], { input: 'print "a"\n' });
  expect(status).toBe(1);
  expect(stderr).toContain('is not Python 3.4: a print statement is Python 2');
  expect(stderr).toContain(':1:7: unexpected STRING');
});

test('blames the engine, not the input, when a sentence is rejected', () => {
  const { status, stderr } = parse('--engine', './naysayer.mjs', 'one');
  expect(status).toBe(1);
  expect(stderr).toContain('error: one: the engine rejected this input, but cached finds a parse');
});

test('keeps lines in step with files, and an unreadable file decides the status', () => {
  const { status, stdout, stderr } = parse('--format', 'shape', 'absent', 'short', 'one');
  expect([status, stdout]).toEqual([2, '\n\n(e N)\n']);
  expect(stderr).toContain('error: absent: no such file');
});

test('prints a line of JSON for each file', () => {
  const lines = parse('--format', 'json', 'short', 'one').stdout.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    null,
    { rule: 'e', children: [{ kind: 'N', token: { text: '1', line: 1, col: 1 } }] },
  ]);
});

test.each([
  [['--grammar', 'typo.grammar', 'one'], 'typo.grammar:1:4: f is not defined'],
  [['--format', 'xml', 'one'], 'tree, shape, json, count, dot'],
  [['-', '-'], 'only once'],
])('refuses %j', (args, reason) => {
  const { status, stdout, stderr } = parse(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(reason);
});

test('stops quietly when its reader has seen enough', async () => {
  const child = spawn(
    process.execPath,
    [...CLI_FROM_SOURCE, 'parse', '--format', 'dot', 'long.py'],
    {
      cwd,
    },
  );
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const [head] = await once(child.stdout, 'data');
  child.stdout.destroy();
  const [status] = await once(child, 'close');
  expect(String(head)).toMatch(/^digraph tree/);
  expect([status, stderr]).toEqual([0, '']);
});
