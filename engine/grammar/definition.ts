import type { Place } from '../errors.ts';

/** A rule's body as written. A sequence of nothing is ε; a choice among nothing is ∅. */
export type Expression =
  | { readonly form: 'name'; readonly name: string; readonly place?: Place }
  | { readonly form: 'literal'; readonly text: string; readonly place?: Place }
  | { readonly form: 'sequence' | 'choice'; readonly items: readonly Expression[] }
  | { readonly form: 'optional' | 'star' | 'plus'; readonly item: Expression };

export interface Rule {
  readonly name: string;
  readonly body: Expression;
  readonly place?: Place;
}

export interface TokenDeclaration {
  readonly name: string;
  /** Absent when a tokenizer supplies the kind. */
  readonly pattern?: RegExp;
  readonly place?: Place;
}

/** A grammar as written, with every name defined. */
export interface GrammarDefinition {
  readonly rules: readonly Rule[];
  readonly start: string;
  readonly tokens: readonly TokenDeclaration[];
  /** What the lexer skips; white space when empty. */
  readonly ignored: readonly RegExp[];
  /** The file that the places are in, for faults that show only later. */
  readonly file?: string;
}
