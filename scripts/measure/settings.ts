import path from 'node:path';
import { nearest } from '../../engine/nearest.ts';
import { resolveEngine } from '../engines/spec.ts';
import { UsageError } from '../errors.ts';
import type { RunInfo, Settings } from '../run/format.ts';
import { SUBJECTS } from '../run/subjects.ts';
import { EXPERIMENTS, HEADLINE } from './experiments.ts';
import { DEFAULT_MEMORY_MB, DEFAULT_PRESET, PRESETS } from './presets.ts';

/** The flags of `bench`, where they were given. */
export interface BenchOptions {
  readonly name?: string;
  readonly preset?: string;
  readonly experiments?: string[];
  readonly engines?: string[];
  readonly fixpoint?: string[];
  readonly compaction?: string[];
  readonly memo?: string[];
  readonly corpus?: string;
  readonly grammar?: string;
  readonly files?: string[];
  readonly rounds?: number;
  readonly warmup?: number;
  readonly roundMs?: number;
  readonly memoryMb?: number;
  readonly timeout?: number;
  readonly resume?: boolean;
  readonly shard?: NonNullable<RunInfo['shard']>;
}

const VARIANT_FLAGS = ['fixpoint', 'compaction', 'memo'] as const;
const SEMI_SPACE_MB = 32;
/** As in Bison's program, `malloc` keeps what one parse frees, and the next need not map it anew. */
const KEEP_FREED_MEMORY = 'glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=0xffffffff';

/** A path as run.json may hold it: one that says nothing of this machine's folders. */
export function portablePath(given: string): string {
  if (!path.isAbsolute(given)) return given;
  const relative = path.relative('.', given).split(path.sep).join('/');
  return relative.startsWith('../') ? relative : `./${relative}`;
}

function workerFlags(memoryMb: number): string[] {
  // A young generation of fixed size does not depend on what a worker has parsed before.
  const semiSpaceMb = Math.min(SEMI_SPACE_MB, 2 ** Math.floor(Math.log2(memoryMb / 16)));
  return [
    `--max-old-space-size=${memoryMb}`,
    `--min-semi-space-size=${semiSpaceMb}`,
    `--max-semi-space-size=${semiSpaceMb}`,
    // An idle worker would otherwise start collecting while another one is being timed.
    '--no-memory-reducer',
    '--expose-gc',
  ];
}

/** The canonical ids that `--engines` and the variant flags ask for. */
async function namedEngines(options: BenchOptions): Promise<string[] | undefined> {
  const flags = VARIANT_FLAGS.filter((flag) => options[flag]);
  if (!options.engines && flags.length === 0) return undefined;
  let ids = (options.engines ?? []).map(portablePath);
  const varies = (id: string): boolean => id.split(':')[0] === SUBJECTS.improved;
  for (const flag of flags) {
    const isOpen = (id: string): boolean => varies(id) && !id.includes(`:${flag}=`);
    if (!ids.some(isOpen)) ids.push(SUBJECTS.improved);
    ids = ids.flatMap((id) =>
      isOpen(id) ? options[flag]!.map((value) => `${id}:${flag}=${value}`) : id,
    );
  }
  const canonical = new Set<string>();
  for (const id of ids) canonical.add((await resolveEngine(id)).id);
  return [...canonical];
}

function knownExperiments(asked: readonly string[]): string[] {
  const names = EXPERIMENTS.map(({ name }) => name);
  for (const name of asked.filter((name) => !names.includes(name))) {
    const guess = nearest(name, names);
    throw new UsageError(
      `There is no experiment "${name}".${guess ? ` Did you mean "${guess}"?` : ''} The experiments are ${names.join(', ')}.`,
    );
  }
  return names.filter((name) => asked.includes(name));
}

function defaultExperiments(options: BenchOptions, enginesNamed: boolean): string[] {
  if (enginesNamed) return [];
  return options.grammar === undefined ? EXPERIMENTS.map(({ name }) => name) : [HEADLINE];
}

/** Each setting comes from its flag, else from the run that is resumed, else from the preset. */
export async function resolveSettings(
  options: BenchOptions,
  recorded?: Settings,
): Promise<Settings> {
  const preset = options.preset ?? recorded?.preset ?? DEFAULT_PRESET;
  if (!Object.hasOwn(PRESETS, preset)) throw new UsageError(`There is no preset "${preset}".`);
  const base = recorded ?? PRESETS[preset];
  const engines = (await namedEngines(options)) ?? recorded?.engines ?? [];
  const memoryMb = options.memoryMb ?? recorded?.memoryMb ?? DEFAULT_MEMORY_MB;
  const settings: Settings = {
    preset,
    experiments: knownExperiments(
      options.experiments ??
        recorded?.experiments ??
        defaultExperiments(options, engines.length > 0),
    ),
    engines,
    files: options.files?.map(portablePath) ?? recorded?.files ?? [],
    warmup: options.warmup ?? base.warmup,
    rounds: options.rounds ?? base.rounds,
    slowRounds: options.rounds ?? base.slowRounds ?? base.rounds,
    roundMs: options.roundMs ?? base.roundMs,
    workloadRoundMs: options.roundMs ?? base.workloadRoundMs ?? base.roundMs,
    memoryMb,
    timeoutSeconds: options.timeout ?? base.timeoutSeconds,
    nodeFlags: workerFlags(memoryMb),
    glibcTunables: process.env.GLIBC_TUNABLES ?? recorded?.glibcTunables ?? KEEP_FREED_MEMORY,
  };
  const hasWorkloads = EXPERIMENTS.some(
    ({ name, workloads }) => workloads && settings.experiments.includes(name),
  );
  const roundMs = hasWorkloads ? settings.workloadRoundMs! : settings.roundMs;
  const roundsSeconds = ((settings.warmup + settings.rounds) * roundMs) / 1000;
  if (!recorded && roundsSeconds >= settings.timeoutSeconds) {
    throw new UsageError(
      `The rounds of one file take at least ${roundsSeconds} s, so none could finish within the --timeout of ${settings.timeoutSeconds} s.`,
    );
  }
  return settings;
}
