import moo from 'moo';
import { GrammarError, type Place } from '../errors.ts';
import { strayTextReason } from './habits.ts';
import { MAX_GRAMMAR_CHARACTERS, MAX_GRAMMAR_SYMBOLS, overLimit } from './limits.ts';

/** What a rule or a token may be called. */
export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;

const notation = moo.compile({
  skip: { match: /\s+|#[^\n]*/u, lineBreaks: true },
  defines: ['::=', ':=', ':', '->', '<-', '→', '='],
  directive: /%\p{L}+/u,
  name: [NAME, new RegExp(`<${NAME.source}>`, 'u')],
  literal: /'(?:\\[^\n]|[^'\\\n])*'|"(?:\\[^\n]|[^"\\\n])*"/u,
  regex: /\/(?!\*)(?:\\[^\n]|\[(?:\\[^\n]|[^\]\\\n])*\]|[^/\\[\n])+\/[a-z]*/u,
  mark: ['(', ')', '[', ']', '|', '*', '+', '?', ';'],
  stray: moo.error,
});

/** A token of the notation. A text's last word is its `end`. */
export interface Word {
  readonly type: 'defines' | 'directive' | 'name' | 'literal' | 'regex' | 'mark' | 'end';
  readonly text: string;
  readonly place: Place;
}

export function splitWords(source: string, file: string | undefined): Word[] {
  if (source.length > MAX_GRAMMAR_CHARACTERS) {
    throw new GrammarError(overLimit('the grammar', MAX_GRAMMAR_CHARACTERS, 'characters'), {
      file,
      place: { line: 1, column: 1 },
    });
  }
  const words: Word[] = [];
  const plain = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  let end: Place = { line: 1, column: 1 };
  for (const { type, text, line, col } of notation.reset(plain)) {
    if (type === 'skip') continue;
    const location = { file, source, place: { line, column: col } };
    if (type === 'stray') throw new GrammarError(strayTextReason(text), location);
    if (words.length === MAX_GRAMMAR_SYMBOLS) {
      throw new GrammarError(overLimit('the grammar', MAX_GRAMMAR_SYMBOLS, 'symbols'), location);
    }
    const bare = type === 'name' && text.startsWith('<') ? text.slice(1, -1) : text;
    words.push({ type: type as Word['type'], text: bare, place: location.place });
    end = { line, column: col + text.length };
  }
  words.push({ type: 'end', text: '', place: end });
  return words;
}
