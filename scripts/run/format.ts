import type { Caps, Protocol } from '../../engine/engine.ts';

/** The version of a run's folder. A change that old folders cannot meet needs a migration. */
export const FORMAT_VERSION = 1;

export const STATUSES = [
  'ok',
  'out-of-memory',
  'timeout',
  'rejected',
  'wrong',
  'crashed',
  'skipped',
] as const;
export type Status = (typeof STATUSES)[number];

/** What was asked for. A run is resumed, and shards are merged, only under equal settings. */
export interface Settings extends Protocol, Caps {
  readonly preset: string;
  readonly experiments: readonly string[];
  /** Engine ids asked for by `--engines` and the variant flags. */
  readonly engines: readonly string[];
  readonly files: readonly string[];
  /** Flags of every Node worker. */
  readonly nodeFlags: readonly string[];
  /** Measured rounds for the slow engines; `rounds` where it is absent. */
  readonly slowRounds?: number;
  /** The least time of a round on a workload; `roundMs` where it is absent. */
  readonly workloadRoundMs?: number;
  /** `GLIBC_TUNABLES` in every worker. */
  readonly glibcTunables?: string;
}

/** The content of `run.json`. */
export interface RunInfo {
  readonly format: number;
  readonly name: string;
  /** ISO 8601. */
  readonly started: string;
  /** Null while the run is partial. */
  readonly finished: string | null;
  readonly settings: Settings;
  readonly shard: { readonly index: number; readonly count: number } | null;
  readonly corpus: {
    readonly name: string;
    readonly digest: string;
    readonly files: number;
    readonly tokens: number;
  };
  readonly grammar: { readonly name: string; readonly digest: string };
  readonly commit: string | null;
  /** Of Node, V8, pwd-bench and the tools that engines use. */
  readonly versions: Readonly<Record<string, string>>;
  /** One machine, or one for each shard of a merged run. */
  readonly machines: readonly Machine[];
  /** Sentences for the report: engines left out and how to get them, and how samples were drawn. */
  readonly notes: readonly string[];
  /** `--corpus` and `--grammar` for `--resume`, with paths relative to the working directory. */
  readonly sources?: { readonly corpus: string; readonly grammar: string | null };
}

export interface Machine {
  readonly cpu: string;
  readonly cores: number;
  readonly memoryMb: number;
  readonly system: string;
}

/** Names one measurement. Ids are canonical: options at their default are left out. */
export interface RowKey {
  engine: string;
  /** A corpus file, or in the workload tables `WORKLOAD/SIZE`, such as `json/10000`. */
  file: string;
  tokens: number;
}

/** A measured round. */
export interface TimingRow extends RowKey {
  round: number;
  parses: number;
  seconds: number;
}

/** The outcome of timing one engine on one input. Numbers are null where nothing was measured. */
export interface SummaryRow extends RowKey {
  status: Status;
  /** The mean over rounds of seconds per parse, divided by the tokens. */
  seconds_per_token: number | null;
  /** The checked parse, which comes before the warm-up. */
  first_parse_seconds: number | null;
  result_bytes: number | null;
  /** What the result was checked against if it is `ok`; else the cause. */
  detail: string;
}

export interface CounterRow extends RowKey {
  status: Status;
  nullable_calls: number | null;
  derive_calls: number | null;
  uncached_derive_calls: number | null;
  nodes_built: number | null;
  memo_tables: number | null;
  single_entry_tables: number | null;
  detail: string;
}

/** One fresh process preparing the corpus's grammar, then parsing `file` once. */
export interface PreparationRow extends RowKey {
  status: Status;
  /** From productions to a parser. For Bison, the generator without the compiler. */
  prepare_seconds: number | null;
  cold_parse_seconds: number | null;
  detail: string;
}

/** A corpus file that no engine was given. */
export interface ExcludedRow {
  file: string;
  line: number | null;
  reason: string;
}

/** The rows of each CSV, by the file's name without `.csv`. A missing file has no rows. */
export interface Tables {
  timings: TimingRow[];
  summary: SummaryRow[];
  counters: CounterRow[];
  preparation: PreparationRow[];
  'workload-timings': TimingRow[];
  'workload-summary': SummaryRow[];
  'workload-counters': CounterRow[];
  excluded: ExcludedRow[];
}

export interface Run {
  readonly info: RunInfo;
  readonly tables: Tables;
}
