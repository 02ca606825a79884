import fs from 'node:fs';
import path from 'node:path';
import { nearest } from '../engine/nearest.ts';
import { archiveEntries, isArchiveName } from './archive.ts';
import type { Contents, Corpus, Entry, Exclusion, Log } from './corpus.ts';
import { digestOf } from './digest.ts';
import { inOrder } from './entries.ts';
import { InputError } from './errors.ts';
import { folderEntries, isFolder } from './folder.ts';
import { selectNames } from './globs.ts';
import type { Language } from './language.ts';
import { MAX_CORPUS_BYTES, MAX_FILE_BYTES, tooLarge } from './limits.ts';
import { pretokenize } from './pretokenize.ts';
import { loadPublished, PUBLISHED_CORPORA } from './published.ts';
import { readBytes } from './text.ts';

export type { Corpus, CorpusFile, Exclusion } from './corpus.ts';

export interface CorpusRequest {
  /** The name of a published corpus, or the path of a folder, an archive or one file. */
  readonly corpus: string;
  readonly language: Language;
  /** None means every file. */
  readonly globs: readonly string[];
  readonly log: Log;
}

const LISTED_EXCLUSIONS = 10;

function localEntries(location: string, language: Language): Entry[] {
  if (!fs.existsSync(location)) {
    const names = PUBLISHED_CORPORA.map(({ name }) => name);
    const hint = nearest(location, names);
    const advice = hint ? `did you mean ${hint}?` : `the named corpora are ${names.join(' and ')}`;
    throw new InputError(`no such corpus, file or folder; ${advice}`, { file: location });
  }
  const wanted = (name: string): boolean => !language.readsPython || /\.(py|lex)$/i.test(name);
  if (isFolder(location)) return folderEntries(location, wanted);
  if (isArchiveName(location)) {
    const entries = archiveEntries(readBytes(location, MAX_CORPUS_BYTES), location);
    return entries.filter(({ name }) => wanted(name));
  }
  const bytes = readBytes(location);
  return [{ name: path.basename(location), size: bytes.length, read: () => bytes }];
}

function loadLocal({ corpus, language, globs }: CorpusRequest): Contents {
  const all = inOrder(localEntries(corpus, language));
  if (all.length === 0) {
    const kind = language.readsPython ? '.py or .lex files' : 'files';
    throw new InputError(`the corpus is empty: it has no ${kind}`, { file: corpus });
  }
  const chosen = selectNames(
    all.map(({ name }) => name),
    globs,
  );
  const entries = all.filter(({ name }) => chosen.has(name));
  // A file above its own limit is left out unread, so it does not count.
  const bytes = entries.reduce((sum, { size }) => sum + (size > MAX_FILE_BYTES ? 0 : size), 0);
  if (bytes > MAX_CORPUS_BYTES) throw tooLarge(corpus, MAX_CORPUS_BYTES);
  return pretokenize(entries, language);
}

function select({ files, excluded }: Contents, globs: readonly string[]): Contents {
  const names = [...files.map(({ name }) => name), ...excluded.map(({ file }) => file)];
  const chosen = selectNames(names, globs);
  return {
    files: files.filter(({ name }) => chosen.has(name)),
    excluded: excluded.filter(({ file }) => chosen.has(file)),
  };
}

function nothingUsable(corpus: string, excluded: readonly Exclusion[]): InputError {
  const lines = excluded
    .slice(0, LISTED_EXCLUSIONS)
    .map(({ file, line, reason }) => `\n  ${file}${line === null ? '' : `:${line}`}: ${reason}`);
  const more = excluded.length - lines.length;
  if (more > 0) lines.push(`\n  and ${more} more`);
  return new InputError(`no file of the corpus can be measured:${lines.join('')}`, {
    file: corpus,
  });
}

/** Finds, reads and tokenizes a corpus. The caller reports `excluded`. Throws `InputError`. */
export async function loadCorpus(request: CorpusRequest): Promise<Corpus> {
  const { corpus, language, globs, log } = request;
  const published = PUBLISHED_CORPORA.find(({ name }) => name === corpus);
  if (published && fs.existsSync(corpus)) {
    log(`Using the published corpus ${corpus}. For the one in this folder, write ./${corpus}`);
  }
  const { files, excluded } = published
    ? select(await loadPublished(published, language, log), globs)
    : loadLocal(request);
  if (files.length === 0) throw nothingUsable(corpus, excluded);
  const digest = digestOf(
    files.flatMap(({ name, tokens: { kinds, values } }) => [
      JSON.stringify([name, kinds.length]),
      kinds,
      values,
    ]),
  );
  return { name: published?.name ?? path.basename(path.resolve(corpus)), digest, files, excluded };
}
