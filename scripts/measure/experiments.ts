import { CUBIC_WORKLOAD, STEPS, SUBJECTS } from '../run/subjects.ts';

/** What to do with which engines. What two experiments share is measured once. */
export interface Experiment {
  readonly name: string;
  /** Picks the generated workloads that are its inputs. Without it, they are the corpus's files. */
  readonly workloads?: (name: string) => boolean;
  readonly timed?: readonly string[];
  readonly counted?: readonly string[];
  /** Timed from a fresh process to the end of a first parse. */
  readonly prepared?: readonly string[];
  /** Whether these engines try this input even if smaller ones predict that it is over budget. */
  readonly insists?: (engine: string, workload: string, size: number) => boolean;
}

const { improved, original, earley, nearley, bison, bisonBest, cached } = SUBJECTS;
const { uncompacted, nestedTables, nodeTables } = SUBJECTS;
const EVERY_ENGINE = [improved, original, earley, nearley, bison, bisonBest, cached];

export const HEADLINE = 'headline';

export const EXPERIMENTS: readonly Experiment[] = [
  { name: HEADLINE, timed: EVERY_ENGINE, prepared: EVERY_ENGINE },
  { name: 'nullable', counted: [original, improved] },
  { name: 'compaction', timed: [improved, uncompacted] },
  {
    name: 'memo',
    timed: [improved, nestedTables, nodeTables],
    counted: [original, improved, nestedTables],
  },
  { name: 'steps', timed: STEPS.map(({ engine }) => engine) },
  {
    name: 'cubic',
    workloads: (name) => name === CUBIC_WORKLOAD,
    timed: [improved, uncompacted, earley, cached],
    counted: [improved, uncompacted],
    // An exponent needs several sizes.
    insists: (_engine, _workload, size) => size <= 64,
  },
  {
    name: 'grammars',
    workloads: (name) => name !== CUBIC_WORKLOAD,
    timed: EVERY_ENGINE,
    insists: (engine, workload, size) =>
      workload === 'ambiguous'
        ? size <= 200 && (engine === cached || engine === earley)
        : engine === cached,
  },
];
