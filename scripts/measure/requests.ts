import { type Parser, Rejection } from '../../engine/engine.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import type { GrammarDefinition } from '../../engine/grammar/definition.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { resolveEngine } from '../engines/spec.ts';
import { derivationChecker } from './derivation.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { Requests } from './messages.ts';
import { runRounds } from './rounds.ts';
import { touchYoungGeneration } from './young-generation.ts';

/** The engine accepted an input once and rejected it later. */
export class Unsteady extends Error {}

function timed<Result>(work: () => Result): { result: Result; seconds: number } {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

let parser: Parser;
let grammar: { definition: GrammarDefinition; cfg: Cfg };
let uninspected: { result: Forest | Rejection; kinds: Int32Array } | undefined;
let findFault: ReturnType<typeof derivationChecker> | undefined;

/** The work of a worker process, which serves one engine with one grammar. */
export const REQUESTS: Requests = {
  async prepare({ engine, definition }) {
    const spec = await resolveEngine(engine);
    const cfg = lower(definition, spec.repetition);
    const { result, seconds } = timed(() => spec.engine.prepare(cfg, spec.options));
    parser = result;
    grammar = { definition, cfg };
    return { seconds: parser.native?.generatorSeconds ?? seconds, native: !!parser.native };
  },

  parse({ tokens, caps }) {
    const { result, seconds } =
      parser.native?.parse(tokens, caps) ?? timed(() => parser.parse(tokens));
    uninspected = { result, kinds: tokens.kinds };
    return { seconds };
  },

  inspect() {
    const { result, kinds } = uninspected!;
    uninspected = undefined;
    if (result instanceof Rejection) {
      return { bytes: null, fingerprint: { kind: 'rejected', at: result.at } };
    }
    findFault ??= derivationChecker(grammar.definition, grammar.cfg);
    const fingerprint = fingerprintOf(result, kinds, findFault);
    return { bytes: fingerprint.kind === 'trees' ? result.bytes : null, fingerprint };
  },

  time({ tokens, caps, protocol, checkedSeconds, jitMs }) {
    if (parser.native) return parser.native.time(tokens, protocol, caps);
    const parse = (): void => {
      if (parser.parse(tokens) instanceof Rejection) throw new Unsteady();
    };
    if (jitMs > 0) touchYoungGeneration();
    return runRounds(parse, protocol, checkedSeconds, jitMs);
  },

  count({ tokens }) {
    if (!parser.count) throw new Error('This engine has no counters.');
    return parser.count(tokens);
  },
};
