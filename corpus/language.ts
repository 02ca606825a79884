import path from 'node:path';
import type { GrammarDefinition } from '../engine/grammar/definition.ts';
import { createLexer } from '../engine/grammar/lexer.ts';
import { lower } from '../engine/grammar/lower.ts';
import { readGrammar } from '../engine/grammar/reader.ts';
import { grammarWarnings } from '../engine/grammar/warnings.ts';
import type { Token } from '../engine/tokens.ts';
import { PYTHON_GRAMMAR } from '../python-grammar/grammar.ts';
import { PYTHON_KINDS } from '../python-grammar/lexemes.ts';
import { tokenizePython } from '../python-grammar/tokenizer.ts';
import { digestOf } from './digest.ts';
import { isLexName, readLex } from './lex.ts';
import { MAX_FILE_TOKENS } from './limits.ts';
import { decodePython } from './python-source.ts';
import { decodeText, readText } from './text.ts';

/** A grammar, with the way from a file's bytes to its tokens. */
export interface Language {
  readonly name: string;
  readonly grammarText: string;
  readonly digest: string;
  readonly definition: GrammarDefinition;
  readonly warnings: string[];
  /** Whether inputs are Python source: true for Python 3.4 and for a user's dialect of it. */
  readonly readsPython: boolean;
  /** A file named `*.lex` is read as such. Throws `ParseError` or `InputError`. */
  tokenize(bytes: Uint8Array, file: string): { tokens: Token[]; source: string };
}

type Lexer = (source: string, file: string) => Token[];

function declaresPythonTokens({ tokens }: GrammarDefinition): boolean {
  return (
    tokens.some(({ name }) => name === 'ENDMARKER') &&
    tokens.every(({ name, pattern }) => !pattern && PYTHON_KINDS.includes(name))
  );
}

/** Python's tokenizer, with the keywords of another grammar. */
function dialectLexer(definition: GrammarDefinition): Lexer {
  const { terminals } = lower(definition);
  const literals = new Set(terminals.filter(({ literal }) => literal).map(({ name }) => name));
  return (source, file) =>
    tokenizePython(source, file).map((token) =>
      token.type === 'NAME' || token.type === 'keyword'
        ? { ...token, type: literals.has(token.text) ? 'keyword' : 'NAME' }
        : token,
    );
}

/** Python 3.4, or the grammar in a user's file. */
export function loadLanguage(grammarPath?: string): Language {
  const builtIn = grammarPath === undefined;
  const grammarText = builtIn ? PYTHON_GRAMMAR : readText(grammarPath);
  const definition = readGrammar(grammarText, grammarPath);
  const readsPython = declaresPythonTokens(definition);
  const ownLexer = (): Lexer =>
    readsPython ? dialectLexer(definition) : createLexer(definition, MAX_FILE_TOKENS);
  const lexer = builtIn ? tokenizePython : ownLexer();
  return {
    name: builtIn ? 'Python 3.4' : path.basename(grammarPath),
    grammarText,
    digest: digestOf([grammarText]),
    definition,
    // Python's other entry points are unreachable on purpose.
    warnings: builtIn ? [] : grammarWarnings(definition, grammarPath),
    readsPython,
    tokenize(bytes, file) {
      const lex = isLexName(file);
      const source = (readsPython && !lex ? decodePython : decodeText)(bytes, file);
      return { tokens: (lex ? readLex : lexer)(source, file), source };
    },
  };
}
