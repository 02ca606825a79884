import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { instance } from '@viz-js/viz';
import { afterAll, expect, test } from 'vitest';
import { cfgOf } from '../../engine/improved/testing/variants.ts';
import { encodeWords, wordsOf } from '../../engine/testing/conformance.ts';
import { runCli } from '../testing/cli.ts';
import { Derivation } from './derivation.ts';
import { toDot } from './dot.ts';
import { frameAt } from './frames.ts';

const PAPER = fileURLToPath(new URL('../../examples/paper/', import.meta.url));
const example = (name) => fs.readFileSync(path.join(PAPER, name), 'utf8');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'trace-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function frame(grammar, input, step, compaction, style = {}) {
  const cfg = cfgOf(grammar);
  const derivation = new Derivation(cfg, compaction, encodeWords(cfg, wordsOf(input.trim())).kinds);
  return frameAt(derivation, step, { maxNodes: 300, ...style });
}

/** A picture on one line: a box is `[name]`, and an arrow to a shared node `^name`. */
function spell({ vertices }, index = 0) {
  const { role, lines, edges } = vertices[index];
  if (role === 'reference') return `[${lines}]`;
  const children = edges.map(({ to, again }) =>
    again ? `^${vertices[to].lines.at(-1)}` : spell({ vertices }, to),
  );
  return lines.join('') + (edges.length > 0 ? `(${children.join(' ')})` : '');
}

const figure = (number, step, style) =>
  spell(
    frame(
      example(`figure-${number}.grammar`),
      example(`figure-${number}.txt`),
      step,
      'none',
      style,
    ),
  );

test("redraws the paper's Figure 4", () => {
  expect(figure(4, 0)).toBe("∪L(∘M(^L 'c'N) 'c'O)");
  expect(figure(4, 1)).toBe("∪Lc₁(∘Mc₁(^Lc₁ 'c'N) εOc₁)");
});

test("redraws the paper's Figure 5", () => {
  expect([0, 1, 2, 3, 4].map((step) => figure(5, step, { tree: true }))).toEqual([
    "∪L(∘M([L] [L]) 'c'N)",
    '∪Lc₁(∘Mc₁([Lc₁] [L]) εNc₁)',
    '∪Lc₁c₂(∪Mc₁•c₂(∘Mc₁c₂([Lc₁c₂] [L]) ∪Lc₂(∘Mc₂([Lc₂] [L]) εNc₂)) ∅Nc₁c₂)',
    '∪Lc₁c₂c₃(∪Mc₁•c₂c₃(∪Mc₁c₂•c₃(∘Mc₁c₂c₃([Lc₁c₂c₃] [L]) ∪Lc₃(∘Mc₃([Lc₃] [L]) εNc₃)) ' +
      '∪Lc₂c₃(∪Mc₂•c₃(∘Mc₂c₃([Lc₂c₃] [L]) [Lc₃]) ∅Nc₂c₃)) ∅Nc₁c₂c₃)',
    '∪Lc₁c₂c₃c₄(∪Mc₁•c₂c₃c₄(∪Mc₁c₂•c₃c₄(∪Mc₁c₂c₃•c₄(∘Mc₁c₂c₃c₄([Lc₁c₂c₃c₄] [L]) ' +
      '∪Lc₄(∘Mc₄([Lc₄] [L]) εNc₄)) ∪Lc₃c₄(∪Mc₃•c₄(∘Mc₃c₄([Lc₃c₄] [L]) [Lc₄]) ∅Nc₃c₄)) ' +
      '∪Lc₂c₃c₄(∪Mc₂•c₃c₄(∪Mc₂c₃•c₄(∘Mc₂c₃c₄([Lc₂c₃c₄] [L]) [Lc₄]) [Lc₃c₄]) ∅Nc₂c₃c₄)) ' +
      '∅Nc₁c₂c₃c₄)',
  ]);
});

test('shows what compaction removes, and reductions on request', () => {
  const picture = (...rest) => spell(frame("s: 'a' s | 'b'", 'a', 1, ...rest));
  expect(picture('none')).toBe('∪s c₁(∘s.1 c₁(εs.2 c₁ [s]) ∅s.3 c₁)');
  expect(picture('improved', { reductions: true })).toBe('↪([s])');
});

test('says why a graph is not drawn', () => {
  const worst = ["L: L L | 'c'", 'c '.repeat(200)];
  expect(frame(...worst, 4, 'none', { maxNodes: 5 })).toMatchObject({
    summary: expect.stringContaining('too large to draw with --max-nodes 5'),
    vertices: undefined,
  });
  expect(frame(...worst, 200, 'improved').summary).toMatch(/^not derived/);
});

test('labels stay text in Graphviz', async () => {
  const text = '"]; \\N &lt; <b>\\';
  const dot = toDot('g', [], [{ role: 'node', lines: [text], edges: [] }]);
  const svg = (await instance()).renderString(dot, { format: 'svg' });
  expect(svg).toContain('>&quot;]; \\N &amp;lt; &lt;b&gt;\\</text>');
});

const FIGURE_5 = ['trace', '--grammar', path.join(PAPER, 'figure-5.grammar')];

test('prints a graph for each step, with and without compaction', () => {
  const { status, stdout } = runCli([...FIGURE_5, '--steps', '1-2'], { input: 'c c c' });
  expect(status).toBe(0);
  expect(stdout.match(/(?<=^digraph )\w+/gm)).toEqual([
    'step_1_none',
    'step_1_improved',
    'step_2_none',
    'step_2_improved',
  ]);
});

test('the page holds every step up to a syntax error, and no markup of the user', () => {
  const grammar = path.join(folder, 'tags.grammar');
  fs.writeFileSync(grammar, "s: '<img>' '</script>' '<img>'");
  const input = '<img> <img> <img>';
  const page = runCli(['trace', '--grammar', grammar, '--format', 'html'], { input });
  expect(page.status).toBe(1);
  expect(page.stderr).toContain("<stdin>:1:7: unexpected '<img>'");
  expect(page.stdout.match(/<section>/g)).toHaveLength(3);
  expect(page.stdout.match(/<svg/g)).toHaveLength(6);
  expect(page.stdout.match(/<img|<\/script>|\b(src|href)=/g)).toEqual(['</script>']);
});

test.each([
  [['--steps', '3-1'], 'Give N, or FIRST-LAST'],
  [['--steps', '9'], 'the last step of <stdin> is 1'],
  [['--max-nodes', '1e9'], 'from 1 to 2000'],
])('refuses %j', (flags, message) => {
  const { status, stdout, stderr } = runCli([...FIGURE_5, ...flags], { input: 'c' });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
});
