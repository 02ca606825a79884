import { ParseError } from '../engine/errors.ts';
import type { Token } from '../engine/tokens.ts';

/** Each form of line. A pattern's group is the token's text. */
const FORMS: readonly { pattern: RegExp; type: string; text?: string }[] = [
  { pattern: /^\(PUNCT\s+"([^"\s]+)"\)$/, type: 'operator' },
  { pattern: /^\(ID\s+"([^"]+)"\)$/, type: 'NAME' },
  { pattern: /^\(NEWLINE\)$/, type: 'NEWLINE', text: '\n' },
  { pattern: /^\(KEYWORD\s+(\w+)\)$/, type: 'keyword' },
  { pattern: /^\(LIT\s+(#?".*")\)$/s, type: 'STRING' },
  { pattern: /^\(LIT\s+(?!#?")(\S+)\)$/, type: 'NUMBER' },
  { pattern: /^\(INDENT\)$/, type: 'INDENT', text: '' },
  { pattern: /^\(DEDENT\)$/, type: 'DEDENT', text: '' },
  { pattern: /^\(ENDMARKER\)$/, type: 'ENDMARKER', text: '' },
];

export function isLexName(file: string): boolean {
  return /\.lex$/i.test(file);
}

/** A loop, because a regex for this overflows the stack on a large literal. */
function isOneString(literal: string): boolean {
  let at = literal.indexOf('"') + 1;
  while (at < literal.length && literal[at] !== '"') at += literal[at] === '\\' ? 2 : 1;
  return at === literal.length - 1;
}

function readLine(entry: string): { type: string; text: string } | undefined {
  for (const { pattern, type, text } of FORMS) {
    const match = pattern.exec(entry);
    if (!match) continue;
    return type === 'STRING' && !isOneString(match[1])
      ? undefined
      : { type, text: text ?? match[1] };
  }
  return undefined;
}

/** Reads the pre-tokenized format of the paper's authors: one token a line. */
export function readLex(source: string, file: string): Token[] {
  const tokens: Token[] = [];
  let lineStart = 0;
  source.split('\n').forEach((text, index) => {
    const indent = text.search(/\S/);
    if (indent >= 0) {
      const [line, col] = [index + 1, indent + 1];
      const token = readLine(text.trim());
      if (!token) {
        const reason = 'expected one token, such as (ID "x"), (PUNCT "+"), (LIT 1) or (NEWLINE)';
        throw new ParseError(reason, { file, source, place: { line, column: col } });
      }
      tokens.push({ type: token.type, text: token.text, offset: lineStart + indent, line, col });
    }
    lineStart += text.length + 1;
  });
  return tokens;
}
