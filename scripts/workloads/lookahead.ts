import type { Workload } from './workload.ts';
import { fill, type Writer } from './writer.ts';

/** Nested lists of names, which read equally well as a pattern and as a value. */
function nestedNames(out: Writer, depth: number): void {
  out.list('[]', 2 + out.below(3), () => {
    if (depth > 0 && out.chance(25)) nestedNames(out, depth - 1);
    else out.name();
  });
}

function statement(out: Writer): void {
  nestedNames(out, 3);
  out.literal(out.pick(['=', '+']));
  if (out.chance(50)) out.name();
  else out.list('[]', 1 + out.below(3), () => out.number());
  out.literal(';');
}

/**
 * Not LR(k) for any k: a statement's first name is a `pattern` or a `term`, and only the token
 * after the outermost bracket tells which.
 */
export const lookahead: Workload = {
  name: 'lookahead',
  title: 'Unbounded lookahead in every statement',
  group: 'typical',
  grammar: `%token NAME
%token NUMBER
program: statement*
statement: pattern '=' value ';' | value ';'
pattern: NAME | '[' pattern (',' pattern)* ']'
value: term ('+' term)*
term: NAME | NUMBER | '[' value (',' value)* ']'
`,
  sizes: [1_000, 10_000, 100_000],
  tokens: (size) => fill(size, statement),
};
