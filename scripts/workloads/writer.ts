import type { Token } from '../../engine/tokens.ts';

const SEED = 2016;
const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 48271;

/** Writes tokens, steered by a Lehmer generator with a fixed seed. */
export class Writer {
  readonly tokens: Token[] = [];
  private state = SEED;

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state = (this.state * MULTIPLIER) % MODULUS;
    return Math.floor((this.state / MODULUS) * limit);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  literal(text: string): void {
    this.tokens.push({ text });
  }

  named(type: string, text: string): void {
    this.tokens.push({ type, text });
  }

  name(): void {
    this.named('NAME', `v${this.below(40)}`);
  }

  number(): void {
    this.named('NUMBER', String(this.below(1000)));
  }

  /** `count` items with commas between them, inside the two characters of `brackets`. */
  list(brackets: string, count: number, item: (index: number) => void): void {
    this.literal(brackets[0]);
    for (let index = 0; index < count; index++) {
      if (index > 0) this.literal(',');
      item(index);
    }
    this.literal(brackets[1]);
  }
}

/** Writes one part after another until there are at least `size` tokens. */
export function fill(size: number, part: (out: Writer) => void): Token[] {
  const out = new Writer();
  while (out.tokens.length < size) part(out);
  return out.tokens;
}
