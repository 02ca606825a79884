import moo from 'moo';
import { GrammarError, type Place } from '../errors.ts';
import type { Expression, GrammarDefinition, Rule, TokenDeclaration } from './definition.ts';

const notation = moo.compile({
  skip: { match: /\s+|#.*/u, lineBreaks: true },
  defines: [':', '::=', '->'],
  directive: /%[a-z]+/u,
  name: /[\p{L}_][\p{L}\p{N}_]*/u,
  literal: /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/u,
  regex: /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//u,
  mark: ['(', ')', '[', ']', '|', '*', '+', '?'],
  unknown: moo.error,
});

const SUFFIXES = { '*': 'star', '+': 'plus', '?': 'optional' } as const;

/** Reads the grammar notation. */
export function readGrammar(source: string, file?: string): GrammarDefinition {
  const words = [...notation.reset(source)].filter(({ type }) => type !== 'skip');
  const rules: Rule[] = [];
  const tokens: TokenDeclaration[] = [];
  const ignored: RegExp[] = [];
  let start: string | undefined;
  let at = 0;

  const placeOf = (word: moo.Token): Place => ({ line: word.line, column: word.col });
  function fail(reason: string): never {
    throw new GrammarError(reason, { file, source, place: placeOf(words[at] ?? words[at - 1]) });
  }
  function expect(type: string): moo.Token {
    return words[at]?.type === type ? words[at++] : fail(`expected a ${type}`);
  }
  const regex = (): RegExp => new RegExp(expect('regex').text.slice(1, -1));

  function atom(): Expression | undefined {
    const word = words[at];
    if (!word || words[at + 1]?.type === 'defines') return undefined;
    if (word.type === 'name') return { form: 'name', name: words[at++].text, place: placeOf(word) };
    if (word.type === 'literal') return { form: 'literal', text: words[at++].text.slice(1, -1) };
    if (!['%empty', '(', '['].includes(word.text)) return undefined;
    at++;
    if (word.text === '%empty') return { form: 'sequence', items: [] };
    const item = choice();
    if (words[at]?.text !== (word.text === '(' ? ')' : ']')) fail(`unclosed ${word.text}`);
    at++;
    return word.text === '(' ? item : { form: 'optional', item };
  }

  function sequence(): Expression {
    const items: Expression[] = [];
    for (let item = atom(); item; item = atom()) {
      while (words[at]?.type === 'mark' && words[at].text in SUFFIXES) {
        item = { form: SUFFIXES[words[at++].text as keyof typeof SUFFIXES], item };
      }
      items.push(item);
    }
    return items.length === 1 ? items[0] : { form: 'sequence', items };
  }

  function choice(): Expression {
    const items = [sequence()];
    while (words[at]?.text === '|') {
      at++;
      items.push(sequence());
    }
    return items.length === 1 ? items[0] : { form: 'choice', items };
  }

  while (at < words.length) {
    const word = words[at++];
    if (word.text === '%start') start = expect('name').text;
    else if (word.text === '%ignore') ignored.push(regex());
    else if (word.text === '%token') {
      const name = expect('name').text;
      tokens.push({ name, pattern: words[at]?.type === 'regex' ? regex() : undefined });
    } else {
      expect('defines');
      rules.push({ name: word.text, body: choice(), place: placeOf(word) });
    }
  }
  return { rules, tokens, ignored, start: start ?? rules[0].name };
}
