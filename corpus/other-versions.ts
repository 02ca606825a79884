import type { Token } from '../engine/tokens.ts';

/** Syntax of other versions, by the token that cannot continue and the one before it. */
const SIGNS: readonly (readonly [before: RegExp, at: RegExp, meaning: string])[] = [
  [/^print$/, /^[\w'"{]/, 'a print statement is Python 2'],
  [/^exec$/, /^[\w'"]/, 'an exec statement is Python 2'],
  [/^\d/, /^L$/i, 'a long integer is Python 2'],
  [/^ur$/i, /^['"]/, 'the string prefix ur is Python 2'],
  [/^async$/, /^(def|for|with)$/, 'async came with Python 3.5'],
  [/^await$/, /^\w/, 'await came with Python 3.5'],
  [/^(r?f|fr)$/i, /^['"]/, 'f-strings came with Python 3.6'],
  [/^\.?\d/, /^_\d/, 'underscores in numbers came with Python 3.6'],
];

/** Says that a syntax error at token `at` looks like another version of Python, if it does. */
export function otherVersion(tokens: readonly Token[], at: number): string | undefined {
  if (at === 0 || at >= tokens.length) return undefined;
  const sign = SIGNS.find(
    ([before, here]) => before.test(tokens[at - 1].text) && here.test(tokens[at].text),
  );
  return sign && `not Python 3.4: ${sign[2]}`;
}
