import { ownParts } from './count.ts';
import { type ForestData, NODE_SIZE, NOTHING, OTHER, type Piece } from './layout.ts';

/** Decides, at a node with alternatives, whether a walk goes on to its `OTHER` field. */
export type Chooser = (node: Piece) => boolean;

/** For a forest with cycles: a chooser that always leads out of them. */
export function finiteChooser(data: ForestData): Chooser {
  const { nodes } = data;
  const takesOther = new Map<Piece, boolean>();
  const missingParts = new Map<Piece, number>();
  const users = new Map<Piece, { node: Piece; asOther: boolean }[]>([[data.root, []]]);
  const settled: { node: Piece; asOther: boolean }[] = [];
  const use = (part: Piece, node: Piece, asOther: boolean): void => {
    if (!users.has(part)) users.set(part, []);
    users.get(part)!.push({ node, asOther });
  };
  for (const node of users.keys()) {
    const parts = ownParts(data, node);
    const other = nodes[node + OTHER];
    missingParts.set(node, parts.length);
    for (const part of parts) use(part, node, false);
    if (parts.length === 0) settled.push({ node, asOther: false });
    if (other >= 0) use(other, node, true);
    else if (other !== NOTHING) settled.push({ node, asOther: true });
  }
  // A node is settled only by nodes settled before it, so following the choices must end.
  for (const { node, asOther } of settled) {
    if (takesOther.has(node)) continue;
    takesOther.set(node, asOther);
    for (const user of users.get(node)!) {
      if (!user.asOther) missingParts.set(user.node, missingParts.get(user.node)! - 1);
      if (user.asOther || missingParts.get(user.node) === 0) settled.push(user);
    }
  }
  return (node) => takesOther.get(node)!;
}

/** Whether any node, in use or not, has alternatives. If none has, there is one derivation. */
export function hasAlternatives({ nodes }: ForestData): boolean {
  for (let node = 0; node < nodes.length; node += NODE_SIZE) {
    if (nodes[node + OTHER] !== NOTHING) return true;
  }
  return false;
}

/**
 * Yields a chooser for each derivation in turn. Each must be used for one whole walk before the
 * next is asked for: the walk is what reveals the choices that remain.
 */
export function* everyChooser(usual: Chooser): Generator<Chooser, void> {
  // For each choice that the last walk met, whether it departed from the usual.
  const departures: boolean[] = [];
  for (;;) {
    let met = 0;
    yield (node) => {
      if (met === departures.length) departures.push(false);
      return usual(node) !== departures[met++];
    };
    while (departures.at(-1) === true) departures.pop();
    if (departures.length === 0) return;
    departures[departures.length - 1] = true;
  }
}
