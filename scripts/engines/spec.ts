import type { Engine, EngineOption, Parser } from '../../engine/engine.ts';
import type { GrammarDefinition } from '../../engine/grammar/definition.ts';
import { lower, type Repetition } from '../../engine/grammar/lower.ts';
import { nearest } from '../../engine/nearest.ts';
import { UsageError } from '../errors.ts';
import { loadOutsideEngine } from './outside.ts';
import { ENGINES } from './registry.ts';

/** An engine with a value for each of its options. */
export interface EngineSpec {
  /** Canonical: options at their default are left out, and the rest are sorted by name. */
  readonly id: string;
  readonly engine: Engine;
  readonly options: Readonly<Record<string, string>>;
  readonly repetition: Repetition;
}

const REPETITION: EngineOption = {
  summary: 'The side on which the rules for * and + recurse',
  values: ['right', 'left'],
  default: 'right',
};

/** A path may itself hold colons, so it is found by its ending. */
const MODULE_PATH = /^.*?\.[cm]?js(?=:|$)/s;

/** An engine's own options and `repetition`, sorted by name. */
export function optionsOf(engine: Engine): Map<string, EngineOption> {
  const repetition = { ...REPETITION, default: engine.options.repetition?.default ?? 'right' };
  const entries = Object.entries({ ...engine.options, repetition });
  return new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function unknown(what: string, name: string, known: readonly string[]): string {
  const guess = nearest(name, known);
  const hint = guess === undefined ? '' : ` Did you mean "${guess}"?`;
  return `"${name}" is not ${what}.${hint} Choose from: ${known.join(', ')}.`;
}

function builtInEngine(name: string): Engine {
  const engine = ENGINES.find(({ id }) => id === name);
  if (engine) return engine;
  const ids = ENGINES.map(({ id }) => id);
  throw new UsageError(
    `${unknown('an engine', name, ids)} An engine of your own is a path ending in .js, .mjs or .cjs.`,
  );
}

function readSettings(engine: Engine, settings: readonly string[]): Map<string, string> {
  const known = optionsOf(engine);
  const chosen = new Map<string, string>();
  for (const setting of settings) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (name === undefined) {
      throw new UsageError(
        `"${setting}" after ${engine.id} is not OPTION=VALUE, as in ${engine.id}:repetition=left.`,
      );
    }
    const option = known.get(name);
    if (!option) {
      throw new UsageError(unknown(`an option of ${engine.id}`, name, [...known.keys()]));
    }
    if (!option.values.includes(value)) {
      throw new UsageError(unknown(`a value of ${engine.id}'s ${name}`, value, option.values));
    }
    if (chosen.has(name)) throw new UsageError(`${engine.id}'s option ${name} is given twice.`);
    chosen.set(name, value);
  }
  return chosen;
}

/** Reads `NAME[:OPTION=VALUE]…`, where the name is a built-in engine or the path of a module. */
export async function resolveEngine(id: string): Promise<EngineSpec> {
  const path = MODULE_PATH.exec(id)?.[0];
  const name = path ?? id.split(':')[0];
  const engine = path === undefined ? builtInEngine(name) : await loadOutsideEngine(path);
  const chosen = readSettings(engine, id.slice(name.length).split(':').slice(1));
  const options: Record<string, string> = {};
  let canonical = engine.id;
  for (const [option, { default: usual }] of optionsOf(engine)) {
    options[option] = chosen.get(option) ?? usual;
    if (options[option] !== usual) canonical += `:${option}=${options[option]}`;
  }
  return { id: canonical, engine, options, repetition: options.repetition as Repetition };
}

export function prepareEngine(spec: EngineSpec, definition: GrammarDefinition): Parser {
  const missing = spec.engine.unavailable?.();
  if (missing !== undefined) throw new UsageError(missing);
  return spec.engine.prepare(lower(definition, spec.repetition), spec.options);
}
