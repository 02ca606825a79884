import { locate } from '../errors.ts';
import { productiveNonterminals, reachableNonterminals } from './analysis.ts';
import type { GrammarDefinition } from './definition.ts';
import { lowerVerbatim } from './lower.ts';
import { isHidden } from './names.ts';

/** A located message for each rule that can take no part in a parse. */
export function grammarWarnings(definition: GrammarDefinition, file?: string): string[] {
  const cfg = lowerVerbatim(definition, 'right');
  const reachable = reachableNonterminals(cfg);
  const productive = productiveNonterminals(cfg);
  return definition.rules.flatMap(({ name, place }, rule) => {
    if (isHidden(name)) return [];
    const faults: string[] = [];
    if (!reachable[rule]) faults.push(`unreachable: ${definition.start} never leads to it`);
    if (!productive[rule]) {
      const outcome = rule === cfg.start ? ', so the grammar accepts no input' : '';
      faults.push(`unproductive: none of its alternatives can ever finish${outcome}`);
    }
    return faults.map((fault) => locate(`rule ${name} is ${fault}`, { file, place }));
  });
}
