import type { Caps, Counters, Protocol, Round } from '../../engine/engine.ts';
import type { GrammarDefinition } from '../../engine/grammar/definition.ts';
import type { EncodedTokens } from '../../engine/tokens.ts';
import type { Status } from '../run/format.ts';
import type { Fingerprint } from './fingerprint.ts';

/** The parse whose result is checked. */
export interface Trial {
  readonly seconds: number;
  readonly bytes: number | null;
  readonly fingerprint: Fingerprint;
}

/** What a worker can be asked. `prepare` comes first, and once. */
export interface Requests {
  prepare(request: {
    engine: string;
    definition: GrammarDefinition;
  }): Promise<{ seconds: number; native: boolean }>;
  /** Keeps the result for `inspect`, so that our checks do not count against the engine's time limit. */
  parse(request: { tokens: EncodedTokens; caps: Caps }): Pick<Trial, 'seconds'>;
  inspect(request: null): Omit<Trial, 'seconds'>;
  time(request: {
    tokens: EncodedTokens;
    caps: Caps;
    protocol: Protocol;
    checkedSeconds: number;
    jitMs: number;
  }): Round[];
  count(request: { tokens: EncodedTokens }): Counters;
}

export type RequestOf<Kind extends keyof Requests> = Parameters<Requests[Kind]>[0];
export type AnswerOf<Kind extends keyof Requests> = Awaited<ReturnType<Requests[Kind]>>;

export interface Failure {
  readonly status: Exclude<Status, 'ok'>;
  readonly detail: string;
}

export type Outcome<Value> = { readonly status: 'ok'; readonly value: Value } | Failure;

export interface Reply {
  readonly outcome: Outcome<unknown>;
  /** After the garbage of the request has been collected. */
  readonly residentMb: number;
}

/** What the watchdog writes to standard error before it kills a worker that is over the cap. */
export const OVER_MEMORY_CAP = 'pwd-bench: over the memory cap';

export function outOfMemory(memoryMb: number): Failure {
  return { status: 'out-of-memory', detail: `passed the memory cap of ${memoryMb} MB` };
}
