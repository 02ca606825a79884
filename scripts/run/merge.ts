import { UsageError } from '../errors.ts';
import { TABLE_NAMES } from './columns.ts';
import { differences, shardLabel, versionChanges } from './differences.ts';
import type { Run, Tables } from './format.ts';

export interface Shard extends Run {
  readonly folder: string;
}

const MOST_NAMED = 20;

function faultsOf(shards: readonly Shard[]): string[] {
  const first = shards.find(({ info }) => info.shard !== null) ?? shards[0];
  const count = first.info.shard?.count ?? 0;
  const seen = new Map<number, string>();
  const faults: string[] = [];
  for (const { folder, info } of shards) {
    if (info.shard === null) {
      faults.push(`${folder} is not a shard: it was measured without --shard.`);
      continue;
    }
    const label = `${folder} (shard ${shardLabel(info)})`;
    const changes = differences(first.info, info);
    if (info.shard.count !== count) {
      changes.unshift(`the number of shards is ${info.shard.count}, not ${count}`);
    } else if (seen.has(info.shard.index)) {
      faults.push(`${label} is given twice: ${seen.get(info.shard.index)} is the same shard.`);
    } else seen.set(info.shard.index, folder);
    if (changes.length > 0) {
      faults.push(`${label} does not match ${first.folder}: ${changes.join('; ')}.`);
    }
    if (info.finished === null) faults.push(`${label} is partial. Finish it with bench --resume.`);
  }
  let missing = 0;
  for (let index = 1; index <= count && missing < MOST_NAMED; index++) {
    if (seen.has(index)) continue;
    faults.push(`Shard ${index}/${count} is missing.`);
    missing++;
  }
  const unnamed = count - seen.size - missing;
  return unnamed > 0 ? [...faults, `So are ${unnamed} more.`] : faults;
}

/** Joins all the shards of one run, or names everything that stands in the way. */
export function mergeShards(given: readonly Shard[], name: string): Run {
  const faults = faultsOf(given);
  if (faults.length > 0) {
    throw new UsageError(`These runs cannot be merged.\n  ${faults.join('\n  ')}`);
  }
  const shards = given.toSorted((a, b) => a.info.shard!.index - b.info.shard!.index);
  const infos = shards.map(({ info }) => info);
  const versionNotes = infos.flatMap((info) =>
    versionChanges(infos[0], info).map((change) => `Shard ${shardLabel(info)} used ${change}.`),
  );
  const joined = TABLE_NAMES.map((table) => [
    table,
    shards.flatMap(({ tables }): object[] => tables[table]),
  ]);
  return {
    info: {
      ...infos[0],
      name,
      started: infos.map(({ started }) => started).sort()[0],
      finished: infos
        .map(({ finished }) => finished)
        .sort()
        .at(-1)!,
      shard: null,
      versions: Object.assign({}, ...infos.map(({ versions }) => versions).reverse()),
      machines: infos.flatMap(({ machines }) => machines),
      notes: [...new Set(infos.flatMap(({ notes }) => notes)), ...versionNotes],
    },
    // Every shard lists all the excluded files.
    tables: { ...(Object.fromEntries(joined) as Tables), excluded: shards[0].tables.excluded },
  };
}
