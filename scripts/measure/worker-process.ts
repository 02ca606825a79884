import { type ChildProcess, fork } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Settings } from '../run/format.ts';
import { type Failure, type Outcome, outOfMemory, OVER_MEMORY_CAP } from './messages.ts';
import type { AnswerOf, Reply, RequestOf, Requests } from './messages.ts';

const EXTENSION = path.extname(import.meta.url);
const ENTRY = fileURLToPath(new URL(`./worker${EXTENSION}`, import.meta.url));
const LOADER =
  EXTENSION === '.ts'
    ? ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href]
    : [];

const KEPT_OUTPUT = 16_384;
const V8_OUT_OF_MEMORY =
  /heap out of memory|Allocation failed|Fatal (process|JavaScript) (OOM|out of memory)/i;

const living = new Set<WorkerProcess>();
process.on('exit', () => living.forEach((worker) => worker.kill()));

/** A child process that answers one request at a time, and whose end is told as a true status. */
export class WorkerProcess {
  /** As of its last answer. */
  residentMb = 0;
  private readonly child: ChildProcess;
  private readonly scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'pwd-bench-'));
  private readonly ended: Promise<void>;
  private errorOutput = '';
  private end: Failure | undefined;
  private settle: ((outcome: Outcome<unknown>) => void) | undefined;

  constructor({ nodeFlags, glibcTunables, memoryMb }: Settings) {
    this.child = fork(ENTRY, [String(process.pid), String(memoryMb), this.scratch], {
      execArgv: [...nodeFlags, ...LOADER],
      // The recorded flags are to be the only ones.
      env: { ...process.env, NODE_OPTIONS: '', GLIBC_TUNABLES: glibcTunables },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // In a group of its own, it can be killed with its children and is deaf to Ctrl-C.
      detached: process.platform !== 'win32',
    });
    living.add(this);
    this.child.stderr!.setEncoding('utf8').on('data', (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-KEPT_OUTPUT);
    });
    this.child.on('message', (reply: Partial<Reply> | null) => {
      if (!reply?.outcome) return;
      this.residentMb = reply.residentMb!;
      this.settle?.(reply.outcome);
    });
    this.child.on('error', (error) => (this.errorOutput += `\nError: ${error.message}`));
    // Its children would keep the pipe open.
    this.child.on('exit', () => this.kill());
    this.ended = new Promise((resolve) => {
      this.child.on('close', (code, signal) => {
        this.end ??= this.explainEnd(code, signal, memoryMb);
        this.settle?.(this.end);
        resolve();
      });
    });
  }

  get alive(): boolean {
    return living.has(this);
  }

  /** The worker is killed if it has not answered after `limitSeconds` and `graceSeconds`. */
  async ask<Kind extends keyof Requests>(
    kind: Kind,
    request: RequestOf<Kind>,
    limitSeconds: number,
    graceSeconds = 0,
  ): Promise<Outcome<AnswerOf<Kind>>> {
    if (this.end) return this.end;
    const overdue = (): void => {
      this.settle?.({ status: 'timeout', detail: `passed the time limit of ${limitSeconds} s` });
    };
    // The second wait lets in an answer that arrived while this process was suspended.
    let timer = setTimeout(
      () => (timer = setTimeout(overdue, 20)),
      (limitSeconds + graceSeconds) * 1000,
    );
    const outcome = await new Promise<Outcome<unknown>>((resolve) => {
      this.settle = resolve;
      this.child.send({ kind, request }, () => {});
    });
    clearTimeout(timer);
    // Nothing is known of an engine's state after a failure.
    if (outcome.status !== 'ok') await this.stop();
    return outcome as Outcome<AnswerOf<Kind>>;
  }

  /** Resolves when the process is gone, and so can disturb no other. */
  async stop(): Promise<void> {
    this.kill();
    await this.ended;
  }

  kill(): void {
    if (!living.delete(this)) return;
    try {
      process.kill(-this.child.pid!, 'SIGKILL');
    } catch {
      this.child.kill('SIGKILL');
    }
    fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  private explainEnd(code: number | null, signal: string | null, memoryMb: number): Failure {
    const output = this.errorOutput;
    if (output.includes(OVER_MEMORY_CAP) || (code !== 0 && V8_OUT_OF_MEMORY.test(output))) {
      return outOfMemory(memoryMb);
    }
    const how = signal ? `was killed by ${signal}` : `exited with status ${code}`;
    const why =
      signal === 'SIGKILL'
        ? 'perhaps by the system, for lack of memory'
        : output.match(/^\w*Error\b.*/gm)?.at(-1);
    return { status: 'crashed', detail: `the worker ${how}${why ? ` (${why})` : ''}` };
  }
}
