import type { Token } from '../tokens.ts';

/** The tokens from index `start` up to, but without, index `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A rule, and the tokens that it covers. */
export interface RuleSpan extends Span {
  readonly rule: string;
}

/** A node for a named rule. Groups, options and repetitions leave their children to it. */
export interface Tree<T extends Token = Token> extends RuleSpan {
  readonly children: readonly (Tree<T> | Leaf<T>)[];
}

export interface Leaf<T extends Token = Token> extends Span {
  /** As the notation writes it: a kind by name, a literal in single quotes. */
  readonly kind: string;
  readonly token: T;
}
