import os from 'node:os';
import type { Protocol, Round } from '../../engine/engine.ts';
import type { EncodedTokens } from '../../engine/tokens.ts';
import { resolveEngine } from '../engines/spec.ts';
import { PACKAGE_ROOT } from '../package.ts';
import { ROUNDS_OF } from '../run/columns.ts';
import type { RowKey, Settings, Status } from '../run/format.ts';
import type { Store } from '../run/store.ts';
import { checkResult, type Verdict } from './check.ts';
import type { Fingerprint } from './fingerprint.ts';
import { Forecast } from './forecast.ts';
import type { Failure, Outcome, Trial } from './messages.ts';
import { paceOf } from './pace.ts';
import { interleave, type Passes, passesOf } from './passes.ts';
import type { Input, Job, Series } from './plan.ts';
import { Runner } from './runner.ts';

/** A parse that was predicted to fit the budget is stopped at this multiple of it. */
const OVERRUN_FACTOR = 10;
/** A check is worth more time than a measurement. */
const WITNESS_FACTOR = 2;
const LONGEST_DETAIL = 300;

/** The input in hand, and each engine's one checked parse of it. */
interface Turn {
  readonly input: Input;
  readonly tokens: EncodedTokens;
  readonly jobs: readonly Job[];
  readonly trials: Map<string, Outcome<Trial>>;
}

type OnDone = (job: Job, input: Input, verdict: Verdict) => void;

export function protocolFor({ spec, table }: Job, settings: Settings): Protocol {
  const { warmup, rounds, slowRounds = rounds, roundMs, workloadRoundMs = roundMs } = settings;
  return {
    warmup,
    rounds: paceOf(spec) === 'fast' ? rounds : slowRounds,
    roundMs: table === 'workload-summary' ? workloadRoundMs : roundMs,
  };
}

/** An engine's message may be long, span lines and name this machine's folders. */
function forRow({ status, detail }: Verdict): { status: Status; detail: string } {
  let text = detail;
  const folders = [
    [process.cwd(), '.'],
    [PACKAGE_ROOT, 'pwd-bench'],
    [os.homedir(), '~'],
  ];
  for (const [folder, short] of folders) {
    if (folder.length > 1) text = text.replaceAll(`${folder}/`, `${short}/`);
  }
  return {
    status,
    detail: text
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .slice(0, LONGEST_DETAIL),
  };
}

/** Carries out the jobs of one series, one at a time, and stores each row as it is finished. */
export class SeriesRun {
  private readonly series: Series;
  private readonly settings: Settings;
  private readonly store: Store;
  private readonly runners = new Map<string, Runner>();
  private readonly forecast: Forecast | undefined;

  constructor(series: Series, settings: Settings, store: Store) {
    this.series = series;
    this.settings = settings;
    this.store = store;
    if (series.parseBudgetSeconds === undefined) return;
    const forecast = (this.forecast = new Forecast());
    const names = new Set(series.turns.map(({ input }) => input.name));
    for (const { engine, file, tokens, status } of store.tables['workload-summary']) {
      if (names.has(file)) forecast.observeStatus(engine, tokens, status);
    }
    for (const { engine, file, tokens, seconds, parses } of store.tables['workload-timings']) {
      if (names.has(file)) forecast.observeParse(engine, tokens, seconds / parses);
    }
  }

  async run(onDone: OnDone): Promise<void> {
    try {
      await interleave(this.tasks(onDone), async () => {
        for (const runner of this.runners.values()) await runner.rest();
      });
    } finally {
      await Promise.all([...this.runners.values()].map((runner) => runner.stop()));
    }
  }

  private *tasks(onDone: OnDone): Generator<Passes<void>> {
    for (const { input, jobs } of this.series.turns.filter(({ jobs }) => jobs.length > 0)) {
      const turn: Turn = { input, tokens: input.load(), jobs, trials: new Map() };
      for (const job of jobs) yield this.task(job, turn, onDone);
    }
  }

  private async *task(job: Job, turn: Turn, onDone: OnDone): Passes<void> {
    onDone(job, turn.input, yield* this.carryOut(job, turn));
  }

  private async *carryOut(job: Job, turn: Turn): Passes<Verdict> {
    const key = { engine: job.spec.id, file: turn.input.name, tokens: turn.tokens.kinds.length };
    const objection = this.forecast?.objection(
      key.engine,
      key.tokens,
      this.budget(key.engine, turn),
    );
    // An engine that has parsed this input as a witness has a true status for it.
    const tried = job.table === 'workload-summary' && turn.trials.has(key.engine);
    const reason = job.skip ?? (tried ? undefined : objection);
    const skipped: Failure | undefined = reason ? { status: 'skipped', detail: reason } : undefined;
    switch (job.table) {
      case 'preparation':
        return this.prepare(key, turn);
      case 'counters':
      case 'workload-counters':
        return this.count(job.table, key, turn, skipped);
      default:
        return yield* this.time(job.table, protocolFor(job, this.settings), key, turn, skipped);
    }
  }

  /** Counting has a process of its own, so that instrumented code never shapes the timed JIT. */
  private runner(engine: string, purpose: 'time' | 'count' = 'time'): Runner {
    const key = `${purpose} ${engine}`;
    if (!this.runners.has(key)) {
      this.runners.set(key, new Runner(engine, this.series.definition, this.settings));
    }
    return this.runners.get(key)!;
  }

  /** What one parse of the input in hand may be predicted to take. */
  private budget(engine: string, { jobs }: Turn): number {
    const insisted = jobs.some((job) => job.spec.id === engine && job.insisted);
    return insisted ? Infinity : (this.series.parseBudgetSeconds ?? Infinity);
  }

