import { nullableNonterminals } from '../grammar/analysis.ts';
import type { Cfg } from '../grammar/cfg.ts';
import type { Bodies, Rest, TerminalSet } from './bodies.ts';

export function only(terminal: number): TerminalSet {
  return 1n << BigInt(terminal);
}

/** The pseudo-terminal that follows the last token. */
export function endOfInput(cfg: Cfg): number {
  return cfg.terminals.length;
}

/** What can come next at `rest`, given what can come after its rule. */
export function upcoming(rest: Rest, follow: TerminalSet): TerminalSet {
  return rest.nullable ? rest.first | follow : rest.first;
}

/** Grows `sets` until each includes those that flow into it. */
function propagate(sets: TerminalSet[], flowsInto: readonly (readonly number[])[]): void {
  const pending = new Set(sets.keys());
  for (const source of pending) {
    pending.delete(source);
    if (sets[source] === 0n) continue;
    for (const target of flowsInto[source]) {
      const joined = sets[target] | sets[source];
      if (joined === sets[target]) continue;
      sets[target] = joined;
      pending.add(target);
    }
  }
}

/** Fills in `nullable` and `first` of every rest, and `follow` of every rule. */
export function computeLookahead(cfg: Cfg, { rules, rests }: Bodies): void {
  const nullableRules = nullableNonterminals(cfg);
  const first = rests.map(() => 0n);
  /** For each rest, those that can be at it without having read a token. */
  const reachedFrom = rests.map((): number[] => []);
  const calls: [entry: number, caller: number][] = [];
  for (const { id, step, branches } of rests) {
    for (const branch of branches) reachedFrom[branch.id].push(id);
    if (!step) continue;
    if (typeof step.symbol === 'number') {
      first[id] = only(step.symbol);
    } else {
      calls.push([step.symbol.entry.id, id]);
      if (nullableRules[step.symbol.nonterminal]) reachedFrom[step.rest.id].push(id);
    }
  }

  const nullable = new Set(rests.filter(({ isEnd }) => isEnd));
  for (const rest of nullable) {
    rest.nullable = true;
    for (const id of reachedFrom[rest.id]) nullable.add(rests[id]);
  }

  for (const [entry, caller] of calls) reachedFrom[entry].push(caller);
  propagate(first, reachedFrom);
  for (const rest of rests) rest.first = first[rest.id];

  const follow = rules.map(({ index }) => (index === 0 ? only(endOfInput(cfg)) : 0n));
  const lastChildren = rules.map((): number[] => []);
  for (const { rule, step } of rests) {
    if (!step || typeof step.symbol === 'number') continue;
    follow[step.symbol.index] |= step.rest.first;
    if (step.rest.nullable) lastChildren[rule.index].push(step.symbol.index);
  }
  propagate(follow, lastChildren);
  for (const rule of rules) rule.follow = follow[rule.index];
}
