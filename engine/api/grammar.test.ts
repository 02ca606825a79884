import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readGrammar } from '../grammar/reader.ts';
import { lower } from '../grammar/lower.ts';
import { formatTree, Grammar, ParseError } from '../index.ts';
import { bruteForce, viablePrefixLength } from '../testing/brute-force.ts';
import { randomCases, sentence } from '../testing/random-grammars.ts';

const tokensOf = (words) => words.map((text) => ({ text }));

function faultOf(parse) {
  try {
    parse();
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error;
  }
  expect.unreachable('the input was accepted');
}

describe.each(['cached', 'improved'])('with %s', (engine) => {
  const parse = (text, input, options) =>
    Grammar.fromText(text).parse(input, { engine, ...options });

  test('nodes know their spans and leaves their tokens', () => {
    const tokens = [
      { text: 'a', mine: 1 },
      { type: 'N', text: 'a' },
    ];
    const tree = parse("%token N\ns: 'a' gap (item)+\ngap: %empty\nitem: N", tokens).tree();
    expect(tree).toEqual({
      rule: 's',
      start: 0,
      end: 2,
      children: [
        { kind: "'a'", start: 0, end: 1, token: tokens[0] },
        { rule: 'gap', start: 1, end: 1, children: [] },
        {
          rule: 'item',
          start: 1,
          end: 2,
          children: [{ kind: 'N', start: 1, end: 2, token: tokens[1] }],
        },
      ],
    });
    expect(tree.children[0].token).toBe(tokens[0]);
  });

  test('finds the places that are ambiguous, and no others', () => {
    const text = "s: (e ';' | run)*\ne: e '-' e | 'n'\nrun: '<' 'a'* 'a'* '>'";
    expect(parse(text, 'n-n; n-n-n; <a>').ambiguities()).toEqual([
      { rule: 'e', start: 4, end: 9 },
      { rule: 'run', start: 10, end: 13 },
    ]);
    expect(parse(text, 'n-n; <>').ambiguities()).toEqual([]);
  });

  test('lists the trees of an infinite forest lazily', () => {
    const forest = parse("s: s | 'a'", 'a');
    const [one, two, three] = forest.trees();
    expect(forest.count()).toBe('infinite');
    expect(new Set([one, two, three].map((tree) => formatTree(tree))).size).toBe(3);
    expect(forest.ambiguities()).toEqual([{ rule: 's', start: 0, end: 1 }]);
  });

  test('evaluates, passing values through rules that have no reduction', () => {
    const forest = parse("s: constructor constructor\nconstructor: n\nn: 'a'+", 'a a');
    const n = (children, node) => `${children[0].text} ${node.rule} ${node.start}-${node.end}`;
    expect(forest.evaluate({ n })).toEqual(['a n 0-1', 'a n 1-2']);
    expect(() => forest.evaluate({ constructer: n })).toThrow('did you mean constructor?');
  });

  test.each([
    ['f(a\n  b)', "in:2:3: unexpected ID \"b\"; expected ')' or ','\n    b)\n    ^", 3],
    ['f(a,  \n', 'in:1:5: unexpected end of input; expected ID\n  f(a,  \n      ^', 4],
    ['f(a))', "in:1:5: unexpected ')'; expected end of input\n  f(a))\n      ^", 4],
    ['', 'in:1:1: unexpected end of input; expected ID\n  \n  ^', 0],
    ['f($', 'in:1:3: unexpected character "$"; expected ID\n  f($\n    ^', 2],
    ['f f $', 'in:1:3: unexpected ID "f"; expected \'(\'\n  f f $\n    ^', 1],
  ])('explains %j', (input, message, tokenIndex) => {
    const text = "s: ID '(' ID (',' ID)* ')'\n%token ID /[a-z]+/";
    const error = faultOf(() => parse(text, input, { file: 'in' }));
    expect([error.message, error.tokenIndex]).toEqual([message, tokenIndex]);
  });

  test('explains tokens that have an offset or no place at all', () => {
    expect(() => parse("s: 'a' 'b'", tokensOf(['a', 'z']))).toThrow(
      `unexpected token "z" at token index 1; expected 'b'`,
    );
    expect(() => parse("s: 'a'", [{ text: 'z', offset: 2 }], { source: '\n z' })).toThrow(/^2:2: /);
    expect(() => parse('s: s', '')).toThrow('the grammar accepts no input');
  });

  test('takes a deep tree through every method and format', () => {
    const depth = 15_000;
    const forest = parse("s: '(' s ')' | 'x' | 'x'", `${'('.repeat(depth)}x${')'.repeat(depth)}`);
    expect(forest.count()).toBe(2n);
    expect(forest.ambiguities()).toEqual([{ rule: 's', start: depth, end: depth + 1 }]);
    expect(forest.evaluate({ s: ([, inner = -1]) => inner + 1 })).toBe(depth);
    const tree = forest.tree();
    for (const format of ['tree', 'shape', 'json', 'dot']) {
      const { length } = formatTree(tree, format);
      expect(length).toBeGreaterThan(10 * depth);
      expect(length).toBeLessThan(300 * depth);
    }
  });
});

