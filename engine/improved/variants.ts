import type { EngineOption } from '../engine.ts';
import { ForestBuilder } from '../forest/builder.ts';
import { SeparatePassConstructors } from './compaction-pass.ts';
import { CompactingConstructors } from './compaction.ts';
import { PlainConstructors } from './constructors.ts';
import type { Parts } from './derive.ts';
import { NestedTables, NodeTables, SingleEntry } from './memo.ts';
import type { Node, Store } from './nodes.ts';
import { NaiveNullability } from './nullable-naive.ts';
import { TrackedNullability } from './nullable.ts';
import { NullParser } from './parse-null.ts';

/** Option values by name. Those left out have their default. */
export type Variant = Readonly<Record<string, string>>;

const NULLABILITY_FIELD: Store<Node> = {
  get: (node) => node.nullability,
  set: (node, value) => void (node.nullability = value),
};

const TREES_FIELD: Store<Node> = {
  get: (node) => node.trees,
  set: (node, value) => void (node.trees = value),
};

const FIXPOINTS = {
  naive: () => new NaiveNullability(NULLABILITY_FIELD),
  tracked: () => new TrackedNullability(),
};

const COMPACTIONS = {
  none: () => new PlainConstructors(),
  original: (forest: ForestBuilder) => new SeparatePassConstructors(forest),
  improved: (forest: ForestBuilder) => new CompactingConstructors(forest),
};

const MEMOS = {
  nested: () => new NestedTables(),
  map: () => new NodeTables(),
  single: () => new SingleEntry(),
};

export const OPTIONS = {
  fixpoint: {
    summary: 'Nullability by repeated traversal, or by tracking dependencies',
    values: Object.keys(FIXPOINTS),
    default: 'tracked',
  },
  compaction: {
    summary: 'None, the 2011 rules in a separate pass, or the 2016 rules in the constructors',
    values: Object.keys(COMPACTIONS),
    default: 'improved',
  },
  memo: {
    summary: 'Derivatives kept in global nested tables, a table in each node, or a single entry',
    values: Object.keys(MEMOS),
    default: 'single',
  },
} satisfies Record<string, EngineOption>;

export function chooseParts(variant: Variant): Parts {
  function choose<T>(name: keyof typeof OPTIONS, strategies: Record<string, T>): T {
    const { values, default: usual } = OPTIONS[name];
    const value = variant[name] ?? usual;
    if (values.includes(value)) return strategies[value];
    throw new RangeError(`${name} must be one of ${values.join(', ')}, not "${value}".`);
  }
  const forest = new ForestBuilder();
  const nullability = choose<() => Parts['nullability']>('fixpoint', FIXPOINTS)();
  return {
    forest,
    nullability,
    build: choose<(forest: ForestBuilder) => Parts['build']>('compaction', COMPACTIONS)(forest),
    memo: choose<() => Parts['memo']>('memo', MEMOS)(),
    nullParser: new NullParser(forest, nullability, TREES_FIELD),
  };
}
