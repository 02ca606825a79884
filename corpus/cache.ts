import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import envPaths from 'env-paths';
import type { Cfg } from '../engine/grammar/cfg.ts';
import type { Contents, Log } from './corpus.ts';
import { digestOf } from './digest.ts';
import { causeOf } from './errors.ts';

const DIGEST_LENGTH = 16;
/** Several, so that two installations or two grammars do not evict each other. */
const KEPT_TOKEN_FILES = 4;
const ABANDONED_AFTER_MS = 3_600_000;

export function cachePath(name: string): string {
  const folder = process.env.PWD_BENCH_CACHE || envPaths('pwd-bench', { suffix: '' }).cache;
  return path.resolve(folder, name);
}

export function readCached(name: string): Buffer | undefined {
  try {
    return fs.readFileSync(cachePath(name));
  } catch {
    return undefined;
  }
}

/** Removes old token files, and what a killed process left half written. */
function prune(): void {
  const files = fs
    .readdirSync(cachePath('.'))
    .map((name) => {
      const written = fs.statSync(cachePath(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
      return { name, age: Date.now() - written };
    })
    .sort((a, b) => a.age - b.age);
  const old = files.filter(({ name }) => /-[\da-f]{16}\.tokens$/.test(name));
  const abandoned = files.filter(
    ({ name, age }) => /\.[-\da-f]{36}\.partial$/.test(name) && age > ABANDONED_AFTER_MS,
  );
  for (const { name } of [...old.slice(KEPT_TOKEN_FILES), ...abandoned]) {
    fs.rmSync(cachePath(name), { force: true });
  }
}

/** A file appears whole or not at all, so processes need no lock. Failure costs only time. */
export function writeCached(name: string, bytes: Uint8Array, log: Log): void {
  const partial = cachePath(`${name}.${randomUUID()}.partial`);
  try {
    fs.mkdirSync(cachePath('.'), { recursive: true });
    fs.writeFileSync(partial, bytes);
    fs.renameSync(partial, cachePath(name));
    prune();
  } catch (error) {
    if (fs.existsSync(partial)) fs.rmSync(partial);
    log(`Cannot write ${cachePath(name)}: ${causeOf(error)}. PWD_BENCH_CACHE moves the cache.`);
  }
}

/** The text of all the code and data between an archive and its encoded tokens. */
function* tokenizerSources(): Generator<Buffer> {
  for (const folder of ['./', '../python-grammar/', '../engine/']) {
    const url = new URL(folder, import.meta.url);
    for (const name of fs.readdirSync(url).sort()) {
      if (/(?<!\.test|\.d)\.(ts|js|csv)$/.test(name)) yield fs.readFileSync(new URL(name, url));
    }
  }
}

/** The name under which tokens are cached. It changes with anything that they depend on. */
export function tokenFileName(corpus: string, checksum: string, cfg: Cfg): string {
  return `${corpus}-${digestOf([checksum, JSON.stringify(cfg), ...tokenizerSources()])}.tokens`;
}

export function readTokens(name: string, log: Log): Contents | undefined {
  const bytes = readCached(name);
  if (!bytes) return undefined;
  const body = bytes.subarray(DIGEST_LENGTH);
  try {
    if (bytes.toString('latin1', 0, DIGEST_LENGTH) === digestOf([body])) {
      const { files, excluded } = v8.deserialize(body) as Contents;
      // Each array is a view of the whole file, which would travel with it to a worker.
      const detached = files.map(({ tokens: { kinds, values }, ...file }) => ({
        ...file,
        tokens: { kinds: kinds.slice(), values: values.slice() },
      }));
      return { files: detached, excluded };
    }
    log(`${cachePath(name)} is damaged and will be made again.`);
  } catch {
    log(`${cachePath(name)} is from a later version of Node and will be made again.`);
  }
  return undefined;
}

export function writeTokens(name: string, contents: Contents, log: Log): void {
  const body = v8.serialize(contents);
  writeCached(name, Buffer.concat([Buffer.from(digestOf([body])), body]), log);
}
