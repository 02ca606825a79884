import { Bench } from 'tinybench';
import type { Protocol, Round } from '../../engine/engine.ts';

/** Parses are batched until one reading of the clock covers about this long. */
const BATCH_SECONDS = 0.0005;

/** Whether one parse is a warm-up round by itself. A shorter one may be slow only from being cold. */
export function warmsUp(parseSeconds: number, roundMs: number): boolean {
  return parseSeconds >= Math.max(1, roundMs / 1000);
}

function runRound(parse: () => void, batch: number, leastMs: number): Round {
  // By default tinybench would add iterations and a warm-up, and make a call to detect async.
  const bench = new Bench({ time: leastMs, iterations: 1, warmup: false, throws: true });
  const parseBatch = (): void => {
    for (let done = 0; done < batch; done++) parse();
  };
  const [{ result, runs }] = bench.add('round', parseBatch, { async: false }).runSync();
  if (result.state !== 'completed') throw new Error(`A round ended as "${result.state}".`);
  return { parses: runs * batch, seconds: result.totalTime / 1000 };
}

/**
 * Returns the measured rounds. The checked parse, which took `checkedSeconds`, stands for the
 * first warm-up round if it was long. `jitMs` is a further warm-up, for a new process.
 */
export function runRounds(
  parse: () => void,
  { warmup, rounds, roundMs }: Protocol,
  checkedSeconds: number,
  jitMs: number,
): Round[] {
  let parseSeconds = checkedSeconds;
  const round = (leastMs: number): Round => {
    const batch = Math.ceil(Math.min(BATCH_SECONDS, leastMs / 1000) / Math.max(parseSeconds, 1e-8));
    const done = runRound(parse, Math.max(1, batch), leastMs);
    parseSeconds = done.seconds / done.parses;
    return done;
  };
  const checkedMs = checkedSeconds * 1000;
  if (checkedMs < jitMs) round(jitMs - checkedMs);
  for (let done = Number(warmsUp(checkedSeconds, roundMs)); done < warmup; done++) round(roundMs);
  return Array.from({ length: rounds }, () => round(roundMs));
}
