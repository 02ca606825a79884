import type { Walk } from '../../engine/forest/forest.ts';
import { type Cfg, type GrammarSymbol, terminalLabel } from '../../engine/grammar/cfg.ts';
import type { Expression, GrammarDefinition } from '../../engine/grammar/definition.ts';

/** A place in a rule's body: the symbol that it reads, if any, and the places that may follow. */
interface Position {
  readonly symbol?: GrammarSymbol;
  readonly next: Position[];
}

/** The places that a node's children so far can have led to. */
interface State {
  readonly positions: readonly Position[];
  readonly complete: boolean;
  readonly moves: Map<GrammarSymbol, State>;
}

/**
 * Returns a check that a tree derives the tokens, which says what is wrong with one that does not.
 * It matches children against the rules as written, so it shares nothing with any engine.
 */
export function derivationChecker(
  definition: GrammarDefinition,
  cfg: Cfg,
): (walk: Walk, kinds: Int32Array) => string | undefined {
  const symbols = new Map<string, GrammarSymbol>([
    ...cfg.terminals.map((terminal, number) => [terminalLabel(terminal), number] as const),
    ...definition.rules.map(({ name }, number) => [name, ~number] as const),
  ]);
  const end: Position = { next: [] };

  function compile(body: Expression, after: Position): Position {
    const reading = (label: string): Position => ({ symbol: symbols.get(label), next: [after] });
    switch (body.form) {
      case 'name':
        return reading(body.name);
      case 'literal':
        return reading(terminalLabel({ name: body.text, literal: true }));
      case 'sequence':
        return body.items.reduceRight((rest, item) => compile(item, rest), after);
      case 'choice':
        return { next: body.items.map((item) => compile(item, after)) };
      case 'optional':
        return { next: [compile(body.item, after), after] };
      default: {
        const loop: Position = { next: [after] };
        const once = compile(body.item, loop);
        loop.next.push(once);
        return body.form === 'star' ? loop : once;
      }
    }
  }

  const numbers = new Map<Position, number>();
  const numberOf = (position: Position): number =>
    numbers.get(position) ?? numbers.set(position, numbers.size).size - 1;
  const states = new Map<string, State>();

  function stateAt(entries: readonly Position[]): State {
    const reached = new Set(entries);
    for (const { symbol, next } of reached) {
      if (symbol === undefined) next.forEach((position) => reached.add(position));
    }
    const positions = [...reached];
    const key = positions.map(numberOf).sort().join();
    if (!states.has(key))
      states.set(key, { positions, complete: reached.has(end), moves: new Map() });
    return states.get(key)!;
  }

  function move(state: State, symbol: GrammarSymbol): State {
    let target = state.moves.get(symbol);
    if (target === undefined) {
      target = stateAt(state.positions.flatMap((at) => (at.symbol === symbol ? at.next : [])));
      state.moves.set(symbol, target);
    }
    return target;
  }

  const starts = definition.rules.map(({ body }) => stateAt([compile(body, end)]));
  const root = stateAt([compile({ form: 'name', name: definition.start }, end)]);

  return (walk, kinds) => {
    const parents: State[] = [];
    let state = root;
    let leaves = 0;
    let fault: string | undefined;
    walk({
      enter(rule) {
        parents.push(move(state, ~rule));
        state = starts[rule];
      },
      leaf() {
        state = move(state, kinds[leaves++]);
      },
      exit(rule) {
        if (!state.complete) {
          fault ??= `the ${definition.rules[rule].name} that ends after token ${leaves} does not match its rule`;
        }
        state = parents.pop()!;
      },
    });
    if (leaves !== kinds.length) return `the tree has ${leaves} leaves for ${kinds.length} tokens`;
    return fault ?? (state.complete ? undefined : `the tree is not one ${definition.start}`);
  };
}
