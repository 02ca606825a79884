import { describe, vi } from 'vitest';
import { conformanceTests } from '../testing/conformance.ts';
import { improved } from './index.ts';

// Small grammars then take the paths that otherwise only very deep ones do.
vi.mock('./nodes.ts', async (actual) => ({ ...(await actual()), MAX_DEPTH: 2 }));

describe.each([
  {},
  { fixpoint: 'naive', compaction: 'original', memo: 'map' },
  { compaction: 'none', memo: 'nested' },
])('with almost every call postponed: %o', (variant) =>
  conformanceTests((cfg) => improved.prepare(cfg, variant), { grammars: 60 }),
);
