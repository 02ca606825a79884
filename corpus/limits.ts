import { InputError } from './errors.ts';

const MIB = 2 ** 20;

export const MAX_FILE_BYTES = 32 * MIB;
/** For a user's grammar. Three times as many, which a file can hold, would fill Node's heap. */
export const MAX_FILE_TOKENS = 10_000_000;
/** For an archive, packed and unpacked, and for the files taken from a folder. */
export const MAX_CORPUS_BYTES = 512 * MIB;
export const MAX_CORPUS_FILES = 100_000;

export function tooLarge(file: string, limit: number): InputError {
  return new InputError(`larger than ${limit / MIB} MiB, the limit`, { file });
}

export function tooManyFiles(file: string): InputError {
  const limit = MAX_CORPUS_FILES.toLocaleString('en');
  return new InputError(`more than ${limit} files, the limit`, { file });
}
