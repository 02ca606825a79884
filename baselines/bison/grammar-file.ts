import fs from 'node:fs';
import { reachableNonterminals } from '../../engine/grammar/analysis.ts';
import type { Cfg, Production } from '../../engine/grammar/cfg.ts';

const asset = (name: string): string => fs.readFileSync(new URL(name, import.meta.url), 'utf8');

/** The action stores the production's number, then the node of each nonterminal child. */
function rule({ lhs, rhs }: Production, production: number): string {
  const symbols = rhs.map((symbol) => (symbol < 0 ? `n${~symbol}` : `T${symbol}`));
  const fields = [production, ...rhs.flatMap((symbol, at) => (symbol < 0 ? `$${at + 1}` : []))];
  const stores = fields.map((field, at) => `arena[node + ${at}] = ${field};`).join(' ');
  const action = `{ Node node = allocate(${fields.length}); ${stores} $$ = node; }`;
  return `n${lhs}: ${symbols.join(' ') || '%empty'} %merge <merge> ${action};`;
}

/** Bison's input. Symbols appear only as numbers, so nothing that a user wrote reaches C. */
export function grammarFile(cfg: Cfg): string {
  const reachable = reachableNonterminals(cfg);
  const rules = cfg.productions.flatMap((production, number) =>
    reachable[production.lhs] ? rule(production, number) : [],
  );
  // Bison refuses an empty language, so that one gets a sentence that no input can spell.
  if (rules.length === 0) rules.push(`n${cfg.start}: NEVER;`);
  return [
    `%{\n${asset('./prologue.c')}%}`,
    '%glr-parser',
    '%define api.pure',
    '%define api.value.type {Node}',
    '%define api.token.raw',
    ...cfg.terminals.map((_, terminal) => `%token T${terminal}`),
    '%token NEVER',
    `%start n${cfg.start}`,
    '%%',
    ...rules,
    '%%',
    asset('./driver.c'),
  ].join('\n');
}
