import type { Run } from '../../run/format.ts';
import { isPython } from '../measurements.ts';
import { ABSENT, counted, times, withInterval } from '../numbers.ts';
import { estimateColumns } from '../table.ts';
import type { Table, Tone } from '../table.ts';
import { TARGETS } from '../targets.ts';
import type { Outcome, Target } from '../targets.ts';

const TONES = {
  met: 'good',
  'met, aim met': 'good',
  'met, aim missed': 'good',
  missed: 'bad',
  'not measured': 'neutral',
} satisfies Record<string, Tone>;

function holds(value: number, relation: Target['relation'], limit: number): boolean {
  const results = {
    '≤': value <= limit,
    '<': value < limit,
    '≥': value >= limit,
    '>': value > limit,
  };
  return results[relation];
}

function resultOf({ relation, must, aim }: Target, outcome: Outcome): keyof typeof TONES {
  if (outcome.failures > 0) return 'missed';
  if (!outcome.estimate) return 'not measured';
  if (!holds(outcome.estimate.value, relation, must)) return 'missed';
  if (aim === undefined) return 'met';
  return holds(outcome.estimate.value, relation, aim) ? 'met, aim met' : 'met, aim missed';
}

function basisOf({ estimate, basis, failures }: Outcome): string {
  const parts = [estimate && basis, failures > 0 && `failed on ${counted(failures, 'input')}`];
  return parts.filter(Boolean).join('; ') || ABSENT;
}

export function targetsTable(run: Run): Table {
  const all = TARGETS.filter((target) => isPython(run) || !target.python).map((target) => {
    const outcome = target.measure(run);
    return { target, outcome, result: resultOf(target, outcome) };
  });
  const shown = all.some(({ result }) => result !== 'not measured') ? all : [];
  return {
    name: 'targets',
    title: "Our own targets (not the paper's)",
    columns: ['Target', 'Must', 'Aim', 'Measured', 'From', 'Result'],
    rows: shown.map(({ target, outcome, result }) => [
      target.title,
      `${target.relation} ${target.must}`,
      target.aim === undefined ? ABSENT : `${target.relation} ${target.aim}`,
      withInterval(outcome.estimate, target.format ?? times),
      basisOf(outcome),
      { text: result, tone: TONES[result] },
    ]),
    notes: [
      "Bison's best is bison:repetition=left. A target is judged by the measured value, and is " +
        'missed if our engine failed on any of its inputs.',
    ],
    data: shown.map(({ target, outcome, result }) => ({
      target: target.title,
      relation: target.relation,
      must: target.must,
      aim: target.aim ?? null,
      ...estimateColumns('measured', outcome.estimate),
      from: basisOf(outcome),
      result,
    })),
  };
}
