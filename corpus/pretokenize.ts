import { syntaxError } from '../engine/api/syntax-error.ts';
import { CachedParser } from '../engine/cached/index.ts';
import { Rejection } from '../engine/engine.ts';
import { ParseError } from '../engine/errors.ts';
import { lower } from '../engine/grammar/lower.ts';
import { encodeTokens } from '../engine/tokens.ts';
import { PYTHON_GRAMMAR } from '../python-grammar/grammar.ts';
import type { Contents, CorpusFile, Entry } from './corpus.ts';
import { InputError } from './errors.ts';
import { kindsDigest, knownFiles } from './known-files.ts';
import type { Language } from './language.ts';
import { otherVersion } from './other-versions.ts';

/** Tokenizes each entry, and sets aside those that are not in the language. */
export function pretokenize(entries: readonly Entry[], language: Language): Contents {
  const cfg = lower(language.definition);
  const parser = new CachedParser(cfg);
  const builtIn = language.grammarText === PYTHON_GRAMMAR;
  const trees = new Map(knownFiles().map(({ kinds, tree }) => [kinds, tree]));

  function prepare({ name, read }: Entry): CorpusFile {
    const { tokens: words, source } = language.tokenize(read(), name);
    if (words.length === 0) throw new InputError('no tokens, so no time per token');
    const tokens = encodeTokens(cfg, words);
    const expectedDigest = builtIn && trees.get(kindsDigest(cfg, tokens.kinds));
    // A known file is Python whatever our parser says: rejecting it must show as that engine's fault.
    if (expectedDigest) return { name, tokens, expectedDigest };
    const result = parser.parse(tokens);
    if (!(result instanceof Rejection)) return { name, tokens };
    const version = builtIn && otherVersion(words, result.at);
    if (!version) throw syntaxError(parser, cfg, words, result.at, { file: name, source });
    const { line = 1, col: column = 1 } = words[result.at];
    throw new ParseError(version, { place: { line, column } });
  }

  const contents: Contents = { files: [], excluded: [] };
  for (const entry of entries) {
    try {
      contents.files.push(prepare(entry));
    } catch (error) {
      if (!(error instanceof ParseError || error instanceof InputError)) throw error;
      contents.excluded.push({ file: entry.name, line: error.line ?? null, reason: error.reason });
    }
  }
  return contents;
}
