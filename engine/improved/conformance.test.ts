import { describe } from 'vitest';
import { conformanceTests } from '../testing/conformance.ts';
import { improved } from './index.ts';
import { VARIANTS } from './testing/variants.ts';

describe('the default', () => conformanceTests((cfg) => improved.prepare(cfg), { grammars: 400 }));

describe.each(VARIANTS.map((variant, seed) => ({ ...variant, seed })))(
  'fixpoint=$fixpoint compaction=$compaction memo=$memo',
  ({ seed, ...variant }) =>
    conformanceTests((cfg) => improved.prepare(cfg, variant), { grammars: 15, seed }),
);
