import type { Engine } from '../../engine/engine.ts';
import { BisonProgram } from './program.ts';
import { missingTools, toolVersions } from './tools.ts';

/** For a parse outside a benchmark. Bison's stacks can multiply with every token. */
const CAPS_OF_A_PLAIN_PARSE = { memoryMb: 2000, timeoutSeconds: 60 };

export const bison: Engine = {
  id: 'bison',
  summary: 'GNU Bison in GLR mode, compiled with -O2 and timed in its own process',
  options: {},
  unavailable: missingTools,
  tools: toolVersions,
  prepare(cfg) {
    const native = new BisonProgram(cfg);
    return { native, parse: (tokens) => native.parse(tokens, CAPS_OF_A_PLAIN_PARSE).result };
  },
};
