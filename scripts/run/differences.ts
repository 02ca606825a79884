import type { RunInfo } from './format.ts';

const identity = ({ name, digest }: { name: string; digest: string }): string =>
  `${name} (digest ${digest.slice(0, 12)})`;
const list = (items: readonly string[]): string => items.join(',') || 'none';

/** What must be equal for two sets of rows to belong to one run, by the name that users know. */
function conditions({ settings }: RunInfo): Record<string, string | number> {
  return {
    '--preset': settings.preset,
    '--experiments': list(settings.experiments.toSorted()),
    '--engines': list(settings.engines.toSorted()),
    '--files': list(settings.files.toSorted()),
    '--warmup': settings.warmup,
    '--rounds': settings.rounds,
    '--rounds for slow engines': settings.slowRounds ?? settings.rounds,
    '--round-ms': settings.roundMs,
    '--round-ms for workloads': settings.workloadRoundMs ?? settings.roundMs,
    '--memory-mb': settings.memoryMb,
    '--timeout': settings.timeoutSeconds,
    "the workers' Node flags": settings.nodeFlags.join(' '),
    GLIBC_TUNABLES: settings.glibcTunables || 'empty',
  };
}

/** A phrase for each setting or input of `later` that is not that of `earlier`. */
export function differences(earlier: RunInfo, later: RunInfo): string[] {
  const before = conditions(earlier);
  const changed = Object.entries(conditions(later))
    .filter(([name, value]) => value !== before[name])
    .map(([name, value]) => `${name} is ${value}, not ${before[name]}`);
  for (const input of ['grammar', 'corpus'] as const) {
    if (earlier[input].digest === later[input].digest) continue;
    changed.push(`the ${input} is ${identity(later[input])}, not ${identity(earlier[input])}`);
  }
  return changed;
}

/** A phrase for each piece of software that `later` used in another version than `earlier`. */
export function versionChanges(earlier: RunInfo, later: RunInfo): string[] {
  const versions = ({ versions, commit }: RunInfo): Record<string, string> =>
    commit === null ? versions : { ...versions, commit };
  const before = versions(earlier);
  return Object.entries(versions(later))
    .filter(([name, version]) => name in before && version !== before[name])
    .map(([name, version]) => `${name} ${version}, not ${before[name]}`);
}

export function shardLabel({ shard }: RunInfo): string {
  return shard ? `${shard.index}/${shard.count}` : 'none';
}
