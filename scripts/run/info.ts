import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { readText } from '../../corpus/text.ts';
import { messageOf, UsageError } from '../errors.ts';
import { FORMAT_VERSION, type RunInfo } from './format.ts';

export const INFO_FILE = 'run.json';

const texts = z.array(z.string());
const count = z.int().nonnegative();

// Loose objects keep the fields that a later release may add to this format.
const INFO = z.looseObject({
  format: z.literal(FORMAT_VERSION),
  name: z.string(),
  started: z.string(),
  finished: z.string().nullable(),
  settings: z.looseObject({
    preset: z.string(),
    experiments: texts,
    engines: texts,
    files: texts,
    nodeFlags: texts,
    warmup: count,
    rounds: count,
    slowRounds: count.optional(),
    roundMs: z.number(),
    workloadRoundMs: z.number().optional(),
    glibcTunables: z.string().optional(),
    memoryMb: z.number(),
    timeoutSeconds: z.number(),
  }),
  shard: z.object({ index: count, count }).nullable(),
  corpus: z.looseObject({ name: z.string(), digest: z.string(), files: count, tokens: count }),
  grammar: z.looseObject({ name: z.string(), digest: z.string() }),
  commit: z.string().nullable(),
  versions: z.record(z.string(), z.string()),
  machines: z.array(
    z.looseObject({ cpu: z.string(), cores: count, memoryMb: z.number(), system: z.string() }),
  ),
  notes: texts,
  sources: z.object({ corpus: z.string(), grammar: z.string().nullable() }).optional(),
});

export function isRun(folder: string): boolean {
  return fs.existsSync(path.join(folder, INFO_FILE));
}

export function readInfo(folder: string): RunInfo {
  if (!isRun(folder)) throw new UsageError(`${folder} is not a run: it has no ${INFO_FILE}.`);
  const file = path.join(folder, INFO_FILE);
  const text = readText(file);
  let json: { format?: unknown } | null;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file} is not JSON: ${messageOf(error)}`);
  }
  if (typeof json?.format === 'number' && json.format > FORMAT_VERSION) {
    throw new UsageError(
      `${file} is in format ${json.format}, and this pwd-bench reads up to ${FORMAT_VERSION}. Update pwd-bench.`,
    );
  }
  const { data, error } = INFO.safeParse(json);
  if (data) return data;
  const [issue] = error.issues;
  throw new UsageError(`${file}: ${issue.path.join('.') || 'the content'}: ${issue.message}`);
}
