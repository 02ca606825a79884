import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PYTHON_GRAMMAR } from '../python-grammar/grammar.ts';
import { writeCached } from './cache.ts';
import { httpGet, npmPack } from './download.ts';
import { InputError } from './errors.ts';
import { loadLanguage } from './language.ts';
import { loadPublished, PUBLISHED_CORPORA } from './published.ts';
import { fileWith, folderWith, serve, tarOf } from './testing/files.ts';

const python = loadLanguage();
const cpython = PUBLISHED_CORPORA.find(({ name }) => name === 'cpython-3.4.3');
const members = cpython.paths().map((name) => [`Python-3.4.3/Lib/${name}`, 'pass\n']);
const archive = zlib.gzipSync(
  tarOf({ ...Object.fromEntries(members), 'Python-3.4.3/Lib/test/test_os.py': 'pass' }),
);
const checksum = { ...cpython.checksum, value: createHash('sha256').update(archive).digest('hex') };
const whole = (request, response) => response.end(archive);

let cache, log;
beforeEach(() => {
  cache = folderWith();
  log = vi.fn();
  vi.stubEnv('PWD_BENCH_CACHE', cache);
});
afterEach(() => vi.unstubAllEnvs());

const cached = (ending) => fs.readdirSync(cache).filter((name) => name.endsWith(ending));
const load = (url, language = python) =>
  loadPublished(
    { ...cpython, origin: url, checksum, download: (origin) => httpGet(origin, 2000) },
    language,
    log,
  );

describe('cpython-3.4.3, from a loopback server', () => {
  test("takes the paper's files under Lib/, and then works offline", async () => {
    const { url, stop } = await serve(whole);
    const first = await load(url);
    expect(first.files).toHaveLength(656);
    expect(first.files.map(({ name }) => name)).toContain('asyncio/sslproto.py');
    expect(first.excluded).toEqual([]);
    await stop();
    log.mockClear();
    expect(await load(url)).toEqual(first);
    expect(log).not.toHaveBeenCalled();
  });

  const begin = (response, then) =>
    response
      .writeHead(200, { 'content-length': archive.length })
      .write(archive.subarray(0, 100), then);

  test.each([
    ['missing', (_, response) => response.writeHead(404).end(), /the server answered 404/],
    ['cut off', (_, response) => begin(response, () => response.socket.end()), /cut off after 100/],
    ['stalled', (_, response) => begin(response), /the server stopped answering/],
    ['corrupt', (_, response) => response.end('<html>Sign in</html>'), /corrupt, as its sha256/],
  ])('a download that is %s leaves no cache', async (_, handler, message) => {
    const failure = await load((await serve(handler)).url).catch((error) => error);
    expect(failure).toBeInstanceOf(InputError);
    expect(failure.message).toMatch(message);
    expect(cached('')).toEqual([]);
  });

  test('offline, it says where to put the archive, and that works', async () => {
    const { url, stop } = await serve(whole);
    await stop();
    const { message } = await load(url).catch((error) => error);
    expect(message).toContain('ECONNREFUSED');
    fs.writeFileSync(message.match(/save it as (.*)$/)[1], archive);
    expect((await load(url)).files).toHaveLength(656);
  });
});

describe('the cache', () => {
  test('is mended when damaged, downloading only if it must', async () => {
    const handler = vi.fn(whole);
    const { url } = await serve(handler);
    const first = await load(url);
    const spoil = (ending) => {
      const file = path.join(cache, cached(ending)[0]);
      const bytes = fs.readFileSync(file);
      bytes[bytes.length >> 1] ^= 1;
      fs.writeFileSync(file, bytes);
    };
    spoil('.tokens');
    expect(await load(url)).toEqual(first);
    expect(handler).toHaveBeenCalledTimes(1);
    spoil('.tokens');
    spoil('.tgz');
    expect(await load(url)).toEqual(first);
    expect(handler).toHaveBeenCalledTimes(2);
  });

  test('is not used for another grammar', async () => {
    const { url } = await serve(whole);
    await load(url);
    const dialect = loadLanguage(fileWith('g', PYTHON_GRAMMAR.replace("'pass'", "'pass' 'on'")));
    expect((await load(url, dialect)).excluded).toHaveLength(656);
  });

  test('is not used for another tokenizer', async () => {
    const { url } = await serve(whole);
    await load(url);
    const read = fs.readFileSync;
    const edited = vi
      .spyOn(fs, 'readFileSync')
      .mockImplementation((file, ...rest) =>
        String(file).endsWith('/tokenizer.ts') ? 'edited' : read(file, ...rest),
      );
    await load(url).finally(() => edited.mockRestore());
    expect(cached('.tokens')).toHaveLength(2);
  });

  test('is not needed', async () => {
    vi.stubEnv('PWD_BENCH_CACHE', path.join(fileWith('file', ''), 'cache'));
    expect((await load((await serve(whole)).url)).files).toHaveLength(656);
    expect(log).toHaveBeenCalledWith(expect.stringContaining('PWD_BENCH_CACHE moves the cache'));
  });

  test("drops its own old files and nobody else's", () => {
    const old = [0, 1, 2, 3, 4].map((i) => `stdlib-${String(i).repeat(16)}.tokens`);
    const partial = `stdlib.tgz.${crypto.randomUUID()}.partial`;
    [...old, partial, 'notes.tokens', 'notes.partial'].forEach((name, i) => {
      fs.writeFileSync(path.join(cache, name), '');
      fs.utimesSync(path.join(cache, name), i, i);
    });
    writeCached('new', Buffer.from(''), log);
    expect(cached('').sort()).toEqual(['new', 'notes.partial', 'notes.tokens', ...old.slice(1)]);
  });
});

describe('npm', () => {
  test("uses the user's registry, and passes on its failure", async () => {
    const { url } = await serve((_, response) => response.writeHead(404).end('{}'));
    for (const [name, value] of Object.entries({ registry: url, cache, noproxy: '127.0.0.1' })) {
      vi.stubEnv(`NPM_CONFIG_${name.toUpperCase()}`, undefined);
      vi.stubEnv(`npm_config_${name}`, value);
    }
    await expect(npmPack('sample@1.0.0')).rejects.toThrow(`GET ${url}sample`);
  });

  test('may be missing', async () => {
    vi.stubEnv('PATH', cache);
    await expect(npmPack('sample@1.0.0')).rejects.toThrow('npm is not on the PATH');
  });
});
