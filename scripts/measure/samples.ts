import type { SampleLimits } from './presets.ts';

export interface Sized {
  readonly name: string;
  readonly size: number;
}

export function bySize<File extends Sized>(files: readonly File[]): File[] {
  return files.toSorted((a, b) => a.size - b.size || (a.name < b.name ? -1 : 1));
}

export function totalSize(files: readonly Sized[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/**
 * Files at evenly spaced ranks of size, up to the largest that is allowed. The smallest file alone
 * is taken if all are too large, so that no engine goes unmeasured.
 */
export function drawSample<File extends Sized>(
  files: readonly File[],
  { files: most = Infinity, fileTokens = Infinity, totalTokens = Infinity }: SampleLimits,
): File[] {
  const sorted = bySize(files);
  const allowed = sorted.filter(({ size }) => size <= fileTokens);
  if (allowed.length === 0) return sorted.slice(0, 1);
  for (let count = Math.min(most, allowed.length); ; count--) {
    const rank = (step: number): number => Math.ceil(((step + 1) * allowed.length) / count) - 1;
    const sample = Array.from({ length: count }, (_, step) => allowed[rank(step)]);
    // Three sizes are the fewest that show a trend.
    if (count <= 3 || totalSize(sample) <= totalTokens) return sample;
  }
}

const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

/** An order in which every stretch has files of all sizes, so that drift cannot pass for a trend. */
export function mixSizes<File extends Sized>(files: readonly File[]): File[] {
  const middle = files.length >> 1;
  const turnOf = (rank: number): number => {
    const turns = (rank - middle) * GOLDEN_SECTION;
    return turns - Math.floor(turns);
  };
  return bySize(files)
    .map((file, rank) => ({ file, turn: turnOf(rank) }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ file }) => file);
}
