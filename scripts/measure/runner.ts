import type { Caps, Counters, Protocol, Round } from '../../engine/engine.ts';
import type { GrammarDefinition } from '../../engine/grammar/definition.ts';
import type { EncodedTokens } from '../../engine/tokens.ts';
import type { Settings } from '../run/format.ts';
import type { AnswerOf, Failure, Outcome, RequestOf, Trial } from './messages.ts';
import { WorkerProcess } from './worker-process.ts';

/** Extra warm-up on the first inputs of a process. Later ones reach code that the first did not. */
const JIT_WARMUP_MS = [350, 100, 50];
/** The time limit does not cover that warm-up, nor readying the heap for it. */
const JIT_WARMUP_GRACE_SECONDS = 2;
/**
 * What is not an engine's parse is not held to a short `--timeout`: starting Node, a compiler, our
 * checks, and reading back the tree of a native parser, which enforces the caps itself.
 */
const CHORE_SECONDS = 60;
/** A worker that keeps more than this after collecting its garbage is replaced. */
const IDLE_RESIDENT_MB = 768;

function during(chore: string, { status, detail }: Failure): Failure {
  return { status, detail: `while ${chore}: ${detail}` };
}

/** One engine with one grammar, in a long-lived process that is replaced when it fails. */
export class Runner {
  /** How long the present process took to prepare the grammar. */
  prepareSeconds: number | null = null;
  private readonly engine: string;
  private readonly definition: GrammarDefinition;
  private readonly settings: Settings;
  private worker: WorkerProcess | undefined;
  private native = false;
  private inputsTimed = 0;
  /** Preparing is not tried again for every input. */
  private unprepared: Failure | undefined;

  constructor(engine: string, definition: GrammarDefinition, settings: Settings) {
    this.engine = engine;
    this.definition = definition;
    this.settings = settings;
  }

  async trial(tokens: EncodedTokens, limitSeconds: number): Promise<Outcome<Trial>> {
    const parsed = await this.ask('parse', { tokens, caps: this.caps(limitSeconds) }, limitSeconds);
    if (parsed.status !== 'ok') return parsed;
    const inspected = await this.worker!.ask('inspect', null, this.choreLimit);
    if (inspected.status !== 'ok') return during('checking the result', inspected);
    return { status: 'ok', value: { ...parsed.value, ...inspected.value } };
  }

  count(tokens: EncodedTokens, limitSeconds: number): Promise<Outcome<Counters>> {
    return this.ask('count', { tokens }, limitSeconds);
  }

  async time(tokens: EncodedTokens, protocol: Protocol, trial: Trial): Promise<Outcome<Round[]>> {
    await this.start();
    const limit = this.settings.timeoutSeconds;
    const jitMs = protocol.warmup > 0 ? (JIT_WARMUP_MS[this.inputsTimed++] ?? 0) : 0;
    const request = {
      tokens,
      protocol,
      caps: this.caps(limit),
      checkedSeconds: trial.seconds,
      jitMs,
    };
    return this.ask('time', request, limit, jitMs > 0 ? JIT_WARMUP_GRACE_SECONDS : 0);
  }

  /** To be called before other engines take their turns. */
  async rest(): Promise<void> {
    if (this.worker && this.worker.residentMb > IDLE_RESIDENT_MB) await this.stop();
  }

  async stop(): Promise<void> {
    await this.worker?.stop();
  }

  private get choreLimit(): number {
    return Math.max(this.settings.timeoutSeconds, CHORE_SECONDS);
  }

  private caps(timeoutSeconds: number): Caps {
    return { memoryMb: this.settings.memoryMb, timeoutSeconds };
  }

  private async start(): Promise<void> {
    if (this.unprepared || this.worker?.alive) return;
    const { engine, definition, settings } = this;
    this.worker = new WorkerProcess(settings);
    this.inputsTimed = 0;
    const outcome = await this.worker.ask('prepare', { engine, definition }, this.choreLimit);
    if (outcome.status === 'ok') {
      this.prepareSeconds = outcome.value.seconds;
      this.native = outcome.value.native;
    } else this.unprepared = during('preparing the grammar', outcome);
  }

  private async ask<Kind extends 'parse' | 'time' | 'count'>(
    kind: Kind,
    request: RequestOf<Kind>,
    limitSeconds: number,
    graceSeconds = 0,
  ): Promise<Outcome<AnswerOf<Kind>>> {
    await this.start();
    const grace = this.native ? CHORE_SECONDS : graceSeconds;
    return this.unprepared ?? this.worker!.ask(kind, request, limitSeconds, grace);
  }
}
