import type { Run } from '../../run/format.ts';
import { SUBJECTS } from '../../run/subjects.ts';
import type { FigureName } from '../figures/figure.ts';
import { seconds, timePairs } from '../measurements.ts';
import { exponent, percent, signedPercent, times } from '../numbers.ts';
import type { Format } from '../numbers.ts';
import * as evidence from './evidence.ts';
import { exponentOf, increaseOf, largestIncreaseOf, ratioOf, separationOf } from './findings.ts';
import type { Finding } from './findings.ts';
import { around, EXPONENT_TOLERANCE } from './verdict.ts';
import type { Band } from './verdict.ts';

export interface Claim {
  readonly id: string;
  readonly title: string;
  readonly figure: FigureName;
  /** What the paper says. */
  readonly paper: string;
  readonly band: Band;
  readonly format: Format;
  find(run: Run): Finding;
  /** The likely cause of a result below the band, and of one above it. */
  readonly below?: string;
  readonly above?: string;
}

function speedUp(paper: number, over: string): Pick<Claim, 'paper' | 'band' | 'format' | 'find'> {
  return {
    paper: `${paper}×`,
    band: { ...around(paper), stronger: 'above', noEffect: 1 },
    format: times,
    find: (run) => ratioOf(evidence.speedUpOver(run, over)),
  };
}

const TABLE_COSTS = {
  below:
    "a look-up in V8's Map costs less, next to the rest of derive, than one in Racket 6's hash " +
    'tables, which the paper found up to 30 times slower than a field.',
  above:
    'full tables keep every old derivative alive, while our single entries are dropped now and ' +
    'then, so they save garbage collection as well as look-ups.',
};

const AT_MOST_CUBIC = {
  figure: 'cubic',
  paper: 'at most 3',
  band: { low: -Infinity, high: 3 * (1 + EXPONENT_TOLERANCE), stronger: 'below' },
  format: exponent,
} as const;

