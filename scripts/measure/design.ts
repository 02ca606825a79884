import { loadLanguage } from '../../corpus/language.ts';
import { loadCorpus } from '../../corpus/load.ts';
import { UsageError } from '../errors.ts';
import { type ExcludedRow, FORMAT_VERSION, type RunInfo } from '../run/format.ts';
import { currentCommit, currentVersions, thisMachine } from './environment.ts';
import { resolveLineups } from './lineup.ts';
import { planCorpus, planWorkloads, type Series } from './plan.ts';
import { type BenchOptions, portablePath, resolveSettings } from './settings.ts';

const DEFAULT_CORPUS = 'stdlib';
const NO_CORPUS = { name: 'none', digest: '', files: [], excluded: [] };

/** A run before any of it is measured. */
export interface Design {
  readonly info: RunInfo;
  readonly plan: readonly Series[];
  readonly excluded: readonly ExcludedRow[];
}

/** Loads and checks all that a run needs, so that a mistake is refused before a folder is made. */
export async function designRun(
  name: string,
  options: BenchOptions,
  recorded?: RunInfo,
): Promise<Design> {
  const settings = await resolveSettings(options, recorded?.settings);
  const lineups = await resolveLineups(settings);
  if (lineups.specs.length === 0) {
    throw new UsageError(`There is nothing to measure. ${lineups.notes.join(' ')}`);
  }
  const grammarPath = options.grammar ?? recorded?.sources?.grammar ?? undefined;
  const corpusSource = options.corpus ?? recorded?.sources?.corpus;
  if (lineups.corpus && grammarPath !== undefined && corpusSource === undefined) {
    throw new UsageError(
      '--grammar needs --corpus: a folder or archive of files in that language.',
    );
  }
  const unused = (['corpus', 'files', 'grammar'] as const).find((flag) => options[flag]);
  if (!lineups.corpus && unused) {
    console.error(`warning: --${unused} has no effect: these experiments make their own inputs.`);
  }

  const language = loadLanguage(grammarPath);
  for (const warning of language.warnings) console.error(`warning: ${warning}`);
  const source = corpusSource ?? DEFAULT_CORPUS;
  const corpus = lineups.corpus
    ? await loadCorpus({ corpus: source, language, globs: [...settings.files], log: console.error })
    : NO_CORPUS;

  const shard = options.shard ?? recorded?.shard ?? null;
  const plans = [planWorkloads(lineups.workload, settings, shard)];
  if (lineups.corpus) {
    plans.unshift(planCorpus(corpus, language.definition, lineups.corpus, settings, shard));
  }
  const info: RunInfo = {
    format: FORMAT_VERSION,
    name,
    started: new Date().toISOString(),
    finished: null,
    settings,
    shard,
    corpus: {
      name: corpus.name,
      digest: corpus.digest,
      files: corpus.files.length,
      tokens: corpus.files.map(({ tokens }) => tokens.kinds.length).reduce((a, b) => a + b, 0),
    },
    grammar: { name: language.name, digest: language.digest },
    sources: {
      corpus: portablePath(source),
      grammar: grammarPath ? portablePath(grammarPath) : null,
    },
    commit: currentCommit(),
    versions: currentVersions(lineups.specs),
    machines: [thisMachine()],
    notes: [...lineups.notes, ...plans.flatMap(({ notes }) => notes)],
  };
  return { info, plan: plans.flatMap(({ series }) => series), excluded: corpus.excluded };
}
