import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { create } from 'tar';
import { describe, expect, test } from 'vitest';
import { PYTHON_GRAMMAR } from '../python-grammar/grammar.ts';
import { InputError } from './errors.ts';
import { loadLanguage } from './language.ts';
import { MAX_CORPUS_BYTES, MAX_FILE_BYTES } from './limits.ts';
import { loadCorpus } from './load.ts';
import { fileWith, folderWith, tarOf } from './testing/files.ts';

const python = loadLanguage();
const load = (corpus, globs = [], language = python) =>
  loadCorpus({ corpus, language, globs, log() {} });
const names = async (...request) => (await load(...request)).files.map(({ name }) => name);
const listed = ({ excluded }) => excluded.map((row) => `${row.file}:${row.line}: ${row.reason}`);

const SAMPLE = {
  'b.py': 'b = 1\n',
  'my notes/cafe\u0301 [1].py': 'pass',
  'pkg/a.py.lex': '(ID "a")\n(NEWLINE)\n(ENDMARKER)\n',
  'pkg/._a.py': '\0\x05',
  '.venv/c.py': 'c',
  'README.md': '# Sample',
};
const SAMPLE_NAMES = ['b.py', 'my notes/café [1].py', 'pkg/a.py.lex'];

describe('folders and files', () => {
  test('takes .py and .lex files in order of name', async () => {
    const { files, excluded } = await load(folderWith(SAMPLE));
    expect(files.map(({ name }) => name)).toEqual(SAMPLE_NAMES);
    expect(files.map(({ tokens }) => tokens.kinds.length)).toEqual([5, 3, 3]);
    expect(excluded).toEqual([]);
  });

  test('a single file may have any name', async () => {
    expect(await names(fileWith('script', 'pass'))).toEqual(['script']);
  });

  test('lists what cannot be measured, and keeps the rest', async () => {
    const folder = folderWith({
      'async.py': '\n\nasync def f(): pass',
      'blank.lex': '\n',
      'broken.py': 'a\ndel\n',
      'good.py': 'pass',
      'huge.py': '',
      'latin.py': Buffer.from('\n"\xe9"', 'latin1'),
      'print.py': 'a\nprint "a"',
      'quote.py': '"',
    });
    fs.truncateSync(path.join(folder, 'huge.py'), MAX_FILE_BYTES + 1);
    fs.symlinkSync('absent', path.join(folder, 'dangling.py'));
    fs.symlinkSync('good.py', path.join(folder, 'link.py'));
    fs.symlinkSync('.', path.join(folder, 'loop'));
    const corpus = await load(folder);
    expect(corpus.files.map(({ name }) => name)).toEqual(['good.py', 'link.py']);
    expect(listed(corpus)).toEqual([
      'async.py:3: not Python 3.4: async came with Python 3.5',
      'blank.lex:null: no tokens, so no time per token',
      expect.stringMatching(/^broken.py:2: unexpected NEWLINE; expected/),
      'dangling.py:null: no such file or folder',
      'huge.py:null: larger than 32 MiB, the limit',
      expect.stringMatching(/^latin.py:2: byte 0xE9 is not valid UTF-8/),
      'loop:null: a link to a folder is not followed',
      'print.py:2: not Python 3.4: a print statement is Python 2',
      'quote.py:1: unterminated string',
    ]);
  });

  test('refuses a corpus with nothing to measure', async () => {
    await expect(load(folderWith({ 'a.txt': 'a' }))).rejects.toThrow('no .py or .lex files');
    await expect(load(folderWith({ 'a.py': 'print 1' }))).rejects.toThrow('a.py:1: not Python 3.4');
    await expect(load('stdlb')).rejects.toThrow('did you mean stdlib?');
    await expect(load('')).rejects.toThrow(InputError);
  });

  test('refuses a folder over the limit without reading it', async () => {
    const count = MAX_CORPUS_BYTES / MAX_FILE_BYTES + 1;
    const files = Array.from({ length: count }, (_, i) => `${i}.py`);
    const folder = folderWith(Object.fromEntries(files.map((name) => [name, ''])));
    for (const name of files) fs.truncateSync(path.join(folder, name), MAX_FILE_BYTES);
    await expect(load(folder)).rejects.toThrow('larger than 512 MiB');
  });

  test('the digest follows the tokens, not the way they were saved', async () => {
    const digest = async (text) => (await load(folderWith({ 'a.py': text }))).digest;
    const plain = await digest('a = a\n');
    expect(await digest(Buffer.from('\ufeffa = a  \r\n', 'utf16le'))).toBe(plain);
    expect(await digest('a = b\n')).not.toBe(plain);
    expect(await digest('a + a\n')).not.toBe(plain);
  });

  test('a tree is expected for known tokens, never for a known name', async () => {
    const { files } = await load(folderWith({ 'bisect.py': 'a = b = c', 'empty.py': '' }));
    expect(files.map((file) => file.expectedDigest)).toEqual([undefined, 'b0ac9444a3f1fe2a']);
  });
});

