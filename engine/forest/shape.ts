import { terminalLabel } from '../grammar/cfg.ts';
import type { Forest } from './forest.ts';

/** Each derivation's tree in `shape` format, lazily. */
export function shapes(forest: Forest): Generator<string, void> {
  const entries = forest.cfg.nonterminals.map(({ name }) => ` (${name}`);
  const leaves = forest.cfg.terminals.map((terminal) => ` ${terminalLabel(terminal)}`);
  return forest.map((walk) => {
    const parts: string[] = [];
    walk({
      enter: (nonterminal) => parts.push(entries[nonterminal]),
      leaf: (index) => parts.push(leaves[forest.kinds[index]]),
      exit: () => parts.push(')'),
    });
    return parts.join('').slice(1);
  });
}

/** One tree on one line: `(rule child child)`. */
export function shape(forest: Forest): string {
  return shapes(forest).next().value as string;
}
