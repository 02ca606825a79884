import type { Run } from '../../run/format.ts';
import { CLAIMS } from '../claims/claims.ts';
import type { Claim } from '../claims/claims.ts';
import type { Finding } from '../claims/findings.ts';
import { judge, VERDICT_RULE } from '../claims/verdict.ts';
import type { Verdict } from '../claims/verdict.ts';
import { isPython } from '../measurements.ts';
import { ABSENT, whole, withInterval } from '../numbers.ts';
import { estimateColumns } from '../table.ts';
import type { Cell, DataRow, Table, Tone } from '../table.ts';

interface Assessment extends Finding {
  readonly claim: Claim;
  readonly verdict: Verdict;
}

const READING =
  'Ours: for a ratio, the geometric mean over the files that both sides finished, with its 95% ' +
  'bootstrap interval. Mean: the arithmetic mean. n: files, or sizes for section 3.';

/** The paper's claims beside our results; on another grammar, the same quantities unjudged. */
export function claimsTable(run: Run): Table {
  const all = CLAIMS.map((claim): Assessment => {
    const finding = claim.find(run);
    return { ...finding, claim, verdict: judge(finding.estimate, claim.band) };
  });
  return isPython(run) ? judged(all, run) : unjudged(all.filter(({ estimate }) => estimate));
}

function judged(all: readonly Assessment[], run: Run): Table {
  const largestFile = run.tables.summary.reduce((most, row) => Math.max(most, row.tokens), 0);
  const explained = all.filter((assessment) => likelyCause(assessment));
  return {
    name: 'claims',
    title: "The paper's claims",
    columns: ['Claim', 'Paper', 'Ours', 'Mean', 'n', 'Verdict'],
    rows: all.map((assessment) => {
      const { claim, verdict } = assessment;
      const note = explained.indexOf(assessment) + 1;
      const text = note > 0 ? `${verdict} [${note}]` : verdict;
      return [
        titleCell(assessment),
        claim.paper,
        ...cells(assessment),
        { text, tone: tone(verdict) },
      ];
    }),
    notes: [
      ...explained.map((each, i) => `[${i + 1}] ${explanation(each, largestFile)}`),
      READING,
      VERDICT_RULE,
    ],
    data: all.map((assessment) => ({
      ...dataRow(assessment),
      paper: assessment.claim.paper,
      band_low: finite(assessment.claim.band.low),
      band_high: finite(assessment.claim.band.high),
      verdict: assessment.verdict,
      likely_cause: likelyCause(assessment) ?? '',
    })),
  };
}

function unjudged(measured: readonly Assessment[]): Table {
  return {
    name: 'claims',
    title: "The paper's measures on this grammar",
    columns: ['Measure', 'Ours', 'Mean', 'n'],
    rows: measured.map((assessment) => [titleCell(assessment), ...cells(assessment)]),
    notes: [READING, "The paper's values are for the Python grammar, so nothing is judged here."],
    data: measured.map(dataRow),
  };
}

function titleCell({ claim, estimate }: Assessment): Cell {
  return { text: claim.title, link: estimate && claim.figure };
}

function cells({ claim, estimate, arithmetic }: Assessment): Cell[] {
  return [
    withInterval(estimate, claim.format),
    arithmetic === undefined ? ABSENT : claim.format(arithmetic),
    whole(estimate?.count ?? 0),
  ];
}

function dataRow({ claim, estimate, arithmetic }: Assessment): DataRow {
  return {
    claim: claim.id,
    title: claim.title,
    figure: claim.figure,
    ...estimateColumns('ours', estimate),
    arithmetic_mean: arithmetic ?? null,
    inputs: estimate?.count ?? 0,
  };
}

function likelyCause({ claim, estimate, verdict }: Assessment): string | undefined {
  if (!estimate || !verdict.startsWith('not reproduced')) return undefined;
  return estimate.value < claim.band.low ? claim.below : claim.above;
}

function explanation(assessment: Assessment, largestFile: number): string {
  const { claim, arithmetic, largest } = assessment;
  const sentences = [`Likely cause: ${likelyCause(assessment)}`];
  if (claim.figure !== 'cubic' && largest < largestFile) {
    sentences.push(`Only files of up to ${whole(largest)} tokens are covered.`);
  }
  if (arithmetic !== undefined && arithmetic >= claim.band.low && arithmetic <= claim.band.high) {
    sentences.push('The arithmetic mean does agree with the paper.');
  }
  return sentences.join(' ');
}

function tone(verdict: Verdict): Tone {
  if (verdict === 'reproduced') return 'good';
  return verdict.startsWith('not reproduced') ? 'bad' : 'neutral';
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
