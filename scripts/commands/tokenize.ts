import { Command } from 'commander';

export function tokenizeCommand(): Command {
  return new Command('tokenize')
    .description('Print the tokens of a file: line:column, kind and text, with tabs between.')
    .argument('[file]', 'the input; - for standard input', '-')
    .option('--grammar <file>', 'the grammar (default: Python 3.4)')
    .action(async (file: string, { grammar }: { grammar?: string }) => {
      const { listTokens } = await import('../parse/list-tokens.ts');
      await listTokens(file, grammar);
    });
}
