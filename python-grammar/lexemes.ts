import moo from 'moo';

const words = (list: string): string[] => list.trim().split(/\s+/);

/** The kinds that the grammar declares. Keywords and operators stand for their own text. */
export const PYTHON_KINDS = words('NAME NUMBER STRING NEWLINE INDENT DEDENT ENDMARKER');

export const KEYWORDS = words(`
  False None True and as assert break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`);

export const OPERATORS = words(`
  + - * ** / // % << >> & | ^ ~ < > <= >= == != <> ( ) [ ] { } , : . ... ; @ = ->
  += -= *= /= //= %= &= |= ^= >>= <<= **=`);

const QUOTES = { long1: "'''", long2: '"""', short1: "'", short2: '"' };

/** A string is read in pieces: one regex for all of it overflows the stack on a large literal. */
function stringState(quote: string): moo.Rules {
  return {
    closeQuote: { match: quote, pop: 1 },
    lineEnd: { match: /\r\n?|\n/, lineBreaks: true },
    escapedLineEnd: { match: /\\(?:\r\n?|\n)/, lineBreaks: true },
    characters: /[^'"\\\r\n]+|\\[^\r\n]?|['"]/,
  };
}

// No regex has the `u` flag, under which a long match needs stack in proportion to its length.
// So a word takes in every character beyond ASCII, and is checked afterwards, as CPython does.
const code: moo.Rules = {
  blank: /[ \t\f]+/,
  comment: /#[^\r\n]*/,
  lineEnd: { match: /\r\n?|\n/, lineBreaks: true },
  escapedLineEnd: { match: /\\(?:\r\n?|\n)/, lineBreaks: true },
  openQuote: Object.entries(QUOTES).map(([state, quote]) => ({
    match: new RegExp(`(?:[bB][rR]?|[rR][bB]?|[uU])?${quote}`),
    push: state,
  })),
  NUMBER: [
    /0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+/,
    /(?:\d+\.\d*|\.\d+|\d+)(?:[eE][+-]?\d+)?[jJ]?/,
  ],
  NAME: {
    match: /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/,
    type: moo.keywords({ keyword: KEYWORDS }),
  },
  operator: OPERATORS,
  stray: moo.error,
};

/** Splits Python into lexemes, with no regard to indentation or brackets. */
export const lexemes: moo.Lexer = moo.states({
  code,
  ...Object.fromEntries(Object.entries(QUOTES).map(([name, quote]) => [name, stringState(quote)])),
});
