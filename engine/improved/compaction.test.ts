import { describe, expect, test } from 'vitest';
import { ForestBuilder } from '../forest/builder.ts';
import { EMPTY, LEFT, NOTHING, OTHER, productionPiece, RIGHT } from '../forest/layout.ts';
import { SeparatePassConstructors } from './compaction-pass.ts';
import { CompactingConstructors } from './compaction.ts';
import { PlainConstructors } from './constructors.ts';
import { becomeLike, Form } from './nodes.ts';

const LETTERS = 'stfgpqr';
const [s, t, f, g] = [0, 1, 2, 3].map(productionPiece);

/** Builds an expression with one kind of constructors, and writes down what came of it. */
function built(Kind, make) {
  const forest = new ForestBuilder();
  const build = new Kind(forest);
  const [p, q, r] = [4, 5, 6].map((terminal) => build.token(terminal, EMPTY));
  const root = make(build, { p, q, r });
  build.finishGrammar();
  const { nodes } = forest.finish(undefined, undefined, EMPTY).data;
  function trees(piece) {
    if (piece < 0) return piece === EMPTY ? '' : LETTERS[s - piece];
    const own = trees(nodes[piece + LEFT]) + trees(nodes[piece + RIGHT]);
    return nodes[piece + OTHER] === NOTHING ? own : `${own}|${trees(nodes[piece + OTHER])}`;
  }
  const show = ({ form, left, right, piece, after }) =>
    ({
      [Form.EMPTY_SET]: () => '∅',
      [Form.EPSILON]: () => `ε${trees(piece)}`,
      [Form.TOKEN]: () => LETTERS[piece],
      [Form.UNION]: () => `(${show(left)} ∪ ${show(right)})`,
      [Form.SEQUENCE]: () => `(${show(left)} ∘${trees(piece)} ${show(right)})`,
      [Form.REDUCTION]: () => `(${show(left)} ↪ ${trees(piece)}_${trees(after)})`,
      [Form.PENDING]: () => '?',
    })[form]();
  return show(root);
}

// Each row: as written, after the rules of 2011, after those of 2016, and how to build it.
// prettier-ignore
const RULES = [
  ['(∅ ∪ p)', 'p', 'p', (b, { p }) => b.union(b.emptySet(), p)],
  ['(p ∪ ∅)', 'p', 'p', (b, { p }) => b.union(p, b.emptySet())],
  ['(∅ ∘ p)', '∅', '∅', (b, { p }) => b.sequence(b.emptySet(), EMPTY, p)],
  ['(p ∘ ∅)', '∅', '∅', (b, { p }) => b.initialSequence(p, b.emptySet())],
  ['(∅ ↪ f_)', '∅', '∅', (b) => b.reduction(b.emptySet(), f, EMPTY)],
  ['(εs ∘t p)', '(p ↪ st_)', '(p ↪ st_)', (b, { p }) => b.sequence(b.epsilon(s), t, p)],
  ['(p ∘ εs)', '(p ↪ _s)', '(p ↪ _s)', (b, { p }) => b.initialSequence(p, b.epsilon(s))],
  ['(εs ↪ f_g)', 'εfsg', 'εfsg', (b) => b.reduction(b.epsilon(s), f, g)],
  ['((p ↪ f_s) ↪ g_t)', '(p ↪ gf_st)', '(p ↪ gf_st)', (b, { p }) => b.reduction(b.reduction(p, f, s), g, t)],
  ['(εs ∪ εt)', undefined, 'εs|t', (b) => b.union(b.epsilon(s), b.epsilon(t))],
  ['((p ∘s q) ∘t r)', undefined, '(p ∘s (q ∘t r))', (b, { p, q, r }) => b.sequence(b.sequence(p, s, q), t, r)],
  ['((p ↪ f_g) ∘s q)', undefined, '((p ∘gs q) ↪ f_)', (b, { p, q }) => b.sequence(b.reduction(p, f, g), s, q)],
  ['(p ∘ (q ↪ f_g))', undefined, '((p ∘f q) ↪ _g)', (b, { p, q }) => b.initialSequence(p, b.reduction(q, f, g))],
];

describe.each(RULES)('%s', (written, old, improved, make) => {
  test('compaction=none', () => expect(built(PlainConstructors, make)).toBe(written));
  test('compaction=original', () => {
    expect(built(SeparatePassConstructors, make)).toBe(old ?? written);
  });
  test('compaction=improved', () => expect(built(CompactingConstructors, make)).toBe(improved));
});

test('a right-hand child is not inspected while parsing', () => {
  const make = (b, { p }) => b.sequence(p, EMPTY, b.epsilon(s));
  expect(built(CompactingConstructors, make)).toBe('(p ∘ εs)');
});

test('a node under construction is pointed to and never copied', () => {
  const make = (b, { p }) => {
    const [outer, inner] = [b.pending(), b.pending()];
    becomeLike(inner, b.union(b.emptySet(), outer));
    becomeLike(outer, p);
    return inner;
  };
  expect(built(CompactingConstructors, make)).toBe('(p ↪ _)');
});

test('the separate pass removes a dead cycle', () => {
  const make = (b, { p, q }) => {
    const cycle = b.pending();
    becomeLike(cycle, b.sequence(cycle, EMPTY, p));
    return b.union(cycle, q);
  };
  expect(built(SeparatePassConstructors, make)).toBe('q');
});
