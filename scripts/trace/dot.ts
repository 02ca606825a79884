import { printable } from '../render/text.ts';
import type { Vertex } from './graph.ts';

const ROLES: Readonly<Record<Vertex['role'], string>> = {
  node: '',
  duplication: ', style="rounded,filled", fillcolor="#ffe3a3"',
  reference: ', style=solid, color="#222222", fontsize=12',
};

/** Graphviz reads entities and backslashes even in a quoted string. */
function quoted(lines: readonly string[]): string {
  const escape = (line: string): string =>
    printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  return `"${lines.map(escape).join('\\n')}"`;
}

function statements({ role, lines, edges }: Vertex, index: number): string[] {
  const sides = edges.length === 2 ? ['sw', 'se'] : ['s'];
  return [
    `n${index} [label=${quoted(lines)}${ROLES[role]}];`,
    // The order of two children matters, and an arrow that goes back has only its corner to show it.
    ...edges.map(({ to, again }, side) => {
      const look = again ? ', style=dashed, color="#0072b2", constraint=false' : '';
      return `n${index} -> n${to} [tailport=${sides[side]}${look}];`;
    }),
  ];
}

/** One Graphviz graph. */
export function toDot(id: string, caption: readonly string[], vertices: readonly Vertex[]): string {
  const body = [
    `graph [label=${quoted(caption)}, labelloc=t, ordering=out, nodesep=0.2, ranksep=0.3];`,
    'node [shape=box, style=rounded, color="#bbbbbb", width=0.35, height=0.3, margin="0.08,0.04"];',
    'edge [arrowsize=0.6];',
    ...vertices.flatMap(statements),
  ];
  return `digraph ${id} {\n${body.map((line) => `  ${line}\n`).join('')}}\n`;
}
