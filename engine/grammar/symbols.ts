import type { Expression, GrammarDefinition } from './definition.ts';

type Use = Extract<Expression, { form: 'name' | 'literal' }>;

function symbolsIn(expression: Expression): Use[] {
  if (expression.form === 'name' || expression.form === 'literal') return [expression];
  return 'item' in expression ? symbolsIn(expression.item) : expression.items.flatMap(symbolsIn);
}

/** Every use of a name or a literal, in the order written. */
export function usedSymbols({ rules }: GrammarDefinition): Use[] {
  return rules.flatMap(({ body }) => symbolsIn(body));
}
