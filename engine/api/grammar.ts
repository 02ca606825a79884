import { CachedParser } from '../cached/index.ts';
import { type Parser, Rejection } from '../engine.ts';
import type { Forest as EngineForest } from '../forest/forest.ts';
import type { Cfg } from '../grammar/cfg.ts';
import type { GrammarDefinition } from '../grammar/definition.ts';
import { createLexer, StrayCharacter } from '../grammar/lexer.ts';
import { lower } from '../grammar/lower.ts';
import { readGrammar } from '../grammar/reader.ts';
import { grammarWarnings } from '../grammar/warnings.ts';
import { improved } from '../improved/index.ts';
import { encodeTokens, type Token } from '../tokens.ts';
import type { Combinator, Combine } from './combinators.ts';
import { compile } from './compile.ts';
import { Forest } from './forest.ts';
import { checkToken, TokenStream } from './stream.ts';
import { firstFault, syntaxError } from './syntax-error.ts';

export interface GrammarOptions {
  /** The grammar's name in errors and warnings. */
  readonly file?: string;
  /** Splits strings in place of the grammar's own lexer. */
  readonly tokenize?: (source: string, file?: string) => Iterable<Token>;
}

export interface ParseOptions {
  /** `cached` unless given; `improved` is the paper's algorithm. */
  readonly engine?: 'cached' | 'improved';
  /** The input's name in errors. */
  readonly file?: string;
  /** The text that the tokens came from, so that an error can quote its line. */
  readonly source?: string;
}

/** Any context-free grammar, ready to parse. `V` is the value of its combinators, if it has them. */
export class Grammar<V = unknown> {
  /** A message for each unreachable or unproductive rule. */
  readonly warnings: readonly string[];
  readonly #cfg: Cfg;
  readonly #combines: readonly Combine[] | undefined;
  readonly #tokenize: NonNullable<GrammarOptions['tokenize']>;
  #cachedParser: CachedParser | undefined;
  #improvedParser: Parser | undefined;

  private constructor(
    definition: GrammarDefinition,
    { file, tokenize }: GrammarOptions,
    combines?: readonly Combine[],
  ) {
    this.warnings = grammarWarnings(definition, file);
    this.#cfg = lower(definition);
    this.#combines = combines;
    this.#tokenize = tokenize ?? createLexer(definition);
  }

  /** Reads the grammar notation. Throws a `GrammarError`. */
  static fromText(text: string, options: GrammarOptions = {}): Grammar {
    if (typeof text !== 'string') throw new TypeError("a grammar's text must be a string");
    return new Grammar(readGrammar(text, options.file), options);
  }

  /** Throws a `GrammarError`. `ignore` is what the lexer skips; white space unless given. */
  static fromCombinators<V>(
    start: Combinator<V>,
    options: GrammarOptions & { readonly ignore?: readonly RegExp[] } = {},
  ): Grammar<V> {
    const { definition, combines } = compile(start, options.ignore ?? []);
    return new Grammar<V>(definition, options, combines);
  }

  /** The tokens that `parse` makes of a string. Throws a `ParseError`. */
  tokenize(source: string, { file }: { readonly file?: string } = {}): Token[] {
    return Array.from(this.#tokenize(source, file));
  }

  /** Every parse of a string or of tokens. Throws a `ParseError` if there is none. */
  parse<T extends Token>(input: Iterable<T>, options?: ParseOptions): Forest<V, T>;
  parse(input: string | Iterable<Token>, options?: ParseOptions): Forest<V>;
  parse(input: string | Iterable<Token>, options: ParseOptions = {}): Forest<V> {
    const { engine = 'cached', file } = options;
    const parser = this.#parser(engine);
    const source = typeof input === 'string' ? input : options.source;
    const tokens = typeof input === 'string' ? this.#split(input, file) : [...input];
    tokens.forEach(checkToken);
    const encoded = encodeTokens(this.#cfg, tokens);
    const parsed = parser.parse(encoded);
    if (parsed instanceof Rejection) {
      throw syntaxError(this.#cached, this.#cfg, tokens, parsed.at, { file, source });
    }
    const labelled = (): EngineForest =>
      engine === 'cached' ? parsed : (this.#cached.parse(encoded) as EngineForest);
    return new Forest({ tokens, parsed, labelled, combines: this.#combines });
  }

  /** Starts a parse that is given its tokens one at a time. */
  stream<T extends Token = Token>(options: Omit<ParseOptions, 'engine'> = {}): TokenStream<V, T> {
    return new TokenStream<V, T>(this.#cfg, this.#cached, (tokens) => this.parse(tokens, options));
  }

  get #cached(): CachedParser {
    return (this.#cachedParser ??= new CachedParser(this.#cfg));
  }

  #parser(engine: string): Parser {
    if (engine === 'cached') return this.#cached;
    if (engine === 'improved') return (this.#improvedParser ??= improved.prepare(this.#cfg));
    throw new TypeError(`unknown engine ${engine}; the library has cached and improved`);
  }

  #split(source: string, file: string | undefined): Token[] {
    try {
      return this.tokenize(source, { file });
    } catch (error) {
      throw error instanceof StrayCharacter ? firstFault(this.#cached, this.#cfg, error) : error;
    }
  }
}
