import type { RowKey, Run, Status } from '../../run/format.ts';
import { failed, inOrder } from '../measurements.ts';
import { ABSENT, counted, whole } from '../numbers.ts';
import type { Cell, Table } from '../table.ts';
import { abridge, compareText, groupBy } from '../text.ts';

type Outcome = RowKey & { status: Status; detail: string };

function outcomesByPart({ tables }: Run): [string, Outcome[]][] {
  return [
    ['corpus', inOrder(tables.summary)],
    ['counters', inOrder([...tables.counters, ...tables['workload-counters']])],
    ['workloads', inOrder(tables['workload-summary'])],
    ['preparation', inOrder(tables.preparation)],
  ];
}

function distinct(texts: readonly string[]): string[] {
  return [...new Set(texts)].filter(Boolean);
}

/** Reasons that differ only in their numbers are of one kind. */
function kindOf(reason: string): string {
  return reason.replace(/\d[\d,.]*/g, '0');
}

function reasons(rows: readonly Outcome[]): string {
  const kinds = groupBy(distinct(rows.map((row) => row.detail)), kindOf);
  const examples = [...kinds.values()].map((kind) => kind[0] + (kind[1] ? ' (and the like)' : ''));
  return abridge(examples, 2, '; ') || ABSENT;
}

export function failuresTable(run: Run): Table {
  const rows = outcomesByPart(run).flatMap(([part, outcomes]) => {
    const groups = groupBy(outcomes.filter(failed), (row) => `${row.status} ${row.engine}`);
    return [...groups.values()].map((group): Cell[] => [
      group[0].engine,
      part,
      { text: group[0].status, tone: 'bad' },
      abridge(distinct(group.map((row) => row.file)), 3),
      reasons(group),
    ]);
  });
  return {
    name: 'failures',
    title: 'Killed or failed',
    columns: ['Engine', 'Part', 'Status', 'Inputs', 'Why'],
    rows,
    notes: ["None of these enters a ratio. The run's CSVs have a row for each."],
    foldAfter: 12,
  };
}

export function skippedTable(run: Run): Table {
  const rows = outcomesByPart(run).flatMap(([part, outcomes]) => {
    const skipped = outcomes.filter((row) => row.status === 'skipped');
    return [...groupBy(skipped, (row) => kindOf(row.detail)).values()].map((group) => {
      const engines = [...groupBy(group, (row) => row.engine)];
      const tally = engines.map(([engine, own]) => `${engine} (${whole(own.length)})`);
      return [part, tally.join(', '), reasons(group)];
    });
  });
  return {
    name: 'skipped',
    title: 'Skipped',
    columns: ['Part', 'Engines (inputs skipped)', 'Why'],
    rows,
    notes: [],
    foldAfter: 12,
  };
}

export function samplesTable({ info }: Run): Table {
  return {
    name: 'samples',
    title: 'Samples, and what was left out',
    columns: ['Note'],
    rows: info.notes.map((note) => [note]),
    notes: [],
  };
}

export function excludedTable({ tables: { excluded } }: Run): Table {
  return {
    name: 'excluded',
    title: `Excluded from the corpus: ${counted(excluded.length, 'file')}`,
    columns: ['File', 'Line', 'Why'],
    rows: excluded
      .toSorted((a, b) => compareText(a.file, b.file))
      .map(({ file, line, reason }) => [file, line === null ? ABSENT : String(line), reason]),
    notes: [],
    foldAfter: 10,
  };
}

/** What a reader must know before believing any number. */
export function warnings(run: Run): string[] {
  const { finished, shard } = run.info;
  const outcomes = outcomesByPart(run).flatMap(([, rows]) => rows);
  const wrong = outcomes.filter(({ status }) => status === 'wrong' || status === 'rejected');
  return [
    finished === null && 'This run is partial: the numbers cover only what was measured so far.',
    shard && `This is shard ${shard.index} of ${shard.count}: merge the shards for the whole run.`,
    !outcomes.some(({ status }) => status === 'ok') && 'No measurement has finished.',
    wrong.length > 0 &&
      `Wrong or rejected: ${counted(wrong.length, 'result')}, from ` +
        `${abridge(distinct(wrong.map((row) => row.engine)), 3)}. See "Killed or failed".`,
  ].filter((warning) => typeof warning === 'string');
}
