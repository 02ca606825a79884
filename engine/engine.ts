import type { Forest } from './forest/forest.ts';
import type { Cfg } from './grammar/cfg.ts';
import type { EncodedTokens } from './tokens.ts';

/** The input is not a sentence of the grammar. */
export class Rejection {
  /** The first token that no sentence continues with; the token count if the input ends early. */
  readonly at: number;

  constructor(at: number) {
    this.at = at;
  }
}

/** The work of one parse, without that of preparing the grammar. */
export interface Counters {
  nullableCalls: number;
  deriveCalls: number;
  uncachedDeriveCalls: number;
  nodesBuilt: number;
  /** Nodes with at least one memo entry for `derive`; 0 under single-entry memoization. */
  memoTables: number;
  /** Those of them that have exactly one entry when the parse ends. */
  singleEntryTables: number;
}

/** How one input is timed. */
export interface Protocol {
  readonly warmup: number;
  readonly rounds: number;
  /** A round repeats the parse until this much time has passed. */
  readonly roundMs: number;
}

export interface Round {
  readonly parses: number;
  readonly seconds: number;
}

/** What one measurement may use. */
export interface Caps {
  readonly memoryMb: number;
  readonly timeoutSeconds: number;
}

/** Thrown by an engine that runs in a process of its own, when that process passes a cap. */
export class CapExceeded extends Error {
  readonly status: 'out-of-memory' | 'timeout';

  constructor(status: 'out-of-memory' | 'timeout', message: string) {
    super(message);
    this.status = status;
  }
}

/** An engine with a grammar prepared. */
export interface Parser {
  /** Keeps nothing that depends on the input from one call to the next. */
  parse(tokens: EncodedTokens): Forest | Rejection;
  /** Parses with an instrumented build, so that `parse` pays nothing for the counters. */
  count?(tokens: EncodedTokens): Counters;
  /** Present when the parser is a program of its own, which must time itself. */
  readonly native?: NativeParser;
}

export interface NativeParser {
  /** The part of preparation spent in the parser generator, without the compiler. */
  readonly generatorSeconds: number;
  /** Like `Parser.parse`, under caps; `seconds` is the time of that one cold parse. */
  parse(tokens: EncodedTokens, caps: Caps): { result: Forest | Rejection; seconds: number };
  /** Returns the measured rounds. */
  time(tokens: EncodedTokens, protocol: Protocol, caps: Caps): Round[];
  /** Removes the generated files. */
  dispose(): void;
}

export interface EngineOption {
  readonly summary: string;
  readonly values: readonly string[];
  readonly default: string;
}

export interface Engine {
  readonly id: string;
  readonly summary: string;
  /** Every engine also has `repetition`, which is applied by lowering; list it to change its default. */
  readonly options: Readonly<Record<string, EngineOption>>;
  /** Says what is missing on this machine and how to get it, or returns undefined. */
  unavailable?(): string | undefined;
  /** Versions of the outside tools that the engine uses. */
  tools?(): Record<string, string>;
  /** `options` may leave out those that have their default. */
  prepare(cfg: Cfg, options?: Readonly<Record<string, string>>): Parser;
}
