import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { CLI_FROM_SOURCE } from '../../testing/cli.ts';

export const WORDS_GRAMMAR = '%token WORD /[a-z]+/\nwords: WORD words | WORD\n';
export const OWN_LANGUAGE = ['--grammar', 'words.grammar', '--corpus', 'texts'];
export const BRIEFLY = ['--rounds', '2', '--warmup', '0', '--round-ms', '1'];

export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bench-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A user's folder with a grammar, a faulty engine, and a text of so many words under each name. */
export function project(words: Record<string, number>, grammar = WORDS_GRAMMAR) {
  const cwd = scratchFolder();
  fs.writeFileSync(path.join(cwd, 'words.grammar'), grammar);
  fs.copyFileSync(new URL('./faulty-engine.js', import.meta.url), path.join(cwd, 'faulty.mjs'));
  fs.mkdirSync(path.join(cwd, 'texts'));
  for (const [name, count] of Object.entries(words)) {
    fs.writeFileSync(path.join(cwd, 'texts', name), 'word '.repeat(count));
  }
  return cwd;
}

/** Files long enough that the faulty engine is right on them. */
export function texts(count: number) {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [`t${at}.txt`, 20 + at]));
}

export function startCli(args: string[], cwd: string, env = {}) {
  const child = spawn(process.execPath, [...CLI_FROM_SOURCE, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

export async function until(condition: () => unknown) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 5000) throw new Error(`Never true: ${condition}`);
    await sleep(20);
  }
}
