import type { Workload } from './workload.ts';
import { fill, type Writer } from './writer.ts';

/** Repeated to make arithmetic commoner than logic. */
const OPERATORS = ['+', '+', '+', '-', '-', '*', '*', '*', '/', '<', '==', '&&', '||'];

function operand(out: Writer, depth: number): void {
  if (out.chance(8)) out.literal(out.pick(['-', '!']));
  if (depth > 0 && out.chance(12)) return out.list('()', 1, () => formula(out, depth - 1));
  if (out.chance(35)) return out.number();
  out.name();
  if (depth > 0 && out.chance(10)) out.list('()', out.below(3), () => formula(out, depth - 1));
}

function formula(out: Writer, depth: number): void {
  operand(out, depth);
  for (let more = out.below(6); more > 0; more--) {
    out.literal(out.pick(OPERATORS));
    operand(out, depth);
  }
}

export const expression: Workload = {
  name: 'expression',
  title: 'Expressions with left-recursive precedence levels',
  group: 'typical',
  grammar: `%token NAME
%token NUMBER
program: (either ';')*
either: either '||' both | both
both: both '&&' comparison | comparison
comparison: comparison '<' sum | comparison '==' sum | sum
sum: sum '+' product | sum '-' product | product
product: product '*' unary | product '/' unary | unary
unary: '-' unary | '!' unary | primary
primary: NUMBER | NAME | NAME '(' [either (',' either)*] ')' | '(' either ')'
`,
  sizes: [1_000, 10_000, 100_000],
  tokens: (size) =>
    fill(size, (out) => {
      formula(out, 3);
      out.literal(';');
    }),
};
