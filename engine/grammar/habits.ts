// What to tell someone who writes in the manner of another notation.
import { describeCharacter } from '../errors.ts';
import { didYouMean } from '../nearest.ts';

const REGEX_TOKEN = 'declare a token, %token NAME /regex/, and use its name';
const CHOICE = 'write | between alternatives';

const STRAY_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^['"]/, 'this literal is not closed on its line'],
  [/^[‘’“”`]/, `write a literal in straight quotes, 'x' or "x"`],
  [/^(?:\/[/*]|--)/, 'a comment begins with #'],
  [/^\/\s/, `unexpected "/"; ${CHOICE}`],
  [/^\//, `this regex is not closed on its line; if it is no regex, ${CHOICE}`],
  [/^\{\s*(?:%|\$)/, 'a grammar holds no actions; give reductions to evaluate()'],
  [/^\{\d/, 'there is no counted repetition; write the item out, or use * + ?'],
  [/^[{}]/, 'unexpected brace; write (x)* for repetition, and give actions to evaluate()'],
  [/^,/, `unexpected ","; write a sequence with spaces, and a comma in the input as ','`],
  [/^(?:\.\.|\^|\\)/, `there are no character ranges or classes in a rule; ${REGEX_TOKEN}`],
  [/^-\w/, `unexpected "-"; write _ in a name, and for a range of characters ${REGEX_TOKEN}`],
  [/^\./, `unexpected "."; a rule needs no end mark, and a dot in the input is written '.'`],
  [/^%%/, 'there are no sections; remove %%'],
  [/^[&!]/, 'there is no lookahead in a context-free grammar; a literal goes in quotes'],
  [/^<\p{L}/u, 'a name holds only letters, digits and _'],
];

/** Explains the text at which the notation cannot be split into words. */
export function strayTextReason(rest: string): string {
  const [character] = rest;
  return (
    STRAY_TEXT.find(([pattern]) => pattern.test(rest))?.[1] ??
    `unexpected character ${describeCharacter(character)}; a literal goes in quotes`
  );
}

export function regexInRuleReason(written: string): string {
  return /^\/\s/.test(written)
    ? `unexpected "/"; ${CHOICE}`
    : `a regex cannot stand in a rule; ${REGEX_TOKEN}`;
}

const DIRECTIVES = ['%token', '%ignore', '%start', '%empty'];

export function unknownDirectiveReason(directive: string): string {
  if (/^%(?:left|right|nonassoc|prec|precedence)$/.test(directive)) {
    return `there is no ${directive}; write a rule for each level, as in sum: sum '+' product | product`;
  }
  const advice = didYouMean(directive, DIRECTIVES) || `; there are ${DIRECTIVES.join(', ')}`;
  return `unknown directive ${directive}${advice}`;
}

export function undefinedNameReason(name: string, defined: string[], beginsLine: boolean): string {
  const reason = `${name} is not defined`;
  if (/^(?:[εϵλ]|eps|epsilon|empty|null)$/i.test(name))
    return `${reason}; write %empty for nothing`;
  const suggestion = didYouMean(name, defined);
  if (suggestion) return reason + suggestion;
  if (name === 'EOF') return `${reason}; leave it out, as a parse always takes the whole input`;
  if (beginsLine) return `${reason}; if a rule begins here, write ":" after its name`;
  return /^\p{Lu}[^\p{Ll}]*$/u.test(name)
    ? `${reason}; if it is a token, declare it: %token ${name} /regex/`
    : `${reason}; write a rule for it, or put it in quotes if it is a literal`;
}
