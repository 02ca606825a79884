import type { CounterRow, Run, SummaryRow, Tables } from '../../run/format.ts';
import { STEPS } from '../../run/subjects.ts';

// Made-up runs whose ratios are known exactly. No number here was measured.

export function runOf(tables: Partial<Tables>, info: Partial<Run['info']> = {}): Run {
  return {
    info: {
      format: 1,
      name: 'synthetic',
      started: '2016-06-13T09:00:00.000Z',
      finished: '2016-06-13T10:00:00.000Z',
      settings: {
        preset: 'standard',
        experiments: ['headline'],
        engines: [],
        files: [],
        nodeFlags: ['--expose-gc'],
        warmup: 1,
        rounds: 3,
        roundMs: 20,
        memoryMb: 8000,
        timeoutSeconds: 60,
      },
      shard: null,
      corpus: { name: 'stdlib', digest: 'c0ffee', files: 12, tokens: 60000 },
      grammar: { name: 'Python 3.4', digest: 'decade' },
      commit: null,
      versions: { node: '20.0.0' },
      machines: [{ cpu: 'Imaginary CPU', cores: 2, memoryMb: 16000, system: 'Linux' }],
      notes: [],
      ...info,
    },
    tables: {
      timings: [],
      summary: [],
      counters: [],
      preparation: [],
      'workload-timings': [],
      'workload-summary': [],
      'workload-counters': [],
      excluded: [],
      ...tables,
    },
  };
}

export function timed(engine: string, file: string, tokens: number, perToken: number): SummaryRow {
  return {
    engine,
    file,
    tokens,
    status: 'ok',
    seconds_per_token: Number(perToken.toPrecision(6)),
    first_parse_seconds: null,
    result_bytes: 40 * tokens,
    detail: '',
  };
}

export function unfinished(engine: string, file: string, tokens: number, status, detail = '') {
  return {
    ...timed(engine, file, tokens, 0),
    status,
    seconds_per_token: null,
    result_bytes: null,
    detail,
  };
}

export function counter(engine: string, file: string, tokens: number, values): CounterRow {
  return {
    engine,
    file,
    tokens,
    status: 'ok',
    nullable_calls: null,
    derive_calls: null,
    uncached_derive_calls: null,
    nodes_built: null,
    memo_tables: null,
    single_entry_tables: null,
    detail: '',
    ...values,
  };
}

/** From 10 to 26,000 tokens, evenly on a log scale, with names as long as a real library's. */
export function corpusFiles(count: number) {
  return Array.from({ length: count }, (_, i) => ({
    file: `package/module_${i}.py`,
    tokens: Math.round(10 * 2600 ** (count === 1 ? 0.5 : i / (count - 1))),
  }));
}

/** Each engine takes the same time per token, in microseconds, on every file. */
export function uniform(speeds: Record<string, number>, files = 12): SummaryRow[] {
  return Object.entries(speeds).flatMap(([engine, micros]) =>
    corpusFiles(files).map(({ file, tokens }) => timed(engine, file, tokens, micros * 1e-6)),
  );
}

/** The paper's own ratios. */
export const PAPER_SPEEDS = {
  original: 951 * 2.52,
  earley: 64.6 * 2.52,
  nearley: 10,
  improved: 2.52,
  bison: 0.1,
  'bison:repetition=left': 0.08,
  cached: 0.032,
  'improved:compaction=none': 90 * 2.52,
  [STEPS[1].engine]: 400,
  [STEPS[2].engine]: 40,
  'improved:memo=nested': 2.5 * 2.52,
  'improved:memo=map': 2.04 * 2.52,
};

const WORKLOADS = ['json', 'expression', 'lookahead', 'left-list', 'right-list', 'nesting'];

/** Every experiment, agreeing with the paper, with timings off by up to `noise` either way. */
export function fullRun(files = 24, noise = 0): Run {
  const jitter = (row: SummaryRow, i: number) =>
    timed(row.engine, row.file, row.tokens, row.seconds_per_token * (1 + noise * Math.sin(i * i)));
  const engines = Object.entries(PAPER_SPEEDS).slice(1, 7);
  const sized = (name, sizes, power) =>
    engines.flatMap(([engine, micros]) =>
      sizes.map((n) =>
        timed(engine, `${name}/${n}`, n, micros * 1e-6 * (n / sizes[0]) ** power(engine)),
      ),
    );
  const cubicSizes = [10, 20, 40, 80];
  return runOf({
    summary: uniform(PAPER_SPEEDS, files).map(jitter),
    counters: corpusFiles(files).flatMap(({ file, tokens }, i) => [
      counter('original', file, tokens, {
        nullable_calls: 1000 * tokens,
        memo_tables: 100 * tokens,
        single_entry_tables: (i % 2 ? 98 : 80) * tokens,
      }),
      counter('improved', file, tokens, {
        nullable_calls: 15 * tokens,
        uncached_derive_calls: 1042 * tokens,
      }),
      counter('improved:memo=nested', file, tokens, { uncached_derive_calls: 1000 * tokens }),
    ]),
    preparation: engines.flatMap(([engine]) =>
      [1, 2, 9].map((factor) => ({
        engine,
        file: `sample-${factor}.py`,
        tokens: 1000,
        status: 'ok',
        prepare_seconds: factor * (engine.startsWith('bison') ? 0.1 : 0.02),
        cold_parse_seconds: factor * 0.003,
        detail: '',
      })),
    ),
    'workload-summary': [
      ...WORKLOADS.flatMap((name) =>
        sized(name, [1000, 10000, 100000], (id) => +(id === 'improved' && name === 'left-list')),
      ),
      ...sized('ambiguous', [50, 100, 200], () => 2),
      ...cubicSizes.map((n) => timed('earley', `cubic/${n}`, n, 2e-8 * n * n)),
      ...cubicSizes.map((n) => timed('improved', `cubic/${n}`, n, 1e-8 * n * n)),
    ].map(jitter),
    'workload-counters': cubicSizes.map((n) =>
      counter('improved', `cubic/${n}`, n, { nodes_built: n ** 3 }),
    ),
  });
}

/** Markup, a script, a Vega expression, a formula, a replacement pattern and a terminal command. */
export const AWKWARD_NAME =
  '=é "\'</title></svg><img src=x onerror=alert(1)>&amp; $& ${x} datum.a[0]\\ |\u001b[2J\n.py';

/** A run in which everything that a user can name has the awkward name. */
export function awkwardRun(): Run {
  const name = AWKWARD_NAME;
  const rows = (engine, file) => [
    timed(engine, `${file}/10`, 10, 1e-6),
    timed(engine, `${file}/100`, 100, 2e-6),
  ];
  return runOf(
    {
      summary: [
        ...['improved', name, 'constructor', '__proto__'].flatMap((engine) => rows(engine, name)),
        unfinished(name, 'other.py', 5, 'crashed', name),
      ],
      'workload-summary': [name, 'constructor', '__proto__'].flatMap((engine) =>
        rows(engine, name),
      ),
      excluded: [{ file: name, line: 3, reason: name }],
    },
    { name, notes: [name], corpus: { name, digest: 'ab', files: 2, tokens: 110 } },
  );
}
