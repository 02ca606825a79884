/** The engine ids that experiments measure and that the report looks for. */
export const SUBJECTS = {
  improved: 'improved',
  original: 'original',
  earley: 'earley',
  nearley: 'nearley',
  bison: 'bison',
  bisonBest: 'bison:repetition=left',
  cached: 'cached',
  uncompacted: 'improved:compaction=none',
  nestedTables: 'improved:memo=nested',
  nodeTables: 'improved:memo=map',
} as const;

/** From the 2011 design to the 2016 one, an optimization at a time. */
export const STEPS = [
  { engine: SUBJECTS.original, label: '2011 design' },
  {
    engine: 'improved:compaction=original:fixpoint=naive:memo=nested',
    label: 'same algorithm, eager nodes',
  },
  { engine: 'improved:compaction=original:memo=nested', label: '+ tracked fixed point' },
  { engine: SUBJECTS.nestedTables, label: '+ compaction in constructors' },
  { engine: SUBJECTS.nodeTables, label: '+ a table in each node' },
  { engine: SUBJECTS.improved, label: '+ single-entry memo (2016)' },
] as const;

/** The workload of the paper's section 3: `L = (L∘L) ∪ c` on distinct tokens. */
export const CUBIC_WORKLOAD = 'cubic';
