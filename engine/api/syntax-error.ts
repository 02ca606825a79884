import type { CachedParser } from '../cached/index.ts';
import { Rejection } from '../engine.ts';
import { ParseError, type Place, quote } from '../errors.ts';
import { type Cfg, terminalLabel, UNKNOWN_TERMINAL } from '../grammar/cfg.ts';
import type { StrayCharacter } from '../grammar/lexer.ts';
import { placeFinder } from '../grammar/places.ts';
import { encodeTokens, terminalFinder, type Token } from '../tokens.ts';

const MOST_LISTED = 50;
const END = 'end of input';

/** Terminals as the notation writes them, in an order that depends on no engine. */
export function terminalLabels(cfg: Cfg, terminals: readonly number[]): string[] {
  return terminals.map((terminal) => terminalLabel(cfg.terminals[terminal])).sort();
}

function expectation(labels: readonly string[], complete: boolean): string {
  const options = labels.slice(0, MOST_LISTED);
  if (labels.length > MOST_LISTED) options.push(`${labels.length - MOST_LISTED} other tokens`);
  if (complete) options.push(END);
  const last = options.pop();
  if (last === undefined) return 'the grammar accepts no input';
  return `expected ${options.length > 0 ? `${options.join(', ')} or ` : ''}${last}`;
}

function describe(cfg: Cfg, token: Token): string {
  const kind = terminalFinder(cfg)(token);
  const terminal = cfg.terminals[kind];
  if (terminal.literal) return terminalLabel(terminal);
  const name = kind === UNKNOWN_TERMINAL ? (token.type ?? 'token') : terminal.name;
  return kind !== UNKNOWN_TERMINAL && !token.text.trim() ? name : `${name} ${quote(token.text)}`;
}

function startOf({ line, col, offset }: Token, source: string | undefined): Place | undefined {
  if (line !== undefined && col !== undefined) return { line, column: col };
  return offset !== undefined && source !== undefined ? placeFinder(source)(offset) : undefined;
}

function endOf(token: Token | undefined, source: string | undefined): Place | undefined {
  if (!token) return source === undefined ? undefined : { line: 1, column: 1 };
  const start = startOf(token, source);
  if (!start) return undefined;
  const { line, column } = placeFinder(token.text)(token.text.length);
  return { line: start.line + line - 1, column: line > 1 ? column : start.column + column - 1 };
}

/** The error for a rejection at token `at`, by whichever engine. `parser` finds what was expected. */
export function syntaxError(
  parser: CachedParser,
  cfg: Cfg,
  tokens: readonly Token[],
  at: number,
  { file, source }: { file?: string; source?: string },
  unexpected = `unexpected ${at < tokens.length ? describe(cfg, tokens[at]) : END}`,
): ParseError {
  const session = parser.start();
  const terminalOf = terminalFinder(cfg);
  for (let index = 0; index < at; index++) {
    // Only a faulty engine reads past the first token that cannot continue.
    if (!session.feed(terminalOf(tokens[index]))) {
      return syntaxError(parser, cfg, tokens, index, { file, source });
    }
  }
  const prospects = session.prospects();
  const expected = terminalLabels(cfg, prospects.expected);
  const place = at < tokens.length ? startOf(tokens[at], source) : endOf(tokens.at(-1), source);
  const position = place || at === tokens.length ? '' : ` at token index ${at}`;
  const reason = `${unexpected}${position}; ${expectation(expected, prospects.complete)}`;
  return new ParseError(reason, { file, source, place }, { tokenIndex: at, expected });
}

/** The first fault of a text with a stray character, which may be a syntax error before it. */
export function firstFault(parser: CachedParser, cfg: Cfg, stray: StrayCharacter): ParseError {
  const { tokens, location, reason } = stray;
  const result = parser.parse(encodeTokens(cfg, tokens));
  if (!(result instanceof Rejection)) return stray;
  const unexpected = result.at === tokens.length - 1 ? reason : undefined;
  return syntaxError(parser, cfg, tokens, result.at, location, unexpected);
}
