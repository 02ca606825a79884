import moo from 'moo';
import { describeCharacter, GrammarError, type Location, ParseError } from '../errors.ts';
import type { Token } from '../tokens.ts';
import type { GrammarDefinition } from './definition.ts';
import { overLimit } from './limits.ts';
import { placeFinder } from './places.ts';
import { usedSymbols } from './symbols.ts';

/** No token begins at some character. The tokens up to there let a parser say what could have. */
export class StrayCharacter extends ParseError {
  /** The last is the character itself. */
  readonly tokens: readonly Token[];
  readonly location: Location;

  constructor(reason: string, location: Location, tokens: readonly Token[]) {
    super(reason, location);
    this.tokens = tokens;
    this.location = location;
    // An uncaught error is printed with its enumerable fields, and these hold the whole input.
    Object.defineProperties(this, {
      tokens: { enumerable: false },
      location: { enumerable: false },
    });
  }
}

/** One way to read the text at an offset. */
interface Matcher {
  /** The token's kind; none for a literal. */
  readonly type?: string;
  readonly skipped?: boolean;
  /** The length of the match, or 0. */
  measure(source: string, offset: number): number;
}

function literalMatcher(literals: string[]): Matcher {
  const longest = literals.reduce((most, { length }) => Math.max(most, length), 0);
  const initials = new Set(literals.map((literal) => literal[0]));
  // moo tries the literals of one rule from the longest down.
  const lexer = moo.compile({ literal: { match: literals, lineBreaks: true }, none: moo.error });
  return {
    measure(source, offset) {
      if (!initials.has(source[offset])) return 0;
      const { type, text } = lexer.reset(source.slice(offset, offset + longest)).next()!;
      return type === 'literal' ? text.length : 0;
    },
  };
}

// moo would join the regexes into one, which takes the first match rather than the longest and
// leaves no room for their own flags and groups. So each is tried by itself, with moo's flags.
function patternMatcher(pattern: RegExp, role: Omit<Matcher, 'measure'>): Matcher {
  const sticky = new RegExp(pattern.source, `${pattern.flags.replace(/[gmy]/g, '')}my`);
  return {
    ...role,
    measure(source, offset) {
      sticky.lastIndex = offset;
      return sticky.test(source) ? sticky.lastIndex - offset : 0;
    },
  };
}

/** In order of precedence among matches of the same length. */
function matchersOf(definition: GrammarDefinition): Matcher[] {
  const literals = new Set<string>();
  const names = new Set<string>();
  for (const symbol of usedSymbols(definition)) {
    if (symbol.form === 'literal') literals.add(symbol.text);
    else names.add(symbol.name);
  }
  const matchers = [literalMatcher([...literals])];
  for (const { name, pattern, place } of definition.tokens) {
    if (pattern) matchers.push(patternMatcher(pattern, { type: name }));
    else if (names.has(name)) {
      const advice = `give it one (%token ${name} /regex/), or parse tokens from your own tokenizer`;
      const reason = `the grammar cannot split text into tokens, as ${name} has no regex; ${advice}`;
      throw new GrammarError(reason, { file: definition.file, place });
    }
  }
  // White space goes one character at a time, so that it cannot swallow a token such as '\n'.
  const ignored = definition.ignored.length > 0 ? definition.ignored : [/\s/];
  return [...matchers, ...ignored.map((pattern) => patternMatcher(pattern, { skipped: true }))];
}

function strayReason(character: string): string {
  const note = /\s/.test(character) ? ' (with %ignore, only what it matches is skipped)' : '';
  return `unexpected character ${describeCharacter(character)}${note}`;
}

function split(matchers: Matcher[], mostTokens: number, source: string, file?: string): Token[] {
  const tokens: Token[] = [];
  const placeAt = placeFinder(source);
  let offset = source.startsWith('\uFEFF') ? 1 : 0;
  const here = (): Location => ({ file, source, place: placeAt(offset) });
  function add(type: string | undefined, text: string): void {
    if (tokens.length === mostTokens)
      throw new ParseError(overLimit('the input', mostTokens, 'tokens'), here());
    const { line, column } = placeAt(offset);
    tokens.push({ type, text, offset, line, col: column });
  }

  while (offset < source.length) {
    let best: Matcher | undefined;
    let longest = 0;
    for (const matcher of matchers) {
      let length: number;
      try {
        length = matcher.measure(source, offset);
      } catch {
        // A regex throws when it runs out of room for backtracking.
        const subject = matcher.type ?? '%ignore';
        throw new ParseError(`the text here is too long for the regex of ${subject}`, here());
      }
      if (length > longest) [best, longest] = [matcher, length];
    }
    if (!best) {
      const character = String.fromCodePoint(source.codePointAt(offset)!);
      add(undefined, character);
      throw new StrayCharacter(strayReason(character), here(), tokens);
    }
    if (!best.skipped) add(best.type, source.slice(offset, offset + longest));
    offset += longest;
  }
  return tokens;
}

/**
 * The lexer that a grammar's literals and regexes make. The longest match wins. A kind without a
 * regex is a fault only once there is text to split.
 */
export function createLexer(
  definition: GrammarDefinition,
  mostTokens = Infinity,
): (source: string, file?: string) => Token[] {
  let matchers: Matcher[] | undefined;
  return (source, file) => split((matchers ??= matchersOf(definition)), mostTokens, source, file);
}
