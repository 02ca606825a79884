import { ParseError } from '../../engine/errors.ts';
import { ForestBuilder } from '../../engine/forest/builder.ts';
import { Forest } from '../../engine/forest/forest.ts';
import { type ForestData, LEAF, type Piece } from '../../engine/forest/layout.ts';
import { type Cfg, type GrammarSymbol, terminalLabel } from '../../engine/grammar/cfg.ts';
import { productionNode } from './production-node.ts';

/** A tree as ordinary objects. A terminal's child may be anything; objects may be shared. */
export type PlainTree =
  | { readonly production: number; readonly children: readonly unknown[] }
  | { readonly alternatives: readonly PlainTree[] };

/** What an engine returned is not a derivation of its input. */
export class WrongTree extends ParseError {}

/** One object of the tree, read as `nonterminal` from token `start`. */
interface Reading {
  readonly nonterminal: number;
  readonly start: number;
  /** Undefined for a node of alternatives. */
  readonly rhs: readonly GrammarSymbol[] | undefined;
  readonly children: readonly unknown[];
  /** The pieces of the children read so far. */
  readonly parts: Piece[];
  end: number;
  /** Undefined until every child is read. */
  piece: Piece | undefined;
}

/** Checks that `tree` derives exactly `kinds`, and copies it. */
function convert(cfg: Cfg, kinds: Int32Array, tree: unknown): ForestData {
  const builder = new ForestBuilder();
  const readings = new Map<unknown, Reading>();

  function fail(nonterminal: number, at: number, fault: string): never {
    const { name } = cfg.nonterminals[nonterminal];
    throw new WrongTree(`the engine's tree is wrong: the node for ${name} at token ${at} ${fault}`);
  }

  function begin(node: unknown, nonterminal: number, start: number): Reading {
    const known = readings.get(node);
    if (known && known.piece === undefined) fail(nonterminal, start, 'contains itself');
    if (known?.start === start && known.nonterminal === nonterminal) return known;
    const { production, children, alternatives } = Object(node);
    const rule = Number.isInteger(production) ? cfg.productions[production] : undefined;
    const list: unknown = alternatives ?? children;
    if (!Array.isArray(list) || (alternatives && list.length === 0)) {
      fail(nonterminal, start, 'is neither { production, children } nor { alternatives }');
    }
    if (!alternatives && rule?.lhs !== nonterminal) {
      fail(nonterminal, start, `has production ${String(production)}, which is not one of its own`);
    }
    const rhs = alternatives ? undefined : rule?.rhs;
    if (rhs && rhs.length !== list.length) {
      fail(
        nonterminal,
        start,
        `has ${list.length} children where its production has ${rhs.length}`,
      );
    }
    const reading = {
      nonterminal,
      start,
      rhs,
      children: list,
      parts: [],
      end: start,
      piece: undefined,
    };
    readings.set(node, reading);
    return reading;
  }

  function adopt(parent: Reading, child: Reading): void {
    if (!parent.rhs && parent.parts.length > 0 && parent.end !== child.end) {
      fail(parent.nonterminal, parent.start, 'has alternatives that end at different tokens');
    }
    parent.parts.push(child.piece!);
    parent.end = child.end;
  }

  const root = begin(tree, cfg.start, 0);
  const open = [root];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { nonterminal, start, rhs, children, parts } = top;
    const symbol = rhs ? rhs[parts.length] : ~nonterminal;
    if (parts.length === children.length) {
      top.piece ??= rhs
        ? productionNode(builder, nonterminal, parts)
        : parts.reduceRight((others, part) => builder.choice(part, others));
      open.pop();
      if (open.length > 0) adopt(open[open.length - 1], top);
    } else if (symbol < 0) {
      open.push(begin(children[parts.length], ~symbol, rhs ? top.end : start));
    } else if (kinds[top.end] === symbol) {
      parts.push(LEAF);
      top.end++;
    } else {
      const wanted = terminalLabel(cfg.terminals[symbol]);
      fail(nonterminal, start, `needs token ${top.end} to be ${wanted}`);
    }
  }
  if (root.end < kinds.length) fail(cfg.start, 0, `covers ${root.end} of ${kinds.length} tokens`);
  return builder.finish(cfg, kinds, root.piece!).data;
}

/** The tree is finished already. Copying it serves only our checks, so it waits for them. */
class ConvertedOnUse implements ForestData {
  private readonly convert: () => ForestData;
  private converted: ForestData | undefined = undefined;

  constructor(convert: () => ForestData) {
    this.convert = convert;
  }

  get nodes(): Int32Array {
    return this.data.nodes;
  }

  get cells(): Uint8Array {
    return this.data.cells;
  }

  get root(): Piece {
    return this.data.root;
  }

  private get data(): ForestData {
    return (this.converted ??= this.convert());
  }
}

/** Takes constant time. The forest throws `WrongTree` when first read, if it is one. */
export function forestOfPlainTree(cfg: Cfg, kinds: Int32Array, tree: unknown): Forest {
  return new Forest(cfg, kinds, new ConvertedOnUse(() => convert(cfg, kinds, tree)));
}
