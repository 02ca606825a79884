import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ParseError } from '../engine/errors.ts';
import { KEYWORDS, OPERATORS } from './lexemes.ts';
import { tokenizePython } from './tokenizer.ts';

const LAYOUT = { NEWLINE: '⏎', INDENT: '→', DEDENT: '←', ENDMARKER: '∎' };
const spell = (source) =>
  tokenizePython(source)
    .map(({ type, text }) => LAYOUT[type] ?? text)
    .join(' ');
const places = (source) => tokenizePython(source).map(({ type, line, col }) => [type, line, col]);

describe('layout', () => {
  test.each([
    ['', '∎'],
    ['# only a comment', '∎'],
    [' \n\t\n  ', '∎'],
    ['x', 'x ⏎ ∎'],
    ['x # note', 'x ⏎ ∎'],
    ['if a:\n  if b:\n    c\nd\n', 'if a : ⏎ → if b : ⏎ → c ⏎ ← ← d ⏎ ∎'],
    ['if a:\n\tb\n\n # note\n\tc\n  ', 'if a : ⏎ → b ⏎ c ⏎ ← ∎'],
    ['if a:\n\tb\n\t c', 'if a : ⏎ → b ⏎ → c ⏎ ← ← ∎'],
    ['if a:\n  b\n\f\n    \f  c\n\fd', 'if a : ⏎ → b ⏎ c ⏎ ← d ⏎ ∎'],
    ['a = \\\n    b\nc', 'a = b ⏎ c ⏎ ∎'],
    ['if a:\n  \\\nb\n  c', 'if a : ⏎ → b ⏎ c ⏎ ← ∎'],
    ['f(a, # note\n\n   [b,\nc])\n', 'f ( a , [ b , c ] ) ⏎ ∎'],
    ['a # no joining \\\nb', 'a ⏎ b ⏎ ∎'],
    ['a # \u2028 \x85 still a comment\nb', 'a ⏎ b ⏎ ∎'],
  ])('%j', (source, expected) => expect(spell(source)).toBe(expected));

  const sample = 'if a:\n  b = """1\n2""" + \\\n c\n';

  test('places count lines inside strings and after backslashes', () => {
    expect(places(sample).slice(5)).toEqual([
      ['NAME', 2, 3],
      ['operator', 2, 5],
      ['STRING', 2, 7],
      ['operator', 3, 6],
      ['NAME', 4, 2],
      ['NEWLINE', 4, 3],
      ['DEDENT', 5, 1],
      ['ENDMARKER', 5, 1],
    ]);
  });

  test.each([
    ['CRLF', sample.replaceAll('\n', '\r\n')],
    ['CR', sample.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${sample}`],
    ['no final newline', sample.trimEnd()],
  ])('%s changes no place', (_, source) => expect(places(source)).toEqual(places(sample)));
});

describe('lexemes', () => {
  const prefixes = [
    '',
    'r',
    'R',
    'u',
    'U',
    'b',
    'B',
    'br',
    'bR',
    'Br',
    'BR',
    'rb',
    'rB',
    'Rb',
    'RB',
  ];
  const bodies = [`''`, `"'#"`, `'\\''`, `'\\\\'`, `'a\\\nb'`, `''''a''b\n'''`, `"""\\""""`];
  const numbers =
    '0 000 17 0xFf 0XA 0o17 0O7 0b10 0B1 1. .5 1.5 1e5 1E-5 1.e+5 09.5 09e1 3j 09J .1e1j';

  test.each([
    ['STRING', prefixes.flatMap((prefix) => bodies.map((body) => prefix + body))],
    ['NUMBER', numbers.split(' ')],
    ['NAME', ['_', 'iffy', 'print', 'async', 'rb', 'größe', '变量', '𝔘x', 'e\u0301', 'a·b', '_é']],
    ['NAME', ['constructor', '__proto__']],
    ['keyword', KEYWORDS],
    ['operator', OPERATORS.filter((text) => !'()[]{}'.includes(text))],
  ])('%s', (type, texts) => {
    for (const text of texts) expect(tokenizePython(text)[0]).toMatchObject({ type, text });
  });

  test.each([
    ['1if 1else 2', '1 if 1 else 2'],
    ['1..real', '1. . real'],
    ['from ....a', 'from ... . a'],
    ['a**=b//-c', 'a **= b // - c'],
    ['a@=b', 'a @ = b'],
    [`ur'x' f'y'`, `ur 'x' f 'y'`],
    [`'' '' """"""""`, `'' '' """""" ""`],
  ])('%s splits as 3.4 does', (source, expected) => expect(spell(source)).toBe(`${expected} ⏎ ∎`));

  test.each([
    ['a plain string', `'${'я'.repeat(8e6)}'`],
    ['a string of escapes and lines', `"""${'ab\\n"cd\n'.repeat(5e5)}"""`],
    ['a name', 'я'.repeat(8e6)],
    ['a number', '1'.repeat(8e6)],
  ])('%s of megabytes is one token', (_, text) => {
    const tokens = tokenizePython(text);
    expect([tokens.length, tokens[0].text.length]).toEqual([3, text.length]);
  });
});

test.each([
  ['a\nb = "c\nd"', '2:5: unterminated string'],
  ['"c\\', '1:1: unterminated string'],
  ['a = r"""c\n\n', '1:5: unterminated triple-quoted string'],
  ['b"""\n é"""', '2:2: a bytes literal can hold only ASCII'],
  ['a\r b $', '2:4: unexpected character "$"'],
  ['a€b', '1:2: unexpected character "€"'],
  ['·a', '1:1: unexpected character "·"'],
  ['a =\u00a01', '1:4: unexpected character U+00A0'],
  ['a \\ \nb', '1:3: a backslash that continues a line'],
  ['a \\\n', '1:3: the file ends after a line continuation'],
  ['a = 0777', '1:5: a decimal integer cannot begin with 0'],
  ['a = 0xg', '1:5: 0x is not followed by a digit'],
  ['if a:\n    b\n  c', '3:3: this indentation matches no enclosing block'],
  ['if a:\n\tb\n        c', '3:9: inconsistent use of tabs'],
  ['if a:\n    b\n\tc', '3:2: inconsistent use of tabs'],
  ['f(a,\n [b]\nc', "1:2: '(' is never closed"],
  ['f(a,\n b]', "2:3: ']' does not close the '(' of line 1"],
  ['a)', "1:2: unmatched ')'"],
])('%j is refused at %s', (source, message) => {
  expect(() => tokenizePython(source, 'x.py')).toThrow(`x.py:${message}`);
});

test('the token past the limit is refused', () => {
  expect(() => tokenizePython(','.repeat(6e6))).toThrow('1:5000001: more than 5,000,000 tokens');
});

test('any text gives balanced, truly placed tokens or a located error', () => {
  const layout = ['\n', '\r', '\r\n', '\n  ', '\n\t', ' ', '\f', '\\\n', '#', '\ufeff'];
  const words = ['if', 'a', 'b', 'r', 'e', '0', '1', '.', ':', 'é', '()', '"x"', "'''\n'''"];
  const hazards = ['(', ']', '"', "'''", '\\', '\0', '\ud800', '😀', '0x'];
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...layout, ...words), weight: 12 },
    { arbitrary: fc.constantFrom(...hazards), weight: 1 },
  );
  const outcomes = { accepted: 0, refused: 0 };
  const check = (source) => {
    const lines = source.replace(/^\ufeff/, '').split(/\r\n?|\n/);
    let tokens;
    try {
      tokens = tokenizePython(source);
    } catch (error) {
      expect(error).toBeInstanceOf(ParseError);
      expect(lines[error.line - 1][error.column - 1]).toBeDefined();
      outcomes.refused++;
      return;
    }
    outcomes.accepted++;
    const count = (kind) => tokens.filter(({ type }) => type === kind).length;
    expect(count('INDENT')).toBe(count('DEDENT'));
    expect(tokens.at(-1).type).toBe('ENDMARKER');
    for (const { text, offset, line, col } of tokens.filter(({ type }) => !LAYOUT[type])) {
      expect(source.slice(offset, offset + text.length)).toBe(text);
      expect(lines[line - 1][col - 1]).toBe(text[0]);
    }
  };
  const text = fc.array(piece, { maxLength: 25, size: 'max' }).map((pieces) => pieces.join(''));
  fc.assert(fc.property(text, check), { seed: 34, numRuns: 5000 });
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(1000);
});
