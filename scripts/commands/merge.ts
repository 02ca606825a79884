import { Command } from 'commander';

async function merge(runs: string[], { name }: { name: string }): Promise<void> {
  const { conclude } = await import('../run/conclude.ts');
  const { locateRun } = await import('../run/locate.ts');
  const { mergeShards } = await import('../run/merge.ts');
  const { readRun } = await import('../run/read.ts');
  const { refuseOverwrite, runFolder, Store } = await import('../run/store.ts');

  const target = runFolder(name);
  const shards = runs
    .map((run) => locateRun(run))
    .map((folder) => ({ folder, ...readRun(folder) }));
  const { info, tables } = mergeShards(shards, name);
  const store = await Store.open(target);
  try {
    refuseOverwrite(target, 'Choose another --name.');
    store.begin({ info: { ...info, finished: null }, tables });
    store.writeInfo(info);
  } finally {
    store.close();
  }
  process.exitCode = await conclude(target);
}

export function mergeCommand(): Command {
  return new Command('merge')
    .description('join the shards of a run into one run, and render its report')
    .argument('<run...>', 'every shard, by name or folder')
    .option('--name <name>', 'the name of the joined run', 'merged')
    .action(merge);
}
