import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isSystemError, UsageError } from '../errors.ts';

// A lock that goes stale by age alone would be taken from an owner who is only suspended, and would
// delay whoever follows a killed one. So each process leaves a claim that names it, and then looks
// for a claim of another that is alive. Of two that race, at least one sees the other.

const CLAIM = /^\.lock-(\d+)-(\d*)-(.*)$/;
const HEARTBEAT_MS = 2000;
/** A process on another host counts as dead when it has not touched its claim for this long. */
const SILENCE_MS = 30_000;
const ATTEMPTS = 4;

const HOST = encodeURIComponent(os.hostname());

export function isClaim(fileName: string): boolean {
  return CLAIM.test(fileName);
}

/** Tells a process from a later one with its number, and from a zombie. Empty without /proc. */
function birthOf(pid: number): string {
  try {
    const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
    return fields[0] === 'Z' ? 'dead' : fields[19];
  } catch {
    return '';
  }
}

function isRunning(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (isSystemError(error) && error.code === 'ESRCH') return false;
  }
  return [birth, ''].includes(birthOf(pid));
}

/** Waits to see whether the claim is touched again. Clocks of two hosts are never compared. */
async function isBeating(claim: string): Promise<boolean> {
  const touched = (): number | undefined => fs.statSync(claim, { throwIfNoEntry: false })?.mtimeMs;
  const first = touched();
  for (let waited = 0; waited < SILENCE_MS && touched() === first; waited += 200) {
    if (first === undefined) break;
    await sleep(200);
  }
  return ![first, undefined].includes(touched());
}

/** Describes a living process that has claimed the folder, and clears the claims of the dead. */
async function findRival(folder: string, own: string): Promise<string | undefined> {
  for (const name of fs.readdirSync(folder).filter((name) => isClaim(name) && name !== own)) {
    const [, pid, birth, host] = CLAIM.exec(name)!;
    const claim = path.join(folder, name);
    if (host === HOST ? isRunning(+pid, birth) : await isBeating(claim)) {
      return `process ${pid} on ${host}`;
    }
    fs.rmSync(claim, { force: true });
  }
  return undefined;
}

export interface Lock {
  /** Throws if the claim is gone, as when another host took this process for dead. */
  confirm(): void;
  release(): void;
}

/** Makes this process the only writer of a folder. */
export async function lockFolder(folder: string): Promise<Lock> {
  const own = `.lock-${process.pid}-${birthOf(process.pid)}-${HOST}`;
  const claim = path.resolve(folder, own);
  const heartbeat = setInterval(
    () => fs.utimes(claim, new Date(), new Date(), () => {}),
    HEARTBEAT_MS,
  );
  heartbeat.unref();
  const release = (): void => {
    clearInterval(heartbeat);
    process.off('exit', release);
    fs.rmSync(claim, { force: true });
  };
  const confirm = (): void => {
    if (!fs.existsSync(claim)) throw new UsageError(`The lock on ${folder} has been taken away.`);
  };
  process.on('exit', release);
  for (let attempt = 1; ; attempt++) {
    fs.writeFileSync(claim, '');
    const rival = await findRival(folder, own);
    if (rival === undefined) return { confirm, release };
    if (attempt === ATTEMPTS) {
      release();
      throw new UsageError(`${folder} is being written by another process (${rival}).`);
    }
    fs.rmSync(claim, { force: true });
    await sleep(Math.random() * 100);
  }
}
