import type { Leaf, Tree } from './tree.ts';

export type TreeFormat = 'tree' | 'shape' | 'json' | 'dot';

interface Visit {
  readonly node: Tree | Leaf;
  readonly parent: Visit | undefined;
  /** The node's position among its parent's children. */
  readonly index: number;
  /** Its position among all nodes. */
  readonly serial: number;
  /** How many of its ancestors have more than one child. */
  readonly forks: number;
}

/** What to write before and after a node's children. */
interface Printer {
  open(visit: Visit): string;
  close?(visit: Visit): string;
}

/** Deeper lines give their level as a number, or the output would be quadratic in depth. */
const DEEPEST_INDENT = 40;
/** Graphviz refuses very long strings. */
const LONGEST_LABEL = 60;
const CHUNK_CHARACTERS = 1 << 16;

const isOnlyChild = ({ parent }: Visit): boolean => (parent?.node as Tree)?.children.length === 1;

function leafText({ kind, token: { text } }: Leaf): string {
  return kind.startsWith("'") || text === '' ? kind : `${kind} ${JSON.stringify(text)}`;
}

function dotLabel(text: string): string {
  const shown = [...text.slice(0, 2 * LONGEST_LABEL)].slice(0, LONGEST_LABEL).join('');
  const escaped = shown
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/\p{Cc}/gu, '\uFFFD');
  return `"${escaped}${shown === text ? '' : '…'}"`;
}

const PRINTERS: Readonly<Record<TreeFormat, Printer>> = {
  tree: {
    open(visit) {
      const { node, parent, forks } = visit;
      const text =
        'rule' in node ? node.rule + (node.children.length ? '' : ' (empty)') : leafText(node);
      if (!parent) return text;
      if (isOnlyChild(visit)) return ` > ${text}`;
      const level = forks > DEEPEST_INDENT ? `[${forks}] ` : '';
      return `\n${'  '.repeat(Math.min(forks, DEEPEST_INDENT))}${level}${text}`;
    },
  },
  shape: {
    open: ({ node, parent }) =>
      (parent ? ' ' : '') + ('rule' in node ? `(${node.rule}` : node.kind),
    close: () => ')',
  },
  json: {
    open({ node, index }) {
      const { start, end } = node;
      const comma = index > 0 ? ',' : '';
      if ('rule' in node) {
        const head = JSON.stringify({ rule: node.rule, start, end }).slice(0, -1);
        return `${comma}${head},"children":[`;
      }
      const { text, offset, line, col } = node.token;
      const token = { text, offset, line, col };
      return comma + JSON.stringify({ kind: node.kind, start, end, token });
    },
    close: () => ']}',
  },
  dot: {
    open({ node, parent, serial }) {
      const look = 'rule' in node ? dotLabel(node.rule) : `${dotLabel(leafText(node))}, shape=box`;
      const line = `  n${serial} [label=${look}];\n`;
      return parent
        ? `${line}  n${parent.serial} -> n${serial};\n`
        : `digraph tree {\n  ordering=out;\n${line}`;
    },
    close: ({ parent }) => (parent ? '' : '}'),
  },
};

/** @internal The text of a tree in pieces, for output that may not fit in one string. */
export function* treeChunks(tree: Tree, format: TreeFormat): Generator<string, void> {
  if (!Object.hasOwn(PRINTERS, format)) {
    throw new TypeError(`unknown format ${format}; there are ${Object.keys(PRINTERS).join(', ')}`);
  }
  const printer = PRINTERS[format];
  let visit: Visit | undefined = { node: tree, parent: undefined, index: 0, serial: 0, forks: 0 };
  let chunk = printer.open(visit);
  let serial = 0;
  let index = 0;
  while (visit) {
    const { node }: Visit = visit;
    if ('rule' in node && index < node.children.length) {
      const forks: number = visit.forks + (node.children.length > 1 ? 1 : 0);
      visit = { node: node.children[index], parent: visit, index, serial: ++serial, forks };
      chunk += printer.open(visit);
      index = 0;
    } else {
      if ('rule' in node) chunk += printer.close?.(visit) ?? '';
      index = visit.index + 1;
      visit = visit.parent;
    }
    if (chunk.length >= CHUNK_CHARACTERS || !visit) {
      yield chunk;
      chunk = '';
    }
  }
}

/** A tree of any depth as text, without a final newline. */
export function formatTree(tree: Tree, format: TreeFormat = 'tree'): string {
  return [...treeChunks(tree, format)].join('');
}
