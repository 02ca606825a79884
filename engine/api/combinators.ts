import { GrammarError } from '../errors.ts';
import { checkLiteral, compilePattern } from '../grammar/terminals.ts';
import { NAME } from '../grammar/words.ts';
import type { Token } from '../tokens.ts';
import type { Span } from './tree.ts';

/** @internal Makes the value of a rule from those of its children. */
export type Combine = (children: unknown[], span: Span) => unknown;

/** @internal */
export type Part =
  | { form: 'literal'; text: string }
  | { form: 'token'; name: string; pattern: RegExp | undefined; serial: number }
  | {
      form: 'sequence' | 'choice' | 'optional' | 'star' | 'plus';
      /** Called when the grammar is made, by when the parts that refer to each other all exist. */
      parts: () => readonly Combinator[];
      combine: Combine;
      name?: string;
    };

declare const VALUE: unique symbol;

/** A piece of a grammar whose parses have values of type `V`. */
export interface Combinator<V = unknown> {
  /** Only for the type checker. */
  readonly [VALUE]: V;
  /** @internal */
  readonly part: Part;
}

type ValueOf<C> = C extends Combinator<infer V> ? V : never;

/** @internal */
export function refuse(reason: string): never {
  throw new GrammarError(reason);
}

/** @internal */
export function patternOf(pattern: RegExp, subject: string): RegExp {
  if (!(pattern instanceof RegExp)) refuse(`the pattern of ${subject} must be a regex`);
  return compilePattern(pattern, subject, refuse);
}

const make = <V>(part: Part): Combinator<V> => ({ part }) as Combinator<V>;
const first: Combine = (children) => children[0];
const all: Combine = (children) => children;

function checkName(name: string): string {
  if (NAME.exec(name)?.[0] === name) return name;
  refuse(`${JSON.stringify(name)} is not a name, which holds only letters, digits and _`);
}

/** ∅: the language with no sentence. */
export function empty(): Combinator<never> {
  return make({ form: 'choice', parts: () => [], combine: first });
}

/** ε: reads nothing, and has the given value. */
export function epsilon(): Combinator<undefined>;
export function epsilon<V>(value: V): Combinator<V>;
export function epsilon(value?: unknown): Combinator {
  return make({ form: 'sequence', parts: () => [], combine: () => value });
}

/** One token with exactly this text. */
export function literal(text: string): Combinator<Token> {
  if (typeof text !== 'string')
    refuse('a literal is a string; for a regex, use token(name, regex)');
  return make({ form: 'literal', text: checkLiteral(text, refuse) });
}

let tokensMade = 0;

/** One token of this kind. Of two patterns that match the same text, the one made first wins. */
export function token(name: string, pattern?: RegExp): Combinator<Token> {
  return make({
    form: 'token',
    name: checkName(name),
    pattern: pattern === undefined ? undefined : patternOf(pattern, `token ${name}`),
    serial: tokensMade++,
  });
}

/** ∘: each part in turn. The value is the tuple of theirs. */
export function seq<Parts extends Combinator[]>(
  ...parts: Parts
): Combinator<{ [Index in keyof Parts]: ValueOf<Parts[Index]> }> {
  return make({ form: 'sequence', parts: () => parts, combine: all });
}

/** ∪: any of the parts. None is preferred. */
export function alt<Parts extends Combinator[]>(
  ...parts: Parts
): Combinator<ValueOf<Parts[number]>> {
  return make({ form: 'choice', parts: () => parts, combine: first });
}

/** ↪: the part, with its value passed through `reduction` when a tree is evaluated. */
export function reduce<V, R>(
  part: Combinator<V>,
  reduction: (value: V, span: Span) => R,
): Combinator<R> {
  const combine: Combine = ([value], span) => reduction(value as V, span);
  return make({ form: 'sequence', parts: () => [part], combine });
}

/** A named rule, which shows in trees. Its body may refer to itself and to later rules. */
export function rule<V>(name: string, body: () => Combinator<V>): Combinator<V> {
  if (typeof body !== 'function') refuse(`the body of rule ${name} must be a function, () => …`);
  return make({ form: 'sequence', parts: () => [body()], combine: first, name: checkName(name) });
}

/** The part, or nothing with the value `undefined`. */
export function optional<V>(part: Combinator<V>): Combinator<V | undefined> {
  return make({ form: 'optional', parts: () => [part], combine: first });
}

/** The part any number of times, but at least `min`. The value is an array. */
export function repeat<V>(part: Combinator<V>, { min = 0 }: { min?: 0 | 1 } = {}): Combinator<V[]> {
  if (min !== 0 && min !== 1) refuse(`min must be 0 or 1, not ${min}`);
  return make({ form: min ? 'plus' : 'star', parts: () => [part], combine: all });
}
