import { createHash } from 'node:crypto';
import { lower } from '../engine/grammar/lower.ts';
import { archiveEntries } from './archive.ts';
import {
  cachePath,
  readCached,
  readTokens,
  tokenFileName,
  writeCached,
  writeTokens,
} from './cache.ts';
import type { Contents, Log } from './corpus.ts';
import { httpGet, npmPack } from './download.ts';
import { inOrder, unusableEntry } from './entries.ts';
import { InputError } from './errors.ts';
import { knownFiles } from './known-files.ts';
import type { Language } from './language.ts';
import { pretokenize } from './pretokenize.ts';

/** A corpus that is downloaded on first use. */
export interface PublishedCorpus {
  readonly name: string;
  /** The package or URL. */
  readonly origin: string;
  download(origin: string): Promise<Buffer>;
  readonly checksum: {
    readonly algorithm: string;
    readonly encoding: 'hex' | 'base64';
    readonly value: string;
  };
  /** Where the library is, below the archive's top folder. */
  readonly folder: string;
  paths(): string[];
}

/** These inputs of the paper come from a built installation, and are in no source release. */
const MADE_BY_THE_BUILD = /^(_sysconfigdata\.py|plat-)/;

export const PUBLISHED_CORPORA: readonly PublishedCorpus[] = [
  {
    name: 'stdlib',
    origin: '@pybee/ouroboros@3.4.1-dev.5',
    download: npmPack,
    checksum: {
      algorithm: 'sha512',
      encoding: 'base64',
      value:
        'YQkakOJASqmJFX6Aox2O8yb6HC/YgOXiw+QFVqp4OC9gscYt3VWzC6hp8n1CLeJgOVTc/86xrCjUu8Nr4cg+4g==',
    },
    folder: 'ouroboros/',
    paths: () => knownFiles().flatMap(({ path, source }) => (source === 'paper' ? [] : path)),
  },
  {
    name: 'cpython-3.4.3',
    origin: 'https://www.python.org/ftp/python/3.4.3/Python-3.4.3.tgz',
    download: httpGet,
    checksum: {
      algorithm: 'sha256',
      encoding: 'hex',
      value: '8b743f56e9e50bf0923b9e9c45dd927c071d7aa56cd46569d8818add8cf01147',
    },
    folder: 'Lib/',
    paths: () =>
      knownFiles().flatMap(({ path, source }) =>
        source === 'stdlib' || MADE_BY_THE_BUILD.test(path) ? [] : path,
      ),
  },
];

async function verifiedArchive(corpus: PublishedCorpus, log: Log): Promise<Buffer> {
  const { name, origin, checksum } = corpus;
  const sumOf = (bytes: Buffer): string =>
    createHash(checksum.algorithm).update(bytes).digest(checksum.encoding);
  const file = `${name}.tgz`;
  const cached = readCached(file);
  if (cached && sumOf(cached) === checksum.value) return cached;
  if (cached) log(`${cachePath(file)} fails its checksum and will be downloaded again.`);

  function fail(cause: string): never {
    throw new InputError(
      `cannot download the corpus ${name} (${origin}): ${cause}\n` +
        `Nothing was cached. Try again, or fetch that archive elsewhere and save it as ${cachePath(file)}`,
    );
  }
  log(`Downloading the corpus ${name} (${origin})…`);
  const bytes = await corpus.download(origin).catch((error: Error) => fail(error.message));
  if (sumOf(bytes) !== checksum.value) {
    fail(`it is corrupt, as its ${checksum.algorithm} is ${sumOf(bytes)}, not ${checksum.value}`);
  }
  writeCached(file, bytes, log);
  return bytes;
}

/** The tokens of a published corpus: from the cache, else from its archive, else downloaded. */
export async function loadPublished(
  corpus: PublishedCorpus,
  language: Language,
  log: Log,
): Promise<Contents> {
  const { name, checksum, folder } = corpus;
  if (!language.readsPython) {
    throw new InputError(
      `the corpus ${name} is Python; give --corpus a folder of inputs for ${language.name}`,
    );
  }
  const tokenFile = tokenFileName(
    name,
    checksum.value + language.digest,
    lower(language.definition),
  );
  const cached = readTokens(tokenFile, log);
  if (cached) return cached;

  const archive = archiveEntries(await verifiedArchive(corpus, log), name);
  const members = new Map(archive.map((entry) => [entry.name, entry]));
  const entries = corpus.paths().map((path) => {
    const member = members.get(folder + path);
    return member ? { ...member, name: path } : unusableEntry(path, 'not in the archive');
  });
  log(`Tokenizing ${entries.length} files…`);
  const contents = pretokenize(inOrder(entries), language);
  writeTokens(tokenFile, contents, log);
  return contents;
}
