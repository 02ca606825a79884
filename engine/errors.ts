/** A place in a text. Both numbers start at 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Where a fault is, as far as that is known. */
export interface Location {
  readonly file?: string;
  readonly place?: Place;
  /** The whole text, from which the faulty line is quoted. */
  readonly source?: string;
}

const QUOTED_COLUMNS = 60;

function quoteLine(source: string, { line, column }: Place): string {
  const text = source.replace(/^\uFEFF/, '').split(/\r\n?|\n/, line)[line - 1] ?? '';
  const from = Math.max(0, column - 1 - QUOTED_COLUMNS);
  // A terminal would obey control characters rather than show them.
  const shown = text.slice(from, column - 1 + QUOTED_COLUMNS).replace(/(?!\t)\p{Cc}/gu, '\uFFFD');
  const margin = text.slice(from, column - 1).replace(/[^\t]/gu, ' ');
  return `\n  ${shown}\n  ${margin}^`;
}

const QUOTED_CHARACTERS = 40;

/** A piece of a user's text for a message: in double quotes, on one line, and not too long. */
export function quote(text: string): string {
  const cut = text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;
  return JSON.stringify(cut);
}

/** Quotes a character, or gives its number if it cannot be seen. */
export function describeCharacter(character: string): string {
  if (!/[\p{C}\p{Z}]/u.test(character) || /[ \t\r\n]/.test(character)) return quote(character);
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Formats `file:line:column: reason`, then the line with a caret. */
export function locate(reason: string, { file, place, source }: Location): string {
  const where = [file, place?.line, place?.column].filter((part) => part !== undefined).join(':');
  const quoted = place && source !== undefined ? quoteLine(source, place) : '';
  return `${where && `${where}: `}${reason}${quoted}`;
}

/** A fault in a user's text. */
export class LocatedError extends Error {
  /** The message without its place. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(reason: string, location: Location = {}) {
    super(locate(reason, location));
    this.reason = reason;
    this.file = location.file;
    this.line = location.place?.line;
    this.column = location.place?.column;
  }
}

/** The grammar itself is at fault. */
export class GrammarError extends LocatedError {
  override readonly name = 'GrammarError';
}

/** The input is not in the language: it cannot be split into tokens, or they do not parse. */
export class ParseError extends LocatedError {
  override readonly name = 'ParseError';
  /** The index of the first token that cannot continue; undefined if a tokenizer gave up. */
  readonly tokenIndex: number | undefined;
  /** What could have come instead: kinds by name, literals in single quotes. */
  readonly expected: readonly string[];

  constructor(
    reason: string,
    location: Location = {},
    syntax?: { tokenIndex: number; expected: readonly string[] },
  ) {
    super(reason, location);
    this.tokenIndex = syntax?.tokenIndex;
    this.expected = syntax?.expected ?? [];
  }
}
