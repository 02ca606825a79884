import { createRequire } from 'node:module';
import type { Engine } from '../../engine/engine.ts';
import { NearleyParser } from './parser.ts';

export const nearley: Engine = {
  id: 'nearley',
  summary: 'The Earley parser of the npm package nearley',
  options: {
    // Without lookahead or Leo's items, a right-recursive list takes quadratic time.
    repetition: { summary: 'Left suits it best', values: ['right', 'left'], default: 'left' },
  },
  tools: () => ({ nearley: createRequire(import.meta.url)('nearley/package.json').version }),
  prepare: (cfg) => new NearleyParser(cfg),
};
