import type { CachedParser } from '../cached/index.ts';
import type { Cfg } from '../grammar/cfg.ts';
import { terminalFinder, type Token } from '../tokens.ts';
import type { Forest } from './forest.ts';
import { terminalLabels } from './syntax-error.ts';

/** @internal Plain JavaScript can pass anything, and would be told only of a missing field. */
export function checkToken(token: Token, index: number): void {
  if (typeof token?.text === 'string') return;
  throw new TypeError(`token ${index} has no text; a token is an object such as { text: '+' }`);
}

/** A parse that is given its tokens one at a time. */
export class TokenStream<V = unknown, T extends Token = Token> {
  readonly #cfg: Cfg;
  readonly #terminalOf: (token: Token) => number;
  readonly #parse: (tokens: readonly T[]) => Forest<V, T>;
  readonly #tokens: T[] = [];
  /** Undefined once a token could not continue. */
  #session: ReturnType<CachedParser['start']> | undefined;

  /** @internal */
  constructor(cfg: Cfg, parser: CachedParser, parse: (tokens: readonly T[]) => Forest<V, T>) {
    this.#cfg = cfg;
    this.#terminalOf = terminalFinder(cfg);
    this.#parse = parse;
    this.#session = parser.start();
  }

  /** Adds a token, and returns whether the stream is still viable. */
  feed(token: T): boolean {
    checkToken(token, this.#tokens.length);
    if (!this.#session) return false;
    this.#tokens.push(token);
    if (!this.#session.feed(this.#terminalOf(token))) this.#session = undefined;
    return this.#session !== undefined;
  }

  /** Whether the tokens so far are a sentence. */
  isComplete(): boolean {
    return this.#session?.prospects().complete ?? false;
  }

  /** Whether the tokens so far begin some sentence. Once false, it stays so. */
  isViable(): boolean {
    if (!this.#session) return false;
    // Before any token, the language may be empty.
    return this.#tokens.length > 0 || this.isComplete() || this.expected().length > 0;
  }

  /** Exactly the tokens that keep the stream viable: kinds by name, literals in single quotes. */
  expected(): string[] {
    return terminalLabels(this.#cfg, this.#session?.prospects().expected ?? []);
  }

  /** What `Grammar.parse` returns or throws for the tokens so far. More may be fed afterwards. */
  forest(): Forest<V, T> {
    return this.#parse(this.#tokens);
  }
}
