import type { Cfg } from '../../engine/grammar/cfg.ts';
import { observe } from '../../engine/improved/instrument.ts';
import { initialNames, type Name, namingDeriver } from '../../engine/improved/names.ts';
import type { Node } from '../../engine/improved/nodes.ts';
import { ImprovedParser } from '../../engine/improved/parser.ts';
import { MAX_NODES_BUILT } from './limits.ts';

/** The `improved` engine, taken through an input a token at a time. */
export class Derivation {
  readonly cfg: Cfg;
  readonly compaction: string;
  /** The nodes that stand for the grammar's rules. */
  readonly rules: ReadonlySet<Node>;
  /** Derived nodes have names only without compaction. */
  readonly names: WeakMap<Node, Name>;
  private readonly parser: ImprovedParser;
  private readonly derive: (grammar: Node, kind: number) => Node;
  private readonly kinds: Int32Array;
  private grammar: Node;
  private read = 0;
  private nodesBuilt = 0;

  constructor(cfg: Cfg, compaction: string, kinds: Int32Array) {
    this.cfg = cfg;
    this.compaction = compaction;
    this.kinds = kinds;
    this.parser = new ImprovedParser(cfg, { compaction });
    this.rules = new Set(this.parser.rules.values());
    this.names = new WeakMap(initialNames(cfg, this.parser));
    this.grammar = this.parser.start;
    observe(this.parser.parts.build, 'node', () => this.nodesBuilt++);
    this.derive =
      compaction === 'none'
        ? namingDeriver(this.parser, this.names)
        : (grammar, kind) => this.parser.deriver.step(grammar, kind, this.read);
  }

  /** The grammar after `step` tokens, unless that is too much work. Steps must not go back. */
  grammarAt(step: number): Node | undefined {
    for (; this.read < step; this.read++) {
      if (this.nodesBuilt > MAX_NODES_BUILT) return undefined;
      this.grammar = this.derive(this.grammar, this.kinds[this.read]);
    }
    return this.grammar;
  }

  nullable(node: Node): boolean {
    return this.parser.parts.nullability.nullable(node);
  }
}
