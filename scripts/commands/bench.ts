import { Command, InvalidArgumentError, Option } from 'commander';
import { EXPERIMENTS } from '../measure/experiments.ts';
import { PRESETS } from '../measure/presets.ts';
import type { BenchOptions } from '../measure/settings.ts';

/** A week: far beyond use, and within the range of a timer. */
const MOST_SECONDS = 604_800;

function numberIn(
  least: number,
  most: number,
  kind: 'whole number' | 'number',
): (text: string) => number {
  const form = kind === 'number' ? /^(\d+\.?\d*|\.\d+)$/ : /^\d+$/;
  return (text) => {
    if (form.test(text) && +text >= least && +text <= most) return +text;
    throw new InvalidArgumentError(`Give a ${kind} from ${least} to ${most}.`);
  };
}

function commaList(text: string, earlier: string[] = []): string[] {
  const items = text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length === 0)
    throw new InvalidArgumentError('Give one name or more, with commas between.');
  return [...earlier, ...items];
}

function nonEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

function shard(text: string): { index: number; count: number } {
  const [, index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
}

export function benchCommand(): Command {
  const experiments = EXPERIMENTS.map(({ name }) => name).join(', ');
  const globs = (glob: string, earlier: string[] = []): string[] => [...earlier, nonEmpty(glob)];
  return new Command('bench')
    .description('measure, write results/NAME, render reports/NAME and print the summary')
    .optionsGroup('What to measure:')
    .addOption(
      new Option('--preset <name>', 'how thorough to be (default: quick)').choices(
        Object.keys(PRESETS),
      ),
    )
    .option('--experiments <list>', `of ${experiments} (default: all)`, commaList)
    .option('--engines <list>', 'engine ids or ./paths; alone, time just these', commaList)
    .option(
      '--corpus <name|path>',
      'stdlib (default), cpython-3.4.3, a folder or an archive',
      nonEmpty,
    )
    .option('--files <glob>', 'only the corpus files that match (repeatable)', globs)
    .option('--grammar <file>', "the corpus's grammar (default: Python 3.4)", nonEmpty)
    .optionsGroup('Variants of the improved engine, in every combination:')
    .option('--fixpoint <list>', 'of naive, tracked', commaList)
    .option('--compaction <list>', 'of none, original, improved', commaList)
    .option('--memo <list>', 'of nested, map, single', commaList)
    .optionsGroup("The protocol (default: the preset's):")
    .option('--rounds <n>', 'measured rounds', numberIn(1, 10_000, 'whole number'))
    .option('--warmup <n>', 'warm-up rounds', numberIn(0, 10_000, 'whole number'))
    .option('--round-ms <ms>', 'the least time of a round', numberIn(0, 600_000, 'number'))
    .option(
      '--memory-mb <mb>',
      "the cap on a worker's memory (default: 8000)",
      numberIn(64, 4_000_000, 'whole number'),
    )
    .option(
      '--timeout <seconds>',
      'the limit on a checked parse, and on its rounds',
      numberIn(0.001, MOST_SECONDS, 'number'),
    )
    .optionsGroup('The run:')
    .option('--name <name>', 'its folder under results/ and reports/ (default: date and time)')
    .option('--resume', 'finish the named run, or the latest partial one, with its own settings')
    .option('--shard <i/n>', 'measure only part I of N; join the parts with merge', shard)
    .action(async (options: BenchOptions) => {
      const { bench } = await import('../measure/bench.ts');
      process.exitCode = await bench(options);
    });
}
