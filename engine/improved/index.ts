import type { Engine } from '../engine.ts';
import { ImprovedParser } from './parser.ts';
import { OPTIONS } from './variants.ts';

export const improved: Engine = {
  id: 'improved',
  summary: 'Parsing with derivatives as improved by Adams, Hollenbeck and Might (2016)',
  options: OPTIONS,
  prepare: (cfg, options) => new ImprovedParser(cfg, options),
};
