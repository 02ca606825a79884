import type { Protocol } from '../../engine/engine.ts';
import type { Pace } from './pace.ts';

/** Bounds a sample of files. Without any bound it is every file. */
export interface SampleLimits {
  readonly files?: number;
  /** The most tokens in one file. */
  readonly fileTokens?: number;
  /** The most tokens in all. */
  readonly totalTokens?: number;
}

export interface Preset extends Protocol {
  /** Measured rounds for engines whose pace is not `fast`. */
  readonly slowRounds: number;
  /** A workload has few inputs, so a passing disturbance does not average out over them. */
  readonly workloadRoundMs: number;
  readonly timeoutSeconds: number;
  /** The slower engines draw their samples from the files of the fast ones. */
  readonly samples: Readonly<Record<Pace, SampleLimits>>;
  /** A workload's size is skipped when one parse of it is predicted to take longer. */
  readonly parseBudgetSeconds: number;
  /** How many fresh processes prepare the grammar, for each engine. */
  readonly preparations: number;
}

export const DEFAULT_PRESET = 'quick';
export const DEFAULT_MEMORY_MB = 8000;

export const PRESETS: Readonly<Record<string, Preset>> = {
  quick: {
    warmup: 1,
    rounds: 3,
    slowRounds: 1,
    roundMs: 15,
    workloadRoundMs: 15,
    timeoutSeconds: 60,
    samples: {
      fast: { files: 24, totalTokens: 100_000 },
      slow: { files: 8, fileTokens: 4000, totalTokens: 12_000 },
      quadratic: { files: 4, fileTokens: 200 },
    },
    parseBudgetSeconds: 0.1,
    preparations: 2,
  },
  standard: {
    warmup: 1,
    rounds: 5,
    slowRounds: 3,
    roundMs: 45,
    workloadRoundMs: 150,
    timeoutSeconds: 300,
    samples: {
      fast: {},
      slow: { files: 80, fileTokens: 30_000, totalTokens: 200_000 },
      quadratic: { files: 16, fileTokens: 400 },
    },
    parseBudgetSeconds: 2,
    preparations: 5,
  },
  paper: {
    warmup: 3,
    rounds: 10,
    slowRounds: 3,
    roundMs: 1000,
    workloadRoundMs: 1000,
    timeoutSeconds: 3600,
    samples: { fast: {}, slow: {}, quadratic: { fileTokens: 1000 } },
    parseBudgetSeconds: 30,
    preparations: 10,
  },
};
