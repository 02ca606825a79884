import { expect, test } from 'vitest';
import { createLexer } from './lexer.ts';
import { readGrammar } from './reader.ts';

const lexerOf = (text) => createLexer(readGrammar(text, 'g'));
const ID = '%token ID /[a-z]+/\n';

test.each([
  ['keywords', `${ID}s: 'if' ID`, 'if iffy fif', 'if ID=iffy ID=fif'],
  ['operators', "s: '=' '==' '=>'", '=== =>', '== = =>'],
  ['literals alone', "s: 'a'*", 'aa a', 'a a a'],
  ['a literal longer than a regex', `${ID}s: 'a-b' '-'`, 'a-b a-c', 'a-b ID=a - ID=c'],
  ['the longer regex', "%token I /\\d+/\n%token F /\\d+\\.\\d+/\ns: '.'", '1.5 1.', 'F=1.5 I=1 .'],
  ['the earlier regex', `%token HEX /[a-f]+/\n${ID}s: ID`, 'fad fax', 'HEX=fad ID=fax'],
  ['comments', "%ignore / /\n%ignore /\\/\\/.*$/\ns: '/'", '/ // / x', '/'],
  ['line breaks as tokens', "s: 'a' '\\n'", 'a \r\n a', 'a \n a'],
  ['groups', `${ID}%token S /(["'])(?<in>.*?)\\1/\ns: S`, `"a'b" c`, `S="a'b" ID=c`],
  ['flags', '%token K /end/i\n%token C /<.*?>/s\ns: K', 'End <\n>', 'K=End C=<\n>'],
  [
    'Unicode',
    '%token W /\\p{L}+/\n%token E /[😀😎]/\n%token Q /\\-/\ns: W',
    'é😎-',
    'W=é E=😎 Q=-',
  ],
  ['an empty match in context', "%token B /(?=a)/\ns: 'a'", 'aa', 'a a'],
  [
    'awkward names',
    '%token __proto__ /a/\n%token literal /b/\ns: %empty',
    'ab',
    '__proto__=a literal=b',
  ],
])('splits %s', (_, grammar, source, expected) => {
  const words = lexerOf(grammar)(source).map(({ type, text }) => (type ? `${type}=${text}` : text));
  expect(words.join(' ')).toBe(expected);
});

test('gives places across every kind of line end', () => {
  const tokens = lexerOf('%token S /"[^"]*"/\ns: S')('\uFEFF"" "\n"\r\n ""\r""');
  expect(tokens.map(({ offset, line, col }) => [offset, line, col])).toEqual([
    [1, 1, 1],
    [4, 1, 4],
    [10, 3, 2],
    [13, 4, 1],
  ]);
});

test('locates a character that begins no token', () => {
  expect(() => lexerOf("s: 'a'")('a\n a😀', 'in')).toThrow('in:2:3: unexpected character "😀"');
  expect(() => lexerOf("%ignore /#.*/\ns: 'a'")('a a')).toThrow('only what it matches is skipped');
});

test('refuses text, not the grammar, when a kind in use has no regex', () => {
  const lexer = lexerOf('%token WORD\ns: WORD');
  expect(() => lexer('x')).toThrow(/^g:1:8: .*WORD has no regex/);
  expect(lexerOf("%token SPARE\ns: 'a'")('a')).toHaveLength(1);
});

test('takes a token of megabytes, or says that the regex cannot', () => {
  const source = `"${'x'.repeat(20_000_000)}"`;
  expect(lexerOf('%token S /"[^"]*"/\ns: S')(source)[0].text).toHaveLength(source.length);
  expect(() => lexerOf('%token S /"([^"\\\\]|\\\\.)*"/\ns: S')(source)).toThrow(
    '1:1: the text here is too long for the regex of S',
  );
});

test('refuses the first token beyond a limit', () => {
  const lexer = createLexer(readGrammar("s: 'a'*"), 3);
  expect(lexer('a a a')).toHaveLength(3);
  expect(() => lexer('a a a a', 'in')).toThrow('in:1:7: the input is over the limit of 3 tokens');
});
