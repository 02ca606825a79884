import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { locate } from '../../engine/errors.ts';
import { isSystemError, UsageError } from '../errors.ts';
import { conclude } from '../run/conclude.ts';
import { differences, shardLabel, versionChanges } from '../run/differences.ts';
import type { RunInfo } from '../run/format.ts';
import { isRun, readInfo } from '../run/info.ts';
import { localRuns } from '../run/locate.ts';
import { readRun } from '../run/read.ts';
import { emptyTables, refuseOverwrite, runFolder, Store } from '../run/store.ts';
import { type Design, designRun } from './design.ts';
import { execute } from './execute.ts';
import type { BenchOptions } from './settings.ts';

const TAKEN = 'Choose another --name, or add --resume to finish it.';

function chooseName({ name, resume, shard }: BenchOptions): string {
  if (name !== undefined) return name;
  if (resume) {
    const runs = localRuns().filter((run) => {
      return !shard || isDeepStrictEqual(readInfo(runFolder(run)).shard, shard);
    });
    const latest = runs.find((run) => readInfo(runFolder(run)).finished === null);
    if (latest === undefined)
      throw new UsageError('There is no partial run in results/ to resume.');
    return latest;
  }
  const time = new Date().toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  const stem = shard ? `${time}-shard-${shard.index}` : time;
  let free = stem;
  for (let copy = 2; fs.existsSync(runFolder(free)); copy++) free = `${stem}-${copy}`;
  return free;
}

function refuseChanges(folder: string, recorded: RunInfo, now: RunInfo): void {
  const changes = differences(recorded, now);
  if (shardLabel(now) !== shardLabel(recorded)) {
    changes.push(`--shard is ${shardLabel(now)}, not ${shardLabel(recorded)}`);
  }
  if (changes.length === 0) return;
  throw new UsageError(`${folder} cannot be resumed with changed settings: ${changes.join('; ')}.`);
}

/** New software or another machine is no reason to lose a long run, but the report must say so. */
function resumedInfo(recorded: RunInfo, now: RunInfo): RunInfo {
  const [machine] = now.machines;
  const moved = !recorded.machines.some((known) => isDeepStrictEqual(known, machine));
  const notes = versionChanges(recorded, now).map(
    (change) => `The run was resumed with ${change}.`,
  );
  if (moved) notes.push('The run was resumed on another machine.');
  return {
    ...recorded,
    sources: now.sources,
    versions: { ...now.versions, ...recorded.versions },
    machines: moved ? [...recorded.machines, machine] : recorded.machines,
    notes: [...new Set([...recorded.notes, ...now.notes, ...notes])],
  };
}

function shellWord(text: string): string {
  return /^[\w.+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

async function measure(store: Store, design: Design, resume: boolean): Promise<void> {
  const { folder } = store;
  const earlier = resume && isRun(folder) ? readRun(folder) : undefined;
  if (earlier) refuseChanges(folder, earlier.info, design.info);
  else refuseOverwrite(folder, TAKEN);
  if (earlier?.info.finished) return console.error(`${folder} is finished already.`);

  const info = earlier ? resumedInfo(earlier.info, design.info) : design.info;
  for (const { file, line, reason } of design.excluded) {
    console.error(
      `left out: ${locate(reason, { file: line === null ? file : `${file}:${line}` })}`,
    );
  }
  for (const note of info.notes) console.error(`note: ${note}`);
  const howToResume = `Finished measurements are kept. Go on with: bench --resume --name ${shellWord(design.info.name)}`;
  try {
    const tables = { ...(earlier?.tables ?? emptyTables()), excluded: [...design.excluded] };
    store.begin({ info, tables });
    await execute(design.plan, info.settings, store, howToResume);
    store.writeInfo({ ...info, finished: new Date().toISOString() });
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const advice = isRun(folder) ? howToResume : 'Nothing has been measured.';
    throw new UsageError(`Cannot go on writing ${folder}: ${error.message}.\n${advice}`);
  }
}

/** The `bench` command. Returns the exit status. */
export async function bench(options: BenchOptions): Promise<number> {
  const name = chooseName(options);
  const folder = runFolder(name);
  const recorded = options.resume && isRun(folder) ? readInfo(folder) : undefined;
  if (!recorded) refuseOverwrite(folder, TAKEN);
  if (!recorded && options.resume) console.error(`There is no run ${folder} yet, so it is begun.`);
  const design = await designRun(name, options, recorded);
  const store = await Store.open(folder);
  try {
    // What was seen of the folder is looked at again, now that no other process can change it.
    await measure(store, design, options.resume ?? false);
  } finally {
    store.close();
  }
  return conclude(folder);
}
