import type { Protocol } from '../../engine/engine.ts';
import { warmsUp } from './rounds.ts';

/**
 * Splits a measurement into passes of one measured round each. Other work comes between them, so
 * each later pass warms up again, and cannot count the checked parse as doing so.
 */
export function passesOf(protocol: Protocol, checkedSeconds: number): Protocol[] {
  const { warmup, rounds, roundMs } = protocol;
  const again = warmup === 0 ? 0 : 1 + Number(warmsUp(checkedSeconds, roundMs));
  return Array.from({ length: rounds }, (_, pass) => ({
    warmup: pass === 0 ? warmup : again,
    rounds: 1,
    roundMs,
  }));
}

/** Work that pauses between its passes. */
export type Passes<Result> = AsyncGenerator<void, Result>;

/** Makes the first pass of each task in turn, then the second of those that have one, and so on. */
export async function interleave(
  tasks: Iterable<Passes<void>>,
  afterPass: () => Promise<void>,
): Promise<void> {
  const unfinished: Passes<void>[] = [];
  for (const task of tasks) {
    if (!(await task.next()).done) unfinished.push(task);
    await afterPass();
  }
  if (unfinished.length > 0) await interleave(unfinished, afterPass);
}
