import zlib from 'node:zlib';
import { Header, Parser, type ReadEntry } from 'tar';
import type { Entry } from './corpus.ts';
import { isClutter, unusableEntry } from './entries.ts';
import { causeOf, InputError } from './errors.ts';
import { MAX_CORPUS_BYTES, MAX_CORPUS_FILES, tooLarge, tooManyFiles } from './limits.ts';

const BLOCK_BYTES = 512;
const PLAIN_FILE = /^(Old|Contiguous)?File$/;

export function isArchiveName(file: string): boolean {
  return /\.(tar|tgz|gz|zip|whl|bz2|tbz2?|xz|txz|zst|7z|rar)$/i.test(file);
}

function damaged(file: string, cause: string): InputError {
  return new InputError(`the archive is cut off or corrupt (${cause})`, { file });
}

function decompress(bytes: Buffer, file: string): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: MAX_CORPUS_BYTES, chunkSize: 2 ** 20 });
  } catch (error) {
    throw error instanceof RangeError
      ? tooLarge(file, MAX_CORPUS_BYTES)
      : damaged(file, causeOf(error));
  }
}

function beginsAsTar(bytes: Buffer): boolean {
  try {
    return bytes.length >= BLOCK_BYTES && new Header(bytes).cksumValid;
  } catch {
    return false;
  }
}

/** `.` is dropped from a path; `..` and a leading `/` stay, to be refused. */
function pathOf(member: ReadEntry): string {
  return member.path.replace(/(?<=^|\/)\.\/+/g, '');
}

function escapes(name: string): boolean {
  return /^([/\\]|[a-z]:)/i.test(name) || name.split(/[/\\]/).includes('..');
}

function toEntry(member: ReadEntry): Entry {
  const name = pathOf(member);
  if (escapes(name)) return unusableEntry(name, 'its path leads out of the archive');
  if (!PLAIN_FILE.test(member.type)) {
    const link = member.type.endsWith('Link');
    return unusableEntry(name, link ? 'a link in an archive is not followed' : 'not a plain file');
  }
  const chunks: Buffer[] = [];
  member.on('data', (chunk: Buffer) => chunks.push(chunk));
  return { name, size: member.size, read: () => Buffer.concat(chunks) };
}

/** An archive of a folder gives the same names as the folder. */
function withoutTopFolder(entries: Entry[]): Entry[] {
  const inside = entries.filter(({ name }) => !escapes(name));
  const top = inside[0]?.name.match(/^[^/]+\//)?.[0];
  if (!top || !inside.every(({ name }) => name.startsWith(top))) return entries;
  return entries.map((entry) =>
    escapes(entry.name) ? entry : { ...entry, name: entry.name.slice(top.length) },
  );
}

/** The files of a tar archive, gzipped or not. It is read in memory: nothing is ever written. */
export function archiveEntries(bytes: Buffer, file: string): Entry[] {
  const tar = decompress(bytes, file);
  if (!beginsAsTar(tar)) {
    const reason = 'not a .tar or .tar.gz archive with files in it; unpack it and give the folder';
    throw new InputError(reason, { file });
  }
  // Of two members with one name the later counts, as it does when tar unpacks them.
  const entries = new Map<string, Entry>();
  let fault: string | undefined;
  let ended = false;
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on('entry', (member: ReadEntry) => {
    const skipped = member.type === 'Directory' || member.path.split('/').some(isClutter);
    if (!skipped && entries.size <= MAX_CORPUS_FILES) entries.set(pathOf(member), toEntry(member));
    member.resume();
  });
  parser.on('ignoredEntry', (member: ReadEntry) => {
    entries.set(pathOf(member), unusableEntry(pathOf(member), 'not a plain file'));
  });
  parser.on('error', (error: Error) => (fault ??= error.message));
  parser.on('eof', () => (ended = true));
  parser.end(tar);
  if (fault || !ended) throw damaged(file, fault ?? 'its end marker is missing');
  if (entries.size > MAX_CORPUS_FILES) throw tooManyFiles(file);
  return withoutTopFolder([...entries.values()]);
}
