import { nullableNonterminals } from '../../engine/grammar/analysis.ts';
import { type Cfg, productionsByLhs } from '../../engine/grammar/cfg.ts';

/** What follows the dot of a complete item. */
export const COMPLETE = 0x7fffffff;

/**
 * A dot is a position in a production, numbered so that `dot + 1` is one symbol further on.
 * A lookahead is a terminal, or `endOfInput`.
 */
export interface Tables {
  readonly endOfInput: number;
  /** The number of lookaheads. */
  readonly width: number;
  /** For each dot, the symbol after it, or `COMPLETE`. */
  readonly symbolAfter: Int32Array;
  /** For each dot, its production's left-hand side. */
  readonly lhs: Int32Array;
  /** At `dot * width + lookahead`: 1 if that lookahead can come after the dot. */
  readonly viable: Uint8Array;
  /** The first dots of the productions that can begin with a lookahead, cell after cell. */
  readonly predictions: Int32Array;
  /** At `nonterminal * width + lookahead`: where that cell of `predictions` starts. */
  readonly predictionStarts: Int32Array;
}

/** A set of lookaheads, as bits. */
type Lookaheads = bigint;

const only = (lookahead: number): Lookaheads => 1n << BigInt(lookahead);

/** Grows `sets` until each holds all those that flow into it. */
function propagate(sets: Lookaheads[], flowsInto: readonly number[][]): void {
  const changed = new Set(sets.keys());
  for (const from of changed) {
    changed.delete(from);
    for (const to of flowsInto[from]) {
      const grown = sets[to] | sets[from];
      if (grown !== sets[to]) changed.add(to);
      sets[to] = grown;
    }
  }
}

/** For each dot, FIRST of the rest of its production, and the same with FOLLOW where that is nullable. */
function lookaheadSets(
  cfg: Cfg,
  symbolAfter: readonly number[],
  lhs: readonly number[],
  firstDots: readonly number[],
): { first: Lookaheads[]; viable: Lookaheads[] } {
  const nullable = nullableNonterminals(cfg);
  // Both systems have a set for each dot, then one for each nonterminal: its FIRST, or its FOLLOW.
  const setOf = (nonterminal: number): number => symbolAfter.length + nonterminal;
  const size = setOf(cfg.nonterminals.length);
  const first = new Array<Lookaheads>(size).fill(0n);
  const firstFlow = first.map((): number[] => []);
  const viableFlow = first.map((): number[] => []);
  for (const dot of firstDots) firstFlow[dot].push(setOf(lhs[dot]));
  symbolAfter.forEach((symbol, dot) => {
    if (symbol === COMPLETE) viableFlow[setOf(lhs[dot])].push(dot);
    else if (symbol >= 0) first[dot] = only(symbol);
    else {
      firstFlow[setOf(~symbol)].push(dot);
      viableFlow[dot + 1].push(setOf(~symbol));
      if (nullable[~symbol]) for (const flow of [firstFlow, viableFlow]) flow[dot + 1].push(dot);
    }
  });
  propagate(first, firstFlow);
  const viable = first.slice().fill(0n, setOf(0));
  viable[setOf(cfg.start)] = only(cfg.terminals.length);
  propagate(viable, viableFlow);
  return { first, viable };
}

function toMatrix(sets: readonly Lookaheads[], rows: number, width: number): Uint8Array {
  const matrix = new Uint8Array(rows * width);
  for (let row = 0; row < rows; row++) {
    const bits = sets[row].toString(2);
    for (let at = bits.indexOf('1'); at >= 0; at = bits.indexOf('1', at + 1)) {
      matrix[row * width + bits.length - 1 - at] = 1;
    }
  }
  return matrix;
}

export function buildTables(cfg: Cfg): Tables {
  const width = cfg.terminals.length + 1;
  const symbolAfter: number[] = [];
  const lhs: number[] = [];
  const firstDots = cfg.productions.map((production) => {
    for (const symbol of [...production.rhs, COMPLETE]) {
      symbolAfter.push(symbol);
      lhs.push(production.lhs);
    }
    return symbolAfter.length - production.rhs.length - 1;
  });
  const sets = lookaheadSets(cfg, symbolAfter, lhs, firstDots);
  const begins = toMatrix(sets.first, lhs.length, width);
  const predictions: number[] = [];
  const predictionStarts = new Int32Array(cfg.nonterminals.length * width + 1);
  productionsByLhs(cfg).forEach((productions, nonterminal) => {
    for (let lookahead = 0; lookahead < width; lookahead++) {
      for (const production of productions) {
        const dot = firstDots[production];
        if (begins[dot * width + lookahead]) predictions.push(dot);
      }
      predictionStarts[nonterminal * width + lookahead + 1] = predictions.length;
    }
  });
  return {
    endOfInput: width - 1,
    width,
    symbolAfter: Int32Array.from(symbolAfter),
    lhs: Int32Array.from(lhs),
    viable: toMatrix(sets.viable, lhs.length, width),
    predictions: Int32Array.from(predictions),
    predictionStarts,
  };
}