  private async trial(engine: string, turn: Turn): Promise<Outcome<Trial>> {
    const { tokens, trials } = turn;
    if (trials.has(engine)) return trials.get(engine)!;
    const limit = Math.min(
      this.settings.timeoutSeconds,
      this.budget(engine, turn) * OVERRUN_FACTOR,
    );
    const trial = await this.runner(engine).trial(tokens, limit);
    const size = tokens.kinds.length;
    if (trial.status === 'ok') this.forecast?.observeParse(engine, size, trial.value.seconds);
    else this.forecast?.observeStatus(engine, size, trial.status);
    trials.set(engine, trial);
    return trial;
  }

  private async testimony(witness: string, turn: Turn): Promise<Fingerprint | undefined> {
    if (!turn.trials.has(witness)) {
      const budget = this.budget(witness, turn) * WITNESS_FACTOR;
      if (this.forecast?.objection(witness, turn.tokens.kinds.length, budget)) return undefined;
      if ((await resolveEngine(witness)).engine.unavailable?.()) return undefined;
    }
    const trial = await this.trial(witness, turn);
    return trial.status === 'ok' ? trial.value.fingerprint : undefined;
  }

  private async check(engine: string, trial: Outcome<Trial>, turn: Turn): Promise<Verdict> {
    if (trial.status !== 'ok') return trial;
    return checkResult(engine, trial.value.fingerprint, turn.input.expectedDigest, (witness) =>
      this.testimony(witness, turn),
    );
  }

  /**
   * A machine's speed drifts. Over a corpus that averages out, but a workload has few inputs, so
   * each of its measurements is spread over the time that they all take.
   */
  private async *rounds(
    key: RowKey,
    turn: Turn,
    protocol: Protocol,
    trial: Trial,
  ): Passes<Outcome<Round[]>> {
    const isWorkload = this.series.parseBudgetSeconds !== undefined;
    const rounds: Round[] = [];
    for (const pass of isWorkload ? passesOf(protocol, trial.seconds) : [protocol]) {
      if (rounds.length > 0) yield;
      const timing = await this.runner(key.engine).time(turn.tokens, pass, trial);
      if (timing.status !== 'ok') return timing;
      rounds.push(...timing.value);
      for (const { seconds, parses } of timing.value) {
        this.forecast?.observeParse(key.engine, key.tokens, seconds / parses);
      }
    }
    return { status: 'ok', value: rounds };
  }

  private async *time(
    table: keyof typeof ROUNDS_OF,
    protocol: Protocol,
    key: RowKey,
    turn: Turn,
    skipped: Failure | undefined,
  ): Passes<Verdict> {
    const trial = skipped ?? (await this.trial(key.engine, turn));
    let verdict = await this.check(key.engine, trial, turn);
    const checked = trial.status === 'ok' && verdict.status === 'ok' ? trial.value : undefined;
    const timing = checked && (yield* this.rounds(key, turn, protocol, checked));
    let seconds: number | null = null;
    if (timing?.status === 'ok') {
      const rounds = timing.value;
      seconds =
        rounds.reduce((sum, round) => sum + round.seconds / round.parses, 0) / rounds.length;
      const rows = rounds.map((round, at) => ({ ...key, round: at + 1, ...round }));
      this.store.append(ROUNDS_OF[table], rows);
    } else verdict = timing ?? verdict;
    this.store.append(table, [
      {
        ...key,
        ...forRow(verdict),
        seconds_per_token: seconds === null ? null : seconds / Math.max(1, key.tokens),
        first_parse_seconds: checked?.seconds ?? null,
        result_bytes: checked?.bytes ?? null,
      },
    ]);
    this.forecast?.observeStatus(key.engine, key.tokens, verdict.status);
    return verdict;
  }

  private async count(
    table: 'counters' | 'workload-counters',
    key: RowKey,
    { tokens }: Turn,
    skipped: Failure | undefined,
  ): Promise<Verdict> {
    const limit = this.settings.timeoutSeconds;
    const outcome = skipped ?? (await this.runner(key.engine, 'count').count(tokens, limit));
    const counters = outcome.status === 'ok' ? outcome.value : undefined;
    const verdict: Verdict = outcome.status === 'ok' ? { status: 'ok', detail: '' } : outcome;
    this.store.append(table, [
      {
        ...key,
        ...forRow(verdict),
        nullable_calls: counters?.nullableCalls ?? null,
        derive_calls: counters?.deriveCalls ?? null,
        uncached_derive_calls: counters?.uncachedDeriveCalls ?? null,
        nodes_built: counters?.nodesBuilt ?? null,
        memo_tables: counters?.memoTables ?? null,
        single_entry_tables: counters?.singleEntryTables ?? null,
      },
    ]);
    return verdict;
  }

  private async prepare(key: RowKey, turn: Turn): Promise<Verdict> {
    const fresh = new Runner(key.engine, this.series.definition, this.settings);
    const trial = await fresh.trial(turn.tokens, this.settings.timeoutSeconds);
    await fresh.stop();
    if (!turn.trials.has(key.engine)) turn.trials.set(key.engine, trial);
    const verdict = await this.check(key.engine, trial, turn);
    const checked = trial.status === 'ok' && verdict.status === 'ok' ? trial.value : undefined;
    this.store.append('preparation', [
      {
        ...key,
        ...forRow(verdict),
        prepare_seconds: fresh.prepareSeconds,
        cold_parse_seconds: checked?.seconds ?? null,
      },
    ]);
    return verdict;
  }
}
