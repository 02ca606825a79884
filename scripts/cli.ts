#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '../corpus/errors.ts';
import { GrammarError, ParseError } from '../engine/errors.ts';
import { EXIT_REJECTED, EXIT_USAGE, isSystemError, messageOf, UsageError } from './errors.ts';
import { PACKAGE_FILE, packageVersion } from './package.ts';

const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  bench: async () => (await import('./commands/bench.ts')).benchCommand(),
  figures: async () => (await import('./commands/figures.ts')).figuresCommand(),
  compare: async () => (await import('./commands/compare.ts')).compareCommand(),
  merge: async () => (await import('./commands/merge.ts')).mergeCommand(),
  parse: async () => (await import('./commands/parse.ts')).parseCommand(),
  tokenize: async () => (await import('./commands/tokenize.ts')).tokenizeCommand(),
  trace: async () => (await import('./commands/trace.ts')).traceCommand(),
  engines: async () => (await import('./commands/engines.ts')).enginesCommand(),
};

/** npm runs a script in its package's folder, but paths are meant from where the user stands. */
function returnToUsersFolder(): void {
  const { INIT_CWD, npm_lifecycle_event: script = '', npm_package_json: owner } = process.env;
  const ours = owner === PACKAGE_FILE && ['bench', 'figures', 'cli'].includes(script);
  if (ours && INIT_CWD) process.chdir(INIT_CWD);
}

/** Loads the one command that is named, or else all of them, for help and suggestions. */
async function createProgram(name: string): Promise<Command> {
  const program = new Command('pwd-bench')
    .description('Measures parsing with derivatives against other general parsers.')
    .version(packageVersion())
    .exitOverride();
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS)) {
    program.addCommand((await load()).exitOverride());
  }
  return program;
}

function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  const kinds = [UsageError, InputError, GrammarError, ParseError];
  const foreseen = kinds.some((kind) => error instanceof kind) || isSystemError(error);
  console.error(foreseen ? `error: ${messageOf(error)}` : error);
  return error instanceof ParseError ? EXIT_REJECTED : EXIT_USAGE;
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? undefined : report(error));
});
// Messages that cannot be shown are no reason to stop a long run.
process.stderr.on('error', () => {});

try {
  returnToUsersFolder();
  await (await createProgram(process.argv[2])).parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
