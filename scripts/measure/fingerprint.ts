import { treeDigest } from '../../corpus/digest.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import { shapes } from '../../engine/forest/shape.ts';
import { messageOf } from '../errors.ts';
import type { derivationChecker } from './derivation.ts';

/** What engines must agree on. Two that are right give equal fingerprints. */
export type Fingerprint =
  | { readonly kind: 'rejected'; readonly at: number }
  | { readonly kind: 'invalid'; readonly fault: string }
  | {
      readonly kind: 'trees';
      readonly count: string;
      /** Of every tree, sorted, since the order is the engine's own. Empty when there are many. */
      readonly digests: readonly string[];
    };

const FEW_TREES = 64;
/** Bounds the work of listing several trees, in leaves. */
const FEW_LEAVES = 200_000;

export function fingerprintOf(
  forest: Forest,
  kinds: Int32Array,
  findFault: ReturnType<typeof derivationChecker>,
): Fingerprint {
  try {
    const count = forest.count();
    const fault = forest.first((walk) => findFault(walk, kinds));
    if (fault !== undefined) return { kind: 'invalid', fault };
    const few =
      count !== 'infinite' && count <= Math.max(1, Math.min(FEW_TREES, FEW_LEAVES / kinds.length));
    const digests = few ? Array.from(shapes(forest), (shape) => treeDigest(shape)).sort() : [];
    return { kind: 'trees', count: String(count), digests };
  } catch (error) {
    // A RangeError is a limit of the machine, not a fault of the result.
    if (error instanceof RangeError) throw error;
    return { kind: 'invalid', fault: `the result cannot be walked: ${messageOf(error)}` };
  }
}
