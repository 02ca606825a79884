import { Command, InvalidArgumentError, Option } from 'commander';
import { MAX_NODES, MAX_STEPS, type StepRange, USUAL_MAX_NODES } from '../trace/limits.ts';
import type { TraceFlags } from '../trace/trace-file.ts';

function readSteps(text: string): StepRange {
  const [, first, last = first] = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(text) ?? [];
  const range = { first: Number(first), last: Number(last) };
  if (range.first <= range.last && range.last - range.first <= MAX_STEPS) return range;
  throw new InvalidArgumentError(`Give N, or FIRST-LAST at most ${MAX_STEPS} apart, such as 0-4.`);
}

function readMaxNodes(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_NODES) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_NODES}.`);
}

export function traceCommand(): Command {
  return new Command('trace')
    .description('Draw the derived grammar after each token, with and without compaction.')
    .argument('[file]', 'the input; - for standard input', '-')
    .option('--grammar <file>', 'the grammar (default: Python 3.4)')
    .addOption(
      new Option('--format <format>', 'Graphviz, or one page to step through')
        .choices(['dot', 'html'])
        .default('dot'),
    )
    .addOption(
      new Option('--compaction <rules>', 'draw just this (default: none and improved)').choices([
        'none',
        'original',
        'improved',
      ]),
    )
    .option(
      '--steps <range>',
      `N or FIRST-LAST, in tokens read (default: 0-${MAX_STEPS})`,
      readSteps,
    )
    .option('--reductions', 'draw the reduction nodes too')
    .option(
      '--tree',
      "draw a node that is met again as a box with its name, as the paper's Figure 5",
    )
    .option('--max-nodes <count>', 'the largest graph to draw', readMaxNodes, USUAL_MAX_NODES)
    .action(async (file: string, flags: TraceFlags) => {
      const { traceFile } = await import('../trace/trace-file.ts');
      await traceFile(file, flags);
    });
}
