import type { Expression, GrammarDefinition, Rule } from '../grammar/definition.ts';
import { MAX_GRAMMAR_SYMBOLS, overLimit } from '../grammar/limits.ts';
import { hiddenName, isHidden, ownerOf } from '../grammar/names.ts';
import { type Combinator, type Combine, type Part, patternOf, refuse } from './combinators.ts';

type TokenPart = Extract<Part, { form: 'token' }>;
type RulePart = Extract<Part, { combine: Combine }>;

/** The root of every tree, when the outermost combinator has no name. */
const DEFAULT_START = 'start';

function partOf(combinator: Combinator, owner: string): Part {
  if (combinator?.part) return combinator.part;
  const advice = typeof combinator === 'string' ? '; wrap a string in literal()' : '';
  refuse(`rule ${ownerOf(owner)} has a part that is no combinator (${typeof combinator})${advice}`);
}

/**
 * Makes a rule of each combinator but tokens, so that a rule's children are the values of its
 * parts. `combines[n]` makes the value of rule `n`.
 */
export function compile(
  root: Combinator,
  ignore: readonly RegExp[],
): { definition: GrammarDefinition; combines: Combine[] } {
  const ruleNames = new Map<RulePart, string>();
  const taken = new Set<string>();
  const tokens = new Map<string, TokenPart>();
  let symbols = 0;

  function claim(name: string): string {
    if (taken.has(name)) refuse(`${name} is defined twice; make it once, and use it in each place`);
    taken.add(name);
    return name;
  }

  function refer(part: Part, owner: string): Expression {
    if (++symbols > MAX_GRAMMAR_SYMBOLS) {
      refuse(overLimit('the grammar', MAX_GRAMMAR_SYMBOLS, 'symbols'));
    }
    if (part.form === 'literal') return part;
    if (part.form === 'token') {
      const earlier = tokens.get(part.name);
      const isRepeat = earlier && String(earlier.pattern) === String(part.pattern);
      if (!isRepeat) tokens.set(claim(part.name), part);
      return { form: 'name', name: part.name };
    }
    if (!ruleNames.has(part)) {
      ruleNames.set(part, part.name ? claim(part.name) : hiddenName(owner, ruleNames.size));
    }
    return { form: 'name', name: ruleNames.get(part)! };
  }

  const top = refer(partOf(root, DEFAULT_START), DEFAULT_START);
  const rules: Rule[] = [];
  // The map grows as it is read, which keeps deep grammars off the call stack.
  for (const [{ form, parts }, name] of ruleNames) {
    const items = parts().map((part) => refer(partOf(part, name), name));
    const body =
      form === 'sequence' || form === 'choice' ? { form, items } : { form, item: items[0] };
    rules.push({ name, body });
  }
  const combines = [...ruleNames.keys()].map(({ combine }) => combine);

  let start = rules[0]?.name;
  if (start === undefined || isHidden(start)) {
    for (start = DEFAULT_START; taken.has(start);) start += '_';
    rules.push({ name: start, body: top });
    combines.push(([value]) => value);
  }
  const declared = [...tokens.values()].sort((a, b) => a.serial - b.serial);
  const ignored = ignore.map((pattern) => patternOf(pattern, 'ignore'));
  return { definition: { rules, start, tokens: declared, ignored }, combines };
}
