import type { Status } from '../run/format.ts';

/** Below this, a time says more about fixed costs than about growth. */
const TELLING_SECONDS = 2e-5;

interface Observation {
  readonly tokens: number;
  readonly status: Status;
  /** Of one parse. */
  readonly seconds: number;
}

/** Predicts, from the smaller sizes of a workload, whether an engine can afford a larger one. */
export class Forecast {
  private readonly budgetSeconds: number;
  private readonly seen = new Map<string, Map<number, Observation>>();

  constructor(budgetSeconds: number) {
    this.budgetSeconds = budgetSeconds;
  }

  /** A later observation of the same size replaces the earlier. */
  observe(engine: string, observation: Observation): void {
    if (observation.status === 'skipped') return;
    if (!this.seen.has(engine)) this.seen.set(engine, new Map());
    this.seen.get(engine)!.set(observation.tokens, observation);
  }

  /** Why the engine should not try this size, if it should not. */
  objection(engine: string, tokens: number, insisted = false): string | undefined {
    const history = [...(this.seen.get(engine)?.values() ?? [])].sort(
      (a, b) => a.tokens - b.tokens,
    );
    const failed = history.find(({ status }) =>
      ['timeout', 'out-of-memory', 'crashed'].includes(status),
    );
    if (failed) return `after the status ${failed.status} at ${failed.tokens} tokens`;
    const [last, before] = history
      .filter((past) => past.status === 'ok' && past.tokens < tokens)
      .reverse();
    if (!last || insisted) return undefined;
    const growth =
      before && last.seconds > TELLING_SECONDS
        ? Math.log(last.seconds / before.seconds) / Math.log(last.tokens / before.tokens)
        : 1;
    const seconds = last.seconds * (tokens / last.tokens) ** Math.max(1, growth);
    if (seconds <= this.budgetSeconds) return undefined;
    return `one parse is predicted to take ${+seconds.toPrecision(2)} s; the budget is ${this.budgetSeconds} s`;
  }
}
