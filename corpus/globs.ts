import picomatch from 'picomatch';
import { nearest } from '../engine/nearest.ts';
import { InputError } from './errors.ts';

function matching(glob: string, names: readonly string[]): string[] {
  const pattern = glob.normalize().replace(/^\.\//, '');
  // A file's own name always selects it, even if it holds brackets or stars.
  if (names.includes(pattern)) return [pattern];
  try {
    const matches = picomatch(pattern, { dot: true });
    return names.filter((name) => matches(name));
  } catch {
    throw new InputError(`"${glob.slice(0, 80)}" is not a glob`);
  }
}

function unmatched(glob: string, names: readonly string[]): InputError {
  const hint =
    [`**/${glob}`, `${glob}.lex`, `${glob.replace(/\/$/, '')}/**`].find(
      (other) => matching(other, names).length > 0,
    ) ?? nearest(glob, names);
  const advice = hint ? `did you mean "${hint}"?` : `names look like "${names[0]}"`;
  return new InputError(`no file of the corpus matches "${glob}"; ${advice}`);
}

/** The names that the globs choose. `!glob` leaves files out. Every glob must match something. */
export function selectNames(names: readonly string[], globs: readonly string[]): Set<string> {
  function matchAll(patterns: readonly string[]): string[] {
    return patterns.flatMap((glob) => {
      const found = matching(glob, names);
      if (found.length === 0) throw unmatched(glob, names);
      return found;
    });
  }
  const negated = (glob: string): boolean => /^!(?!\()/.test(glob) && !names.includes(glob);
  const wanted = globs.filter((glob) => !negated(glob));
  const chosen = new Set(wanted.length > 0 ? matchAll(wanted) : names);
  for (const name of matchAll(globs.filter(negated).map((glob) => glob.slice(1)))) {
    chosen.delete(name);
  }
  if (chosen.size === 0) throw new InputError(`no file is left by ${globs.join(' ')}`);
  return chosen;
}
