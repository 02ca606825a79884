import type { Cfg } from '../grammar/cfg.ts';
import { type Chooser, everyChooser, finiteChooser, hasAlternatives } from './choices.ts';
import { type Count, countDerivations } from './count.ts';
import type { ForestData } from './layout.ts';
import { type Visitor, walkTree } from './walk.ts';

/** Reports one tree to a visitor. */
export type Walk = (visitor: Visitor) => void;

/** Every derivation of an input: what each engine returns for a sentence. */
export class Forest {
  readonly cfg: Cfg;
  /** The terminal of each token. */
  readonly kinds: Int32Array;
  readonly data: ForestData;
  private counted: Count | undefined = undefined;

  constructor(cfg: Cfg, kinds: Int32Array, data: ForestData) {
    this.cfg = cfg;
    this.kinds = kinds;
    this.data = data;
  }

  /** The memory that the trees take, without the tokens. */
  get bytes(): number {
    return this.data.nodes.buffer.byteLength + this.data.cells.buffer.byteLength;
  }

  count(): Count {
    return (this.counted ??= hasAlternatives(this.data) ? countDerivations(this.data) : 1n);
  }

  /** Makes a value of each derivation, lazily. `read` must call its walk exactly once. */
  *map<T>(read: (walk: Walk) => T): Generator<T, void> {
    const usual: Chooser = this.count() === 'infinite' ? finiteChooser(this.data) : () => false;
    for (const chooser of everyChooser(usual)) {
      yield read((visitor) => walkTree(this.cfg, this.data, chooser, visitor));
    }
  }

  /** Makes a value of one derivation. Which one, when there are several, depends on the engine. */
  first<T>(read: (walk: Walk) => T): T {
    return this.map(read).next().value as T;
  }
}
