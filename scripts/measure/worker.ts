// The entry point of a worker process. Its arguments: the parent's pid, the memory cap, a scratch folder.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { CapExceeded } from '../../engine/engine.ts';
import { messageOf } from '../errors.ts';
import { type Failure, type Outcome, outOfMemory, OVER_MEMORY_CAP } from './messages.ts';
import type { Reply, Requests } from './messages.ts';
import { REQUESTS, Unsteady } from './requests.ts';

const MB = 2 ** 20;
/** Garbage beyond this is collected before the worker falls idle. Less is not worth a cold JIT. */
const IDLE_GARBAGE_MB = 256;

const [parentPid, memoryMb] = process.argv.slice(2, 4).map(Number);
const scratch = process.argv[4];
// What engines put in the temporary folder is removed however the worker ends.
process.env.TMPDIR = process.env.TEMP = scratch;

const busy = new Int32Array(new SharedArrayBuffer(4));

function setBusy(state: boolean): void {
  Atomics.store(busy, 0, Number(state));
  Atomics.notify(busy, 0);
}

function failureOf(error: unknown): Failure {
  const detail = messageOf(error);
  if (error instanceof CapExceeded) return { status: error.status, detail };
  if (error instanceof Unsteady) {
    return { status: 'wrong', detail: 'accepted the input once, and rejected it when timed' };
  }
  const refused =
    error instanceof RangeError && /allocation failed|could not allocate/i.test(detail);
  return { status: refused ? 'out-of-memory' : 'crashed', detail };
}

async function serve(kind: keyof Requests, request: never): Promise<Outcome<unknown>> {
  const earlierPeak = process.resourceUsage().maxRSS;
  try {
    const value = await REQUESTS[kind](request);
    // The watchdog can miss a short spike. The peak may have been inherited, so it must have risen.
    const peak = process.resourceUsage().maxRSS;
    return peak > earlierPeak && peak * 1024 > memoryMb * MB
      ? outOfMemory(memoryMb)
      : { status: 'ok', value };
  } catch (error) {
    return failureOf(error);
  }
}

function collectIfLarge(): void {
  const { heapUsed, external } = process.memoryUsage();
  if (heapUsed + external > Math.min(IDLE_GARBAGE_MB, memoryMb / 4) * MB) globalThis.gc?.();
}

const watchdog = new Worker(new URL('./watchdog.js', import.meta.url), {
  execArgv: [],
  workerData: {
    busy,
    parentPid,
    memoryBytes: memoryMb * MB,
    overCapMessage: OVER_MEMORY_CAP,
    scratch,
  },
});
await once(watchdog, 'message');

// With the parent gone, the watchdog is woken to clean up.
process.on('disconnect', () => setBusy(true));
process.on('message', async ({ kind, request }: { kind: keyof Requests; request: never }) => {
  setBusy(true);
  const outcome = await serve(kind, request);
  collectIfLarge();
  setBusy(false);
  const reply: Reply = { outcome, residentMb: process.memoryUsage.rss() / MB };
  process.send!(reply, undefined, undefined, () => {});
});
