import type { Leaf, Tree } from './tree.ts';

export type TreeFormat = 'tree' | 'shape' | 'json' | 'dot';

interface Visit {
  readonly node: Tree | Leaf;
  /** Read once, since a tree may make them on demand. */
  readonly children: Tree['children'];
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
    open({ node, children, parent, forks }) {
      const text =
        'rule' in node ? node.rule + (children.length ? '' : ' (empty)') : leafText(node);
      if (!parent) return text;
      if (parent.children.length === 1) return ` > ${text}`;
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
  let serial = 0;
  function enter(node: Tree | Leaf, parent: Visit | undefined, index: number): Visit {
    const children = 'rule' in node ? node.children : [];
    const forks = parent ? parent.forks + Number(parent.children.length > 1) : 0;
    return { node, children, parent, index, serial: serial++, forks };
  }

  let visit: Visit | undefined = enter(tree, undefined, 0);
  let chunk = printer.open(visit);
  let index = 0;
  while (visit) {
    if (index < visit.children.length) {
      visit = enter(visit.children[index], visit, index);
      chunk += printer.open(visit);
      index = 0;
    } else {
      if ('rule' in visit.node) chunk += printer.close?.(visit) ?? '';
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
