import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import { formatTree, Grammar } from '../index.ts';

const grammar = Grammar.fromText(
  `s: '(' s gap ')' | t\nt: TEXT\ngap: %empty\n%token TEXT /[^()]+/`,
);

test('tree joins only children and marks empty rules', () => {
  expect(formatTree(grammar.parse('(a\nb)').tree())).toBe(
    `s\n  '('\n  s > t > TEXT "a\\nb"\n  gap (empty)\n  ')'`,
  );
});

test('tree numbers the levels that it no longer indents', () => {
  const text = formatTree(grammar.parse(`${'('.repeat(50)}x${')'.repeat(50)}`).tree());
  expect(text).toContain(`\n${'  '.repeat(40)}[50] s > t > TEXT "x"\n`);
});

test('json is the tree itself', () => {
  const tree = grammar.parse('(("\\\n))').tree();
  const withoutTypes = JSON.stringify(tree, (key, value) => (key === 'type' ? undefined : value));
  expect(formatTree(tree, 'json')).toBe(withoutTypes);
});

test('dot keeps text as text when Graphviz draws it', async () => {
  const text = String.raw`"]; \N &lt; <b>`;
  const viz = await instance();
  const drawn = (input) =>
    viz.renderString(formatTree(grammar.parse(input).tree(), 'dot'), { format: 'svg' });
  const contents = (svg, tag) =>
    [...svg.matchAll(new RegExp(`<${tag}[^>]*>([^<]*)`, 'g'))].map(([, content]) => content);
  expect(contents(drawn(text), 'text')).toEqual([
    's',
    't',
    String.raw`TEXT &quot;\&quot;]; \\N &amp;lt; &lt;b&gt;&quot;`,
  ]);
  expect(contents(drawn(text), 'title')).toContain('n1&#45;&gt;n2');
  expect(contents(drawn('x'.repeat(20_000)), 'text')[2]).toMatch(/^TEXT &quot;x{54}…$/);
});
