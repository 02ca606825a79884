import { isDeepStrictEqual } from 'node:util';
import type { Corpus } from '../../corpus/load.ts';
import type { GrammarDefinition } from '../../engine/grammar/definition.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { readGrammar } from '../../engine/grammar/reader.ts';
import { type EncodedTokens, encodeTokens } from '../../engine/tokens.ts';
import type { EngineSpec } from '../engines/spec.ts';
import type { RunInfo, Settings } from '../run/format.ts';
import { SUBJECTS } from '../run/subjects.ts';
import { type Workload, WORKLOADS } from '../workloads/index.ts';
import type { Lineup } from './lineup.ts';
import { type Pace, paceOf } from './pace.ts';
import { PRESETS } from './presets.ts';
import { bySize, drawSample, mixSizes, type Sized, totalSize } from './samples.ts';

export interface Input extends Sized {
  readonly expectedDigest?: string;
  /** A workload's tokens are made only when their turn comes. */
  load(): EncodedTokens;
}

/** One row to be written. */
export interface Job {
  readonly table: 'summary' | 'counters' | 'preparation' | 'workload-summary' | 'workload-counters';
  readonly spec: EngineSpec;
  /** Why it is recorded as `skipped` without being tried. */
  readonly skip?: string;
  /** To be tried whatever the smaller sizes predict. */
  readonly insisted?: boolean;
}

/** Inputs of one grammar that the same workers take in turn. */
export interface Series {
  readonly definition: GrammarDefinition;
  /** Present when the inputs are ever larger sizes of a workload: what one parse may take. */
  readonly parseBudgetSeconds?: number;
  readonly turns: readonly { readonly input: Input; readonly jobs: readonly Job[] }[];
}

export interface Plan {
  readonly series: readonly Series[];
  readonly notes: readonly string[];
}

type Shard = RunInfo['shard'];

/** A cold parse is of a small real module: long enough to time, short enough for every engine. */
const COLD_PARSE_TOKENS = 400;

function share<Item>(items: readonly Item[], shard: Shard): Item[] {
  return items.filter((_, at) => !shard || at % shard.count === shard.index - 1);
}

function sampleNote(engines: string, sample: readonly Input[], all: readonly Input[]): string {
  const [files, of, from, to, tokens] = [
    sample.length,
    all.length,
    sample[0].size,
    sample.at(-1)!.size,
    totalSize(sample),
  ].map((count) => count.toLocaleString('en-US'));
  return `${engines} ran on a sample of ${files} of the ${of} files, at evenly spaced ranks of size from ${from} to ${to} tokens (${tokens} in all).`;
}

/** The timings, preparations and counters of a corpus. Only the last step depends on the shard. */
export function planCorpus(
  { files }: Corpus,
  definition: GrammarDefinition,
  { timed, counted, prepared }: Lineup,
  settings: Settings,
  shard: Shard,
): Plan {
  const { samples, preparations } = PRESETS[settings.preset];
  const all = bySize(
    files.map(({ name, tokens, expectedDigest }): Input => {
      return { name, size: tokens.kinds.length, expectedDigest, load: () => tokens };
    }),
  );
  const filesNamed = settings.files.length > 0;
  const chosen = filesNamed ? all : drawSample(all, samples.fast);
  const byPace: Record<Pace, Input[]> = {
    fast: chosen,
    slow: drawSample(chosen, samples.slow),
    quadratic: drawSample(chosen, samples.quadratic),
  };
  const sampleOf = (spec: EngineSpec): Input[] =>
    filesNamed && settings.engines.includes(spec.id) ? all : byPace[paceOf(spec)];

  const skip = `outside this engine's sample in the ${settings.preset} preset; name the engine with --engines to time it`;
  const mine = mixSizes(share(chosen, shard));
  const seriesOf = (table: Job['table'], specs: readonly EngineSpec[]): Series => ({
    definition,
    turns: mine.map((input, turn) => ({
      input,
      // No engine always goes first, or always follows the same long pause.
      jobs: specs.flatMap((_, at): Job[] => {
        const spec = specs[(at + turn) % specs.length];
        if (sampleOf(spec).includes(input)) return [{ table, spec }];
        return filesNamed ? [{ table, spec, skip }] : [];
      }),
    })),
  });

  const cold = chosen.findLast(({ size }) => size <= COLD_PARSE_TOKENS) ?? chosen[0];
  const coldJobs = Array.from({ length: preparations }, () => prepared)
    .flat()
    .map((spec): Job => ({ table: 'preparation', spec }));

  const notes = [...new Set(Object.values(byPace))].flatMap((sample) => {
    const specs = [...timed, ...counted].filter((spec) => sampleOf(spec) === sample);
    const ids = [...new Set(specs.map(({ id }) => id))].join(', ');
    return ids && sample.length < all.length ? [sampleNote(ids, sample, all)] : [];
  });
  return {
    series: [
      seriesOf('summary', timed),
      { definition, turns: share([{ input: cold, jobs: coldJobs }], shard) },
      seriesOf('counters', counted),
    ],
    notes,
  };
}

/** Without `*` and `+`, Bison's two lowerings are one program, which is measured once. */
function withoutTwins(
  specs: readonly EngineSpec[],
  definition: GrammarDefinition,
): readonly EngineSpec[] {
  const [left, right] = [lower(definition, 'left'), lower(definition, 'right')];
  const hasTwin = specs.some(({ id }) => id === SUBJECTS.bison) && isDeepStrictEqual(left, right);
  return hasTwin ? specs.filter(({ id }) => id !== SUBJECTS.bisonBest) : specs;
}

function workloadSeries(workload: Workload, lineup: Lineup, parseBudgetSeconds: number): Series {
  const definition = readGrammar(workload.grammar, workload.name);
  const cfg = lower(definition);
  const timed = withoutTwins(lineup.timed, definition);
  const turns = workload.sizes
    .toSorted((a, b) => a - b)
    .map((size) => {
      const job = (table: Job['table'], spec: EngineSpec): Job => {
        return { table, spec, insisted: lineup.insists(spec.id, workload.name, size) };
      };
      const load = (): EncodedTokens => encodeTokens(cfg, workload.tokens(size));
      return {
        input: { name: `${workload.name}/${size}`, size, load },
        jobs: [
          ...timed.map((spec) => job('workload-summary', spec)),
          ...lineup.counted.map((spec) => job('workload-counters', spec)),
        ],
      };
    });
  return { definition, parseBudgetSeconds, turns };
}

/** A shard gets whole workloads, since growth with size is a ratio too. */
export function planWorkloads(
  lineupOf: (workload: string) => Lineup,
  settings: Settings,
  shard: Shard,
): Plan {
  const { parseBudgetSeconds } = PRESETS[settings.preset];
  const used = WORKLOADS.filter(({ name }) => lineupOf(name).timed.length > 0);
  const note = `On a workload, an engine stops before the size at which one parse is predicted to take over ${parseBudgetSeconds} s. A grammar without * or + has one lowering, so Bison runs on it once.`;
  return {
    series: share(used, shard).map((workload) =>
      workloadSeries(workload, lineupOf(workload.name), parseBudgetSeconds),
    ),
    notes: used.length > 0 ? [note] : [],
  };
}
