import type { Rule, TerminalSet } from './bodies.ts';
import type { Derivatives } from './derivatives.ts';
import type { Call, Frame } from './frames.ts';
import type { State } from './states.ts';

/** What may come after `rule` closes on `call`, found by following the real stacks down. */
function afterClosing(derivatives: Derivatives, call: Call, rule: Rule): TerminalSet {
  let found = 0n;
  const pending = [{ call, rule }];
  const seen = new Map<Call, Set<Rule>>();
  function visit(state: State, base: Call): void {
    for (const rest of state.rests) {
      found |= rest.first;
      if (rest.nullable) pending.push({ call: base, rule: rest.rule });
    }
  }
  for (const { call: base, rule: closed } of pending) {
    const known = base.prospects?.get(closed);
    const rules = seen.get(base) ?? new Set();
    found |= known ?? 0n;
    if (known !== undefined || rules.has(closed)) continue;
    seen.set(base, rules.add(closed));
    for (const state of derivatives.afterRule(base.goal.start, closed)) visit(state, base);
    // Only the bottom call has no caller, and what it wants next is the end of the input.
    if (base.callers.length === 0) found |= base.goal.wanted.get(closed) ?? 0n;
    for (const caller of base.callers) {
      for (const state of derivatives.afterRule(caller.state, closed)) visit(state, caller.call);
    }
  }
  // Remembered, so that a question after each token of a long list does not go down it each time.
  (call.prospects ??= new Map()).set(rule, found);
  return found;
}

/** Exactly the terminals, the end of input among them, with which a top frame can go on. */
export function prospectsOf(derivatives: Derivatives, { state, call }: Frame): TerminalSet {
  let found = 0n;
  for (const { first, nullable, rule } of state.rests) {
    found |= nullable ? first | afterClosing(derivatives, call, rule) : first;
  }
  return found;
}