export const CLAIMS: readonly Claim[] = [
  {
    id: 'faster-than-original',
    title: 'Fig. 6: speed-up of improved over original',
    figure: 'figure-6',
    ...speedUp(951, SUBJECTS.original),
    below:
      "our original is the 2011 design written anew: it runs under V8's JIT and not Racket 6, " +
      "shares improved's compact trees, and compacts only new nodes.",
    above:
      "the original's tables keep every derivative alive, which costs more under V8's collector " +
      'than under Racket 6.',
  },
  {
    id: 'faster-than-earley',
    title: 'Fig. 6: speed-up of improved over Earley',
    figure: 'figure-6',
    ...speedUp(64.6, SUBJECTS.earley),
    below:
      "the paper's Earley parser was Racket's cfg-parser library. Ours works on integer arrays " +
      'with a token of lookahead, and so is a much harder baseline.',
    above:
      "our Earley parser is not Racket's cfg-parser, and may lose more time on long " +
      'right-recursive lists, for which it has no Leo items.',
  },
  {
    id: 'slower-than-bison',
    title: 'Fig. 6: slow-down of improved against Bison',
    figure: 'figure-6',
    paper: '25.2×',
    band: { ...around(25.2), stronger: 'below' },
    format: times,
    find: (run) => ratioOf(timePairs(run.tables.summary, SUBJECTS.improved, SUBJECTS.bison)),
    below: "V8's optimizing JIT comes closer to C than Racket 6 did, as the paper expected.",
    above:
      'our Bison parser builds its tree in an arena and gains more from a recent compiler and ' +
      'processor than an engine that allocates many nodes a token.',
  },
  {
    id: 'linear-time',
    title: 'Linear in practice: exponent of time in tokens',
    figure: 'linear-time',
    paper: '1',
    band: { low: 1 - EXPONENT_TOLERANCE, high: 1 + EXPONENT_TOLERANCE, stronger: 'below' },
    format: exponent,
    find: (run) => exponentOf(seconds(run.tables.summary, SUBJECTS.improved)),
    below: 'every parse has a fixed cost, which raises the time per token of the smallest files.',
    above:
      "large files outgrow the processor's caches and the collector's young generation, or have " +
      'longer statements than small ones.',
  },
  {
    id: 'nullable-calls',
    title: 'Fig. 7: calls to nullable?, improved ÷ original',
    figure: 'figure-7',
    paper: '1.5%',
    band: { ...around(0.015), stronger: 'below', noEffect: 1 },
    format: percent,
    find: (run) => ratioOf(evidence.nullableCalls(run)),
    below:
      "our lowering is not the paper's, and may give the original's fixed point more to traverse " +
      'again.',
    above:
      'our original repeats less work than the 2011 program: it reuses settled answers, and its ' +
      'compaction leaves small grammars to traverse.',
  },
  {
    id: 'compaction',
    title: 'Speed-up of compaction over none',
    figure: 'compaction',
    ...speedUp(90, SUBJECTS.uncompacted),
    paper: 'about 90×',
    below:
      'without compaction the grammar grows with every token, so the gain grows with the input; ' +
      "these files are too short to reach the paper's figure.",
    above:
      'without compaction the grammar grows with every token, so the gain grows with the input; ' +
      'the paper quotes its figure from 2011 and gives no input size for it.',
  },
  {
    id: 'single-entry-tables',
    title: 'Fig. 10: memo tables with one entry, in original',
    figure: 'figure-10',
    paper: 'most',
    band: { low: 0.5, high: Infinity, stronger: 'above' },
    format: percent,
    find: (run) => ratioOf(evidence.singleEntryTables(run)),
    below:
      'nodes of the initial grammar, which meet many different tokens, are a larger share of all ' +
      'nodes in these files.',
  },
  {
    id: 'two-populations',
    title: 'Fig. 10: two populations (variance between them)',
    figure: 'figure-10',
    paper: 'two groups',
    band: { low: 0.8, high: Infinity, stronger: 'above', leastInputs: 20 },
    format: percent,
    find: (run) => separationOf(evidence.singleEntryTables(run)),
    below:
      'the grouping, which the paper notes without explaining, comes from its own program or ' +
      'grammar and not from the algorithm.',
  },
  {
    id: 'uncached-derives',
    title: 'Fig. 11: uncached derive calls, single entry',
    figure: 'figure-11',
    paper: '+4.2%',
    band: { ...around(0.042), stronger: 'below' },
    format: signedPercent,
    find: (run) => increaseOf(evidence.uncachedDerives(run)),
    below: 'full tables find fewer derivatives to reuse in our lowering of the grammar.',
    above:
      'our full tables take tokens of equal kind and text to be the same, and so reuse whole ' +
      "derivatives of the initial grammar when a token recurs; the paper's seem to have hit rarely.",
  },
  {
    id: 'uncached-derives-worst',
    title: 'Fig. 11: the same, on the worst file',
    figure: 'figure-11',
    paper: 'at most +4.8%',
    band: { low: -Infinity, high: 0.048, stronger: 'below' },
    format: signedPercent,
    find: (run) => largestIncreaseOf(evidence.uncachedDerives(run)),
    above: 'the more often a file repeats its tokens, the more derivatives our full tables save.',
  },
  {
    id: 'single-entry-over-node-tables',
    title: 'Fig. 12: single entry over a table in each node',
    figure: 'figure-12',
    ...speedUp(2.04, SUBJECTS.nodeTables),
    ...TABLE_COSTS,
  },
  {
    id: 'single-entry-over-nested-tables',
    title: 'Fig. 12: single entry over nested tables',
    figure: 'figure-12',
    ...speedUp(2.04, SUBJECTS.nestedTables),
    ...TABLE_COSTS,
  },
  {
    id: 'cubic-nodes',
    title: 'Sec. 3: exponent of nodes built, worst case',
    ...AT_MOST_CUBIC,
    find: (run) => exponentOf(evidence.cubicNodes(run, SUBJECTS.improved)),
    above: 'the sizes are too small for the leading term to show, or the engine has lost sharing.',
  },
  {
    id: 'cubic-time',
    title: 'Sec. 3: exponent of time, worst case',
    ...AT_MOST_CUBIC,
    find: (run) => exponentOf(evidence.cubicSeconds(run, SUBJECTS.improved)),
    above:
      "each node costs more once the graph outgrows the processor's caches and the collector's " +
      'young generation; the bound counts steps, not seconds.',
  },
];
