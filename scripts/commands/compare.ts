import { Command } from 'commander';
import { UsageError } from '../errors.ts';

export function compareCommand(): Command {
  return new Command('compare')
    .description("show how each engine's time changed from one run to another")
    .argument('<a>', "the earlier run's name or folder")
    .argument('<b>', "the later run's name or folder")
    .action(async (first: string, second: string) => {
      const { locateRun } = await import('../run/locate.ts');
      const { readRun } = await import('../run/read.ts');
      const { COMPARISON_NOTE, comparisonTables, comparisonWarnings } =
        await import('../render/compare.ts');
      const { textTable, wrap } = await import('../render/text-table.ts');
      const lines = (text: string): string => wrap(text).join('\n');

      const [a, b] = [first, second].map((name) => readRun(locateRun(name)));
      const tables = comparisonTables(a, b);
      if (tables.length === 0) throw new UsageError('Neither run has any timings to compare.');
      for (const warning of comparisonWarnings(a, b)) console.error(lines(`Warning: ${warning}`));
      const heading = `${lines(`A: ${first}`)}\n${lines(`B: ${second}`)}`;
      console.log([heading, ...tables.map(textTable), lines(COMPARISON_NOTE)].join('\n\n'));
    });
}
