// Far above real use: Python's grammar has about 6,000 characters, 700 symbols and 5 levels.

export const MAX_GRAMMAR_CHARACTERS = 1_000_000;
/** Names, literals and operators in a text; combinators and their parts otherwise. */
export const MAX_GRAMMAR_SYMBOLS = 50_000;
/** Brackets within brackets. Reading and lowering recurse this deep. */
export const MAX_GRAMMAR_NESTING = 100;
export const MAX_LITERAL_CHARACTERS = 1_000;

export function overLimit(subject: string, limit: number, unit: string): string {
  return `${subject} is over the limit of ${limit.toLocaleString('en-US')} ${unit}`;
}
