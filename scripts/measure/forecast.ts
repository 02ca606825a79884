import type { Status } from '../run/format.ts';

/** Growth is judged over sizes at least this far apart, where there are such, to drown the noise. */
const LEAST_SPAN = 4;
/** Steeper growth is noise, or else exponential and soon stopped by the time limit. */
const STEEPEST_GROWTH = 3;
const FAILURES: readonly Status[] = ['timeout', 'out-of-memory', 'crashed'];

/** Predicts, from the smaller sizes of a workload, whether an engine can afford a larger one. */
export class Forecast {
  /** By engine, then by tokens: the fastest parse seen, since noise only ever adds time. */
  private readonly fastest = new Map<string, Map<number, number>>();
  /** By engine: its failure on the fewest tokens. */
  private readonly failures = new Map<string, { tokens: number; status: Status }>();

  observeParse(engine: string, tokens: number, seconds: number): void {
    const times = this.fastest.get(engine) ?? new Map<number, number>();
    this.fastest.set(engine, times.set(tokens, Math.min(seconds, times.get(tokens) ?? Infinity)));
  }

  observeStatus(engine: string, tokens: number, status: Status): void {
    const isSmallest = tokens < (this.failures.get(engine)?.tokens ?? Infinity);
    if (FAILURES.includes(status) && isSmallest) this.failures.set(engine, { tokens, status });
  }

  /** Why the engine should not try this size, if it should not. */
  objection(engine: string, tokens: number, budgetSeconds: number): string | undefined {
    const failure = this.failures.get(engine);
    if (failure && failure.tokens <= tokens) {
      return `after the status ${failure.status} at ${failure.tokens} tokens`;
    }
    const seconds = this.predict(engine, tokens);
    if (seconds <= budgetSeconds) return undefined;
    return `one parse is predicted to take ${+seconds.toPrecision(2)} s; the budget is ${budgetSeconds} s`;
  }

  private predict(engine: string, tokens: number): number {
    const [last, ...earlier] = [...(this.fastest.get(engine) ?? [])]
      .map(([size, seconds]) => ({ size, seconds }))
      .filter(({ size }) => size < tokens)
      .sort((a, b) => b.size - a.size);
    if (!last) return 0;
    const base = earlier.find(({ size }) => size * LEAST_SPAN <= last.size) ?? earlier.at(-1);
    const growth = base
      ? Math.log(last.seconds / base.seconds) / Math.log(last.size / base.size)
      : 1;
    return (
      last.seconds * (tokens / last.size) ** Math.min(Math.max(1, growth || 1), STEEPEST_GROWTH)
    );
  }
}
