import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GrammarError } from '../errors.ts';
import { terminalLabel } from './cfg.ts';
import { createLexer } from './lexer.ts';
import { lower } from './lower.ts';
import { readGrammar } from './reader.ts';
import { grammarWarnings } from './warnings.ts';

const cfgOf = (text) => lower(readGrammar(text));

function faultOf(text) {
  try {
    readGrammar(text, 'g');
  } catch (error) {
    expect(error).toBeInstanceOf(GrammarError);
    return error;
  }
  expect.unreachable('the grammar was accepted');
}

describe('notation', () => {
  test.each([
    ...['::=', ':=', '=', '->', '<-', '→'].map((mark) => `s ${mark} 'a' [t]\nt ${mark} %empty`),
    `<s> ::= "a" <t>?\n<t> ::= %empty`,
    `s: 'a' [t]; t: %empty;`,
    `\uFEFF# note\r\ns:\r\n  'a'  # ' ( [\r  [t]\rt: %empty  `,
    `%start s\ns: ('\\x61') [(t)]\nt: %empty`,
  ])('reads %j like the plain spelling', (text) => {
    expect(cfgOf(text)).toEqual(cfgOf(`s: 'a' [t]\nt: %empty\n`));
  });

  test('reads escapes, and reads back every label that it writes', () => {
    const textOf = (written) => readGrammar(`s: ${written}`).rules[0].body.text;
    expect(textOf(String.raw`'\n\t\\\'\"\0\u00e9\u{1F600}#'`)).toBe('\n\t\\\'"\0é😀#');
    const property = fc.property(fc.string({ unit: 'binary-ascii', minLength: 1 }), (name) => {
      expect(textOf(terminalLabel({ name, literal: true }))).toBe(name);
    });
    fc.assert(property, { seed: 1 });
  });

  test('reads declarations', () => {
    const { tokens, ignored, start } = readGrammar(
      `%token A B\n%token C /[/#]\\//i\ns: A\nété: B C\n%ignore /#.*/\n%start été`,
    );
    expect(tokens.map(({ name, pattern }) => [name, pattern])).toEqual([
      ['A', undefined],
      ['B', undefined],
      ['C', /[/#]\//i],
    ]);
    expect([ignored, start]).toEqual([[/#.*/], 'été']);
  });
});

describe('errors', () => {
  test.each([
    ["s: itme\nitem: 'x'", '1:4', 'itme is not defined; did you mean item?'],
    ['s: NUMBER', '1:4', '%token NUMBER /regex/'],
    ['s: constructor', '1:4', 'constructor is not defined'],
    ["s: 'a' | ε", '1:10', 'write %empty'],
    ["s: 'a' EOF", '1:8', 'leave it out'],
    ["s: 'a'\nother 'b'", '2:1', 'write ":" after its name'],
    ["s 'a'", '1:1', 'expected ":" after s'],
    ["s: ('a' | 'b'\nt: 'c'", '1:4', 'unclosed "("'],
    ["s: 'a' [", '1:8', 'unclosed "["'],
    ["s: ['a')", '1:4', 'expected "]" before ")"'],
    ["s: 'a')", '1:7', 'closes no bracket'],
    ["s: 'a'\r\rs: 'b'", '3:1', 's is defined twice, first as a rule on line 1'],
    ["%token s\ns: 'b'", '2:1', 'first as a token'],
    ['%token A /a*/\ns: A', '1:10', 'token A matches the empty string'],
    ["%ignore /\\s*/\ns: 'a'", '1:9', '%ignore matches the empty string'],
    ['%token A /(a/\ns: A', '1:10', 'not valid: Unterminated group'],
    ['%token A /a/q\ns: A', '1:10', 'Invalid flags'],
    ['%token A /a\ns: A', '1:10', 'not closed'],
    ["%token A 'a'", '1:10', 'write %token A /regex/'],
    ['%token A = /a/', '1:10', 'with nothing between'],
    ['%token', '1:7', 'expected a name'],
    ['%ignore WS', '1:9', 'expected a /regex/'],
    ["%start sun\nsum: 'a'", '1:8', 'did you mean sum?'],
    ["%start\ns: 'a'", '1:1', "expected a rule's name"],
    ["%start s\n%start s\ns: 'a'", '2:1', 'given twice'],
    ['%tokne A', '1:1', 'did you mean %token?'],
    ["%left '+'", '1:1', 'a rule for each level'],
    ['# nothing\n', '1:1', 'has no rule'],
    ["s: ''", '1:4', 'write %empty'],
    ["s: 'a", '1:4', 'not closed'],
    ["s: '\\d'", '1:4', 'unknown escape \\d'],
    ["s: '\\u{110000}'", '1:4', 'unknown escape'],
    ['s:', '1:2', 'write %empty'],
    ["s: 'a' |\nt: 'b'", '1:8', 'write %empty for nothing, or remove the |'],
    ["s: | 'a'", '1:2', 'remove the |'],
    ["s: 'a'*?", '1:8', 'write (x*)?'],
    ["s: + 'a'", '1:4', "write '+'"],
    ["s: { 'a' }", '1:4', 'write (x)*'],
    ["s: 'a' {% id %}", '1:8', 'no actions'],
    ["s: 'a', 'b'", '1:7', 'with spaces'],
    ["s: 'a' / 'b'", '1:8', 'write |'],
    ["s: 'a' / 'b' / 'c'", '1:8', 'write |'],
    ['s: /[a-z]+/', '1:4', '%token NAME /regex/'],
    ['s: [a-z]', '1:6', '%token NAME /regex/'],
    ["// note\ns: 'a'", '1:1', 'begins with #'],
    ["/* note */ s: 'a'", '1:1', 'begins with #'],
    ['s: ‘a’', '1:4', 'straight quotes'],
    ["s: 'a' \u200b", '1:8', 'U+200B'],
  ])('%j is refused at %s: %s', (text, place, reason) => {
    const { line, column, message } = faultOf(text);
    expect(message).toContain(reason);
    expect(`${line}:${column}`).toBe(place);
  });

  test('quotes the line, without a byte-order mark or control characters', () => {
    expect(faultOf("\uFEFFs:\t'\x1b' )").message).toBe(
      `g:1:8: this ")" closes no bracket\n  s:\t'\uFFFD' )\n    \t    ^`,
    );
  });

  test.each([
    ['100 levels', 100, (size) => `s: ${'('.repeat(size)}'a'${')*'.repeat(size)}`],
    ['50,000 symbols', 50_000, (size) => `s:${" 'a'".repeat(size - 2)}`],
    ['1,000 characters', 1000, (size) => `s: '${'a'.repeat(size)}'`],
    ['1,000,000 characters', 1_000_000, (size) => "s: 'a' #".padEnd(size, '#')],
  ])('takes %s and no more', (limit, size, grammar) => {
    expect(cfgOf(grammar(size)).productions).not.toHaveLength(0);
    expect(faultOf(grammar(size + 1)).reason).toContain(`over the limit of ${limit}`);
  });
});

test('warns of unreachable and unproductive rules', () => {
  const warningsOf = (text) => grammarWarnings(readGrammar(text), 'g');
  expect(warningsOf("s: t*\nt: 'a' | %empty")).toEqual([]);
  expect(warningsOf("s: s t\nt: 'a'\nu: t")).toEqual([
    expect.stringMatching(/^g:1:1: rule s is unproductive.*accepts no input$/),
    expect.stringMatching(/^g:3:1: rule u is unreachable/),
  ]);
});

test('any text gives a usable grammar or a located error', () => {
  const valid = `%token N /[0-9]+/ \n %start s \n s : ( t | 'a' ) * [ N ] \n t : s + "b" | %empty`;
  const piece = fc.oneof(
    fc.constantFrom(...valid.split(' '), ...`%ignore ::= ; ? ' " / \\ # <t> \r /(/ '\\`.split(' ')),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(30), fc.nat(2), fc.array(piece, { maxLength: 2 })), {
    maxLength: 3,
  });
  let accepted = 0;
  const property = fc.property(edits, fc.constantFrom(' ', ''), (changes, glue) => {
    const words = valid.split(' ');
    for (const [at, removed, added] of changes) words.splice(at, removed, added.join(glue));
    const text = words.join(' ');
    let definition;
    try {
      definition = readGrammar(text);
    } catch (error) {
      expect(error).toBeInstanceOf(GrammarError);
      const line = text.split(/\r\n?|\n/)[error.line - 1];
      expect(error.column).toBeLessThanOrEqual(line.length + 1);
      return;
    }
    accepted++;
    expect(lower(definition).productions.every(({ rhs }) => rhs.every(Number.isInteger))).toBe(
      true,
    );
    if (definition.tokens.every(({ pattern }) => pattern)) {
      expect(createLexer(definition)('')).toEqual([]);
    }
  });
  fc.assert(property, { seed: 2016, numRuns: 4000 });
  expect(accepted).toBeGreaterThan(500);
  expect(accepted).toBeLessThan(3500);
});
