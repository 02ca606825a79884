import { type EngineSpec, resolveEngine } from '../engines/spec.ts';
import type { Settings } from '../run/format.ts';
import { type Experiment, EXPERIMENTS } from './experiments.ts';

/** The engines that meet one kind of input, each once. */
export interface Lineup {
  readonly timed: readonly EngineSpec[];
  readonly counted: readonly EngineSpec[];
  readonly prepared: readonly EngineSpec[];
  insists(engine: string, workload: string, size: number): boolean;
}

export interface Lineups {
  /** Undefined when nothing is measured on the corpus, which then need not be loaded. */
  readonly corpus: Lineup | undefined;
  workload(name: string): Lineup;
  /** Every engine that takes part. */
  readonly specs: readonly EngineSpec[];
  /** The engines that this machine cannot run, and how to get them. */
  readonly notes: readonly string[];
}

const idsOf = ({ timed = [], counted = [], prepared = [] }: Experiment): string[] => [
  ...timed,
  ...counted,
  ...prepared,
];

/** Engines named by the user are timed on the inputs of each experiment, or alone on the corpus. */
export async function resolveLineups(settings: Settings): Promise<Lineups> {
  const asked = EXPERIMENTS.filter(({ name }) => settings.experiments.includes(name));
  const experiments = (asked.length > 0 ? asked : [{ name: 'engines' }]).map(
    (experiment: Experiment): Experiment => ({
      ...experiment,
      timed: [...(experiment.timed ?? []), ...settings.engines],
    }),
  );

  const available = new Map<string, EngineSpec>();
  const missing = new Map<string, string[]>();
  for (const id of new Set(experiments.flatMap(idsOf))) {
    const spec = await resolveEngine(id);
    const reason = spec.engine.unavailable?.();
    if (reason === undefined) available.set(id, spec);
    else missing.set(reason, [...(missing.get(reason) ?? []), id]);
  }

  function lineupOf(members: readonly Experiment[]): Lineup {
    const specs = (role: 'timed' | 'counted' | 'prepared'): EngineSpec[] =>
      [...new Set(members.flatMap((member) => member[role] ?? []))].flatMap(
        (id) => available.get(id) ?? [],
      );
    return {
      timed: specs('timed'),
      counted: specs('counted'),
      prepared: specs('prepared'),
      insists: (...input) => members.some(({ insists }) => insists?.(...input)),
    };
  }

  const onCorpus = experiments.filter(({ workloads }) => !workloads);
  return {
    corpus: onCorpus.length > 0 ? lineupOf(onCorpus) : undefined,
    workload: (name) => lineupOf(experiments.filter(({ workloads }) => workloads?.(name))),
    specs: [...available.values()],
    notes: [...missing].map(([reason, ids]) => `Left out ${ids.join(' and ')}: ${reason}`),
  };
}
