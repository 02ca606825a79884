// All that `import … from 'pwd-bench'` offers. It is described in docs/library.md.
export {
  alt,
  type Combinator,
  empty,
  epsilon,
  literal,
  optional,
  reduce,
  repeat,
  rule,
  seq,
  token,
} from './api/combinators.ts';
export type { Forest, Reductions } from './api/forest.ts';
export { formatTree, type TreeFormat } from './api/format.ts';
export { Grammar, type GrammarOptions, type ParseOptions } from './api/grammar.ts';
export type { TokenStream } from './api/stream.ts';
export type { Leaf, RuleSpan, Span, Tree } from './api/tree.ts';
export { GrammarError, ParseError } from './errors.ts';
export type { Token } from './tokens.ts';
