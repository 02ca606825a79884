import type { Engine } from '../../engine/engine.ts';
import { OriginalParser } from './parser.ts';

export const original: Engine = {
  id: 'original',
  summary: 'Parsing with derivatives as designed by Might, Darais and Spiewak (2011)',
  options: {},
  prepare: (cfg) => new OriginalParser(cfg),
};
