import type { Entry } from './corpus.ts';
import { InputError } from './errors.ts';

/** Version control, editors and macOS leave these among people's files. */
export function isClutter(part: string): boolean {
  return /^\.(?!\.?$)|^(__MACOSX|__pycache__|node_modules)$/.test(part);
}

/** An entry that will be listed as left out. */
export function unusableEntry(name: string, reason: string): Entry {
  return {
    name,
    size: 0,
    read() {
      throw new InputError(reason, { file: name });
    },
  };
}

/** Sorts by name, with accents spelt one way whichever system wrote them. */
export function inOrder(entries: readonly Entry[]): Entry[] {
  const names = new Set(entries.map(({ name }) => name));
  return entries
    .map((entry) => {
      const name = entry.name.normalize();
      // Two files may differ in that spelling alone, and must keep different names.
      if (names.has(name)) return entry;
      names.add(name);
      return { ...entry, name };
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
