import type { Token } from '../../engine/tokens.ts';

/** A grammar with inputs of any size. */
export interface Workload {
  readonly name: string;
  readonly title: string;
  readonly group: 'typical' | 'scaling' | 'cubic';
  readonly grammar: string;
  readonly sizes: readonly number[];
  /** A sentence of about `size` tokens, always the same one. */
  tokens(size: number): Token[];
}
