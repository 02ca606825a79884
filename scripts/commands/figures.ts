import path from 'node:path';
import { Command } from 'commander';

export function figuresCommand(): Command {
  return new Command('figures')
    .description("draw a run's report again from its CSVs, into reports/NAME")
    .argument('[run]', "a run's name or folder (default: the latest run, else the reference run)")
    .action(async (nameOrFolder: string | undefined) => {
      const { locateRun, REPORTS } = await import('../run/locate.ts');
      const { readRun } = await import('../run/read.ts');
      const folder = locateRun(nameOrFolder);
      const run = readRun(folder);

      const { renderReport } = await import('../render/report.ts');
      const { terminalSummary } = await import('../render/terminal.ts');
      const { printable } = await import('../render/text.ts');
      // Named after the folder, so that a copy of a run does not draw over the report of its source.
      const report = path.join(REPORTS, path.basename(path.resolve(folder)));
      await renderReport(run, report);
      process.stdout.write(terminalSummary(run));
      console.error(`Report: ${printable(path.join(report, 'index.html'))}`);
    });
}
