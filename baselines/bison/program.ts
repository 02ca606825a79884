import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {
  CapExceeded,
  type Caps,
  type NativeParser,
  type Protocol,
  Rejection,
  type Round,
} from '../../engine/engine.ts';
import { GrammarError } from '../../engine/errors.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import type { EncodedTokens } from '../../engine/tokens.ts';
import { UsageError } from '../../scripts/errors.ts';
import { findCycle, findHiddenLeftRecursion } from '../common/recursion.ts';
import { grammarFile } from './grammar-file.ts';
import { readArena } from './read-arena.ts';
import { compile, runBison } from './tools.ts';

/** As in prologue.c. */
const EXIT_OUT_OF_MEMORY = 3;
const HEADER_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const LARGEST_MEMORY_MB = 2 ** 24;

function throwIfFailed(
  { status, signal, stderr, error }: SpawnSyncReturns<Buffer>,
  caps: Caps,
): void {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ETIMEDOUT') {
    throw new CapExceeded('timeout', `Bison's parser ran for more than ${caps.timeoutSeconds} s`);
  }
  if (status === EXIT_OUT_OF_MEMORY) {
    throw new CapExceeded('out-of-memory', `Bison's parser needed more than ${caps.memoryMb} MB`);
  }
  if (code === 'EACCES') {
    throw new UsageError(
      `Programs cannot be run from ${os.tmpdir()}. Set TMPDIR to another folder.`,
    );
  }
  if (status === 0) return;
  const cause = signal ?? (status === null ? error?.message : `status ${status}`);
  throw new Error(`Bison's parser ended with ${cause} ${stderr ?? ''}`.trim());
}

/** A compiled parser. It is kept in memory, and driver.c describes how it is spoken to. */
export class BisonProgram implements NativeParser {
  readonly generatorSeconds: number;
  private readonly cfg: Cfg;
  private readonly executable: Buffer;

  constructor(cfg: Cfg) {
    const obstacle = findCycle(cfg) ?? findHiddenLeftRecursion(cfg);
    if (obstacle !== undefined) {
      throw new GrammarError(`Bison's GLR parser may never finish with this grammar: ${obstacle}`);
    }
    const grammar = grammarFile(cfg);
    const start = performance.now();
    const { output } = runBison(grammar);
    this.generatorSeconds = (performance.now() - start) / 1000;
    this.cfg = cfg;
    this.executable = compile(output);
  }

  parse({ kinds }: EncodedTokens, caps: Caps): { result: Forest | Rejection; seconds: number } {
    const output = this.run(kinds, caps, []);
    const [seconds, rejectedAt] = new Float64Array(output, 0, 2);
    if (rejectedAt >= 0) return { result: new Rejection(rejectedAt), seconds };
    return { result: readArena(this.cfg, kinds, new Int32Array(output, HEADER_BYTES)), seconds };
  }

  time({ kinds }: EncodedTokens, { warmup, rounds, roundMs }: Protocol, caps: Caps): Round[] {
    const numbers = new Float64Array(this.run(kinds, caps, [warmup, rounds, roundMs]));
    return Array.from({ length: rounds }, (_, round) => ({
      parses: numbers[2 * round],
      seconds: numbers[2 * round + 1],
    }));
  }

  /** No file outlives a run. */
  dispose(): void {}

  private run(kinds: Int32Array, caps: Caps, protocol: readonly number[]): ArrayBuffer {
    const file = path.resolve(os.tmpdir(), `pwd-bench-${randomUUID()}`);
    const memoryMb = Math.min(Math.ceil(caps.memoryMb), LARGEST_MEMORY_MB);
    try {
      fs.writeFileSync(file, this.executable, { mode: 0o700, flag: 'wx' });
      const outcome = spawnSync(
        file,
        [process.pid, memoryMb, kinds.length, ...protocol].map(String),
        {
          input: new Uint8Array(kinds.buffer, kinds.byteOffset, kinds.byteLength),
          timeout: Math.min(Math.ceil(caps.timeoutSeconds * 1000), LONGEST_TIMEOUT_MS),
          killSignal: 'SIGKILL',
          maxBuffer: Infinity,
        },
      );
      throwIfFailed(outcome, caps);
      // A copy, because a Buffer need not be aligned.
      return new Uint8Array(outcome.stdout).buffer;
    } finally {
      fs.rmSync(file, { force: true });
    }
  }
}
