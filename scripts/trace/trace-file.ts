import { loadLanguage } from '../../corpus/language.ts';
import { syntaxError } from '../../engine/api/syntax-error.ts';
import { CachedParser } from '../../engine/cached/index.ts';
import { Rejection } from '../../engine/engine.ts';
import { type Cfg, terminalLabel } from '../../engine/grammar/cfg.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { encodeTokens } from '../../engine/tokens.ts';
import { UsageError } from '../errors.ts';
import { inputName, print, readInput } from '../parse/streams.ts';
import { Derivation } from './derivation.ts';
import { toDot } from './dot.ts';
import { frameAt, type Step } from './frames.ts';
import type { Style } from './graph.ts';
import { shorten, tokenLabel } from './labels.ts';
import { MAX_STEPS, type StepRange } from './limits.ts';

export interface TraceFlags extends Style {
  readonly grammar?: string;
  readonly format: 'dot' | 'html';
  readonly compaction?: string;
  readonly steps?: StepRange;
}

function stepGraphs({ number, token, frames }: Step): string[] {
  const title =
    token === undefined ? 'Initial grammar' : `After ${tokenLabel(number)}: ${shorten(token)}`;
  return frames.map(({ compaction, summary, vertices = [] }) =>
    toDot(`step_${number}_${compaction}`, [title, `compaction=${compaction}`, summary], vertices),
  );
}

/** What the user should know was left out. */
function omissions(steps: readonly Step[], hasMore: boolean): string[] {
  const frames = steps.flatMap((step) => step.frames);
  const undrawn = frames.filter(({ vertices }) => !vertices).length;
  return [
    ...(hasMore
      ? [`Only the first ${MAX_STEPS} tokens are traced; choose others with --steps.`]
      : []),
    ...(undrawn > 0 ? [`${undrawn} of ${frames.length} graphs are too large to draw.`] : []),
  ];
}

/** A line end or an indent is better known by its kind. */
function tokenText(cfg: Cfg, kind: number, text: string): string {
  return text.trim() ? text : terminalLabel(cfg.terminals[kind]);
}

/** Prints the trace. A rejected input is traced as far as its faulty token, and then reported. */
export async function traceFile(argument: string, flags: TraceFlags): Promise<void> {
  const language = loadLanguage(flags.grammar);
  for (const warning of language.warnings) console.error(`warning: ${warning}`);
  const file = inputName(argument);
  const { tokens, source } = language.tokenize(await readInput(argument), file);
  const cfg = lower(language.definition);
  const encoded = encodeTokens(cfg, tokens);
  const checker = new CachedParser(cfg);
  const result = checker.parse(encoded);
  const at = result instanceof Rejection ? result.at : undefined;
  const fault =
    at === undefined ? undefined : syntaxError(checker, cfg, tokens, at, { file, source });
  const end = Math.min(tokens.length, (at ?? Infinity) + 1);
  const { first, last } = flags.steps ?? { first: 0, last: MAX_STEPS };
  if (first > end) throw fault ?? new UsageError(`--steps: the last step of ${file} is ${end}`);

  const derivations = (flags.compaction ? [flags.compaction] : ['none', 'improved']).map(
    (compaction) => new Derivation(cfg, compaction, encoded.kinds),
  );
  const steps: Step[] = [];
  for (let number = first; number <= Math.min(last, end); number++) {
    const read = number - 1;
    const token = read < 0 ? undefined : tokenText(cfg, encoded.kinds[read], tokens[read].text);
    steps.push({ number, token, frames: derivations.map((each) => frameAt(each, number, flags)) });
  }

  const remarks = omissions(steps, !flags.steps && end > last);
  if (flags.format === 'html') {
    const { tracePage } = await import('./page.ts');
    const title = `Derivatives of ${language.name} by ${file}`;
    await print(await tracePage(title, cfg, steps, fault ? [...remarks, fault.message] : remarks));
  } else {
    await print(steps.flatMap(stepGraphs).join(''));
  }
  for (const remark of remarks) console.error(remark);
  if (fault) throw fault;
}
