import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

// This module is in scripts/ as source and in dist/scripts/ once built.
const parent = fileURLToPath(new URL('..', import.meta.url));

/** The folder that holds pwd-bench's package.json. */
export const PACKAGE_ROOT = path.resolve(parent, import.meta.url.endsWith('.ts') ? '.' : '..');

export const PACKAGE_FILE = path.join(PACKAGE_ROOT, 'package.json');

export function packageVersion(): string {
  return JSON.parse(fs.readFileSync(PACKAGE_FILE, 'utf8')).version;
}
