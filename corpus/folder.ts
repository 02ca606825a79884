import fs from 'node:fs';
import path from 'node:path';
import type { Entry } from './corpus.ts';
import { isClutter, unusableEntry } from './entries.ts';
import { causeOf, InputError } from './errors.ts';
import { MAX_CORPUS_FILES, tooManyFiles } from './limits.ts';
import { readBytes } from './text.ts';

export function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

function fileEntry(root: string, name: string): Entry {
  const file = path.join(root, name);
  try {
    const stats = fs.statSync(file);
    if (stats.isFile()) return { name, size: stats.size, read: () => readBytes(file) };
    return unusableEntry(name, 'not a plain file');
  } catch (error) {
    return unusableEntry(name, causeOf(error));
  }
}

/** The files under a folder whose names are wanted. */
export function folderEntries(root: string, wanted: (name: string) => boolean): Entry[] {
  const entries: Entry[] = [];
  const folders = [''];
  for (const folder of folders) {
    let children: fs.Dirent[] = [];
    try {
      children = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
    } catch (error) {
      if (folder === '') throw new InputError(causeOf(error), { file: root });
      entries.push(unusableEntry(folder, causeOf(error)));
    }
    for (const child of children.filter(({ name }) => !isClutter(name))) {
      const name = path.posix.join(folder, child.name);
      if (child.isDirectory()) folders.push(name);
      else if (child.isSymbolicLink() && isFolder(path.join(root, name))) {
        entries.push(unusableEntry(name, 'a link to a folder is not followed'));
      } else if (wanted(name)) entries.push(fileEntry(root, name));
    }
    if (Math.max(entries.length, folders.length) > MAX_CORPUS_FILES) throw tooManyFiles(root);
  }
  return entries;
}
