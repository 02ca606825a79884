/** A terminal's number, or `~n` (a negative number) for nonterminal `n`. */
export type GrammarSymbol = number;

/** The terminal of a token that the grammar does not know. No production holds it. */
export const UNKNOWN_TERMINAL = 0;

export interface Terminal {
  /** The kind's name, or the literal's text. */
  readonly name: string;
  readonly literal: boolean;
}

export interface Nonterminal {
  readonly name: string;
  /** Made by lowering. In a tree, its children take its place. */
  readonly helper: boolean;
}

export interface Production {
  /** A nonterminal's number. */
  readonly lhs: number;
  readonly rhs: readonly GrammarSymbol[];
}

/** A grammar as plain productions, each of which derives at least one string. */
export interface Cfg {
  readonly terminals: readonly Terminal[];
  readonly nonterminals: readonly Nonterminal[];
  readonly productions: readonly Production[];
  /** A nonterminal's number. It has no production if the language is empty. */
  readonly start: number;
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** A terminal as the notation writes it: a kind by name, a literal in single quotes. */
export function terminalLabel({ name, literal }: Terminal): string {
  if (!literal) return name;
  return `'${name.replace(/['\\\n\r\t]/g, (special) => ESCAPES[special] ?? `\\${special}`)}'`;
}

/** For each nonterminal, the numbers of its productions. */
export function productionsByLhs(cfg: Cfg): number[][] {
  const groups = cfg.nonterminals.map((): number[] => []);
  cfg.productions.forEach(({ lhs }, production) => groups[lhs].push(production));
  return groups;
}
