import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { forestOfPlainTree } from '../../baselines/common/plain-tree.ts';
import { earley } from '../../baselines/earley/index.ts';
import { type Engine, type Parser, Rejection } from '../../engine/engine.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';
import { messageOf, UsageError } from '../errors.ts';

type Prepare = (grammar: unknown, options: Record<string, string>) => unknown;

// Names and values become part of an engine's id, where `:`, `=` and `,` separate.
const word = z.string().regex(/^[\w.-]+$/, 'may hold only letters, digits, "_", "." and "-"');

const moduleSchema = z.object({
  prepare: z.custom<Prepare>(
    (value) => typeof value === 'function',
    'must be an exported function prepare(grammar, options)',
  ),
  summary: z.string().default('An outside engine'),
  options: z
    .record(word, z.array(word, 'must list its values, the default first').min(1))
    .refine(
      ({ repetition = [] }) => repetition.every((side) => side === 'left' || side === 'right'),
      'the values of repetition are "right" and "left"',
    )
    .default({}),
});

async function importModule(file: string): Promise<z.infer<typeof moduleSchema>> {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`${file}: there is no such engine file.`);
  if (/^(fffe|feff)/.test(fs.readFileSync(file).toString('hex', 0, 2))) {
    throw new UsageError(`${file} is in UTF-16, which Node cannot load. Save it as UTF-8.`);
  }
  let exports: Record<string, unknown>;
  try {
    exports = await import(pathToFileURL(file).href);
  } catch (error) {
    throw new UsageError(`${file} could not be loaded: ${messageOf(error)}`);
  }
  // A CommonJS module's exports arrive as its default.
  const checked = moduleSchema.safeParse({ ...Object(exports.default), ...exports });
  if (checked.success) return checked.data;
  const [issue] = checked.error.issues;
  throw new UsageError(`${file} is not an engine: ${issue.path.join('.')}: ${issue.message}.`);
}

/** The documented form of a grammar: a copy, so that an engine cannot change what checks it. */
function plainGrammar({ start, terminals, nonterminals, productions }: Cfg): unknown {
  return {
    start,
    terminals: terminals.map(({ name, literal }) => ({ name, literal })),
    nonterminals: nonterminals.map(({ name, helper }) => ({ name, helper })),
    productions: productions.map(({ lhs, rhs }) => ({ lhs, rhs: [...rhs] })),
  };
}

function outsideParser(id: string, cfg: Cfg, parse: (kinds: Int32Array) => unknown): Parser {
  return {
    parse(tokens) {
      let tree: unknown;
      try {
        tree = parse(tokens.kinds);
      } catch (error) {
        throw new UsageError(`${id} failed while parsing: ${messageOf(error)}`);
      }
      if (tree !== null) return forestOfPlainTree(cfg, tokens.kinds, tree);
      // An outside engine need not know where the fault is. Rejections are never timed.
      const reference = earley.prepare(cfg).parse(tokens);
      return reference instanceof Rejection ? reference : new Rejection(tokens.kinds.length);
    },
  };
}

/** Loads a user's module. The engine's id is its path, written in one way. */
export async function loadOutsideEngine(file: string): Promise<Engine> {
  const { prepare, summary, options } = await importModule(file);
  const tidy = path.normalize(file).replaceAll(path.sep, '/');
  const id = path.isAbsolute(tidy) || tidy.startsWith('../') ? tidy : `./${tidy}`;
  const entries = Object.entries(options);
  const defaults = Object.fromEntries(entries.map(([name, values]) => [name, values[0]]));
  return {
    id,
    summary,
    options: Object.fromEntries(
      entries.map(([name, values]) => [name, { summary: '', values, default: values[0] }]),
    ),
    prepare(cfg, chosen) {
      let parse: unknown;
      try {
        parse = prepare(plainGrammar(cfg), { ...defaults, ...chosen });
      } catch (error) {
        throw new UsageError(`${id} could not prepare the grammar: ${messageOf(error)}`);
      }
      if (typeof parse !== 'function') {
        throw new UsageError(
          `${id}: prepare must return a function parse(kinds), not a promise or a value.`,
        );
      }
      return outsideParser(id, cfg, parse as (kinds: Int32Array) => unknown);
    },
  };
}
