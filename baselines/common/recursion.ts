import { nullableNonterminals, reachableNonterminals } from '../../engine/grammar/analysis.ts';
import type { Cfg } from '../../engine/grammar/cfg.ts';

/** `from` has a production in which only nullable symbols come before `to`. */
interface LeftCorner {
  readonly from: number;
  readonly to: number;
  /** At least one symbol comes before. */
  readonly hidden: boolean;
  /** Only nullable symbols come after, too. */
  readonly whole: boolean;
}

function leftCorners(cfg: Cfg): LeftCorner[] {
  const nullable = nullableNonterminals(cfg);
  const reachable = reachableNonterminals(cfg);
  const isSolid = (symbol: number): boolean => symbol >= 0 || !nullable[~symbol];
  const corners: LeftCorner[] = [];
  for (const { lhs, rhs } of cfg.productions) {
    if (!reachable[lhs]) continue;
    const lastSolid = rhs.findLastIndex(isSolid);
    for (const [at, symbol] of rhs.entries()) {
      if (symbol < 0)
        corners.push({ from: lhs, to: ~symbol, hidden: at > 0, whole: at >= lastSolid });
      if (isSolid(symbol)) break;
    }
  }
  return corners;
}

/** Names, as the user wrote it, the rule of the first suspect that `corners` lead back to. */
function ruleOnLoop(cfg: Cfg, corners: LeftCorner[], suspects: LeftCorner[]): string | undefined {
  const successors = cfg.nonterminals.map((): number[] => []);
  for (const { from, to } of corners) successors[from].push(to);
  const culprit = suspects.find(({ from, to }) => {
    const reached = new Set([to]);
    for (const nonterminal of reached)
      for (const next of successors[nonterminal]) reached.add(next);
    return reached.has(from);
  });
  if (!culprit) return undefined;
  const { name, helper } = cfg.nonterminals[culprit.from];
  return helper ? `a part of rule "${name.replace(/#\d+$/, '')}"` : `rule "${name}"`;
}

/** Describes a place where `A ⇒+ A`, which gives some input infinitely many trees. */
export function findCycle(cfg: Cfg): string | undefined {
  const whole = leftCorners(cfg).filter((corner) => corner.whole);
  const rule = ruleOnLoop(cfg, whole, whole);
  return rule && `${rule} can derive itself without reading a token (a cycle)`;
}

/** Describes a place where `A ⇒+ B A …` and `B` can be empty. */
export function findHiddenLeftRecursion(cfg: Cfg): string | undefined {
  const corners = leftCorners(cfg);
  const hidden = corners.filter((corner) => corner.hidden);
  const rule = ruleOnLoop(cfg, corners, hidden);
  return rule && `${rule} recurses behind something that can be empty (hidden left recursion)`;
}
