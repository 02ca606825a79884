import { Command } from 'commander';
import type { Engine, EngineOption } from '../../engine/engine.ts';

function describe(engine: Engine, options: Map<string, EngineOption>): string {
  const lines = [`${engine.id}: ${engine.summary}`];
  for (const [name, { values, summary, default: usual }] of options) {
    lines.push(`  ${name}=${values.join('|')} (default: ${usual})`, `      ${summary}`);
  }
  const missing = engine.unavailable?.();
  if (missing !== undefined) lines.push(`  Not available. ${missing}`);
  return lines.join('\n');
}

const FOOTER = `Options follow an engine after colons, as in improved:memo=nested:fixpoint=naive.
An engine of your own is named by its path: ./my-engine.js`;

export function enginesCommand(): Command {
  return new Command('engines')
    .description('List the engines and their options.')
    .action(async () => {
      const { ENGINES } = await import('../engines/registry.ts');
      const { optionsOf } = await import('../engines/spec.ts');
      const entries = ENGINES.map((engine) => describe(engine, optionsOf(engine)));
      console.log([...entries, FOOTER].join('\n\n'));
    });
}
