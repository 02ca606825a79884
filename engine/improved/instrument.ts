import type { Counters } from '../engine.ts';
import type { Nullability } from './nullable.ts';

type Method = (...parameters: never[]) => unknown;

/**
 * Reports each finished call of one object's method. Other objects of its class are untouched,
 * which is how counters and traces cost an ordinary parser nothing.
 */
export function observe<Name extends string, Subject extends Record<Name, Method>>(
  subject: Subject,
  name: Name,
  report: (result: ReturnType<Subject[Name]>, ...parameters: Parameters<Subject[Name]>) => void,
): void {
  const method = subject[name];
  const observed = (...parameters: Parameters<Subject[Name]>): unknown => {
    const result = method.apply(subject, parameters) as ReturnType<Subject[Name]>;
    report(result, ...parameters);
    return result;
  };
  Object.assign(subject, { [name]: observed });
}

/** The places where a derivative parser's work is counted. */
export interface Countable<N> {
  readonly build: { node: Method };
  readonly nullability: Nullability<N>;
  readonly deriver: { derive: Method; deriveUncached(node: N, ...rest: never[]): N };
  /** The number of entries in a node's memo table. Absent if there are no tables. */
  readonly entriesOf?: (node: N) => number;
}

/** Counts the work of `parse`, which must leave the memo tables full. The parts stay observed. */
export function countWork<N>(parts: Countable<N>, parse: () => void): Counters {
  const counters = { nullableCalls: 0, deriveCalls: 0, uncachedDeriveCalls: 0, nodesBuilt: 0 };
  const derived = new Set<N>();
  observe(parts.build, 'node', () => counters.nodesBuilt++);
  observe(parts.nullability, 'nullable', () => counters.nullableCalls++);
  observe(parts.nullability, 'visit', () => counters.nullableCalls++);
  observe(parts.deriver, 'derive', () => counters.deriveCalls++);
  observe(parts.deriver, 'deriveUncached', (_, node) => {
    counters.uncachedDeriveCalls++;
    if (parts.entriesOf) derived.add(node);
  });
  parse();
  let singleEntryTables = 0;
  for (const node of derived) if (parts.entriesOf?.(node) === 1) singleEntryTables++;
  return { ...counters, memoTables: derived.size, singleEntryTables };
}