test('names what is wrong with an argument', () => {
  const grammar = Grammar.fromText("s: 'a'");
  expect(() => grammar.parse(['a'])).toThrow('token 0 has no text');
  expect(() => grammar.stream().feed('a')).toThrow('token 0 has no text');
  expect(() => grammar.parse('a', { engine: 'earley' })).toThrow('has cached and improved');
  expect(() => Grammar.fromText(Buffer.from("s: 'a'"))).toThrow('must be a string');
  expect(() => formatTree(grammar.parse('a').tree(), 'xml')).toThrow('unknown format xml');
});

test('splits strings with the tokenizer that it is given', () => {
  const tokenize = (source) => source.split(',').map((text) => ({ type: 'CELL', text }));
  const forest = Grammar.fromText('%token CELL\nrow: CELL*', { tokenize }).parse('a b,c');
  expect(formatTree(forest.tree())).toBe('row\n  CELL "a b"\n  CELL "c"');
});

test('streams are independent, stay open, and keep their first fault', () => {
  const grammar = Grammar.fromText("s: 'a'+ | 'b'");
  const [many, one] = [grammar.stream(), grammar.stream()];
  expect([many.feed({ text: 'a' }), one.feed({ text: 'b' })]).toEqual([true, true]);
  const early = many.forest();
  expect(many.feed({ text: 'a' })).toBe(true);
  expect([early.tokens.length, many.forest().tree().end]).toEqual([1, 2]);
  expect([one.feed({ text: 'b' }), one.feed({ text: 'a' })]).toEqual([false, false]);
  expect(faultOf(() => one.forest()).tokenIndex).toBe(1);
  expect(Grammar.fromText('s: s').stream().isViable()).toBe(false);
});

test('streams and trees agree with brute force on random grammars', () => {
  const property = fc.property(randomCases(true), ({ text, inputs, picks }) => {
    const definition = readGrammar(text);
    const grammar = Grammar.fromText(text);
    const isViable = (words) => viablePrefixLength(definition, words) === words.length;
    for (const words of [inputs[0], sentence(lower(definition), picks) ?? []]) {
      const stream = grammar.stream();
      tokensOf(words).forEach((token, index) => {
        expect(stream.feed(token)).toBe(isViable(words.slice(0, index + 1)));
      });
      const next = ['a', 'b', 'c'].filter((word) => isViable([...words, word]));
      expect(stream.expected()).toEqual(next.map((word) => `'${word}'`));
      const { count, shapes } = bruteForce(definition, words);
      expect(stream.isComplete()).toBe(count !== 0n);
      if (count === 0n || !shapes) continue;
      const trees = [...stream.forest().trees()];
      expect(trees.map((tree) => formatTree(tree, 'shape')).sort()).toEqual(shapes);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 80 });
});
