import type { EngineSpec } from '../engines/spec.ts';

/** How much of a corpus an engine can be given within a preset's budget. */
export type Pace = 'fast' | 'slow' | 'quadratic';

/** Follows from the id alone, never from a clock, so that shards and resumed runs agree. */
export function paceOf({ engine, options }: EngineSpec): Pace {
  if (engine.id === 'original') return 'slow';
  if (engine.id !== 'improved') return 'fast';
  if (options.compaction === 'none') return 'quadratic';
  return options.compaction === 'original' || options.fixpoint === 'naive' ? 'slow' : 'fast';
}

const GUESSED_SECONDS_PER_TOKEN: Readonly<Record<string, number>> = {
  cached: 5e-8,
  bison: 2e-7,
  'bison:repetition=left': 1e-7,
  earley: 1e-6,
  improved: 2e-6,
};

/** The order of magnitude of one parse. It only serves to estimate the time left. */
export function guessParseSeconds(spec: EngineSpec, tokens: number): number {
  const pace = paceOf(spec);
  if (pace === 'quadratic') return 1e-5 * tokens ** 2;
  return tokens * (pace === 'slow' ? 1.5e-4 : (GUESSED_SECONDS_PER_TOKEN[spec.id] ?? 1.5e-5));
}
