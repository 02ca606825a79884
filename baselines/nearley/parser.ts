import nearley from 'nearley';
import { type Parser, Rejection } from '../../engine/engine.ts';
import { GrammarError } from '../../engine/errors.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import type { EncodedTokens } from '../../engine/tokens.ts';
import { forestOfPlainTree, type PlainTree } from '../common/plain-tree.ts';
import { findCycle } from '../common/recursion.ts';

/** Serves both as a terminal in a rule and as every token of that kind. */
interface Kind {
  readonly type: number;
  readonly value: string;
}

/** Hands over tokens that are already in memory. */
class Replay {
  private at = 0;
  private readonly kinds: Int32Array;
  private readonly tokens: readonly Kind[];

  constructor(kinds: Int32Array, tokens: readonly Kind[]) {
    this.kinds = kinds;
    this.tokens = tokens;
  }

  next(): Kind | undefined {
    return this.at < this.kinds.length ? this.tokens[this.kinds[this.at++]] : undefined;
  }

  reset(): void {}

  save(): nearley.LexerState {
    return {};
  }

  formatError(): string {
    return '';
  }
}

/** nearley's own message lists every derivation under way, which can take longer than the parse. */
class QuietParser extends nearley.Parser {
  reportError(): string {
    return '';
  }
}

const ruleName = (nonterminal: number): string => `${nonterminal}`;

export class NearleyParser implements Parser {
  private readonly cfg: Cfg;
  private readonly tokens: readonly Kind[];
  private readonly grammar: nearley.Grammar;

  constructor(cfg: Cfg) {
    const cycle = findCycle(cfg);
    if (cycle !== undefined) {
      throw new GrammarError(`nearley would never finish with this grammar: ${cycle}`);
    }
    this.cfg = cfg;
    this.tokens = cfg.terminals.map((_, type) => ({ type, value: '' }));
    const names = cfg.nonterminals.map((_, nonterminal) => ruleName(nonterminal));
    const rules = cfg.productions.map(({ lhs, rhs }, production) => {
      const symbols = rhs.map((symbol) => (symbol < 0 ? names[~symbol] : this.tokens[symbol]));
      const postprocess = (children: unknown[]): PlainTree => ({ production, children });
      return { name: names[lhs], symbols, postprocess };
    });
    this.grammar = nearley.Grammar.fromCompiled({
      ParserRules: rules,
      ParserStart: names[cfg.start],
    });
  }

  parse({ kinds }: EncodedTokens): Forest | Rejection {
    const parser = new QuietParser(this.grammar, { lexer: new Replay(kinds, this.tokens) });
    try {
      parser.feed('');
    } catch (error) {
      if (error instanceof Error && 'offset' in error) return new Rejection(parser.current);
      throw error;
    }
    if (parser.results.length === 0) return new Rejection(kinds.length);
    return forestOfPlainTree(this.cfg, kinds, { alternatives: parser.results });
  }
}
