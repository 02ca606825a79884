import { bison } from '../../baselines/bison/index.ts';
import { earley } from '../../baselines/earley/index.ts';
import { nearley } from '../../baselines/nearley/index.ts';
import { original } from '../../baselines/original/index.ts';
import { cached } from '../../engine/cached/index.ts';
import type { Engine } from '../../engine/engine.ts';
import { improved } from '../../engine/improved/index.ts';

/** The built-in engines, in the order in which they are listed. */
export const ENGINES: readonly Engine[] = [improved, original, earley, nearley, bison, cached];
