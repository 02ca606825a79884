import { type Counters, type Parser, Rejection } from '../engine.ts';
import type { Forest } from '../forest/forest.ts';
import type { Cfg } from '../grammar/cfg.ts';
import type { EncodedTokens } from '../tokens.ts';
import { Deriver, type Parts } from './derive.ts';
import { isEmpty } from './emptiness.ts';
import { buildGrammar } from './initial-grammar.ts';
import { countWork } from './instrument.ts';
import { Form, type Node, reachable } from './nodes.ts';
import { chooseParts, type Variant } from './variants.ts';

export class ImprovedParser implements Parser {
  readonly parts: Parts;
  readonly deriver: Deriver;
  /** The node of each nonterminal that the start leads to. */
  readonly rules: ReadonlyMap<number, Node>;
  readonly start: Node;
  private readonly cfg: Cfg;
  private readonly variant: Variant;
  private readonly initialNodes: readonly Node[];
  /** How much of the forest belongs to the initial grammar. */
  private readonly initialForestSize: number;

  constructor(cfg: Cfg, variant: Variant = {}) {
    this.cfg = cfg;
    this.variant = variant;
    this.parts = chooseParts(variant);
    this.deriver = new Deriver(this.parts);
    const { build, forest, nullability, nullParser } = this.parts;
    this.rules = buildGrammar(cfg, build);
    this.start = this.rules.get(cfg.start)!;
    // A shared ∅ outlives a parse even if the grammar does not hold it.
    this.initialNodes = [...reachable(this.start), build.emptySet()];
    for (const node of this.initialNodes)
      if (nullability.nullable(node)) nullParser.parseNull(node);
    build.finishGrammar();
    this.initialForestSize = forest.size;
  }

  parse(tokens: EncodedTokens): Forest | Rejection {
    const { forest, memo, nullability, nullParser } = this.parts;
    const { kinds, values } = tokens;
    try {
      let previous = this.start;
      let grammar = this.start;
      let read = 0;
      for (; read < kinds.length && grammar.form !== Form.EMPTY_SET; read++) {
        previous = grammar;
        grammar = this.deriver.step(grammar, kinds[read], values[read]);
      }
      if (nullability.nullable(grammar)) {
        return forest.finish(this.cfg, kinds, nullParser.parseNull(grammar));
      }
      if (read === 0 || !isEmpty(grammar)) return new Rejection(read);
      return new Rejection(isEmpty(previous) ? this.firstDeadToken(tokens, read) : read - 1);
    } finally {
      memo.clear(this.initialNodes);
      forest.size = this.initialForestSize;
    }
  }

  count(tokens: EncodedTokens): Counters {
    const twin = new ImprovedParser(this.cfg, this.variant);
    const { build, memo, nullability, nullParser } = twin.parts;
    const entriesOf = memo.entriesOf?.bind(memo);
    return countWork({ build, nullability, deriver: twin.deriver, entriesOf }, () => {
      const grammar = twin.advance(twin.start, tokens, 0, tokens.kinds.length);
      if (nullability.nullable(grammar)) nullParser.parseNull(grammar);
    });
  }

  private advance(from: Node, { kinds, values }: EncodedTokens, start: number, end: number): Node {
    let grammar = from;
    for (let at = start; at < end && grammar.form !== Form.EMPTY_SET; at++) {
      grammar = this.deriver.step(grammar, kinds[at], values[at]);
    }
    return grammar;
  }

  /**
   * Dead cycles can hide that a grammar is empty, and testing it after each token would slow every
   * parse. So bisect afterwards, which derives by each token about once more.
   */
  private firstDeadToken(tokens: EncodedTokens, read: number): number {
    let grammar = this.start;
    let live = 0;
    for (let dead = read; dead - live > 1;) {
      const middle = (live + dead) >>> 1;
      const further = this.advance(grammar, tokens, live, middle);
      if (isEmpty(further)) dead = middle;
      else [grammar, live] = [further, middle];
    }
    return live;
  }
}
