import type { Engine } from '../../engine/engine.ts';
import { EarleyParser } from './parser.ts';

export const earley: Engine = {
  id: 'earley',
  summary: "Earley's algorithm with one token of lookahead and a shared forest",
  options: {},
  prepare: (cfg) => new EarleyParser(cfg),
};
