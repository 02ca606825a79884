import { createHash } from 'node:crypto';

/** The first 16 hex digits of the SHA-256 of the parts, one after another. */
export function digestOf(parts: Iterable<string | NodeJS.ArrayBufferView>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, 16);
}

/** The digest of a tree in `shape` format. */
export function treeDigest(shape: string): string {
  return digestOf([shape]);
}
