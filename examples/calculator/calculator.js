// node examples/calculator/calculator.js '2 * (3 + 4)'
import { readFileSync } from 'node:fs';
import { Grammar, ParseError } from 'pwd-bench';

const grammar = Grammar.fromText(
  readFileSync(new URL('./calculator.grammar', import.meta.url), 'utf8'),
);

const OPERATIONS = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '^': (left, right) => left ** right,
};

const binary = ([left, operator, right]) =>
  operator ? OPERATIONS[operator.text](left, right) : left;

const reductions = {
  sum: binary,
  product: binary,
  power: binary,
  signed: (children) => (children.length === 2 ? -children[1] : children[0]),
  atom: (children) => (children.length === 3 ? children[1] : Number(children[0].text)),
};

try {
  console.log(grammar.parse(process.argv.slice(2).join(' ')).evaluate(reductions));
} catch (error) {
  if (!(error instanceof ParseError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
