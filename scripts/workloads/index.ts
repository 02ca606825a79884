import type { Token } from '../../engine/tokens.ts';
import { CUBIC_WORKLOAD } from '../run/subjects.ts';
import { expression } from './expression.ts';
import { json } from './json.ts';
import { lookahead } from './lookahead.ts';
import type { Workload } from './workload.ts';
import { fill } from './writer.ts';

export type { Workload };

const BY_TENS = [1_000, 10_000, 100_000, 1_000_000];

const repeat = (text: string, count: number): Token[] => new Array<Token>(count).fill({ text });

export const WORKLOADS: readonly Workload[] = [
  json,
  expression,
  lookahead,
  {
    name: 'ambiguous',
    title: "Every bracketing: s: s s | 'a'",
    group: 'typical',
    grammar: "s: s s | 'a'\n",
    sizes: [10, 50, 200],
    tokens: (size) => repeat('a', size),
  },
  {
    name: 'left-list',
    title: 'Left-recursive list',
    group: 'scaling',
    grammar: "list: list 'a' | 'a'\n",
    sizes: BY_TENS,
    tokens: (size) => repeat('a', size),
  },
  {
    name: 'right-list',
    title: 'Right-recursive list',
    group: 'scaling',
    grammar: "list: 'a' list | 'a'\n",
    sizes: BY_TENS,
    tokens: (size) => repeat('a', size),
  },
  {
    name: 'nesting',
    title: 'Deep nesting',
    group: 'scaling',
    grammar: "nest: '(' nest ')' | '(' ')'\n",
    sizes: BY_TENS,
    tokens: (size) => repeat('(', Math.ceil(size / 2)).concat(repeat(')', Math.ceil(size / 2))),
  },
  {
    name: 'left-sum',
    title: "Left-recursive sum: e: e '+' t | t",
    group: 'scaling',
    // Each '+' ends a `t`, whose left recursion stays behind as a cycle that can never match.
    grammar: "%token NUMBER\ne: e '+' t | t\nt: t '*' NUMBER | NUMBER\n",
    sizes: [50, 100, 200, 400, 800, 1_600],
    tokens: (size) =>
      fill(size, (out) => {
        if (out.tokens.length > 0) out.literal('+');
        out.number();
      }),
  },
  {
    name: CUBIC_WORKLOAD,
    title: 'L = (L∘L) ∪ c on distinct tokens',
    group: 'cubic',
    grammar: '%token c\nL: L L | c\n',
    sizes: [8, 16, 32, 64, 128, 256],
    // No two texts are equal, so a memo table keyed by a token's value never saves a step.
    tokens: (size) => Array.from({ length: size }, (_, at) => ({ type: 'c', text: `c${at + 1}` })),
  },
];
