import cliProgress from 'cli-progress';

const PLAIN_LINE_MS = 10_000;
/** The estimate is trusted as much as this many seconds of measuring. */
const PRIOR_SECONDS = 20;

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return `${(seconds / 3600).toFixed(1)} h`;
}

/** A bar on a terminal and plain lines elsewhere, both on standard error. */
export class Progress {
  private readonly total: number;
  private readonly bar: cliProgress.SingleBar | undefined;
  private readonly started = performance.now();
  private lastLine = performance.now();
  private done = 0;
  private estimatedDone = 0;
  private estimatedLeft: number;

  /** `estimatedSeconds` is the sum of what `advance` will be told. */
  constructor(total: number, estimatedSeconds: number) {
    this.total = total;
    this.estimatedLeft = estimatedSeconds;
    if (!process.stderr.isTTY) return;
    this.bar = new cliProgress.SingleBar({
      format: '{bar} {status}',
      barsize: 24,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      fps: 4,
      clearOnComplete: true,
      // The bar is cut to the terminal's width, and no mode is changed that a kill would leave on.
      linewrap: true,
    });
    this.bar.start(estimatedSeconds, 0, { status: this.status() });
  }

  advance(estimatedSeconds: number, label: string): void {
    this.done++;
    this.estimatedDone += estimatedSeconds;
    this.estimatedLeft = Math.max(0, this.estimatedLeft - estimatedSeconds);
    const status = `${this.status()}  ${label.replace(/\p{Cc}/gu, '?')}`;
    if (this.bar) return this.bar.update(this.estimatedDone, { status });
    const due = performance.now() - this.lastLine >= PLAIN_LINE_MS;
    if (!due && this.done > 1 && this.done < this.total) return;
    this.lastLine = performance.now();
    console.error(status);
  }

  /** Prints a line that stays. */
  say(message: string): void {
    if (this.bar) process.stderr.write('\r\x1b[K');
    console.error(message.replace(/\p{Cc}/gu, ' '));
  }

  stop(): void {
    this.bar?.stop();
  }

  private status(): string {
    const elapsed = (performance.now() - this.started) / 1000;
    const slowness = (elapsed + PRIOR_SECONDS) / (this.estimatedDone + PRIOR_SECONDS);
    const left = this.done === this.total ? 0 : this.estimatedLeft * slowness;
    return `${this.done}/${this.total} measured, ${formatDuration(left)} left`;
  }
}