describe('globs', () => {
  test.each([
    [['*.py'], [0]],
    [['**/*.py'], [0, 1]],
    [
      ['./pkg/*', 'b.py', '?.py'],
      [0, 2],
    ],
    [['my notes/cafe\u0301 [1].py'], [1]],
    [['!pkg/**'], [0, 1]],
    [['**/*.py', '!b.py'], [1]],
  ])('%j', async (globs, chosen) => {
    expect(await names(folderWith(SAMPLE), globs)).toEqual(chosen.map((i) => SAMPLE_NAMES[i]));
  });

  test.each([
    [['b.py', '*.lex'], 'matches "*.lex"; did you mean "**/*.lex"?'],
    [['pkg'], 'did you mean "pkg/**"?'],
    [['pkg/a.py'], 'did you mean "pkg/a.py.lex"?'],
    [['nothing/like/it'], 'names look like "b.py"'],
    [[''], 'is not a glob'],
    [['!**'], 'no file is left'],
  ])('%j is refused', async (globs, message) => {
    await expect(load(folderWith(SAMPLE), globs)).rejects.toThrow(message);
  });
});

describe('archives', () => {
  test('give the same corpus as the folder, long names included', async () => {
    const folder = folderWith({ ...SAMPLE, [`${'é'.repeat(110)}.py`]: 'pass' });
    const { digest } = await load(folder);
    for (const [name, cwd, member] of [
      ['a.tar', folder, '.'],
      ['a.tar.gz', path.dirname(folder), path.basename(folder)],
    ]) {
      const file = path.join(folderWith(), name);
      create({ file, cwd, gzip: name.endsWith('gz'), sync: true }, [member]);
      expect(await load(file)).toMatchObject({ name, digest });
    }
  });

  test('escaping paths and links are listed, and nothing is written', async () => {
    const outer = folderWith({ 'inner/other.py': 'pass' });
    const file = path.join(outer, 'inner/a.tar');
    const members = {
      'top/a.py': 'pass',
      'top/../../up.py': 'pass',
      [`${outer}/absolute.py`]: 'pass',
      'top/soft.py': { type: 'SymbolicLink', linkpath: '../other.py' },
      'top/hard.py': { type: 'Link', linkpath: 'other.py' },
    };
    fs.writeFileSync(file, tarOf(members));
    const corpus = await load(file);
    expect(corpus.files.map(({ name }) => name)).toEqual(['a.py']);
    expect(listed(corpus)).toEqual([
      `${outer}/absolute.py:null: its path leads out of the archive`,
      'hard.py:null: a link in an archive is not followed',
      'soft.py:null: a link in an archive is not followed',
      'top/../../up.py:null: its path leads out of the archive',
    ]);
    expect(fs.readdirSync(outer, { recursive: true })).toHaveLength(3);
  });

  const tar = tarOf({ 'a.py': 'pass', 'b.py': 'pass' });
  const gzip = zlib.gzipSync(tar);
  const spoilt = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));

  test.each([
    ['gzip cut off', gzip.subarray(0, -9), 'cut off or corrupt'],
    ['gzip altered', spoilt(gzip, gzip.length - 6), 'cut off or corrupt'],
    ['cut inside a file', tar.subarray(0, 514), 'cut off or corrupt'],
    ['cut between files', tar.subarray(0, 1024), 'end marker is missing'],
    ['a header altered', spoilt(tar, 1024), 'cut off or corrupt'],
    ['a zip', Buffer.from('PK\x03\x04'.repeat(200)), 'unpack it and give the folder'],
    ['no bytes', '', 'not a .tar or .tar.gz'],
  ])('%s', async (_, bytes, message) => {
    await expect(load(fileWith('a.tgz', bytes))).rejects.toThrow(message);
  });

  test('one that unpacks past the limit is refused', async () => {
    const member = zlib.gzipSync(Buffer.alloc(MAX_CORPUS_BYTES / 64));
    const file = fileWith('a.tgz', Buffer.concat(Array(65).fill(member)));
    await expect(load(file)).rejects.toThrow('larger than 512 MiB');
  });
});

describe("a user's grammar", () => {
  const grammar = "list: 'a'*\nspare: 'b'\n";

  test('takes files of any name, and keeps its warnings', async () => {
    const language = loadLanguage(fileWith('my.grammar', grammar));
    const folder = folderWith({ one: 'a a', 'two.txt': 'a\nb', 'three.py': ' ' });
    expect(language.warnings).toEqual([expect.stringContaining('spare is unreachable')]);
    expect(await load(folder, [], language)).toMatchObject({
      files: [{ name: 'one' }],
      excluded: [
        { file: 'three.py', line: null },
        { file: 'two.txt', line: 2 },
      ],
    });
    await expect(load('stdlib', [], language)).rejects.toThrow('the corpus stdlib is Python');
  });

  test('is the same grammar however it was saved', () => {
    const saved = Buffer.from(`\ufeff${grammar.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(loadLanguage(fileWith('g', saved)).digest).toBe(
      loadLanguage(fileWith('g', grammar)).digest,
    );
  });

  test("a dialect of Python has Python's tokenizer, its own keywords and no expected trees", async () => {
    const text = PYTHON_GRAMMAR.replace("'nonlocal'", "'print'");
    const folder = folderWith({ 'a.py': 'print nonlocal', 'empty.py': '' });
    const { files } = await load(folder, [], loadLanguage(fileWith('g', text)));
    expect(files.map((file) => file.expectedDigest)).toEqual([undefined, undefined]);
  });
});
