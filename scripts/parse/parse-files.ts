import { InputError } from '../../corpus/errors.ts';
import { type Language, loadLanguage } from '../../corpus/language.ts';
import { otherVersion } from '../../corpus/other-versions.ts';
import { treeChunks, type TreeFormat } from '../../engine/api/format.ts';
import { firstFault, syntaxError } from '../../engine/api/syntax-error.ts';
import { CachedParser } from '../../engine/cached/index.ts';
import { CapExceeded, type Parser, Rejection } from '../../engine/engine.ts';
import { ParseError } from '../../engine/errors.ts';
import type { Forest } from '../../engine/forest/forest.ts';
import { StrayCharacter } from '../../engine/grammar/lexer.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { encodeTokens, type Token } from '../../engine/tokens.ts';
import { PYTHON_GRAMMAR } from '../../python-grammar/grammar.ts';
import { prepareEngine, resolveEngine } from '../engines/spec.ts';
import { EXIT_REJECTED, EXIT_USAGE } from '../errors.ts';
import { packedTree } from './packed-tree.ts';
import { inputName, print, readInput } from './streams.ts';

export interface ParseFlags {
  readonly grammar?: string;
  readonly engine: string;
  readonly format: TreeFormat | 'count';
}

interface Parsed {
  readonly forest: Forest;
  readonly tokens: readonly Token[];
}

/** Returns the function that parses a file's bytes, or throws the same error for every engine. */
function fileParser(
  language: Language,
  parser: Parser,
): (bytes: Uint8Array, file: string) => Parsed {
  const cfg = lower(language.definition);
  let explainer: CachedParser | undefined;
  const explaining = (): CachedParser => (explainer ??= new CachedParser(cfg));
  return (bytes, file) => {
    try {
      const { tokens, source } = language.tokenize(bytes, file);
      const encoded = encodeTokens(cfg, tokens);
      const forest = parser.parse(encoded);
      if (!(forest instanceof Rejection)) return { forest, tokens };
      if (!(explaining().parse(encoded) instanceof Rejection)) {
        throw new ParseError('the engine rejected this input, but cached finds a parse', { file });
      }
      const version =
        language.grammarText === PYTHON_GRAMMAR ? otherVersion(tokens, forest.at) : undefined;
      if (version) console.error(`note: ${file} is ${version}`);
      throw syntaxError(explaining(), cfg, tokens, forest.at, { file, source });
    } catch (error) {
      if (error instanceof CapExceeded) throw new InputError(error.message, { file });
      throw error instanceof StrayCharacter ? firstFault(explaining(), cfg, error) : error;
    }
  };
}

async function printResult(
  { forest, tokens }: Parsed,
  format: ParseFlags['format'],
): Promise<void> {
  if (format === 'count') return print(`${forest.count()}\n`);
  for (const chunk of treeChunks(packedTree(forest, tokens), format)) {
    await print(chunk);
  }
  await print('\n');
}

/** Larger counts are given by their number of digits. */
const MOST_DIGITS = 20;

function noteAmbiguity(forest: Forest, file: string): void {
  const count = `${forest.count()}`;
  if (count === '1') return;
  const finite = count.length > MOST_DIGITS ? `at least 10^${count.length - 1}` : count;
  console.error(
    `note: ${file} is ambiguous: ${count === 'infinite' ? 'infinitely many' : finite} parses`,
  );
}

/** What stands in a failed file's place, so that the lines of several stay in step with them. */
function placeholder(format: ParseFlags['format'], rejected: boolean, several: boolean): string {
  if (format === 'count' && rejected) return '0\n';
  if (!several || format === 'tree' || format === 'dot') return '';
  return format === 'json' ? 'null\n' : '\n';
}

/** A file that fails is reported and sets the exit status, and the others are still parsed. */
export async function parseFiles(files: readonly string[], flags: ParseFlags): Promise<void> {
  const { format } = flags;
  const several = files.length > 1;
  const spec = await resolveEngine(flags.engine);
  const language = loadLanguage(flags.grammar);
  for (const warning of language.warnings) console.error(`warning: ${warning}`);
  const parser = prepareEngine(spec, language.definition);
  // On exit, since a closed pipe ends the process without unwinding.
  process.once('exit', () => parser.native?.dispose());
  const parse = fileParser(language, parser);

  for (const argument of files) {
    const file = inputName(argument);
    try {
      const parsed = parse(await readInput(argument), file);
      noteAmbiguity(parsed.forest, file);
      if (several && format === 'tree') await print(`# ${file}\n`);
      await printResult(parsed, format);
    } catch (error) {
      const rejected = error instanceof ParseError;
      if (!rejected && !(error instanceof InputError)) throw error;
      console.error(`error: ${error.message}`);
      if (process.exitCode !== EXIT_USAGE) process.exitCode = rejected ? EXIT_REJECTED : EXIT_USAGE;
      await print(placeholder(format, rejected, several));
    }
  }
}
