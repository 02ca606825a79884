import type { Machine, Run, RunInfo } from '../../run/format.ts';
import { ABSENT, counted, whole } from '../numbers.ts';
import type { Table } from '../table.ts';
import { compareText } from '../text.ts';

export function describeMachines(machines: readonly Machine[]): string {
  const described = machines.map(
    ({ cpu, cores, memoryMb, system }) =>
      `${cpu}, ${counted(cores, 'core')}, ${whole(memoryMb)} MB, ${system}`,
  );
  return [...new Set(described)].sort(compareText).join('; ');
}

export function describeCorpus({ name, files, tokens, digest }: RunInfo['corpus']): string {
  if (files === 0) return name;
  return `${name}: ${counted(files, 'file')}, ${counted(tokens, 'token')}, digest ${digest.slice(0, 16)}`;
}

export function describeGrammar({ name, digest }: RunInfo['grammar']): string {
  return `${name}, digest ${digest.slice(0, 16)}`;
}

export function setupTable({ info }: Run): Table {
  const { settings } = info;
  const versions = Object.entries(info.versions).sort(([a], [b]) => compareText(a, b));
  const { slowRounds = settings.rounds, workloadRoundMs = settings.roundMs } = settings;
  const slow = slowRounds === settings.rounds ? '' : ` (${slowRounds} for the slow engines)`;
  const longer =
    workloadRoundMs === settings.roundMs ? '' : ` (${workloadRoundMs} ms on workloads)`;
  const rows = [
    ['Machine', describeMachines(info.machines)],
    ['Versions', versions.map((entry) => entry.join(': ')).join('; ')],
    ['Commit', info.commit ?? ABSENT],
    ['Started', info.started],
    ['Finished', info.finished ?? 'not yet'],
    ['Grammar', describeGrammar(info.grammar)],
    ['Corpus', describeCorpus(info.corpus)],
    ['File patterns', settings.files.join(', ')],
    ['Preset', settings.preset],
    ['Experiments', settings.experiments.join(', ')],
    ['Engines asked for', settings.engines.join(', ')],
    [
      'Rounds',
      `${settings.warmup} warm-up and ${settings.rounds} measured${slow}, each of at least ${settings.roundMs} ms${longer}`,
    ],
    ['Caps', `${settings.memoryMb} MB and ${settings.timeoutSeconds} s a measurement`],
    ['Node flags', settings.nodeFlags.join(' ')],
    ['GLIBC_TUNABLES', settings.glibcTunables ?? ''],
  ];
  return {
    name: 'machine',
    title: 'Machine and settings',
    columns: ['Item', 'Value'],
    rows: rows.filter(([, value]) => value !== ''),
    notes: [],
  };
}
