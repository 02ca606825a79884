import { type Cfg, UNKNOWN_TERMINAL } from './grammar/cfg.ts';

/** A token, in the shape that moo gives. */
export interface Token {
  /** A kind declared with `%token`. With any other type the token stands for the literal `text`. */
  readonly type?: string;
  readonly text: string;
  readonly offset?: number;
  readonly line?: number;
  readonly col?: number;
}

/** Tokens as every engine receives them. */
export interface EncodedTokens {
  /** Each token's terminal number. */
  readonly kinds: Int32Array;
  /** Equal numbers mean equal kind and text. The paper's memo tables are keyed by these. */
  readonly values: Int32Array;
}

/** Returns the function that gives a token's terminal number. */
export function terminalFinder(cfg: Cfg): (token: Token) => number {
  const named = new Map<string | undefined, number>();
  const literals = new Map<string, number>();
  cfg.terminals.forEach(({ name, literal }, terminal) => {
    if (terminal !== UNKNOWN_TERMINAL) (literal ? literals : named).set(name, terminal);
  });
  return (token) => named.get(token.type) ?? literals.get(token.text) ?? UNKNOWN_TERMINAL;
}

export function encodeTokens(cfg: Cfg, tokens: readonly Token[]): EncodedTokens {
  const kinds = Int32Array.from(tokens, terminalFinder(cfg));
  const numbers = new Map<string, number>();
  const values = kinds.map((kind, index) => {
    const key = `${kind} ${tokens[index].text}`;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key)!;
  });
  return { kinds, values };
}
