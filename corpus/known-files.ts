import fs from 'node:fs';
import { parse } from 'csv-parse/sync';
import { type Cfg, terminalLabel } from '../engine/grammar/cfg.ts';
import { digestOf } from './digest.ts';

/** A row of known-files.csv: one version of a file of the Python 3.4 library. */
export interface KnownFile {
  readonly path: string;
  /** Whether this version is in the `stdlib` corpus, among the paper's inputs, or in both. */
  readonly source: 'stdlib' | 'paper' | 'both';
  readonly tokens: number;
  /** `kindsDigest` of its tokens. */
  readonly kinds: string;
  /** `treeDigest` of the tree from CPython's pgen2. */
  readonly tree: string;
}

export function knownFiles(): KnownFile[] {
  return parse<KnownFile>(fs.readFileSync(new URL('./known-files.csv', import.meta.url)), {
    columns: true,
    cast: (value, { column }) => (column === 'tokens' ? Number(value) : value),
  });
}

/** Identifies a sequence of token kinds, which is all that a tree's shape depends on. */
export function kindsDigest(cfg: Cfg, kinds: Int32Array): string {
  const labels = cfg.terminals.map(terminalLabel);
  return digestOf([Array.from(kinds, (kind) => labels[kind]).join(' ')]);
}
