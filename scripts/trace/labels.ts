import { type Cfg, terminalLabel } from '../../engine/grammar/cfg.ts';
import { BULLET, type Name } from '../../engine/improved/names.ts';
import { Form, type Node } from '../../engine/improved/nodes.ts';

const SIGNS: Partial<Record<Form, string>> = {
  [Form.EMPTY_SET]: '∅',
  [Form.EPSILON]: 'ε',
  [Form.UNION]: '∪',
  [Form.SEQUENCE]: '∘',
  [Form.REDUCTION]: '↪',
};
const LONGEST_RUN = 4;
const LONGEST_TEXT = 40;

export function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
}

export function formLabel(cfg: Cfg, node: Node): string {
  return SIGNS[node.form] ?? shorten(terminalLabel(cfg.terminals[node.piece]));
}

/** `c₁₂` */
export function tokenLabel(position: number): string {
  return `c${String(position).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)])}`;
}

function runLabel(run: Name['suffix']): string {
  const labels = run.map((position) => tokenLabel(Number(position)));
  return labels.length > LONGEST_RUN ? `${labels[0]}…${labels.at(-1)}` : labels.join('');
}

/** `Mc₁•c₂c₃`, or `sum.1 c₁…c₉` */
export function nameLabel({ symbol, suffix }: Name): string {
  const bullet = suffix.indexOf(BULLET);
  const runs = bullet < 0 ? [suffix] : [suffix.slice(0, bullet), suffix.slice(bullet + 1)];
  const gap = suffix.length > 0 && !/^[A-Z]′?$/.test(symbol) ? ' ' : '';
  return shorten(symbol) + gap + runs.map(runLabel).join(BULLET);
}
