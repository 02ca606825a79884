import { describeCharacter, ParseError, type Place } from '../engine/errors.ts';
import type { Token } from '../engine/tokens.ts';
import { lexemes } from './lexemes.ts';

const MAX_PYTHON_TOKENS = 5_000_000;

const TAB_WIDTH = 8;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const CLOSING = new Set(CLOSERS.values());
const BEYOND_ASCII = /[\x80-\uffff]/;
const NOT_IN_A_NAME = /^\P{XID_Start}(?<!_)|\P{XID_Continue}/u;

/** An indentation under two tab widths. Lines must compare alike under both. */
interface Indentation {
  readonly wide: number;
  readonly narrow: number;
}

function measure(margin: string): Indentation {
  const blanks = margin.slice(margin.lastIndexOf('\f') + 1);
  let wide = 0;
  for (const blank of blanks) wide += blank === '\t' ? TAB_WIDTH - (wide % TAB_WIDTH) : 1;
  return { wide, narrow: blanks.length };
}

class Tokenizer {
  private readonly source: string;
  private readonly file: string | undefined;
  private readonly tokens: Token[] = [];
  private readonly indentations: Indentation[] = [{ wide: 0, narrow: 0 }];
  private readonly brackets: Token[] = [];
  /** Counted here because moo does not take a lone CR for the end of a line. */
  private line = 1;
  private lineStart = 0;
  /** Whether a logical line has begun, and so needs a NEWLINE. */
  private inStatement = false;

  constructor(source: string, file: string | undefined) {
    this.source = source;
    this.file = file;
  }

  run(): Token[] {
    for (const { type, text, offset } of lexemes.reset(this.source)) {
      if (type === 'blank' || type === 'comment') continue;
      if (type === 'lineEnd') {
        if (this.brackets.length === 0) this.endStatement(offset);
        this.startLine(offset + text.length);
        continue;
      }
      if (!this.inStatement) this.beginStatement(offset);
      if (type === 'escapedLineEnd') this.joinLines(offset, offset + text.length);
      else if (type === 'openQuote') this.string(text, offset);
      else if (type === 'stray') this.stray(offset);
      else this.word(type!, text, offset);
    }
    this.finish();
    return this.tokens;
  }

  private place(offset: number): Place {
    return { line: this.line, column: offset - this.lineStart + 1 };
  }

  private fail(reason: string, place: Place): never {
    throw new ParseError(reason, { file: this.file, source: this.source, place });
  }

  private emit(type: string, text: string, offset: number, place = this.place(offset)): Token {
    if (this.tokens.length === MAX_PYTHON_TOKENS) {
      this.fail(`more than ${MAX_PYTHON_TOKENS.toLocaleString('en')} tokens, the limit`, place);
    }
    const token = { type, text, offset, line: place.line, col: place.column };
    this.tokens.push(token);
    return token;
  }

  private startLine(offset: number): void {
    this.line++;
    this.lineStart = offset;
  }

  private joinLines(offset: number, end: number): void {
    if (end === this.source.length) {
      this.fail('the file ends after a line continuation', this.place(offset));
    }
    this.startLine(end);
  }

  private beginStatement(offset: number): void {
    this.inStatement = true;
    const { indentations } = this;
    const here = measure(this.source.slice(this.lineStart, offset));
    const deeper = here.wide > indentations.at(-1)!.wide;
    while (here.wide < indentations.at(-1)!.wide) {
      indentations.pop();
      this.emit('DEDENT', '', offset);
    }
    const outer = indentations.at(-1)!;
    if (!deeper && here.wide !== outer.wide) {
      this.fail('this indentation matches no enclosing block', this.place(offset));
    }
    if (deeper ? here.narrow <= outer.narrow : here.narrow !== outer.narrow) {
      this.fail('inconsistent use of tabs and spaces in indentation', this.place(offset));
    }
    if (deeper) {
      indentations.push(here);
      this.emit('INDENT', '', offset);
    }
  }

  private endStatement(offset: number): void {
    if (this.inStatement) this.emit('NEWLINE', '\n', offset);
    this.inStatement = false;
  }

  private word(type: string, text: string, offset: number): void {
    const token = this.emit(type, text, offset);
    if (type === 'operator') {
      if (CLOSERS.has(text)) this.brackets.push(token);
      else if (CLOSING.has(text)) this.closeBracket(text, offset);
    } else if (type === 'NUMBER') {
      this.checkNumber(text, offset);
    } else if (BEYOND_ASCII.test(text)) {
      const fault = text.search(NOT_IN_A_NAME);
      if (fault >= 0) this.stray(offset + fault);
    }
  }

  private closeBracket(text: string, offset: number): void {
    const open = this.brackets.pop() ?? this.fail(`unmatched '${text}'`, this.place(offset));
    if (CLOSERS.get(open.text) === text) return;
    const reason = `'${text}' does not close the '${open.text}' of line ${open.line}`;
    this.fail(reason, this.place(offset));
  }

  private checkNumber(text: string, offset: number): void {
    if (text[0] !== '0') return;
    if (text === '0' && /[xob]/i.test(this.source.charAt(offset + 1))) {
      const prefix = this.source.slice(offset, offset + 2);
      this.fail(`${prefix} is not followed by a digit of its base`, this.place(offset));
    }
    if (!/\D/.test(text) && /[1-9]/.test(text)) {
      const reason = 'a decimal integer cannot begin with 0; an octal one begins with 0o';
      this.fail(reason, this.place(offset));
    }
  }

  private string(opening: string, start: number): void {
    const place = this.place(start);
    const long = /'''|"""/.test(opening);
    const bytes = /b/i.test(opening);
    for (const { type, text, offset } of lexemes) {
      if (type === 'closeQuote') {
        this.emit('STRING', this.source.slice(start, offset + text.length), start, place);
        return;
      }
      if (type === 'lineEnd' && !long) break;
      if (type !== 'characters') this.startLine(offset + text.length);
      else if (bytes && BEYOND_ASCII.test(text)) {
        const fault = offset + text.search(BEYOND_ASCII);
        this.fail('a bytes literal can hold only ASCII characters', this.place(fault));
      }
    }
    this.fail(`unterminated ${long ? 'triple-quoted ' : ''}string`, place);
  }

  private stray(offset: number): never {
    const character = String.fromCodePoint(this.source.codePointAt(offset)!);
    const reason =
      character === '\\'
        ? 'a backslash that continues a line must be its last character'
        : `unexpected character ${describeCharacter(character)}`;
    this.fail(reason, this.place(offset));
  }

  private finish(): void {
    const open = this.brackets.at(-1);
    if (open) this.fail(`'${open.text}' is never closed`, { line: open.line!, column: open.col! });
    const end = this.source.length;
    this.endStatement(end);
    if (this.lineStart < end) this.startLine(end);
    for (let depth = this.indentations.length; depth > 1; depth--) this.emit('DEDENT', '', end);
    this.emit('ENDMARKER', '', end);
  }
}

/**
 * Splits Python 3.4 source into tokens, or throws a `ParseError` with the place of the fault.
 * Types are the grammar's kinds (`NAME`, `INDENT`, …), `keyword` and `operator`.
 */
export function tokenizePython(source: string, file?: string): Token[] {
  const marked = source.startsWith('\ufeff');
  try {
    const tokens = new Tokenizer(marked ? source.slice(1) : source, file).run();
    // A byte-order mark takes no column, but offsets still index the caller's string.
    return marked ? tokens.map((token) => ({ ...token, offset: token.offset! + 1 })) : tokens;
  } finally {
    // The shared lexer would keep the source alive.
    lexemes.reset();
  }
}
