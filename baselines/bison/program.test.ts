import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { CapExceeded } from '../../engine/engine.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { encodeWords } from '../../engine/testing/conformance.ts';
import { bison } from './index.ts';

const GRAMMAR = `
s: list | all | t+ 'y' | u+ 'z'
list: 'a' list | 'a'
all: all all | 'b'
t: 'x'
u: 'x'`;
const CAPS = { memoryMb: 1000, timeoutSeconds: 60 };
const ENDLESS = { warmup: 0, rounds: 1, roundMs: 100_000 };
const PATIENTLY = { timeout: 60_000, interval: 20 };

const cfg = lower(readGrammar(GRAMMAR), 'left');
const tokens = (text) => encodeWords(cfg, [...text]);
const moduleUrl = (file) => JSON.stringify(new URL(file, import.meta.url).href);

function failureOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

describe.skipIf(bison.unavailable())("Bison's process", () => {
  let folder, native;

  beforeAll(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bison test é '));
    vi.stubEnv('TMPDIR', folder);
    native = bison.prepare(cfg).native;
  });
  afterEach(() => vi.waitFor(() => expect(leftovers()).toEqual([]), PATIENTLY));
  afterAll(() => {
    vi.unstubAllEnvs();
    fs.rmSync(folder, { recursive: true });
  });

  const leftovers = () => fs.readdirSync(folder).filter((name) => !name.startsWith('tsx-'));

  /** The compiled parser that `owner` runs, once it has deleted its file and so is under way. */
  function runningParser(owner) {
    const { stdout } = spawnSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' });
    const line = new RegExp(`^ *(\\d+) .*/pwd-bench-[-0-9a-f]{36} ${owner.pid} `, 'm').exec(stdout);
    return line && leftovers().length === 0 ? Number(line[1]) : undefined;
  }

  /** A process that times a parse for as long as it is left to, and prints how that failed. */
  function startOwner() {
    const script = `
      import { bison } from ${moduleUrl('./index.ts')};
      import { lower } from ${moduleUrl('../../engine/grammar/lower.ts')};
      import { readGrammar } from ${moduleUrl('../../engine/grammar/reader.ts')};
      const { native } = bison.prepare(lower(readGrammar("s: 'a'")));
      try {
        native.time({ kinds: Int32Array.of(1) }, ${JSON.stringify(ENDLESS)}, ${JSON.stringify(CAPS)});
      } catch (error) {
        console.log(error.status ?? 'no status', error.message);
      }`;
    return spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script]);
  }

  test('returns only the measured rounds, each of the least length', () => {
    const rounds = native.time(tokens('aaa'), { warmup: 2, rounds: 3, roundMs: 5 }, CAPS);
    expect(rounds).toHaveLength(3);
    for (const { parses, seconds } of rounds) {
      expect(parses).toBeGreaterThanOrEqual(1);
      expect(seconds).toBeGreaterThanOrEqual(0.005);
    }
  });

  test.each([
    ['a stack a million deep', 'a'.repeat(1_000_000)],
    ['a split that lasts for 200,000 tokens', `${'x'.repeat(200_000)}z`],
  ])('survives %s', (_, text) => {
    let leaves = 0;
    const { result } = native.parse(tokens(text), CAPS);
    result.first((walk) => walk({ enter() {}, leaf: () => leaves++, exit() {} }));
    expect(leaves).toBe(text.length);
  });

  test('a derivation that Bison merges twice counts once', () => {
    expect(native.parse(tokens('b'.repeat(10)), CAPS).result.count()).toBe(4862n);
  });

  test.each([
    ['out-of-memory', () => native.parse(tokens('a'.repeat(400_000)), { ...CAPS, memoryMb: 16 })],
    ['out-of-memory', () => native.parse(tokens('b'.repeat(60)), { ...CAPS, memoryMb: 16 })],
    ['timeout', () => native.time(tokens('a'), ENDLESS, { ...CAPS, timeoutSeconds: 0.3 })],
  ])('reports %s', (status, work) => {
    const error = failureOf(work);
    expect(error).toBeInstanceOf(CapExceeded);
    expect(error.status).toBe(status);
  });

  test('whether the heap or the call stack meets the cap, it is out-of-memory', () => {
    const split = tokens(`${'x'.repeat(20_000)}z`);
    const once = { warmup: 0, rounds: 1, roundMs: 0 };
    const outcomes = new Set();
    for (let memoryMb = 10; memoryMb <= 60 && !outcomes.has('ok'); memoryMb++) {
      const error = failureOf(() => native.time(split, once, { ...CAPS, memoryMb }));
      outcomes.add(error ? (error.status ?? error.message) : 'ok');
    }
    expect([...outcomes]).toEqual(['out-of-memory', 'ok']);
  });

  test('a crash is not taken for a cap', async () => {
    const owner = startOwner();
    process.kill(await vi.waitUntil(() => runningParser(owner), PATIENTLY), 'SIGSEGV');
    const output = Buffer.concat(await owner.stdout.toArray());
    expect(String(output)).toBe("no status Bison's parser ended with SIGSEGV\n");
  });

  test('ends when its parent is killed', async () => {
    const owner = startOwner();
    await vi.waitUntil(() => runningParser(owner), PATIENTLY);
    owner.kill('SIGKILL');
    await vi.waitFor(() => expect(runningParser(owner)).toBeUndefined(), PATIENTLY);
  });

  test('leaves no files when its parent is killed during the build', async () => {
    const owner = startOwner();
    await vi.waitUntil(
      () => leftovers().some((name) => fs.existsSync(path.join(folder, name, 'parser.c'))),
      PATIENTLY,
    );
    owner.kill('SIGKILL');
    await vi.waitFor(() => expect(leftovers()).toEqual([]), PATIENTLY);
  });
});
