import fs from 'node:fs';
import { instance } from '@viz-js/viz';
import { type Cfg, productionsByLhs, terminalLabel } from '../../engine/grammar/cfg.ts';
import { escapeHtml } from '../render/text.ts';
import { toDot } from './dot.ts';
import type { Frame, Step } from './frames.ts';
import { shorten, tokenLabel } from './labels.ts';

const HEADINGS: Readonly<Record<string, string>> = {
  none: 'Without compaction',
  original: 'With the compaction of 2011',
  improved: 'With compaction',
};

const LEGEND = `∪ union, ∘ concatenation, ↪ reduction, ε the empty word, ∅ no word. A square box
stands for the node of that name, and a dashed arrow leads to a node that is shared. A shaded ∪
came from a ∘ with a nullable left child.`;

function asset(name: string): string {
  return fs.readFileSync(new URL(name, import.meta.url), 'utf8');
}

function stepButton({ number, token }: Step): string {
  const text = token === undefined ? 'start' : escapeHtml(shorten(token));
  return `<button><small>${token === undefined ? '0' : tokenLabel(number)}</small>${text}</button>`;
}

/** The lowered grammar, which tells what a helper rule such as `sum#5` stands for. */
function productionsText(cfg: Cfg): string {
  const label = (symbol: number): string =>
    symbol < 0 ? cfg.nonterminals[~symbol].name : terminalLabel(cfg.terminals[symbol]);
  const body = (production: number): string =>
    cfg.productions[production].rhs.map(label).join(' ') || 'ε';
  return productionsByLhs(cfg)
    .map((productions, lhs) => `${label(~lhs)}: ${productions.map(body).join(' | ') || '∅'}`)
    .join('\n');
}

/** One file that needs no network. `remarks` are shown above the steps. */
export async function tracePage(
  title: string,
  cfg: Cfg,
  steps: readonly Step[],
  remarks: readonly string[],
): Promise<string> {
  const viz = await instance();
  function figure({ compaction, summary, vertices }: Frame): string {
    const svg =
      vertices && viz.renderString(toDot('grammar', [], vertices), { format: 'svg_inline' });
    return `<figure><figcaption><b>${HEADINGS[compaction]}</b><br>${escapeHtml(summary)}</figcaption>
<div class="graph">${svg?.replace(/<title>[^<]*<\/title>|<!--[^>]*-->| id="\w+"/g, '') ?? ''}</div></figure>`;
  }
  const lines = (text: string): string => text.split('\n').map(escapeHtml).join('\n');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${asset('./page.css')}</style>
<h1>${escapeHtml(title)}</h1>
${remarks.map((remark) => `<pre class="remark">${lines(remark)}</pre>`).join('')}
<nav aria-label="Tokens">${steps.map(stepButton).join('')}</nav>
<p>
<button id="previous">← Previous</button> <button id="next">Next →</button>
<label><input type="checkbox" id="fit" checked> Fit to the window</label>
</p>
<main>${steps.map(({ frames }) => `<section>${frames.map(figure).join('')}</section>`).join('\n')}</main>
<footer>${LEGEND}
<details><summary>The rules, with their helpers</summary><pre>${lines(productionsText(cfg))}</pre></details>
</footer>
<script type="module">${asset('./stepper.js')}</script>
</html>
`;
}
