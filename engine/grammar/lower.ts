import { productiveNonterminals } from './analysis.ts';
import type { Cfg, GrammarSymbol, Nonterminal, Production, Terminal } from './cfg.ts';
import type { Expression, GrammarDefinition } from './definition.ts';

/** The side on which the helper rule of `*` and `+` recurses. */
export type Repetition = 'right' | 'left';

/**
 * Lowers a grammar and keeps the productions that can never finish.
 * Rule `n` becomes nonterminal `n`, and no number depends on `repetition`.
 */
export function lowerVerbatim(definition: GrammarDefinition, repetition: Repetition): Cfg {
  const terminals: Terminal[] = [{ name: 'an unknown token', literal: false }];
  const nonterminals: Nonterminal[] = definition.rules.map(({ name }) => ({ name, helper: false }));
  const productions: Production[] = [];
  const names = new Map<string, GrammarSymbol>(nonterminals.map(({ name }, n) => [name, ~n]));
  const literals = new Map<string, GrammarSymbol>();
  for (const { name } of definition.tokens) {
    names.set(name, terminals.push({ name, literal: false }) - 1);
  }

  function literalSymbol(text: string): GrammarSymbol {
    if (!literals.has(text)) literals.set(text, terminals.push({ name: text, literal: true }) - 1);
    return literals.get(text)!;
  }

  function alternatives(expression: Expression, owner: string): GrammarSymbol[][] {
    return expression.form === 'choice'
      ? expression.items.flatMap((item) => alternatives(item, owner))
      : [symbols(expression, owner)];
  }

  function helperBodies(
    expression: Expression,
    self: GrammarSymbol,
    owner: string,
  ): GrammarSymbol[][] {
    if (!('item' in expression)) return alternatives(expression, owner);
    if (expression.form === 'optional') return [[], ...alternatives(expression.item, owner)];
    const once = symbols(expression.item, owner);
    const again = repetition === 'right' ? [...once, self] : [self, ...once];
    return [expression.form === 'star' ? [] : once, again];
  }

  function symbols(expression: Expression, owner: string): GrammarSymbol[] {
    if (expression.form === 'name') return [names.get(expression.name)!];
    if (expression.form === 'literal') return [literalSymbol(expression.text)];
    if (expression.form === 'sequence') {
      return expression.items.flatMap((item) => symbols(item, owner));
    }
    const lhs = nonterminals.length;
    nonterminals.push({ name: `${owner}#${lhs}`, helper: true });
    for (const rhs of helperBodies(expression, ~lhs, owner)) productions.push({ lhs, rhs });
    return [~lhs];
  }

  definition.rules.forEach(({ name, body }, lhs) => {
    for (const rhs of alternatives(body, name)) productions.push({ lhs, rhs });
  });
  return { terminals, nonterminals, productions, start: ~names.get(definition.start)! };
}

/**
 * Lowers a grammar to the productions that every engine is given. Those that can never finish are
 * dropped, so that an engine with any work in hand has read the beginning of some sentence.
 */
export function lower(definition: GrammarDefinition, repetition: Repetition = 'right'): Cfg {
  const cfg = lowerVerbatim(definition, repetition);
  const productive = productiveNonterminals(cfg);
  const finishes = (symbol: GrammarSymbol): boolean => symbol >= 0 || productive[~symbol];
  return { ...cfg, productions: cfg.productions.filter(({ rhs }) => rhs.every(finishes)) };
}
