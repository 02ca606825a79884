// A thread in each worker, which goes on running while an engine is stuck in a loop.
// It is plain JavaScript because threads do not inherit the loader that runs TypeScript source.
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';

const { busy, parentPid, memoryBytes, overCapMessage, scratch } = workerData;
const BUSY_POLL_MS = 25;
const IDLE_POLL_MS = 1000;

/** Ends the worker with every program that it has started. */
function die() {
  try {
    fs.rmSync(scratch, { recursive: true, force: true });
    process.kill(-process.pid, 'SIGKILL');
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}

function isOrphan() {
  try {
    // Windows keeps a dead parent's number, and elsewhere a dead parent may linger as a zombie.
    return !process.kill(parentPid, 0) || process.ppid !== parentPid;
  } catch {
    return true;
  }
}

parentPort.postMessage('watching');
for (;;) {
  const state = Atomics.load(busy, 0);
  Atomics.wait(busy, 0, state, state ? BUSY_POLL_MS : IDLE_POLL_MS);
  if (isOrphan()) die();
  // The heap limit counts neither typed arrays nor native memory.
  if (process.memoryUsage.rss() > memoryBytes) {
    try {
      fs.writeSync(2, `\n${overCapMessage}\n`);
    } finally {
      die();
    }
  }
}
