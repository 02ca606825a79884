import { type Counters, type Parser, Rejection } from '../../engine/engine.ts';
import { ForestBuilder } from '../../engine/forest/builder.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import { compactionPass } from '../../engine/improved/compaction-pass.ts';
import { buildGrammar } from '../../engine/improved/initial-grammar.ts';
import { countWork } from '../../engine/improved/instrument.ts';
import { Form, reachable } from '../../engine/improved/nodes.ts';
import { NaiveNullability } from '../../engine/improved/nullable-naive.ts';
import { NullParser } from '../../engine/improved/parse-null.ts';
import type { EncodedTokens } from '../../engine/tokens.ts';
import { LazyDeriver } from './derive.ts';
import { forceFresh, LazyConstructors, type LazyNode } from './lazy-nodes.ts';

/** The hash tables of `nullable?` and `parse-null`, and the functions that fill them. */
class Tables {
  readonly known: Map<LazyNode, number>;
  readonly trees: Map<LazyNode, number>;
  readonly nullability: NaiveNullability<LazyNode>;
  readonly nullParser: NullParser<LazyNode>;
  readonly deriver: LazyDeriver;

  constructor(forest: ForestBuilder, initial?: Tables) {
    this.known = new Map(initial?.known);
    this.trees = new Map(initial?.trees);
    this.nullability = new NaiveNullability(this.known);
    this.nullParser = new NullParser(forest, this.nullability, this.trees);
    this.deriver = new LazyDeriver(forest, this.nullability, this.nullParser);
  }
}

export class OriginalParser implements Parser {
  private readonly cfg: Cfg;
  private readonly forest = new ForestBuilder();
  private readonly start: LazyNode;
  /** What is known of the initial grammar alone. Each parse starts from a copy. */
  private readonly initialTables = new Tables(this.forest);
  private readonly initialForestSize: number;

  constructor(cfg: Cfg) {
    this.cfg = cfg;
    this.start = this.compact(buildGrammar(cfg, new LazyConstructors()).get(cfg.start)!);
    const { nullability, nullParser } = this.initialTables;
    for (const node of reachable(this.start)) {
      if (nullability.nullable(node)) nullParser.parseNull(node);
    }
    this.initialForestSize = this.forest.size;
  }

  parse(tokens: EncodedTokens): Forest | Rejection {
    return this.parseWith(new Tables(this.forest, this.initialTables), tokens);
  }

  count(tokens: EncodedTokens): Counters {
    const tables = new Tables(this.forest, this.initialTables);
    const { deriver, nullability } = tables;
    const entriesOf = (node: LazyNode): number => deriver.tables.get(node)?.size ?? 0;
    const parts = { build: deriver.build, nullability, deriver, entriesOf };
    return countWork(parts, () => this.parseWith(tables, tokens));
  }

  private parseWith(tables: Tables, { kinds, values }: EncodedTokens): Forest | Rejection {
    this.forest.size = this.initialForestSize;
    let grammar = this.start;
    for (let at = 0; at < kinds.length; at++) {
      grammar = this.compact(tables.deriver.derive(grammar, kinds[at], values[at]));
      // The pass finds every empty language, so this is the first token that cannot continue.
      if (grammar.form === Form.EMPTY_SET) return new Rejection(at);
    }
    if (!tables.nullability.nullable(grammar)) return new Rejection(kinds.length);
    return this.forest.finish(this.cfg, kinds, tables.nullParser.parseNull(grammar));
  }

  private compact(grammar: LazyNode): LazyNode {
    compactionPass(forceFresh(grammar), this.forest);
    return grammar;
  }
}
