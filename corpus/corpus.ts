import type { EncodedTokens } from '../engine/tokens.ts';

export interface CorpusFile {
  /** The path inside the corpus, with `/` between folders. */
  readonly name: string;
  readonly tokens: EncodedTokens;
  /** The digest of the tree that CPython's own parser generator gives for these tokens. */
  readonly expectedDigest?: string;
}

/** A file that is left out, and why. */
export interface Exclusion {
  readonly file: string;
  readonly line: number | null;
  readonly reason: string;
}

export interface Contents {
  /** In order of name. Each has at least one token, and parses. */
  readonly files: CorpusFile[];
  readonly excluded: Exclusion[];
}

export interface Corpus extends Contents {
  readonly name: string;
  /** Covers the names and tokens of `files`. */
  readonly digest: string;
}

/** A file of a folder or an archive, not yet read. */
export interface Entry {
  readonly name: string;
  readonly size: number;
  /** Throws an `InputError` if this entry cannot be used. */
  read(): Uint8Array;
}

export type Log = (message: string) => void;
