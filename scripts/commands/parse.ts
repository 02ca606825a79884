import { Command, Option } from 'commander';
import { UsageError } from '../errors.ts';
import type { ParseFlags } from '../parse/parse-files.ts';

export function parseCommand(): Command {
  return new Command('parse')
    .description('Parse files and print their trees.')
    .argument('[files...]', 'the inputs; - or none for standard input')
    .option('--grammar <file>', 'the grammar (default: Python 3.4)')
    .option('--engine <id>', 'an engine with its options, or the path of your own', 'cached')
    .addOption(
      new Option('--format <format>', 'shape, json and count print one line a file')
        .choices(['tree', 'shape', 'json', 'count', 'dot'])
        .default('tree'),
    )
    .action(async (files: string[], flags: ParseFlags) => {
      const { STANDARD_INPUT } = await import('../parse/streams.ts');
      if (files.indexOf(STANDARD_INPUT) !== files.lastIndexOf(STANDARD_INPUT)) {
        throw new UsageError('standard input (-) can be read only once');
      }
      const { parseFiles } = await import('../parse/parse-files.ts');
      await parseFiles(files.length > 0 ? files : [STANDARD_INPUT], flags);
    });
}
