import type { Run } from '../../run/format.ts';
import { SUBJECTS } from '../../run/subjects.ts';
import { enginesOf, perToken, seconds, timePairs } from '../measurements.ts';
import { ABSENT, duration, exponent, times, whole, withInterval } from '../numbers.ts';
import { estimateExponent, estimateRatio, geometricMean } from '../statistics.ts';
import { estimateColumns } from '../table.ts';
import type { Table } from '../table.ts';

/** Every engine that was timed on the corpus, against `improved` or else whichever did most. */
export function enginesTable({ tables: { summary } }: Run): Table {
  const timed = enginesOf(summary)
    .map((engine) => ({ engine, files: seconds(summary, engine) }))
    .filter(({ files }) => files.length > 0);
  const reference =
    (
      timed.find(({ engine }) => engine === SUBJECTS.improved) ??
      timed.toSorted((a, b) => b.files.length - a.files.length).at(0)
    )?.engine ?? SUBJECTS.improved;

  const all = timed.map(({ engine, files }) => ({
    engine,
    files: files.length,
    perToken: geometricMean(files.map(perToken)),
    ratio: engine === reference ? undefined : estimateRatio(timePairs(summary, engine, reference)),
    growth: estimateExponent(files),
  }));
  return {
    name: 'engines',
    title: 'Engines on the corpus',
    columns: ['Engine', 'Files', 'Per token', `Time ÷ ${reference}`, 'n', 'Total', 'Exponent'],
    rows: all.map(({ engine, files, perToken, ratio, growth }) => [
      engine,
      whole(files),
      duration(perToken),
      engine === reference ? '1' : withInterval(ratio, times),
      ratio ? whole(ratio.count) : ABSENT,
      ratio ? times(ratio.total) : ABSENT,
      withInterval(growth, exponent),
    ]),
    notes: [
      "Per token: the geometric mean over the engine's own files. The ratio is over the n files " +
        'that both engines finished; Total is the ratio of their summed times. Exponent: of time ' +
        'in tokens. Brackets hold 95% intervals.',
    ],
    data: all.map(({ engine, files, perToken, ratio, growth }) => ({
      engine,
      files,
      seconds_per_token: perToken,
      reference,
      ...estimateColumns('time_ratio', ratio),
      common_files: ratio?.count ?? null,
      arithmetic_mean: ratio?.arithmetic ?? null,
      total_time_ratio: ratio?.total ?? null,
      ...estimateColumns('exponent', growth),
    })),
  };
}
