import type { Walk } from '../forest/forest.ts';
import { type Cfg, terminalLabel } from '../grammar/cfg.ts';
import { isHidden } from '../grammar/names.ts';
import type { Token } from '../tokens.ts';
import type { Leaf, Tree } from './tree.ts';

/** Says what each part of a tree is worth. */
export interface Folder<V> {
  leaf(index: number): V;
  node(nonterminal: number, children: V[], start: number, end: number): V;
  /** Whether a rule gets no value of its own, and leaves its children to its parent. */
  skips(nonterminal: number): boolean;
}

/** The value of one tree, worked out from the leaves up on a stack of its own. */
export function fold<V>(walk: Walk, folder: Folder<V>): V {
  const values: V[] = [];
  /** For each open rule, where its children begin in `values` and in the tokens. */
  const open: number[] = [];
  let position = 0;
  walk({
    enter(nonterminal) {
      if (!folder.skips(nonterminal)) open.push(values.length, position);
    },
    leaf(index) {
      values.push(folder.leaf(index));
      position = index + 1;
    },
    exit(nonterminal) {
      if (folder.skips(nonterminal)) return;
      const start = open.pop()!;
      const children = values.splice(open.pop()!);
      values.push(folder.node(nonterminal, children, start, position));
    },
  });
  return values[0];
}

/** Returns the test for rules that no tree shows. */
export function hiddenRules(cfg: Cfg): (nonterminal: number) => boolean {
  const hidden = cfg.nonterminals.map(({ name }) => isHidden(name));
  return (nonterminal) => hidden[nonterminal];
}

/** Returns the function that builds the tree of a walk. */
export function treeReader<T extends Token>(
  { cfg, kinds }: { cfg: Cfg; kinds: Int32Array },
  tokens: readonly T[],
): (walk: Walk) => Tree<T> {
  const labels = cfg.terminals.map(terminalLabel);
  const folder: Folder<Tree<T> | Leaf<T>> = {
    leaf: (start) => ({ kind: labels[kinds[start]], start, end: start + 1, token: tokens[start] }),
    node: (rule, children, start, end) => ({
      rule: cfg.nonterminals[rule].name,
      start,
      end,
      children,
    }),
    skips: hiddenRules(cfg),
  };
  return (walk) => fold(walk, folder) as Tree<T>;
}
